package permalink

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// String returns the permalink from its question mark on. It may be longer than MaxLength.
func (l Permalink) String() string {
	var edits Packed
	if l.Edited() {
		edits = PackScenario(l.Scenario)
	}
	return l.Query() + Fragment(edits, Pack(l.OwnTour))
}

// query is settings in the order that they were added.
type query struct {
	pairs []string
	// implied holds the preset's own settings, which take the place of the defaults.
	implied url.Values
}

func (q *query) add(key, value string) {
	q.pairs = append(q.pairs, key+"="+strings.ReplaceAll(url.QueryEscape(value), "%2C", ","))
}

// unless adds a setting that differs from what an address without it would mean.
func (q *query) unless(usual, key, value string) {
	if value != cmp.Or(q.implied.Get(key), usual) {
		q.add(key, value)
	}
}

func (q *query) flag(key string, on bool) {
	value := "0"
	if on {
		value = "1"
	}
	q.unless("0", key, value)
}

// Query returns the permalink up to its #.
func (l Permalink) Query() string {
	var q query
	l.writeSource(&q)
	q.add("algorithm", string(l.Options.Algorithm))
	q.add("seed", strconv.FormatUint(l.Options.Seed, 10))
	q.unless(string(scenario.Directional), "model", string(l.Scenario.Model.Coexistence))
	q.unless(string(scenario.SumRate), "objective", string(l.Scenario.Model.ObjectiveOrDefault()))
	q.unless("1", "bonding", strconv.Itoa(l.Scenario.Model.Bonding()))
	q.unless(string(network.Ideal), "link", string(cmp.Or(l.Options.Network.Medium, network.Ideal)))
	q.unless(Rival{}.Key(), "versus", l.Rival.Key())
	for _, dial := range append(solver.Dials(), solver.BeaconDials()...) {
		q.unless(words.Plain(dial.Get(solver.DefaultSettings())), dial.Key, words.Plain(dial.Get(l.Options.Settings)))
	}
	for _, cut := range l.Options.Network.Cuts {
		q.add("cut", join(cut.A, cut.B))
	}
	for _, drop := range l.Options.Network.Drops {
		q.add("drop", join(drop.From, drop.To, strconv.Itoa(drop.Serial)))
	}
	q.flag("warm", l.Options.Warm)
	q.flag("live", l.Live)
	q.unless("0", "pace", l.Pace.text())
	l.writeView(&q)
	theme := "dark"
	if l.Light {
		theme = "light"
	}
	q.unless("dark", "theme", theme)
	q.flag("embed", l.Embed)
	q.flag("present", l.Present)
	q.flag("loop", l.Loop)
	q.unless("0", "tour", strconv.Itoa(l.Tour))
	return "?" + strings.Join(q.pairs, "&")
}

func (l Permalink) writeSource(q *query) {
	if d := l.Deployment; d != (scenario.Deployment{}) {
		q.add("zones", d.Zones.String())
		q.add("layout", strconv.FormatUint(d.Seed, 10))
		paper := scenario.PaperDeployment(d.Zones, d.Seed)
		for _, count := range Counts() {
			q.unless(strconv.Itoa(*count.In(&paper)), count.Key, strconv.Itoa(*count.In(&d)))
		}
	} else if p, err := preset.Lookup(l.Preset); err == nil {
		q.add("preset", p.Key)
		q.implied, _ = url.ParseQuery(p.Settings)
	}
}

// An id may itself hold a comma.
var escape, unescape = strings.NewReplacer("~", "~0", ",", "~1"), strings.NewReplacer("~0", "~", "~1", ",")

func join(parts ...string) string {
	for i := range parts {
		parts[i] = escape.Replace(parts[i])
	}
	return strings.Join(parts, ",")
}

func split(text string) []string {
	parts := strings.Split(text, ",")
	for i := range parts {
		parts[i] = unescape.Replace(parts[i])
	}
	return parts
}
