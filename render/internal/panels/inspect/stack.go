package inspect

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// stackMenu offers the other sites at the spot of the one on show, which a click on the map cannot tell apart.
type stackMenu struct {
	sites memo[*scenario.Scenario, []stackedSite]
}

// stackedSite is one of the sites at a spot.
type stackedSite struct {
	kind  scenario.Kind
	index int
}

func (m *stackMenu) draw(f *frame, s subject) {
	sites := m.sites.get(f.scenario, func() []stackedSite { return sitesAt(f.scenario, f.scenario.Site(s.kind, s.index).Point) })
	if len(sites) < 2 {
		return
	}
	over := 0
	for _, site := range sites {
		if site.marginDB(f.moment) < 0 {
			over++
		}
	}
	text := words.Count(len(sites), "site") + " at this spot"
	if over > 0 {
		text += ", " + words.Grouped(over) + " over the limit"
	}
	button := ui.Button{ID: "inspect/stack", Text: text, Tip: "Choose another of them. The worst off comes first."}
	f.Menu(button, f.Take(30), func() (items []ui.Item) {
		worstFirst := func(a, b stackedSite) int { return cmp.Compare(a.marginDB(f.moment), b.marginDB(f.moment)) }
		for i, site := range slices.SortedStableFunc(slices.Values(sites), worstFirst) {
			thing := f.site(site.kind, site.index)
			items = append(items, ui.Item{
				Key: strconv.Itoa(i), Text: words.Capital(words.Kind(site.kind)) + " " + thing.ID, Detail: site.detail(f),
				Chosen: thing == s.thing, Pick: func() { f.actions.Select(thing) },
			})
		}
		return items
	})
	f.Take(6)
}

func sitesAt(s *scenario.Scenario, spot scenario.Point) (sites []stackedSite) {
	for _, kind := range scenario.Kinds() {
		for i := range s.Count(kind) {
			if scene.Stacked(spot, s.Site(kind, i).Point) {
				sites = append(sites, stackedSite{kind, i})
			}
		}
	}
	return sites
}

// marginDB is infinite for all but a microphone that the map has audited.
func (site stackedSite) marginDB(moment engine.Moment) float64 {
	if site.kind != scenario.KindMicrophone || scene.Exposures(moment) == nil {
		return math.Inf(1)
	}
	return scene.Exposures(moment)[site.index].MarginDB()
}

// detail says what sets a site apart from others at its spot.
func (site stackedSite) detail(f *frame) string {
	switch site.kind {
	case scenario.KindStation:
		return words.Option(f.scenario, f.moment.Plan.Options[site.index])
	case scenario.KindTV:
		return words.ChannelInFull(f.scenario, f.scenario.TV[site.index].ChannelMHz)
	case scenario.KindCPE:
		if service := f.moment.Plan.Services[site.index]; service.ThroughputMbps > 0 {
			return "Served by station " + f.number(service.Station)
		}
		return "Not served"
	}
	channel := words.ChannelInFull(f.scenario, f.scenario.Microphones[site.index].ChannelMHz)
	switch margin := site.marginDB(f.moment); {
	case margin < 0:
		return channel + ", " + words.Decibels(-margin, "dB over its limit")
	case !math.IsInf(margin, 1):
		return channel + ", " + words.Decibels(margin, "dB under its limit")
	}
	return channel
}
