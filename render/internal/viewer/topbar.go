package viewer

import (
	"cmp"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/preset"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

var logoFont = canvas.Font{Size: 20, Bold: true}

// commands lists the top bar's buttons, in the order that they get room.
func (a *App) commands() []ui.Button {
	return []ui.Button{
		{ID: "tour", Text: "Tour", Tip: "A guided walk through the idea", Switch: true, On: a.touring(), Click: a.toggleTour},
		{ID: "compare", Text: "Compare", Tip: "Run two algorithms, or two models, side by side", Switch: true, On: a.comparing(), Click: a.toggleCompare},
		{ID: "tune", Text: "Tune", Tip: "Faults, the search's settings, the deployment and the radio model", Switch: true, On: a.tuning, Click: a.toggleTuning},
		{ID: "open", Text: "Open", Tip: "Open a scenario, a file of sites or a tour. You can also drop one here.", Click: a.host.ChooseFile},
		{ID: "share", Text: "Share", Tip: "Copy a link, save the scenario, or export a picture or a table", Click: func() { a.dialog = a.shareDialog }},
		{ID: "present", Text: "Present", Tip: "Full screen, with large type (P)", Click: a.togglePresenting},
		{ID: "help", Text: "?", Spoken: "Help", Tip: "Keys, and the theme (?)", Click: a.openHelp},
	}
}

func (a *App) topBar(area canvas.Rect) {
	const leastPicker, widestPicker = 158, 186
	r := row{canvas.Around(area.Centre(), area.W-2*mapMargin, ui.ControlHeight), 6}
	if area.W >= 700 {
		logo := r.left(typeface.Width("wransim", logoFont) + 22)
		a.ui.List.Text("wransim", canvas.Pt(logo.X+5, logo.Centre().Y-1), logoFont, a.ui.Theme.Text, canvas.Left)
	}
	pickers := 2.0
	if area.W >= 980 {
		pickers = 3
	}
	commands := a.commands()
	shown, needed := len(commands), 0.0
	for _, b := range commands {
		needed += b.Width() + r.gap
	}
	if room := r.W - pickers*(leastPicker+r.gap); needed > room {
		for needed += ui.ControlHeight + r.gap; shown > 1 && needed > room; shown-- {
			needed -= commands[shown-1].Width() + r.gap
		}
	}
	width := min(widestPicker, (r.W-needed+r.gap)/pickers-r.gap)
	algorithm, model := a.episode().Algorithm(), words.Model(a.sites().Model.Coexistence)
	a.ui.Menu(ui.Button{ID: "preset", Text: a.title(), Spoken: "Preset: " + a.title(), Tip: "Choose a network"}, r.left(width-width/12), a.presetItems)
	a.ui.Menu(ui.Button{ID: "algorithm", Text: algorithm.Title, Spoken: "Algorithm: " + algorithm.Title, Tip: algorithm.Summary}, r.left(width+width/12), a.algorithmItems)
	if pickers == 3 {
		a.ui.Menu(ui.Button{ID: "model", Text: model.Title, Spoken: "Model: " + model.Title, Tip: model.Summary}, r.left(width), a.modelItems)
	}
	r.left(r.W - needed)
	for _, b := range commands[:shown] {
		a.ui.Button(b, r.left(b.Width()))
	}
	if rest := commands[shown:]; len(rest) > 0 {
		a.ui.Menu(ui.Button{ID: "more", Spoken: "More", Icon: ui.MenuIcon}, r.left(ui.ControlHeight), func() []ui.Item {
			var items []ui.Item
			for _, b := range rest {
				items = append(items, ui.Item{Key: string(b.ID), Text: cmp.Or(b.Spoken, b.Text), Detail: b.Tip, Chosen: b.On, Pick: b.Click})
			}
			return items
		})
	}
}

func (a *App) title() string {
	name := cmp.Or(a.sites().Name, "Your scenario")
	if p, err := preset.Lookup(a.source.Preset); err == nil {
		name = p.Title
	}
	return name
}

func (a *App) presetItems() []ui.Item {
	var items []ui.Item
	for _, p := range preset.All() {
		items = append(items, ui.Item{Key: p.Key, Text: p.Title, Detail: p.Detail, Chosen: p.Key == a.source.Preset, Pick: func() { a.openPreset(p) }})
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
			Pick: func() { a.Report(a.setOptions(options)) },
		})
	}
	return items
}

func (a *App) modelItems() []ui.Item {
	var items []ui.Item
	for _, name := range scenario.Coexistences() {
		model, about := a.sites().Model, words.Model(name)
		chosen := model.Coexistence == name
		model.Coexistence = name
		items = append(items, ui.Item{Key: string(name), Text: about.Title, Detail: about.Summary, Chosen: chosen, Pick: func() { a.Report(a.setModel(model)) }})
	}
	return items
}
