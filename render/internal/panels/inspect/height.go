package inspect

import (
	"strings"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

// heightField lets the user type the height of a site's antenna. usualM is the model's for its kind.
func heightField(f *frame, s subject, usualM float64) {
	hint := words.Range(s.kind.HeightRange())
	if terrain := f.scenario.Terrain; terrain != nil {
		groundM := terrain.At(f.scenario.Site(s.kind, s.index).Point)
		hint = "m, on ground at " + words.Grouped(groundM) + " m"
	}
	f.Take(6)
	f.Field(ui.Field{
		ID: "inspect/height", Label: "Antenna height", Hint: hint,
		Tip:   "How far its antenna is above the ground. A change starts a new search.",
		Value: words.Plain(f.scenario.HeightM(s.kind, s.index)), Default: words.Plain(usualM),
		Commit: func(text string) error {
			text = strings.TrimSuffix(strings.TrimSpace(text), "m")
			heightM, err := words.ParseNumber("the height", text, s.kind.HeightRange(), false)
			if err != nil {
				return err
			}
			if heightM == usualM {
				heightM = 0 // It then follows the model.
			}
			return f.actions.SetHeight(s.thing.ID, heightM)
		},
	})
}
