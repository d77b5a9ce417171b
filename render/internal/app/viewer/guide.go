package viewer

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	usualHoldS  = 14
	workReturns = "Your network comes back when you leave the tour."
)

// guide takes the viewer through a tour. The step on show is the screen's Tour, since the address holds it.
type guide struct {
	doc      *session.Document
	playback *session.Playback
	screen   *screen
	maps     *mapView
	notice   *notice

	tour *tour.Tour
	// own means that the tour is the user's.
	own bool
	// saved is the last tour that a file was seen to hold, and fromPermalink the last that came in a permalink.
	saved, fromPermalink *tour.Tour
	// displaced is any unsaved tour whose place a permalink's took.
	displaced *tour.Tour
	// resume is the step at which the tour was left.
	resume int
	// shownFor is the real time for which nobody has touched the step.
	shownFor time.Duration
	// changed means that the user has changed the step, so that its caption may no longer be true.
	changed bool
	// before is how the work that is set aside was being shown.
	before viewState
}

// viewState is how a document is being looked at.
type viewState struct {
	camera   camera
	layers   scene.Layers
	selected scene.Thing
	pace     session.Pace
	playing  bool
}

func seconds(s float64) time.Duration { return time.Duration(s * 1e9) }

func (g *guide) step() tour.Step {
	step := g.tour.Steps[g.screen.Tour-1]
	if g.changed {
		step.Title = "You have changed this step"
		step.Caption = caption.Of(g.doc, !g.playback.Playing, g.maps.shown&scene.Messages != 0)
	}
	return step
}

func (g *guide) toggle() {
	if g.screen.touring() {
		g.leave()
		return
	}
	g.goToStep(g.resume)
	if g.doc.Visiting() && g.doc.Work().Edited() {
		g.notice.inform(workReturns)
	}
}

// turnPage starts the tour, or moves within it.
func (g *guide) turnPage(by int) {
	steps := len(g.tour.Steps)
	switch next := g.screen.Tour + by; {
	case !g.screen.touring():
		// The key may have been meant for something else, unless the speaker has opened a tour of their own.
		g.screen.confirm(!g.own && g.doc.Edited() && !g.doc.Toured(), question{
			title: "Start the tour?", agree: "Start the tour", refuse: keepNetwork,
			consequence: "The tour shows its own networks. Yours comes back when you leave it.",
		}, g.toggle)
	case g.screen.Loop:
		g.goToStep((next-1+steps)%steps + 1)
	case next >= 1 && next <= steps:
		g.goToStep(next)
	}
}

// open starts a tour from a file.
func (g *guide) open(t *tour.Tour) {
	g.leave()
	g.tour, g.saved = t, t
	g.own = true
	g.resume = 0
	g.goToStep(1)
}

// adopt takes the tour that a permalink holds, if it has one.
func (g *guide) adopt(l permalink.Permalink) {
	if l.OwnTour == nil {
		return
	}
	t, err := tour.Parse(l.OwnTour)
	if err != nil {
		g.notice.tell("The tour in this link cannot be opened: " + err.Error() + ".")
		return
	}
	g.leave()
	if g.unsaved() && !bytes.Equal(g.tour.Compact(), t.Compact()) {
		g.displaced = g.tour
		g.notice.tell("This link's tour has taken the place of yours. Share, then Your own tour, can bring yours back.")
	}
	g.revise(t.Steps)
	g.fromPermalink = g.tour
}

// revise makes the user's tour of some steps, or with none brings back the built-in one.
// Any step that is on show must be among them.
func (g *guide) revise(steps []tour.Step) {
	g.own = len(steps) > 0
	g.resume = 0
	if g.own {
		g.tour = tour.Of(steps)
	} else {
		g.tour = tour.BuiltIn()
	}
}

// unsaved reports whether the user has a tour that no file holds.
func (g *guide) unsaved() bool { return g.own && g.tour != g.saved }

// interrupt takes note of a change that the user has made. It ends the tour, unless their work is set aside for it.
func (g *guide) interrupt() {
	g.changed = g.doc.Visiting()
	if !g.changed {
		g.leave()
	}
}

// backToWork leaves a tour that has set work aside, so that what is opened next follows on from that work.
func (g *guide) backToWork() {
	if g.doc.Visiting() {
		g.leave()
	}
}

// leave returns to the user's work. If there is none the step's run stays, to be played with.
func (g *guide) leave() {
	if !g.screen.touring() {
		return
	}
	g.resume = g.screen.Tour % len(g.tour.Steps)
	g.screen.Tour, g.screen.Loop = 0, false
	g.maps.shown = scene.QuietLayers
	g.playback.Cue(session.Cue{}, session.DefaultPace)
	if !g.doc.Visiting() {
		return
	}
	g.doc.Return()
	if g.notice.text == workReturns {
		g.notice.tell("")
	}
	*g.maps.camera = g.before.camera
	g.maps.shown = g.before.layers
	g.maps.selection.selected = g.before.selected
	g.playback.Pace, g.playback.Playing = g.before.pace, g.before.playing
}

