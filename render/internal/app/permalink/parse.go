package permalink

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// Parse reads a permalink, whole or from its question mark on. It passes over keys that
// it does not know, since mail and chat programs add their own.
func Parse(address string) (Permalink, error) {
	query, fragment, err := splitAddress(address)
	if err != nil {
		return Permalink{}, fmt.Errorf("its settings are damaged (%w)", err)
	}
	edits, tour, err := splitFragment(fragment)
	if err != nil {
		return Permalink{}, err
	}
	l := Permalink{Source: Source{Preset: query.Get("preset")}, Options: engine.DefaultOptions(), Story: isOn(query, "story")}
	if l.Preset == "" && edits == "" && !query.Has("zones") {
		l.Preset = preset.Default
		if l.Story {
			l.Preset = preset.Story
		}
	}
	if l.Preset != "" {
		if err := addPresetSettings(query, l.Preset); err != nil {
			return Permalink{}, err
		}
	}
	err = cmp.Or(
		l.readOptions(query), l.readFaults(query), l.readRival(query), l.readDisplay(query),
		l.readPace(query), l.readDeployment(query), l.readView(query))
	if err != nil {
		return Permalink{}, err
	}
	l.Scenario, err = l.build()
	if err == nil && edits != "" {
		l.Scenario, err = edits.scenario()
	}
	if err == nil {
		l.OwnTour, err = tour.unpack("tour")
	}
	if err != nil {
		return Permalink{}, err
	}
	return l, cmp.Or(l.readRules(query), l.Options.Validate())
}

// Default returns the permalink of an address that names nothing.
func Default() Permalink {
	l, _ := Parse("") // Its preset is built in.
	return l
}

func splitAddress(address string) (query url.Values, fragment string, err error) {
	address, fragment, _ = strings.Cut(strings.TrimSpace(address), "#")
	_, text, _ := strings.Cut(address, "?")
	query, err = url.ParseQuery(text)
	return query, fragment, err
}

func addPresetSettings(query url.Values, key string) error {
	p, err := preset.Lookup(key)
	if err != nil {
		return err
	}
	settings, err := url.ParseQuery(p.Settings)
	for key, values := range settings {
		if !query.Has(key) {
			query[key] = values
		}
	}
	return err
}

// Seed reads a seed.
func Seed(name, text string) (uint64, error) {
	seed, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%s is %.40q; it must be a whole number from 0", name, text)
	}
	return seed, nil
}

func (l *Permalink) readOptions(query url.Values) (err error) {
	named := Rival{Algorithm: solver.Name(query.Get("algorithm")), Medium: network.Medium(query.Get("link"))}
	named.ChangeOptions(&l.Options)
	l.Options.Warm = isOn(query, "warm")
	l.Live = isOn(query, "live")
	for _, dial := range append(solver.Dials(), solver.BeaconDials()...) {
		if query.Has(dial.Key) {
			value, err := words.ParseNumber(dial.Key, query.Get(dial.Key), dial.Range, dial.Whole)
			if err != nil {
				return err
			}
			dial.Set(&l.Options.Settings, value)
		}
	}
	if query.Has("seed") {
		l.Options.Seed, err = Seed("seed", query.Get("seed"))
	}
	return err
}

func isOn(query url.Values, key string) bool {
	return query.Has(key) && !slices.Contains([]string{"0", "false", "no", "off"}, query.Get(key))
}

func (l *Permalink) readFaults(query url.Values) error {
	conditions := &l.Options.Network
	for _, text := range query["cut"] {
		ids := split(text)
		if len(ids) != 2 {
			return fmt.Errorf("cut is %.40q; it must name two stations, as in BS1,BS2", text)
		}
		conditions.Cuts = append(conditions.Cuts, network.Link{A: ids[0], B: ids[1]})
	}
	for _, text := range query["drop"] {
		parts := split(text)
		serial, err := strconv.Atoi(parts[len(parts)-1])
		if len(parts) != 3 || err != nil {
			return fmt.Errorf("drop is %.40q; it must name a sender, a receiver and a number, as in BS1,BS2,0", text)
		}
		conditions.Drops = append(conditions.Drops, network.Drop{From: parts[0], To: parts[1], Serial: serial})
	}
	return nil
}

func (l *Permalink) readDisplay(query url.Values) error {
	l.Light = query.Get("theme") == "light"
	l.Embed = isOn(query, "embed")
	l.Present = isOn(query, "present")
	l.Loop = isOn(query, "loop")
	if !query.Has("tour") {
		return nil
	}
	step, err := words.ParseNumber("tour", cmp.Or(query.Get("tour"), "1"), scenario.Range{Min: 0, Max: 1000}, true)
	l.Tour = int(step)
	return err
}

func (l *Permalink) readPace(query url.Values) (err error) {
	if query.Has("pace") {
		l.Pace, err = parsePace(query.Get("pace"))
	}
	return err
}

func (l *Permalink) readDeployment(query url.Values) error {
	if !query.Has("zones") {
		return nil
	}
	zones, err := scenario.ParseZones(query.Get("zones"))
	if err != nil {
		return err
	}
	seed, err := Seed("layout", cmp.Or(query.Get("layout"), "1"))
	if err != nil {
		return err
	}
	l.Source = Source{Deployment: scenario.PaperDeployment(zones, seed)}
	for _, count := range Counts() {
		if query.Has(count.Key) {
			value, err := words.ParseNumber(count.Key, query.Get(count.Key), count.Range, true)
			if err != nil {
				return err
			}
			*count.In(&l.Deployment) = int(value)
		}
	}
	return nil
}
