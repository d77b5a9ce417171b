package viewer

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/inspect"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

const (
	panelPadding       = 18
	detailsID    ui.ID = "details"
)

// detailed reports whether the panel has more to show than the numbers and the chart.
func (a *App) detailed() bool { return a.tuning || a.selected != scene.Thing{} }

// breeding reports whether the panel plays a generation, whose caption must stay in sight under its picture.
func (a *App) breeding() bool {
	kind, _, _ := a.sites().Find(a.selected.ID)
	return a.selected.IsSite() && kind == scenario.KindStation && a.inspector.Section() == inspect.Generation
}

// sheetHeight returns the height of the panel when it lies under the map.
func (a *App) sheetHeight(available float64) float64 {
	switch figures := 14 + a.headlineHeight(); {
	case a.breeding():
		return max(0.52*available, min(0.75*available, 460))
	case a.detailed():
		return 0.52 * available
	case available > 540 && !a.comparing():
		return figures + 116
	default:
		return figures
	}
}

func (a *App) sidePanel(area canvas.Rect) {
	edge := canvas.Rect{X: area.X, Y: area.Y, W: 1, H: area.H}
	if a.screen.upright {
		edge = canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: 1}
	}
	a.ui.List.Box(canvas.Filled(a.ui.Theme.Border), edge, 0)
	// The numbers stay put over the details, where there is room for both.
	fixed := &ui.Column{Context: a.ui, X: area.X + panelPadding, Y: area.Y + 1, W: area.W - 2*panelPadding}
	roomy := area.H >= 560
	if roomy {
		chartHeight := 150.0
		switch spare := area.H - a.headlineHeight(); {
		case a.detailed() && spare < 580:
			chartHeight = 0
		case !a.detailed() && !a.comparing():
			chartHeight = min(max(spare-400, chartHeight), 230)
		}
		a.summary(fixed, chartHeight)
		a.ui.List.Box(canvas.Filled(a.ui.Theme.Border), canvas.Rect{X: area.X, Y: fixed.Take(6).Bottom() - 1, W: area.W, H: 1}, 0)
	}
	a.ui.Scroll(detailsID, fixed.Take(area.Bottom()-fixed.Y-1), func(c *ui.Column) {
		if !roomy && !a.detailed() {
			a.summary(c, 114)
		}
		c.Take(12)
		a.details(c)
		c.Take(14)
	})
}

func (a *App) summary(c *ui.Column, chartHeight float64) {
	c.Take(10)
	a.headline(c)
	if chartHeight > 0 {
		a.chart(c.Take(chartHeight))
	}
}

func (a *App) details(c *ui.Column) {
	corner := canvas.Rect{X: c.X + c.W - 28, Y: c.Y - 2, W: 30, H: 30}
	if a.detailed() && !a.touring() {
		a.ui.Button(ui.Button{ID: "details/close", Spoken: "Close the panel", Tip: "Close (Esc)", Icon: ui.CloseIcon, Quiet: true, Click: func() {
			a.tuning, a.selected = false, scene.Thing{}
		}}, corner)
	}
	switch p := a.panes[a.inspected]; {
	case a.tuning:
		a.tunePanel(c)
	case !p.ready():
	case a.detailed():
		if _, _, exists := p.moment.Problem.Scenario().Find(a.selected.ID); exists {
			a.inspector.Draw(c, p.moment, a.selected, actions{a})
		}
	default:
		a.overview(c)
	}
}

func (a *App) overview(c *ui.Column) {
	for i, p := range a.panes {
		if i > 0 {
			c.Take(14)
		}
		if p.ready() {
			a.searchFacts(c, p)
		}
	}
	if a.touring() || a.display.Present {
		return
	}
	c.Section("Try it", "")
	c.Note("Drag a microphone onto a beam, and watch the network make way. Click a station, a home or a message to ask why.")
	c.Take(4)
	a.liveSwitch(c)
}

func (a *App) searchFacts(c *ui.Column, p *pane) {
	algorithm, progress := p.moment.Episode.Algorithm(), p.moment.Progress
	c.Line(a.name(p), ui.Heading, c.Theme.Text)
	if a.comparingModels() {
		c.Note(words.Model(p.moment.Plan.Scenario.Model.Coexistence).Summary)
	} else {
		c.Note(algorithm.Summary)
	}
	c.Take(6)
	on := 0
	for _, option := range p.moment.Plan.Options {
		if option.On() {
			on++
		}
	}
	c.Fact("Stations on air", words.Grouped(float64(on))+" of "+words.Grouped(float64(len(p.moment.Plan.Options))), "A station may do most good by staying off.")
	c.Fact("Plans scored", words.Grouped(float64(progress.Evaluations)), "How many plans have been evaluated, by all stations together.")
	if algorithm.Distributed {
		c.Fact("Broadcasts", words.Grouped(float64(progress.Messages)), "A station sends one message, and all its neighbours hear it.")
		mistaken := "–" // The workers cannot be seen while a search is replayed.
		if p.moment.Search != nil {
			mistaken = words.Count(mistakenStations(p.moment), "station")
		}
		c.Fact("Wrong about a neighbour", mistaken, "Stations whose best plan has a neighbour doing something other than what that neighbour would adopt.")
	}
	over := "–"
	if exposures := p.picture.Exposures(); exposures != nil {
		count := 0
		for _, exposure := range exposures {
			if exposure.Over() {
				count++
			}
		}
		over = words.Grouped(float64(count)) + " of " + words.Grouped(float64(len(exposures)))
	}
	c.Fact("Microphones over the limit", over, "What each microphone really receives once traffic flows. The rules bound each station, but neither their sum nor a home's uplink at close range.")
}