func (g *guide) goToStep(number int) {
	number = min(max(number, 1), len(g.tour.Steps))
	step, selection := g.tour.Steps[number-1], g.maps.selection
	if !g.screen.touring() {
		g.before = viewState{*g.maps.camera, g.maps.shown, selection.selected, g.playback.Pace, g.playback.Playing}
	}
	l, err := step.Permalink()
	if err == nil {
		err = g.doc.Visit(l, !g.screen.touring())
	}
	if err != nil {
		g.notice.report(err)
		return
	}
	g.screen.Tour = number
	g.shownFor = 0
	g.changed = false
	g.maps.shown, _ = step.Shown()
	g.maps.fit()
	g.maps.camera.look(step.Look)
	selection.selected, selection.tuning = scene.Thing{ID: step.Select}, false
	selection.inspector.Show(cmp.Or(step.Panel, inspect.Population)) // Saved tours count on that.
	selection.ui.Rewind(detailsID)
	cue := session.Cue{From: seconds(step.FromS)}
	if step.UntilS != nil {
		cue.Until, cue.Stops = seconds(*step.UntilS), true
	}
	g.playback.Cue(cue, session.Pace(step.Speed))
	g.playback.Playing = true
}

func (g *guide) toggleLoop() {
	g.screen.Loop = !g.screen.Loop
	if g.screen.Loop {
		g.screen.closeDialog()
		if !g.screen.touring() {
			g.goToStep(1)
		}
		g.notice.inform("The tour now loops by itself. L stops it.")
	}
}

// loop turns the page of an unattended tour.
func (g *guide) loop(elapsed time.Duration) {
	if g.screen.Loop && g.screen.touring() {
		g.shownFor += elapsed
		if g.shownFor >= seconds(cmp.Or(g.step().HoldS, usualHoldS)) {
			g.turnPage(1)
		}
	}
}

// The tour's buttons stand beside its text, or under it on a phone.
const tourButtonsWidth, tourPadding = 236, 16

func (g *guide) lines() ([]string, canvas.Font) {
	font, width := canvas.Font{Size: 16}, g.screen.size.X-2*tourPadding
	if g.screen.portrait || g.screen.size.Y < 500 {
		font.Size = 14
	}
	if !g.screen.portrait && !g.screen.inVideo {
		width -= tourButtonsWidth + tourPadding
	}
	return typeface.Wrap(g.step().Caption, font, width), font
}

// cardHeight allows for two lines at least, so that the map seldom moves between steps.
func (g *guide) cardHeight() float64 {
	lines, font := g.lines()
	if g.screen.portrait {
		return 42 + float64(max(len(lines), 5))*font.Size*1.45 + ui.ControlHeight + 12
	}
	return 42 + float64(max(len(lines), 2))*font.Size*1.45
}

func (g *guide) drawCard(c *ui.Context, area canvas.Rect) {
	t, steps := c.Theme, len(g.tour.Steps)
	c.List.Box(canvas.Filled(t.Text), canvas.Rect{X: area.X, Y: area.Y, W: area.W * float64(g.screen.Tour) / float64(steps), H: 3}, 0)
	text := ui.Column{Context: c, X: area.X + tourPadding, Y: area.Y + 11, W: area.W - 2*tourPadding}
	buttons := row{canvas.Rect{X: area.X + tourPadding, Y: area.Bottom() - ui.ControlHeight - 8, W: text.W, H: ui.ControlHeight}, 6}
	if !g.screen.portrait {
		text.W -= tourButtonsWidth + tourPadding
		buttons.Rect = canvas.Rect{X: text.X + text.W + tourPadding, Y: area.Y + 30, W: tourButtonsWidth, H: ui.ControlHeight}
	}
	lines, font := g.lines()
	text.Line(g.step().Title, canvas.Font{Size: font.Size + 2, Bold: true}, t.Text)
	for _, line := range lines {
		text.Line(line, font, t.Text)
	}
	if g.screen.inVideo {
		return
	}
	count := buttons.left(46)
	c.List.Text(fmt.Sprintf("%d/%d", g.screen.Tour, steps), canvas.Pt(count.X, count.Centre().Y), ui.Label, t.Muted, canvas.Left)
	leave, forward, back := buttons.right(ui.ControlHeight), buttons.right(74), buttons.right(62)
	c.Button(ui.Button{ID: "tour/back", Text: "Back", Tip: "Page Up", Disabled: g.screen.Tour == 1 && !g.screen.Loop, Click: func() { g.turnPage(-1) }}, back)
	next := ui.Button{ID: "tour/next", Text: "Next", Tip: "Page Down", On: true, Click: func() { g.turnPage(1) }}
	if g.screen.Tour == steps && !g.screen.Loop {
		next = ui.Button{ID: next.ID, Text: "Finish", On: true, Click: g.leave}
	}
	c.Button(next, forward)
	tip := "Leave the tour. It resumes here."
	if g.doc.Visiting() {
		tip = "Leave the tour, and return to your network."
	}
	c.Button(ui.Button{ID: "tour/leave", Spoken: "Leave the tour", Tip: tip, Icon: ui.CloseIcon, Quiet: true, Click: g.leave}, leave)
}
