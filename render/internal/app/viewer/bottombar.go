package viewer

import (
	"fmt"
	"math"
	"time"

	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// bottomBar holds the caption or the tour's card, and the controls of time.
type bottomBar struct {
	ui       *ui.Context
	doc      *session.Document
	playback *session.Playback
	screen   *screen
	maps     *mapView
	guide    *guide
}

func (bar *bottomBar) caption() string {
	lingering := !bar.playback.Playing || bar.playback.Pace <= session.Paces[1]
	return caption.Of(bar.doc, lingering, bar.maps.shown&scene.Messages != 0)
}

// status describes the state for a screen reader. It changes seldom, since each change is read out.
func (bar *bottomBar) status() string {
	s, e := bar.doc.Sites(), bar.doc.Episode()
	network := fmt.Sprintf("%s, with %s, %s and %s. ", bar.doc.Title(),
		words.Count(len(s.Stations), "station"), words.Count(len(s.CPEs), "home"), words.Count(len(s.Microphones), "microphone"))
	switch {
	case bar.screen.touring():
		return fmt.Sprintf("Tour, step %d of %d. %s", bar.screen.Tour, len(bar.guide.tour.Steps), bar.guide.step().Words())
	case bar.doc.Decided() && e.Before != nil && bar.doc.Run[0].Moment.Plan.Online > 0:
		return network + "Traffic resumes. " + bar.caption()
	case bar.doc.Decided():
		return network + bar.caption()
	case bar.playback.Playing:
		return network + caption.Cause(e) + ". " + e.Algorithm().Title + " is searching."
	}
	return network + "Paused at " + caption.Clock(bar.doc.Run) + "."
}

func (bar *bottomBar) draw(area canvas.Rect) {
	bar.ui.List.Box(canvas.Filled(bar.ui.Theme.Border), canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: 1}, 0)
	const height = ui.ControlHeight
	r := row{canvas.Rect{X: area.X + mapMargin, Y: area.Bottom() - height - 8, W: area.W - 2*mapMargin, H: height}, 6}
	above := r.Y
	switch {
	case !bar.screen.showsControls():
		above = area.Bottom()
	case bar.screen.portrait:
		above -= height + 4
	}
	if bar.screen.touring() {
		bar.guide.drawCard(bar.ui, canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: bar.guide.cardHeight()})
	} else {
		writeFitted(bar.ui, bar.caption(), canvas.Rect{X: r.X, Y: area.Y + 3, W: r.W, H: above - area.Y - 5}, canvas.Centre)
	}
	if !bar.screen.showsControls() {
		return
	}
	bar.playButton(&r)
	bar.stepButtons(&r)
	pace := bar.playback.Pace.String()
	if bar.playback.Auto() && !bar.screen.touring() {
		pace = "Auto"
	}
	bar.ui.Menu(ui.Button{ID: "speed", Text: pace, Spoken: "Speed: " + pace, Tip: "Simulated time to real time"}, r.left(84), bar.paceItems)
	if bar.screen.portrait {
		r = row{canvas.Rect{X: area.X + mapMargin, Y: above, W: area.W - 2*mapMargin, H: height}, 6}
	}
	clockWidth := 112.0
	if bar.doc.Options().Deadline < time.Second {
		clockWidth = 134
	}
	bar.countdown(r.right(clockWidth))
	bar.timeline(canvas.Rect{X: r.X + 12, Y: r.Y, W: r.W - 18, H: r.H})
}

func (bar *bottomBar) height() float64 {
	caption, controls := 46.0, 46.0
	switch {
	case bar.screen.touring():
		caption = math.Ceil(bar.guide.cardHeight())
	case bar.screen.portrait:
		caption = 72
	case bar.screen.size.Y < 500:
		caption = 36
	case bar.screen.Present:
		caption = 52
	}
	switch {
	case !bar.screen.showsControls():
		controls = 0
	case bar.screen.portrait:
		controls = 84
	}
	return caption + controls
}

func (bar *bottomBar) playButton(r *row) {
	b := ui.Button{ID: "play", Text: "Play", Tip: "Play or pause (Space)", On: true, Click: bar.playback.Toggle}
	switch {
	case bar.doc.Finished():
		b.Text = "Replay"
	case bar.playback.Playing:
		b.Text = "Pause"
	}
	bar.ui.Button(b, r.left(72))
}

func (bar *bottomBar) stepButtons(r *row) {
	generation := ui.Button{
		ID: "step-generation", Text: "Step", Spoken: "Step one generation",
		Tip: "Go on to the next generation (G)", Click: bar.playback.StepGeneration,
	}
	exchange := ui.Button{
		ID: "step-exchange", Text: "Exchange", Spoken: "Step to the next exchange",
		Tip: "Go on to the next exchange of messages (X)", Click: bar.playback.StepExchange,
		Disabled: !bar.doc.Episode().Algorithm().Distributed,
	}
	for _, b := range []ui.Button{generation, exchange} {
		b.Disabled = b.Disabled || bar.doc.Finished()
		bar.ui.Button(b, r.left(b.Width()-4))
	}
}

var paceDetails = map[session.Pace]string{
	session.Paces[0]:    "Slow enough to watch each child",
	session.DefaultPace: "About one exchange a second",
	1:                   "Real time",
	session.Instant:     "As fast as this computer can",
}

func (bar *bottomBar) paceItems() []ui.Item {
	auto := bar.playback.Auto()
	autoDetail := session.DefaultPace.String() + " while the score moves, and faster once it has settled"
	items := []ui.Item{{Key: "auto", Text: "Auto", Detail: autoDetail, Chosen: auto, Pick: bar.playback.AskAuto}}
	for _, p := range session.Paces {
		chosen := p == bar.playback.Pace && !auto
		pick := func() { bar.playback.AskPace(p) }
		items = append(items, ui.Item{Key: p.String(), Text: p.String(), Detail: paceDetails[p], Chosen: chosen, Pick: pick})
	}
	return items
}

// writeFitted writes a caption in the largest type at which it fits.
func writeFitted(c *ui.Context, text string, area canvas.Rect, align canvas.Align) {
	var lines []string
	var font canvas.Font
	for _, font = range []canvas.Font{{Size: 16}, {Size: 14}, {Size: 12.5}, {Size: 11}} {
		lines = typeface.Wrap(text, font, area.W)
		if float64(len(lines))*font.Size*1.3 <= area.H {
			break
		}
	}
	// Two centred lines are evened out, so that the second is never a lone word.
	even := typeface.Wrap(text, font, min(area.W, 0.6*typeface.Width(text, font)))
	if align == canvas.Centre && len(lines) == 2 && len(even) == 2 {
		lines = even
	}
	for i, line := range lines {
		offset := (float64(i) - float64(len(lines)-1)/2) * font.Size * 1.3
		c.List.Text(line, canvas.Pt(area.X+area.W*float64(align)/2, area.Centre().Y+offset), font, c.Theme.Text, align)
	}
}
