package viewer

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// binding is a key that works wherever no control takes it. The help lists them all from here.
type binding struct {
	keys           []ui.Key
	command, shift bool
	meaning        string
	do             func()
}

func keys(names ...ui.Key) []ui.Key { return names }

// commands lists the top bar's buttons.
func (a *App) commands() []ui.Button {
	tourTip, otherTheme := "A guided walk through the idea", "Light theme"
	if a.guide.own {
		tourTip = "Play your own tour. A adds this view to it."
	}
	if a.screen.Light {
		otherTheme = "Dark theme"
	}
	return []ui.Button{
		{ID: "tour", Text: "Tour", Tip: tourTip, Switch: true, On: a.screen.touring(), Click: a.guide.toggle},
		{
			ID: "compare", Text: "Compare", Switch: true, On: a.doc.Comparing(), Click: a.settings.toggleCompare,
			Tip: "Run two algorithms, or two models, side by side",
		},
		{
			ID: "tune", Text: "Tune", Switch: true, On: a.selection.tuning, Click: a.selection.toggleTuning,
			Tip: "The objective, bonding, the link, faults, the search's settings, the deployment and the radio model",
		},
		{
			ID: "open", Text: "Open", Click: a.host.ChooseFile,
			Tip: "Open a scenario, a file of sites or of elevations, or a tour. You can also drop one here.",
		},
		{ID: "share", Text: "Share", Tip: "Copy a link, make a tour or a video, or export a picture or a table", Click: a.sharer.open},
		{ID: "present", Text: "Present", Tip: "Full screen, with large type (P)", Click: a.togglePresenting},
		{ID: "find", Icon: ui.FindIcon, Quiet: true, Spoken: "Find a site", Tip: "Find a site by name, or list them all (/)", Click: a.finder.find},
		{ID: "theme", Icon: ui.ThemeIcon, Quiet: true, Spoken: otherTheme, Tip: otherTheme + " (D)", Click: a.screen.toggleTheme},
		{ID: "help", Text: "?", Quiet: true, Spoken: "Help", Tip: "About wransim, and its keys (?)", Click: a.openHelp},
	}
}

func (a *App) bindings() []binding {
	bindings := []binding{
		{keys: keys(ui.KeySpace), meaning: "Play or pause", do: a.playback.Toggle},
		{keys: keys("g"), meaning: "Step a generation", do: a.playback.StepGeneration},
		{keys: keys("x"), meaning: "Step to the next exchange", do: a.playback.StepExchange},
		{keys: keys("<"), meaning: "Slower", do: func() { a.playback.ChangePace(-1) }},
		{keys: keys(">"), meaning: "Faster", do: func() { a.playback.ChangePace(1) }},
		{keys: keys("w"), meaning: "Live: microphones come and go", do: a.playback.ToggleLive},
		{keys: keys("+", "="), meaning: "Zoom in", do: func() { a.camera.zoomBy(zoomStep) }},
		{keys: keys("-"), meaning: "Zoom out", do: func() { a.camera.zoomBy(1 / zoomStep) }},
		{keys: keys("0"), meaning: "Show the whole network", do: a.maps.fit},
		{keys: keys("/"), meaning: "Find a site, or list them", do: a.finder.find},
		{keys: keys("r"), meaning: "Run many seeds", do: a.seeds.open},
		{keys: keys("]"), meaning: "Select the next site", do: func() { a.selection.next(1) }},
		{keys: keys("["), meaning: "Select the one before", do: func() { a.selection.next(-1) }},
		{keys: keys(ui.KeyDelete, ui.KeyBackspace), meaning: "Delete the selected site", do: func() { a.editor.erase(a.selection.selected) }},
		{keys: keys("z"), command: true, shift: true, meaning: "Redo", do: a.editor.redo},
		{keys: keys("z"), command: true, meaning: "Undo", do: a.editor.undo},
		{keys: keys("y"), command: true, meaning: "Redo", do: a.editor.redo},
	}
	for _, t := range toolButtons() {
		bindings = append(bindings, binding{keys: keys(t.key), meaning: t.name + " tool", do: func() { a.editor.tool = t.tool }})
	}
	return append(bindings,
		binding{keys: keys(ui.KeyPageDown, ui.KeyRight), meaning: "Tour: start, or next step", do: func() { a.guide.turnPage(1) }},
		binding{keys: keys(ui.KeyPageUp, ui.KeyLeft), meaning: "Tour: step back", do: func() { a.guide.turnPage(-1) }},
		binding{keys: keys("a"), meaning: "Add this view to your tour", do: a.tourEditor.add},
		binding{keys: keys("l"), meaning: "Loop the tour, for a booth", do: a.guide.toggleLoop},
		binding{keys: keys("p"), meaning: "Presenter mode", do: a.togglePresenting},
		binding{keys: keys("b", "."), meaning: "Blank the screen", do: func() { a.screen.blank = true }},
		binding{keys: keys("d"), meaning: "Dark or light theme", do: a.screen.toggleTheme},
		binding{keys: keys(ui.KeyEscape), meaning: "Put down, close or leave", do: a.escape},
		binding{keys: keys("?"), meaning: "This help", do: a.openHelp},
	)
}

