package viewer

import (
	"cmp"

	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/preset"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

var logoFont = canvas.Font{Size: 20, Bold: true}

func (a *App) topBar(area canvas.Rect) {
	r := row{canvas.Around(area.Centre(), area.W-2*mapMargin, ui.ControlHeight), 8}
	if area.W >= 760 {
		logo := r.left(typeface.Width("wransim", logoFont) + 24)
		a.ui.List.Text("wransim", canvas.Pt(logo.X+6, logo.Centre().Y-1), logoFont, a.ui.Theme.Text, canvas.Left)
	}
	width := min(190, (r.W-r.gap)/2)
	a.ui.Menu(ui.Button{ID: "preset", Text: a.title(), Spoken: "Preset: " + a.title(), Tip: "Choose a network"}, r.left(width), a.presetItems)
	algorithm := a.episode().Algorithm()
	a.ui.Menu(ui.Button{ID: "algorithm", Text: algorithm.Title, Spoken: "Algorithm: " + algorithm.Title, Tip: algorithm.Summary}, r.left(width), a.algorithmItems)
}

func (a *App) title() string {
	if p, err := preset.Lookup(a.preset); err == nil {
		return p.Title
	}
	return cmp.Or(a.sites().Name, "Your scenario")
}

func (a *App) presetItems() []ui.Item {
	var items []ui.Item
	for _, p := range preset.All() {
		items = append(items, ui.Item{Key: p.Key, Text: p.Title, Detail: p.Detail, Chosen: p.Key == a.preset, Pick: func() { a.openPreset(p) }})
	}
	return items
}

func (a *App) algorithmItems() []ui.Item {
	var items []ui.Item
	for _, algorithm := range solver.Algorithms() {
		options := a.options()
		chosen := options.Algorithm == algorithm.Name
		options.Algorithm = algorithm.Name
		items = append(items, ui.Item{
			Key: string(algorithm.Name), Text: algorithm.Title, Detail: algorithm.Summary, Chosen: chosen,
			Pick: func() { a.report(a.setOptions(options)) },
		})
	}
	return items
}
