package ui

import (
	"cmp"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// The type sizes.
var (
	Small   = canvas.Font{Size: 12}
	Body    = canvas.Font{Size: 13.5}
	Label   = canvas.Font{Size: 14}
	Heading = canvas.Font{Size: 14, Bold: true}
	Title   = canvas.Font{Size: 18, Bold: true}
)

const (
	// ControlHeight is a button's usual height.
	ControlHeight = 34
	cornerRadius  = 7
	buttonPadding = 12
)

// Button is a push button, or with Switch one that is on or off.
type Button struct {
	ID   ID
	Text string
	// Spoken replaces Text for a screen reader, where that is a symbol or is missing.
	Spoken string
	Tip    string
	// Icon draws in place of Text.
	Icon                 Icon
	Switch, On, Disabled bool
	// Quiet buttons have no frame.
	Quiet bool
	Click func()
}

// Icon draws a symbol about a centre.
type Icon func(list *canvas.List, centre canvas.Point, ink canvas.Color)

// Width returns the width that the button's content needs.
func (b Button) Width() float64 {
	if b.Icon != nil {
		return ControlHeight + 2
	}
	return max(ControlHeight, typeface.Width(b.Text, Label)+2*buttonPadding)
}

// Button draws a button.
func (c *Context) Button(b Button, rect canvas.Rect) {
	ink := c.buttonFrame(b, rect)
	if b.Icon != nil {
		b.Icon(c.List, rect.Centre(), ink)
		return
	}
	c.List.Text(typeface.Truncate(b.Text, Label, rect.W-6), rect.Centre(), Label, ink, canvas.Centre)
}

// RowButton draws a button that is a row of a list, with its text at the left.
func (c *Context) RowButton(b Button, rect canvas.Rect) {
	ink := c.buttonFrame(b, rect)
	text := canvas.Rect{X: rect.X + buttonPadding, Y: rect.Y, W: rect.W - 2*buttonPadding, H: rect.H}
	c.Write(b.Text, text, Label, ink, canvas.Left)
}

// buttonFrame declares the region, draws the background and returns the colour for its content.
func (c *Context) buttonFrame(b Button, rect canvas.Rect) canvas.Color {
	t := c.Theme
	style, ink := canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}, t.Text
	if b.Quiet {
		style = canvas.Style{}
	}
	switch {
	case b.Disabled:
		ink = canvas.Mix(t.Muted, t.Well, 0.4)
	case b.On:
		style, ink = canvas.Filled(t.Text), t.Ground
	case c.Hovered(b.ID):
		style.Fill = t.Hover
	}
	c.List.Box(style, rect, cornerRadius)
	c.AddButton(b, rect)
	return ink
}

// AddButton declares a button that its caller draws.
func (c *Context) AddButton(b Button, rect canvas.Rect) {
	control := Control{ID: b.ID, Role: RoleButton, Label: cmp.Or(b.Spoken, b.Text), Disabled: b.Disabled, Rect: rect}
	if b.Switch {
		control.Role, control.On = RoleSwitch, b.On
	}
	c.Add(Region{Control: control, Tip: b.Tip, Cursor: CursorPointer, Click: b.Click})
}

// Check draws a line of text with a tick box, which is ticked when the button is On.
func (c *Context) Check(b Button, rect canvas.Rect) {
	t := c.Theme
	box := canvas.Around(canvas.Pt(rect.X+9, rect.Centre().Y), 17, 17)
	style := canvas.Style{Fill: t.Well, Stroke: t.Muted, Width: 1}
	switch {
	case b.On:
		style = canvas.Filled(t.Text)
	case c.Hovered(b.ID):
		style.Fill = t.Hover
	}
	c.List.Box(style, box, 4)
	if b.On {
		tick(c.List, box.Centre(), t.Ground)
	}
	c.List.Text(typeface.Truncate(b.Text, Body, rect.W-28), canvas.Pt(rect.X+27, rect.Centre().Y), Body, t.Text, canvas.Left)
	b.Switch = true
	c.AddButton(b, rect)
}

func tick(list *canvas.List, at canvas.Point, ink canvas.Color) {
	list.Line(canvas.Stroked(ink, 2), at.Add(canvas.Pt(-4.5, 0)), at.Add(canvas.Pt(-1.5, 3.5)), at.Add(canvas.Pt(4.5, -3.5)))
}