func (a *App) shortcut(e ui.Event) {
	key := e.Key
	if len(key) == 1 {
		key = ui.Key(strings.ToLower(string(key)))
	}
	if a.screen.dialog != nil {
		return
	}
	// Outside a talk the arrows belong to the map.
	talking := a.screen.touring() || a.screen.Present
	if (!talking || e.Shift) && a.editor.moveKey(e) {
		return
	}
	for _, b := range a.bindings() {
		if slices.Contains(b.keys, key) && b.command == e.Command && (e.Shift || !b.shift) {
			b.do()
			return
		}
	}
}

// escape undoes the innermost state.
func (a *App) escape() {
	switch {
	case len(a.editor.gesture.fingers) > 0:
		a.editor.gesture = gesture{}
	case a.notice.text != "" && a.notice.text != workReturns:
		a.notice.tell("")
	case a.editor.tool != tool{}:
		a.editor.tool = tool{}
	case a.selection.tuning || a.selection.selected != scene.Thing{} && !a.screen.touring():
		a.selection.clear()
	case a.screen.Present:
		a.togglePresenting()
	default:
		a.guide.leave()
	}
}

var keyNames = map[ui.Key]string{
	ui.KeySpace: "Space", ui.KeyPageDown: "Page Down", ui.KeyPageUp: "Page Up", ui.KeyEscape: "Esc",
	ui.KeyLeft: "←", ui.KeyRight: "→", "-": "−",
}

func keyName(key ui.Key) string {
	if name, special := keyNames[key]; special {
		return name
	}
	return strings.ToUpper(string(key[:1])) + string(key[1:])
}

func (b binding) String() string {
	var names []string
	for _, key := range b.keys {
		name := keyName(key)
		if b.shift {
			name = "Shift+" + name
		}
		if b.command {
			name = "Ctrl+" + name
		}
		names = append(names, name)
	}
	return strings.Join(names, " or ")
}

func (a *App) openHelp() { a.screen.dialog = a.helpDialog }

func (a *App) helpDialog(c *ui.Context) {
	c.Dialog("help", "Help", 760, a.screen.closeDialog, func(c *ui.Column) {
		c.Note("wransim simulates IEEE 802.22 networks that share TV channels with wireless microphones, after Kim and Shin (INFOCOM 2010). " +
			"It knows nothing of trees or buildings, and its rates allow for no overheads. It is no tool for regulatory clearance.")
		c.Buttons(ui.Button{ID: "help/loop", Text: "Loop the tour", Switch: true, On: a.screen.Loop, Click: a.guide.toggleLoop})
		c.Section("Keys", "")
		type keyHelp struct{ keys, meaning string }
		lines := []keyHelp{
			{"Tab", "Go to the next control"},
			{"Arrows", "Move the map, or the timeline"},
			{"Shift+arrows", "Move the selected site"},
			{"Enter", "On the map: use the tool"},
		}
		for _, b := range a.bindings() {
			lines = append(lines, keyHelp{b.String(), b.meaning})
		}
		columns := max(1, int(c.W/340))
		rows := (len(lines) + columns - 1) / columns
		area := c.Take(float64(rows) * 23)
		for i, line := range lines {
			at := canvas.Pt(area.X+float64(i/rows)*area.W/float64(columns), area.Y+12+float64(i%rows)*23)
			c.List.Text(line.keys, at, canvas.Font{Size: 12.5, Bold: true}, c.Theme.Text, canvas.Left)
			c.List.Text(line.meaning, at.Add(canvas.Pt(138, 0)), ui.Body, c.Theme.Muted, canvas.Left)
		}
	})
}
