package ui

import (
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Tabs draws a row of buttons in one frame, of which one is On.
func (c *Context) Tabs(row canvas.Rect, buttons ...Button) {
	t := c.Theme
	c.List.Box(canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}, row, cornerRadius)
	spare := row.W
	for _, b := range buttons {
		spare -= typeface.Width(b.Text, Body)
	}
	rect := row
	for _, b := range buttons {
		rect.W = typeface.Width(b.Text, Body) + spare/float64(len(buttons))
		ink := t.Text
		switch {
		case b.On:
			c.List.Box(canvas.Filled(t.Text), rect.Inset(2), 5)
			ink = t.Ground
		case c.Hovered(b.ID):
			c.List.Box(canvas.Filled(t.Hover), rect.Inset(2), 5)
		}
		c.Write(b.Text, rect.Inset(2), Body, ink, canvas.Centre)
		b.Switch = true
		c.AddButton(b, rect)
		rect.X += rect.W
	}
}

// Steps draws buttons as underlined words, for use under Tabs, where a second frame would read as more tabs.
func (c *Context) Steps(row canvas.Rect, buttons ...Button) {
	t := c.Theme
	width := row.W / float64(len(buttons))
	for i, b := range buttons {
		rect := canvas.Rect{X: row.X + float64(i)*width, Y: row.Y, W: width - 2, H: row.H}
		ink, bar := t.Muted, t.Border
		if b.On {
			bar = t.Text
		}
		if b.On || c.Hovered(b.ID) {
			ink = t.Text
		}
		c.List.Text(b.Text, rect.Centre().Sub(canvas.Pt(0, 2)), canvas.Font{Size: 12, Bold: b.On}, ink, canvas.Centre)
		c.List.Box(canvas.Filled(bar), canvas.Rect{X: rect.X, Y: rect.Bottom() - 3, W: rect.W, H: 3}, 1.5)
		b.Switch = true
		c.AddButton(b, rect)
	}
}
