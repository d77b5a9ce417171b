package ui

import "github.com/wransim/wransim/render/internal/gfx/canvas"

const dialogMargin, dialogPadding, dialogHeader = 10, 20, 52

// Dialog draws a titled box over the whole window, as high as its content. Nothing else takes input meanwhile.
func (c *Context) Dialog(id ID, title string, width float64, dismiss func(), fill func(*Column)) {
	// A first pass, which is thrown away, measures the content.
	declared, later := len(c.regions), len(c.later)
	c.List = &canvas.List{}
	measured := &Column{Context: c, W: min(width, c.Size.X-2*dialogMargin) - 2*dialogPadding}
	fill(measured)
	c.regions, c.later = c.regions[:declared], c.later[:later]

	c.List = c.Overlay
	size := canvas.Pt(width, measured.Y+dialogHeader+dialogPadding)
	c.Sheet(id, title, size, dismiss, func(body canvas.Rect) { c.Scroll(id+"/body", body, fill) })
}

// Sheet is a Dialog of a given size, or as near as fits, whose content does its own scrolling.
func (c *Context) Sheet(id ID, title string, size canvas.Point, dismiss func(), fill func(body canvas.Rect)) {
	window := canvas.Rect{W: c.Size.X, H: c.Size.Y}
	frame := canvas.Around(window.Centre(), min(size.X, window.W-2*dialogMargin), min(size.Y, window.H-2*dialogMargin))
	c.Modal(dismiss)
	c.List.Box(canvas.Filled(canvas.Fade(c.Theme.Ground, 0.7)), window, 0)
	c.List.Box(canvas.Style{Fill: c.Theme.Panel, Stroke: c.Theme.Muted, Width: 1}, frame, 12)
	c.Add(Region{Control: Control{ID: id, Rect: frame}})
	heading := Column{c, frame.X + dialogPadding, frame.Y + 15, frame.W - 2*dialogPadding - ControlHeight}
	heading.Line(title, Title, c.Theme.Text)
	fill(canvas.Rect{X: heading.X, Y: frame.Y + dialogHeader, W: frame.W - 2*dialogPadding, H: frame.H - dialogHeader - dialogPadding/2})
	c.Button(Button{ID: id + "/close", Spoken: "Close " + title, Icon: CloseIcon, Quiet: true, Click: dismiss},
		canvas.Rect{X: frame.Right() - ControlHeight - 10, Y: frame.Y + 10, W: ControlHeight, H: ControlHeight})
}
