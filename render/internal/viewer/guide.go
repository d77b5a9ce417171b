package viewer

import (
	"cmp"
	"fmt"
	"time"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/inspect"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/tour"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

const usualHoldS = 14

// guide is the tour that is loaded. The step on screen is the display's.
type guide struct {
	tour *tour.Tour
	// resume is the step at which the tour was left.
	resume int
	// shownFor is the real time for which nobody has touched the step.
	shownFor time.Duration
}

func seconds(s float64) time.Duration { return time.Duration(s * 1e9) }

func (a *App) touring() bool { return a.display.Tour > 0 }

func (a *App) tourStep() tour.Step { return a.guide.tour.Steps[a.display.Tour-1] }

func (a *App) toggleTour() {
	if a.touring() {
		a.leaveTour()
	} else {
		a.goToStep(a.guide.resume)
	}
}

// turnPage starts the tour, or moves within it.
func (a *App) turnPage(by int) {
	steps := len(a.guide.tour.Steps)
	switch next := a.display.Tour + by; {
	case !a.touring():
		a.goToStep(a.guide.resume)
	case a.display.Loop:
		a.goToStep((next-1+steps)%steps + 1)
	case next >= 1 && next <= steps:
		a.goToStep(next)
	}
}

// leaveTour leaves the step's run on screen, to be played with.
func (a *App) leaveTour() {
	if !a.touring() {
		return
	}
	a.guide.resume = a.display.Tour % len(a.guide.tour.Steps)
	if a.guide.resume > 0 {
		a.guide.resume = a.display.Tour
	}
	a.display.Tour, a.display.Loop, a.playback.cue = 0, false, cue{}
	a.shown, a.playback.pace = scene.DefaultLayers, defaultPace
}

func (a *App) goToStep(number int) {
	number = min(max(number, 1), len(a.guide.tour.Steps))
	step, before, view := a.guide.tour.Steps[number-1], a.snapshot(true), a.camera.now
	l, err := step.Link()
	if err == nil {
		err = a.open(l)
	}
	if a.Report(err); err != nil {
		return
	}
	if !a.touring() {
		a.history.record(before)
	}
	a.display.Tour, a.guide.shownFor, a.tool, a.tuning = number, 0, tool{}, false
	a.shown, _ = step.Shown()
	a.selected = scene.Thing{ID: step.Select}
	a.inspector.Show(cmp.Or(step.Panel, inspect.Population))
	a.ui.Rewind(detailsID)
	if l.Source == before.link.Source {
		a.camera.now = view
	}
	a.fit()
	if step.Look != nil {
		a.camera.look(*step.Look)
	}
	a.playback = playback{playing: true, pace: pace(cmp.Or(step.Speed, float64(defaultPace))), cue: cue{from: seconds(step.FromS)}}
	if step.UntilS != nil {
		a.playback.cue.until, a.playback.cue.stops = seconds(*step.UntilS), true
	}
}

// loop turns the page of an unattended tour, and reports whether it did.
func (a *App) loop(elapsed time.Duration) bool {
	if !a.display.Loop || !a.touring() {
		return false
	}
	if a.guide.shownFor += elapsed; a.guide.shownFor < seconds(cmp.Or(a.tourStep().HoldS, usualHoldS)) {
		return false
	}
	a.turnPage(1)
	return true
}

// The tour's buttons stand beside its text, or under it on a phone.
const tourButtonsWidth, tourPadding = 236, 16

func (a *App) tourLines() ([]string, canvas.Font) {
	font, width := canvas.Font{Size: 16}, a.screen.size.X-2*tourPadding
	if a.screen.upright || a.screen.size.Y < 500 {
		font.Size = 14
	}
	if !a.screen.upright {
		width -= tourButtonsWidth + tourPadding
	}
	return typeface.Wrap(a.tourStep().Caption, font, width), font
}

// tourHeight allows for two lines at least, so that the map seldom moves between steps.
func (a *App) tourHeight() float64 {
	lines, font := a.tourLines()
	if a.screen.upright {
		return 42 + float64(max(len(lines), 5))*font.Size*1.45 + ui.ControlHeight + 12
	}
	return 42 + float64(max(len(lines), 2))*font.Size*1.45
}

func (a *App) tourCard(area canvas.Rect) {
	t, steps := a.ui.Theme, len(a.guide.tour.Steps)
	a.ui.List.Box(canvas.Filled(t.Text), canvas.Rect{X: area.X, Y: area.Y, W: area.W * float64(a.display.Tour) / float64(steps), H: 3}, 0)
	text := ui.Column{Context: a.ui, X: area.X + tourPadding, Y: area.Y + 11, W: area.W - 2*tourPadding}
	buttons := row{canvas.Rect{X: area.X + tourPadding, Y: area.Bottom() - ui.ControlHeight - 8, W: text.W, H: ui.ControlHeight}, 6}
	if !a.screen.upright {
		text.W -= tourButtonsWidth + tourPadding
		buttons.Rect = canvas.Rect{X: text.X + text.W + tourPadding, Y: area.Y + 30, W: tourButtonsWidth, H: ui.ControlHeight}
	}
	lines, font := a.tourLines()
	text.Line(a.tourStep().Title, canvas.Font{Size: font.Size + 2, Bold: true}, t.Text)
	for _, line := range lines {
		text.Line(line, font, t.Text)
	}
	count := buttons.left(46)
	a.ui.List.Text(fmt.Sprintf("%d/%d", a.display.Tour, steps), canvas.Pt(count.X, count.Centre().Y), ui.Label, t.Muted, canvas.Left)
	leave, forward, back := buttons.right(ui.ControlHeight), buttons.right(74), buttons.right(62)
	a.ui.Button(ui.Button{ID: "tour/back", Text: "Back", Tip: "Page Up", Disabled: a.display.Tour == 1 && !a.display.Loop, Click: func() { a.turnPage(-1) }}, back)
	next := ui.Button{ID: "tour/next", Text: "Next", Tip: "Page Down", On: true, Click: func() { a.turnPage(1) }}
	if a.display.Tour == steps && !a.display.Loop {
		next.Text, next.Tip, next.Click = "Finish", "", a.leaveTour
	}
	a.ui.Button(next, forward)
	a.ui.Button(ui.Button{ID: "tour/leave", Spoken: "Leave the tour", Tip: "Leave the tour. It resumes here.", Icon: ui.CloseIcon, Quiet: true, Click: a.leaveTour}, leave)
}
