package ui

import "github.com/wransim/wransim/render/internal/canvas"

// Dialog draws a titled box over the whole window, as high as its content. Nothing else takes input meanwhile.
func (c *Context) Dialog(id ID, title string, width float64, dismiss func(), fill func(*Column)) {
	const margin, padding, header = 10, 20, 52
	window := canvas.Rect{W: c.Size.X, H: c.Size.Y}
	width = min(width, window.W-2*margin)

	// A first pass, which is thrown away, measures the content.
	declared, later := len(c.regions), len(c.later)
	c.List = &canvas.List{}
	measured := &Column{Context: c, W: width - 2*padding}
	fill(measured)
	c.List, c.regions, c.later = c.Overlay, c.regions[:declared], c.later[:later]

	frame := canvas.Around(window.Centre(), width, min(measured.Y+header+padding, window.H-2*margin))
	c.Modal(dismiss)
	c.List.Box(canvas.Filled(canvas.Fade(c.Theme.Ground, 0.7)), window, 0)
	c.List.Box(canvas.Style{Fill: c.Theme.Panel, Stroke: c.Theme.Muted, Width: 1}, frame, 12)
	c.Add(Region{Control: Control{ID: id, Rect: frame}})
	heading := Column{c, frame.X + padding, frame.Y + 15, width - 2*padding - ControlHeight}
	heading.Line(title, Title, c.Theme.Text)
	c.Scroll(id+"/body", canvas.Rect{X: frame.X + padding, Y: frame.Y + header, W: width - 2*padding, H: frame.H - header - padding/2}, fill)
	c.Button(Button{ID: id + "/close", Spoken: "Close " + title, Icon: CloseIcon, Quiet: true, Click: dismiss},
		canvas.Rect{X: frame.Right() - ControlHeight - 10, Y: frame.Y + 10, W: ControlHeight, H: ControlHeight})
}
