// Package permalink reads and writes the viewer's addresses. Settings are readable, as in
// ?preset=5x5&algorithm=cga&seed=7, and an edited scenario travels compressed after the #.
package permalink

import (
	"bytes"
	"encoding/json"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/preset"
)

// Permalink is everything that decides a run, and how it is shown.
type Permalink struct {
	Source
	// Scenario is the source's, or what the user has made of it.
	Scenario *scenario.Scenario
	Options  engine.Options
	Rival    Rival
	Live     bool
	// Pace is zero unless one has been asked for.
	Pace Pace
	// Story plays the opening story on the run. It is never written: the address is set only once the story has ended.
	Story bool
	Display
	View
	// OwnTour is the file of a tour that takes the place of the built-in one, or nil.
	OwnTour []byte
}

// Source is where a scenario came from. The zero value is the user's own file.
type Source struct {
	Preset string
	// Deployment, if not zero, takes the place of a preset.
	Deployment scenario.Deployment
}

// Display is what changes the picture and not the run.
type Display struct {
	Light, Embed, Present, Loop bool
	// Tour is the step of the tour, counted from 1, or zero.
	Tour int
}

// build returns the source's scenario, or nil for the user's own.
func (s Source) build() (*scenario.Scenario, error) {
	switch {
	case s.Deployment != scenario.Deployment{}:
		return Generate(s.Deployment)
	case s.Preset == "":
		return nil, nil
	}
	p, err := preset.Lookup(s.Preset)
	if err != nil {
		return nil, err
	}
	return p.Scenario()
}

// Edited reports whether the scenario differs from its source's in more than CopyRules copies.
func (l Permalink) Edited() bool {
	original, err := l.build()
	if err != nil || original == nil {
		return true
	}
	CopyRules(&original.Model, l.Scenario.Model)
	if !original.Terrain.Equal(l.Scenario.Terrain) {
		return true
	}
	edited := *l.Scenario
	original.Terrain, edited.Terrain = nil, nil // They are slow to write out.
	want, _ := json.Marshal(original)
	got, _ := json.Marshal(edited)
	return !bytes.Equal(want, got)
}
