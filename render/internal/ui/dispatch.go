package ui

import (
	"slices"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Slop is how far a pointer may stray and still count as a click, in logical pixels.
const Slop = 6

// press is a pointer that is down.
type press struct {
	region      ID
	start, last canvas.Point
	// scrolling is the list that a finger has begun to drag instead.
	scrolling ID
}

// Handle gives an event to the regions of the last frame, and reports whether one used it.
func (c *Context) Handle(e Event) bool {
	switch e.Kind {
	case PointerDown, PointerMove, PointerUp, PointerGone:
		c.track(e)
		c.pointer(e)
	case Wheel:
		c.wheel(e)
	case KeyDown:
		return c.key(e)
	case Retype:
		if region := c.find(c.focus); region != nil && region.Role == RoleTextbox {
			region.Key(e)
		}
	case Focus:
		if e.Control != c.focus {
			c.showFocus = true
			c.SetFocus(e.Control)
		}
	case Activate:
		if region := c.find(e.Control); region != nil && region.Role != RoleTextbox {
			region.click()
		}
	}
	return true
}

func (r *Region) click() {
	if r.Click != nil && !r.Disabled {
		r.Click()
	}
}

func (c *Context) track(e Event) {
	c.mouse, c.hasMouse = e.At, !e.Touch && e.Kind != PointerGone
	var over ID
	var clicked bool
	if region := c.regionAt(e.At); region != nil && c.hasMouse {
		over = region.ID
		clicked = e.Kind == PointerDown && region.Click != nil && !region.Disabled
	}
	if over != c.hover || e.Kind == PointerDown {
		c.hover, c.hoverFor, c.clicked = over, 0, clicked
	}
}

func (c *Context) pointer(e Event) {
	if e.Kind == PointerDown {
		c.begin(e)
	}
	p := c.presses[e.Pointer]
	if p == nil {
		return
	}
	if e.Kind == PointerUp || e.Kind == PointerGone {
		delete(c.presses, e.Pointer)
	}
	region := c.find(p.region)
	switch {
	case p.scrolling != "":
		c.scrollBy(p.scrolling, p.last.Y-e.At.Y)
	case region == nil:
	case region.Pointer != nil:
		region.Pointer(e)
	case e.Kind == PointerMove && e.Touch && e.At.Sub(p.start).Length() > Slop:
		p.scrolling = region.scroller
	case e.Kind == PointerUp && region.Visible.Contains(e.At):
		if e.Touch && region.Click == nil && region.Tip != "" {
			c.hover, c.hoverFor = region.ID, tipDelay // A finger cannot hover.
		}
		region.click()
	}
	p.last = e.At
}

func (c *Context) begin(e Event) {
	region := c.regionAt(e.At)
	c.showFocus = false
	if region == nil {
		c.SetFocus("")
		return
	}
	c.presses[e.Pointer] = &press{region: region.ID, start: e.At, last: e.At}
	// A clicked button takes no focus, so that Space goes on meaning play and pause.
	if region.Key != nil {
		c.SetFocus(region.ID)
	} else {
		c.SetFocus("")
	}
}

func (c *Context) wheel(e Event) {
	switch region := c.regionAt(e.At); {
	case region == nil:
	case region.Wheel != nil:
		region.Wheel(e)
	default:
		c.scrollBy(region.scroller, e.Scroll)
	}
}

// SetFocus gives a control the keys, and scrolls it into view.
func (c *Context) SetFocus(id ID) {
	if id == c.focus {
		return
	}
	if old := c.find(c.focus); old != nil && old.Blur != nil {
		old.Blur()
	}
	c.focus = id
	if region := c.find(id); region != nil {
		c.reveal(region)
	}
}

func (c *Context) key(e Event) bool {
	focused := c.find(c.focus)
	if focused != nil && focused.Key != nil && !focused.Disabled && focused.Key(e) {
		return true
	}
	inMenu := c.openMenu != ""
	switch {
	case e.Key == KeyTab && e.Shift, inMenu && e.Key == KeyUp:
		c.moveFocus(-1)
	case e.Key == KeyTab, inMenu && e.Key == KeyDownArrow:
		c.moveFocus(1)
	case e.Key == KeyEscape && c.dismissTop != nil:
		c.dismissTop()
	case focused != nil && focused.Click != nil && (e.Key == KeyEnter || e.Key == KeySpace):
		focused.click()
	default:
		return false
	}
	return true
}

func (c *Context) moveFocus(by int) {
	controls := c.Controls()
	if len(controls) == 0 {
		return
	}
	i := slices.IndexFunc(controls, func(control Control) bool { return control.ID == c.focus })
	if i < 0 && by < 0 {
		i = 0
	}
	c.showFocus = true
	c.SetFocus(controls[(i+by+len(controls))%len(controls)].ID)
}
