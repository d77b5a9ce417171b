package viewer

import (
	"strings"
	"time"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// notice is a message over the map.
type notice struct {
	text string
	// left is how long it stays. Zero is until it is closed.
	left time.Duration
	// changed means that the screen has yet to show it, as a host may answer between frames.
	changed bool
}

// tell shows a message until it is closed. The empty one closes the last.
func (n *notice) tell(text string) { *n = notice{text: text, changed: n.changed || text != n.text} }

// inform shows a message for a few seconds.
func (n *notice) inform(text string) { *n = notice{text, 5 * time.Second, true} }

// report shows an error, if there is one.
func (n *notice) report(err error) {
	if err != nil {
		n.tell(words.Capital(err.Error()) + ".")
	}
}

// tick passes time, and reports whether the notice has changed.
func (n *notice) tick(elapsed time.Duration) (changed bool) {
	if n.left > 0 {
		n.left -= elapsed
		if n.left <= 0 {
			n.tell("")
		}
	}
	changed, n.changed = n.changed, false
	return changed
}

func (n *notice) draw(c *ui.Context, area canvas.Rect) {
	if n.text == "" {
		return
	}
	const padding, lineHeight, closeWidth, mostLines = 14, 20, 34, 18
	t := c.Theme
	width := min(520, c.Size.X-2*mapMargin-2*padding-closeWidth)
	var lines []string
	for paragraph := range strings.Lines(n.text) {
		lines = append(lines, typeface.Wrap(strings.TrimSpace(paragraph), ui.Label, width)...)
	}
	lines = lines[:min(len(lines), max(mostLines, int(area.H-100)/lineHeight))]
	frame := canvas.Rect{Y: area.Y + 58, W: typeface.Widest(lines, ui.Label) + 2*padding + closeWidth, H: float64(len(lines))*lineHeight + 22}
	frame.X = max(mapMargin, area.Centre().X-frame.W/2)
	c.List.Box(canvas.Style{Fill: t.Panel, Stroke: t.Text, Width: 1.5}, frame, 9)
	c.Explain("notice", frame, "")
	for i, line := range lines {
		c.List.Text(line, canvas.Pt(frame.X+padding, frame.Y+21+float64(i)*lineHeight), ui.Label, t.Text, canvas.Left)
	}
	c.Button(ui.Button{ID: "notice/close", Spoken: "Close the message", Icon: ui.CloseIcon, Quiet: true, Click: func() { n.tell("") }},
		canvas.Rect{X: frame.Right() - closeWidth - 4, Y: frame.Y + 4, W: closeWidth, H: closeWidth})
}
