package sites

import (
	"fmt"
	"strconv"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// idPrefixes name the sites that a file leaves unnamed.
var idPrefixes = map[scenario.Kind]string{
	scenario.KindStation: "BS", scenario.KindCPE: "CPE", scenario.KindMicrophone: "WM", scenario.KindTV: "TV",
}

// idSet hands out ids that are unique across a scenario.
type idSet struct {
	taken map[string]bool
	// reserved holds every name in the files, so that a made-up id never displaces a real one.
	reserved map[string]bool
	// copies is the last number put after each name.
	copies map[string]int
}

func newIDSet(kept *scenario.Scenario, files []*File) idSet {
	ids := idSet{map[string]bool{}, map[string]bool{}, map[string]int{}}
	eachSite(kept, func(_ scenario.Kind, s *scenario.Site) { ids.taken[s.ID] = true })
	for _, f := range files {
		for _, s := range f.sites {
			pause.Point()
			ids.reserved[s.name] = true
		}
	}
	return ids
}

// claim returns the name itself the first time, then "name (2)" and so on.
// A site with no name is called after its kind and its number among that kind.
func (ids idSet) claim(name string, kind scenario.Kind, number int) string {
	id, madeUp := name, name == ""
	if madeUp {
		name = idPrefixes[kind] + strconv.Itoa(number)
		id = name
	}
	for ids.taken[id] || madeUp && ids.reserved[id] {
		ids.copies[name]++
		id = fmt.Sprintf("%s (%d)", name, ids.copies[name]+1)
		madeUp = true
	}
	ids.taken[id] = true
	return id
}
