// Package ui is a small toolkit of widgets that draw into a display list.
//
// Each frame the viewer declares its widgets afresh. They leave regions with
// handlers behind, and the next frame's input goes to those: to what the user saw.
package ui

import (
	"slices"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// Region is an area that takes input. One without a Role is not a control and takes no focus.
type Region struct {
	Control
	Tip    string
	Cursor Cursor
	// Click is called on a press and release inside, and on Enter or Space.
	Click func()
	// Pointer, if set, takes every pointer event instead, from a press to its release.
	Pointer func(Event)
	Wheel   func(Event)
	// Key is offered keys while the region has focus, and reports whether it used one.
	Key func(Event) bool
	// Blur is called when it loses focus.
	Blur func()

	scroller ID
}

// Context holds what lasts from frame to frame.
type Context struct {
	Theme *theme.Theme
	Size  canvas.Point
	// List is where widgets draw now, and Overlay where menus and tooltips do.
	List, Overlay *canvas.List

	regions []Region
	// modalFrom is the first region above a menu or dialog; earlier ones take no input.
	modalFrom int
	clip      canvas.Rect
	scroller  ID
	scrolls   map[ID]*scroll
	// later holds what End draws above everything else.
	later []func()

	mouse    canvas.Point
	hasMouse bool
	hover    ID
	hoverFor time.Duration
	// clicked means that the hovered control has been pressed. Its tooltip would cover what that brought up.
	clicked bool
	// presses is keyed by Event.Pointer.
	presses map[int]*press

	focus ID
	// showFocus means that the keyboard moved the focus, which then has a ring.
	showFocus bool
	field     fieldState
	caret     caret
	// clickedText is the text box that was last clicked, in which another click places the caret.
	clickedText ID

	// openMenu gives the focus back to returnFocus when it closes.
	openMenu, returnFocus ID
	// dismissTop closes the topmost menu or dialog.
	dismissTop func()
}

// NewContext returns a context with nothing focused.
func NewContext(t *theme.Theme) *Context {
	return &Context{Theme: t, scrolls: make(map[ID]*scroll), presses: make(map[int]*press)}
}

// Begin starts a frame.
func (c *Context) Begin(size canvas.Point, overlay *canvas.List) {
	clear(c.regions)
	c.regions = c.regions[:0]
	c.modalFrom, c.dismissTop = 0, nil
	c.Size, c.Overlay = size, overlay
}

// Into makes widgets draw in a layer, and reports whether it has any room.
func (c *Context) Into(layer *canvas.Layer) bool {
	c.List = &layer.List
	return !layer.Bounds.Empty()
}

// End draws what lies above everything else: an open menu, the focus ring and a tooltip.
func (c *Context) End() {
	c.List = c.Overlay
	for _, draw := range c.later {
		draw()
	}
	clear(c.later)
	c.later = c.later[:0]
	if c.find(c.openMenu) == nil {
		c.openMenu = ""
	}
	if focused := c.find(c.focus); focused != nil && c.showFocus && !focused.Visible.Empty() {
		ring := focused.Visible.Inset(-3).Intersect(canvas.Rect{W: c.Size.X, H: c.Size.Y}.Inset(2))
		c.List.Box(canvas.Stroked(c.Theme.Text, 2), ring, 9)
	}
	c.tooltip()
}

// Add declares a region. Later ones lie on top.
func (c *Context) Add(region Region) {
	region.scroller = c.scroller
	region.Visible = region.Rect
	if !c.clip.Empty() {
		region.Visible = region.Rect.Intersect(c.clip)
	}
	c.regions = append(c.regions, region)
}

// Modal makes everything declared so far inert. A press outside what follows, or Escape, calls dismiss.
func (c *Context) Modal(dismiss func()) {
	c.modalFrom, c.dismissTop = len(c.regions), dismiss
	c.Add(Region{Control: Control{ID: "backdrop", Rect: canvas.Rect{W: c.Size.X, H: c.Size.Y}}, Click: dismiss})
}

func (c *Context) find(id ID) *Region {
	if i := slices.IndexFunc(c.regions, func(r Region) bool { return r.ID == id }); i >= 0 && id != "" {
		return &c.regions[i]
	}
	return nil
}

func (c *Context) regionAt(p canvas.Point) *Region {
	for i := len(c.regions) - 1; i >= c.modalFrom; i-- {
		if c.regions[i].Visible.Contains(p) {
			return &c.regions[i]
		}
	}
	return nil
}

// Controls returns what can take focus, in tab order.
func (c *Context) Controls() []Control {
	var controls []Control
	for _, region := range c.regions[c.modalFrom:] {
		if region.Role != "" {
			controls = append(controls, region.Control)
		}
	}
	return controls
}

// Cursor returns the shape for the mouse.
func (c *Context) Cursor() Cursor {
	if region := c.find(c.hover); region != nil && !region.Disabled {
		return region.Cursor
	}
	return CursorDefault
}

// Mouse returns where the mouse is, if it is in the window.
func (c *Context) Mouse() (canvas.Point, bool) { return c.mouse, c.hasMouse }

// Hovered reports whether the mouse is over a region.
func (c *Context) Hovered(id ID) bool { return c.hover == id }

// Focused returns the control that takes keys, and whether the keyboard put it there.
func (c *Context) Focused() (id ID, byKeyboard bool) { return c.focus, c.showFocus }
