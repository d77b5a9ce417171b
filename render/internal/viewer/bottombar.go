package viewer

import (
	"math"
	"time"

	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

func (a *App) bottomBar(area canvas.Rect) {
	a.ui.List.Box(canvas.Filled(a.ui.Theme.Border), canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: 1}, 0)
	const height = ui.ControlHeight
	r := row{canvas.Rect{X: area.X + mapMargin, Y: area.Bottom() - height - 8, W: area.W - 2*mapMargin, H: height}, 6}
	above := r.Y
	switch {
	case !a.showsControls():
		above = area.Bottom()
	case a.screen.upright:
		above -= height + 4
	}
	if a.touring() {
		a.tourCard(canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: a.tourHeight()})
	} else {
		a.drawCaption(canvas.Rect{X: r.X, Y: area.Y + 3, W: r.W, H: above - area.Y - 5})
	}
	if !a.showsControls() {
		return
	}
	a.playButton(&r)
	a.stepButtons(&r)
	a.ui.Menu(ui.Button{ID: "speed", Text: a.playback.pace.String(), Spoken: "Speed: " + a.playback.pace.String(), Tip: "Simulated time to real time"}, r.left(84), a.paceItems)
	if a.screen.upright {
		r = row{canvas.Rect{X: area.X + mapMargin, Y: above, W: area.W - 2*mapMargin, H: height}, 6}
	}
	clockWidth := 112.0
	if a.options().Deadline < time.Second {
		clockWidth = 134
	}
	a.countdown(r.right(clockWidth))
	a.timeline(canvas.Rect{X: r.X + 12, Y: r.Y, W: r.W - 18, H: r.H})
}

// showsControls is false where the caption needs the room.
func (a *App) showsControls() bool {
	return !a.display.Present && (!a.touring() || !a.screen.upright && a.screen.size.Y >= 600)
}

func (a *App) bottomHeight() float64 {
	caption, controls := 46.0, 46.0
	switch {
	case a.touring():
		caption = math.Ceil(a.tourHeight())
	case a.screen.upright:
		caption = 58
	case a.screen.size.Y < 500:
		caption = 36
	case a.display.Present:
		caption = 52
	}
	switch {
	case !a.showsControls():
		controls = 0
	case a.screen.upright:
		controls = 84
	}
	return caption + controls
}

func (a *App) playButton(r *row) {
	b := ui.Button{ID: "play", Text: "Play", Tip: "Play or pause (Space)", On: true, Click: a.togglePlay}
	switch {
	case a.finished():
		b.Text = "Replay"
	case a.playback.playing:
		b.Text = "Pause"
	}
	a.ui.Button(b, r.left(72))
}

func generation(search solver.Search) int { return search.Progress().Generation }

func exchange(search solver.Search) int { return search.Progress().Exchange }

func (a *App) stepButtons(r *row) {
	for _, b := range []ui.Button{
		{ID: "step-generation", Text: "Step", Spoken: "Step one generation", Tip: "Go on to the next generation (G)", Click: func() { a.step(generation) }},
		{ID: "step-exchange", Text: "Exchange", Spoken: "Step to the next exchange", Tip: "Go on to the next exchange of messages (X)", Click: func() { a.step(exchange) },
			Disabled: !a.episode().Algorithm().Distributed},
	} {
		b.Disabled = b.Disabled || a.finished()
		a.ui.Button(b, r.left(b.Width()-4))
	}
}

func (p pace) String() string {
	if p == instant {
		return "Instant"
	}
	return words.Round(float64(p), 2) + "×"
}

func (a *App) paceItems() []ui.Item {
	details := map[pace]string{paces[0]: "Slow enough to watch each child", defaultPace: "About one exchange a second", 1: "Real time", instant: "As fast as this computer can"}
	var items []ui.Item
	for _, p := range paces {
		items = append(items, ui.Item{Key: p.String(), Text: p.String(), Detail: details[p], Chosen: p == a.playback.pace, Pick: func() { a.playback.pace = p }})
	}
	return items
}

// drawCaption centres the sentence, in the largest type at which it fits.
func (a *App) drawCaption(area canvas.Rect) {
	text := a.caption()
	var lines []string
	var font canvas.Font
	for _, font = range []canvas.Font{{Size: 16}, {Size: 14}, {Size: 12.5}} {
		if lines = typeface.Wrap(text, font, area.W); float64(len(lines))*font.Size*1.3 <= area.H {
			break
		}
	}
	for i, line := range lines {
		offset := (float64(i) - float64(len(lines)-1)/2) * font.Size * 1.3
		a.ui.List.Text(line, area.Centre().Add(canvas.Pt(0, offset)), font, a.ui.Theme.Text, canvas.Centre)
	}
}
