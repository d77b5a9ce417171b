// Package tour reads and writes guided tours. Each step says all that it shows, so steps can be taken in any order.
package tour

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/wransim/wransim/assets"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
)

const (
	version        = 1
	MostSteps      = 200
	LongestCaption = 320
)

var widths, speeds = scenario.Range{Min: 0.1, Max: 10000, Unit: "km"}, scenario.Range{Min: 0, Max: 1000}

// Tour is a sequence of steps.
type Tour struct {
	Version int    `json:"version"`
	Steps   []Step `json:"steps"`
}

// Step is a caption, and the stretch of a run that goes with it.
type Step struct {
	Title   string `json:"title,omitzero"`
	Caption string `json:"caption"`
	// Address is a permalink, as Share gives it. Events are added to its scenario's.
	Address string            `json:"link"`
	Events  []json.RawMessage `json:"events,omitzero"`
	// The run plays from FromS to UntilS at Speed. Without UntilS it plays to its end.
	FromS  float64  `json:"from_s,omitzero"`
	UntilS *float64 `json:"until_s,omitzero"`
	Speed  float64  `json:"speed,omitzero"`
	// Select is the id of a site, and Panel the part of a station's inspector to show.
	Select string          `json:"select,omitzero"`
	Panel  inspect.Section `json:"panel,omitzero"`
	Look   *preset.Look    `json:"look,omitzero"`
	Layers []string        `json:"layers,omitzero"`
	// HoldS is how long a looping tour stays on the step, in real seconds.
	HoldS float64 `json:"hold_s,omitzero"`
}

// BuiltIn returns the tour for newcomers.
var BuiltIn = pause.OnceValue(func() *Tour {
	data, _ := assets.Read("tour.json")
	var t Tour
	if err := json.Unmarshal(data, &t); err != nil {
		panic(err) // The file is built in, and tested.
	}
	return &t
})

// Is reports whether a file means to be a tour, even a damaged one.
func Is(data []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(inUTF8(data[:min(len(data), 4096)])))
	if opening, _ := decoder.Token(); opening != json.Delim('{') {
		return false
	}
	for {
		key, err := decoder.Token()
		if key == "steps" {
			return true
		}
		if err != nil || decoder.Decode(new(json.RawMessage)) != nil {
			return false
		}
	}
}

// inUTF8 follows a byte-order mark, as Windows editors write one.
func inUTF8(data []byte) []byte {
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	return text
}

// Parse reads a tour, and tries every step.
func Parse(data []byte) (*Tour, error) {
	var t Tour
	data = inUTF8(data)
	if !utf8.Valid(data) {
		return nil, errors.New("the tour is not in UTF-8 or UTF-16; save it as UTF-8")
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	var wrongType *json.UnmarshalTypeError
	var malformed *json.SyntaxError
	err := decoder.Decode(&t)
	switch {
	case t.Version > version:
		return nil, fmt.Errorf("the tour has format version %d, and this wransim reads up to %d", t.Version, version)
	case errors.As(err, &malformed):
		return nil, fmt.Errorf("line %d: %w", 1+bytes.Count(data[:malformed.Offset], []byte("\n")), err)
	case errors.As(err, &wrongType):
		return nil, fmt.Errorf("%s cannot be a JSON %s", wrongType.Field, wrongType.Value)
	case err != nil:
		return nil, errors.New(strings.TrimPrefix(err.Error(), "json: "))
	case len(t.Steps) == 0 || len(t.Steps) > MostSteps:
		return nil, fmt.Errorf("the tour has %d steps; it must have 1 to %d", len(t.Steps), MostSteps)
	}
	for i, step := range t.Steps {
		if err := step.check(); err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return &t, nil
}

func (s Step) check() error {
	l, err := s.Permalink()
	if err != nil {
		return err
	}
	if length := utf8.RuneCountInString(s.Caption); length > LongestCaption {
		return fmt.Errorf("the caption has %d characters; it may have at most %d", length, LongestCaption)
	}
	added := slices.ContainsFunc(l.Scenario.Events, func(e scenario.Event) bool {
		_, site := e.Added()
		return site != nil && site.ID == s.Select
	})
	if _, _, exists := l.Scenario.Find(s.Select); s.Select != "" && !exists && !added {
		return fmt.Errorf("select is %q, and no site has that id", s.Select)
	}
	if s.Panel != "" && !slices.Contains(inspect.Sections(), s.Panel) {
		return scenario.Unknown("panel", s.Panel, inspect.Sections())
	}
	seconds := scenario.Range{Min: 0, Max: 3600, Unit: "s"}
	_, err = s.Shown()
	if s.Look != nil {
		err = cmp.Or(err, widths.Check("look.km", s.Look.Km))
	}
	if s.UntilS != nil {
		err = cmp.Or(err, scenario.Range{Min: s.FromS, Max: seconds.Max, Unit: "s"}.Check("until_s", *s.UntilS))
	}
	return cmp.Or(err, seconds.Check("from_s", s.FromS), seconds.Check("hold_s", s.HoldS), speeds.Check("speed", s.Speed))
}

// Permalink returns the step's run.
func (s Step) Permalink() (permalink.Permalink, error) {
	l, err := permalink.Parse(s.Address)
	if err != nil || len(s.Events) == 0 {
		return l, err
	}
	// The scenario's own reader checks the events against its sites.
	var keys map[string]json.RawMessage
	var events []json.RawMessage
	data, _ := json.Marshal(l.Scenario)
	_ = json.Unmarshal(data, &keys)
	_ = json.Unmarshal(keys["events"], &events)
	keys["events"], _ = json.Marshal(append(events, s.Events...))
	data, _ = json.Marshal(keys)
	l.Scenario, err = scenario.Parse(data)
	return l, err
}

// Words returns the title, if there is one, and the caption.
func (s Step) Words() string {
	if s.Title == "" {
		return s.Caption
	}
	return s.Title + ". " + s.Caption
}

// Shown returns the step's layers.
func (s Step) Shown() (scene.Layers, error) {
	if s.Layers == nil {
		return scene.DefaultLayers, nil
	}
	return scene.ParseLayers(s.Layers)
}
