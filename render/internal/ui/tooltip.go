package ui

import (
	"slices"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

const tipDelay = 450 * time.Millisecond

// Tick passes time, and reports whether that has brought a tooltip up.
func (c *Context) Tick(elapsed time.Duration) bool {
	if c.hover == "" || c.hoverFor >= tipDelay {
		return false
	}
	c.hoverFor += elapsed
	return c.hoverFor >= tipDelay
}

// Explain gives an area a tooltip.
func (c *Context) Explain(id ID, rect canvas.Rect, tip string) {
	c.Add(Region{Control: Control{ID: id, Rect: rect}, Tip: tip})
}

// ExplainLazily is Explain for a tooltip that is costly to word. It asks for the text only while the mouse is over the area.
func (c *Context) ExplainLazily(id ID, rect canvas.Rect, tip func() string) {
	text := " " // A tap brings up only a tooltip that is not empty.
	if c.Hovered(id) {
		text = tip()
	}
	c.Explain(id, rect, text)
}

// tooltip explains what the mouse is over, unless a menu or a dialog has opened above that.
func (c *Context) tooltip() {
	if c.hover == "" || c.hoverFor < tipDelay || c.clicked || len(c.presses) > 0 {
		return
	}
	live := c.regions[c.modalFrom:]
	if i := slices.IndexFunc(live, func(r Region) bool { return r.ID == c.hover }); i >= 0 {
		c.Bubble(live[i].Visible, live[i].Tip)
	}
}

// Bubble shows a note beside an area at once.
func (c *Context) Bubble(anchor canvas.Rect, text string) {
	const padding, lineHeight = 9, 17
	lines := typeface.Wrap(text, Body, min(300, c.Size.X-40))
	if len(lines) == 0 {
		return
	}
	frame := c.beside(anchor, typeface.Widest(lines, Body)+2*padding, float64(len(lines))*lineHeight+2*padding-2)
	c.Overlay.Box(canvas.Filled(c.Theme.Text), frame, 6)
	for i, line := range lines {
		c.Overlay.Text(line, canvas.Pt(frame.X+padding, frame.Y+padding+7.5+float64(i)*lineHeight), Body, c.Theme.Ground, canvas.Left)
	}
}
