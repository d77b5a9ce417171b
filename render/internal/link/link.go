// Package link reads and writes the viewer's addresses.
package link

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/preset"
)

// Link is everything that decides a run.
type Link struct {
	// Preset is the key of the preset that Scenario is, or empty if it is the user's own.
	Preset   string
	Scenario *scenario.Scenario
	Options  engine.Options
}

// Default returns what an empty address opens.
func Default() Link {
	l, _ := Parse("")
	return l
}

// Parse reads an address from its question mark on.
func Parse(address string) (Link, error) {
	query, err := url.ParseQuery(strings.TrimPrefix(address, "?"))
	if err != nil {
		return Link{}, err
	}
	l := Link{Preset: preset.Default, Options: engine.DefaultOptions()}
	if query.Has("preset") {
		l.Preset = query.Get("preset")
	}
	if query.Has("algorithm") {
		l.Options.Algorithm = solver.Name(query.Get("algorithm"))
	}
	if query.Has("seed") {
		if l.Options.Seed, err = strconv.ParseUint(query.Get("seed"), 10, 64); err != nil {
			return Link{}, fmt.Errorf("seed is %q; it must be a whole number from 0", query.Get("seed"))
		}
	}
	p, err := preset.Lookup(l.Preset)
	if err != nil {
		return Link{}, err
	}
	if l.Scenario, err = p.Scenario(); err != nil {
		return Link{}, err
	}
	return l, l.Options.Validate()
}
