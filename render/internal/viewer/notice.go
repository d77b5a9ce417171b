package viewer

import (
	"strings"
	"time"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

// notice is a message over the map.
type notice struct {
	text string
	// left is how long it stays. Zero is until it is closed.
	left time.Duration
}

// Tell shows a message until it is closed.
func (a *App) Tell(text string) { a.notice, a.stale = notice{text: text}, true }

// inform shows a message for a few seconds.
func (a *App) inform(text string) { a.notice, a.stale = notice{text, 5 * time.Second}, true }

// Report shows an error, if there is one.
func (a *App) Report(err error) {
	if err != nil {
		a.Tell(words.Capital(err.Error()) + ".")
	}
}

// tick passes time, and reports whether the notice has gone.
func (n *notice) tick(elapsed time.Duration) bool {
	if n.left == 0 {
		return false
	}
	if n.left -= elapsed; n.left <= 0 {
		*n = notice{}
	}
	return n.text == ""
}

func (a *App) noticeBar(window canvas.Rect) {
	if a.notice.text == "" {
		return
	}
	const padding, lineHeight, closeWidth, mostLines = 14, 20, 34, 12
	t, area := a.ui.Theme, a.screen.maps.Bounds
	var lines []string
	for paragraph := range strings.Lines(a.notice.text) {
		lines = append(lines, typeface.Wrap(strings.TrimSpace(paragraph), ui.Label, min(520, window.W-2*mapMargin-2*padding-closeWidth))...)
	}
	lines = lines[:min(len(lines), mostLines)]
	width := 0.0
	for _, line := range lines {
		width = max(width, typeface.Width(line, ui.Label))
	}
	frame := canvas.Rect{Y: area.Y + 58, W: width + 2*padding + closeWidth, H: float64(len(lines))*lineHeight + 22}
	frame.X = max(mapMargin, area.Centre().X-frame.W/2)
	a.ui.List.Box(canvas.Style{Fill: t.Panel, Stroke: t.Text, Width: 1.5}, frame, 9)
	a.ui.Explain("notice", frame, "")
	for i, line := range lines {
		a.ui.List.Text(line, canvas.Pt(frame.X+padding, frame.Y+21+float64(i)*lineHeight), ui.Label, t.Text, canvas.Left)
	}
	a.ui.Button(ui.Button{ID: "notice/close", Spoken: "Close the message", Icon: ui.CloseIcon, Quiet: true, Click: func() { a.notice = notice{} }},
		canvas.Rect{X: frame.Right() - closeWidth - 4, Y: frame.Y + 4, W: closeWidth, H: closeWidth})
}
