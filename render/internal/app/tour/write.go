package tour

import (
	"bytes"
	"encoding/json"
	"io"

	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/panels/inspect"
)

// Of returns a tour of some steps.
func Of(steps []Step) *Tour { return &Tour{Version: version, Steps: steps} }

// StepOf returns a step with no words that shows a permalink's view. It plays on, unless the view is paused.
func StepOf(l permalink.Permalink) (Step, error) {
	view := l.View
	step := Step{
		FromS:  float64(view.At) / 1e9,
		Speed:  min(float64(l.Pace), speeds.Max),
		Layers: permalink.LayerKeys(view.Layers),
	}
	// The step's own fields say how it is shown, so its address holds only the run.
	l.View, l.Display = permalink.View{}, permalink.Display{}
	l.Pace = 0
	l.OwnTour = nil
	step.Address = l.String()
	if view.Paused {
		step.UntilS = new(step.FromS)
	}
	if view.Selected.IsSite() {
		step.Select, step.Panel = view.Selected.ID, inspect.Section(view.Panel)
	}
	if view.Look.Km > 0 {
		view.Look.Km = min(max(view.Look.Km, widths.Min), widths.Max)
		step.Look = &view.Look
	}
	return step, step.check()
}

// Write writes the tour's file, for people to read and edit.
func (t *Tour) Write(w io.Writer) error { return t.encode(w, "  ") }

// Compact returns the tour's file with no spaces to spare.
func (t *Tour) Compact() []byte {
	var file bytes.Buffer
	_ = t.encode(&file, "") // Steps that have been checked always encode.
	return file.Bytes()
}

func (t *Tour) encode(w io.Writer, indent string) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false) // Permalinks are full of ampersands.
	encoder.SetIndent("", indent)
	return encoder.Encode(t)
}
