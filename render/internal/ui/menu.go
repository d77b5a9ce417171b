package ui

import (
	"slices"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Item is a line of a menu. Its ID in the page is the menu's, a slash, and its Key.
type Item struct {
	Key, Text string
	// Detail is shown in small type under the text.
	Detail string
	Chosen bool
	// Stay keeps the menu open after a click, for lists of switches.
	Stay bool
	Pick func()
}

const (
	arrowWidth = 16
	menuInset  = 6
)

// MenuWidth returns the width that a menu's button needs.
func MenuWidth(b Button) float64 { return b.Width() + arrowWidth }

// Menu draws a button that opens a list. The items are only asked for while it is open.
func (c *Context) Menu(b Button, rect canvas.Rect, items func() []Item) {
	b.Click = func() {
		c.openMenu, c.returnFocus = b.ID, c.focus
		delete(c.scrolls, b.ID+"/list")
		c.focus = ""
	}
	ink := c.buttonFrame(b, rect)
	if b.Icon != nil {
		b.Icon(c.List, rect.Centre(), ink)
	} else {
		pad := min(buttonPadding, rect.W/12)
		text := typeface.Truncate(b.Text, Label, rect.W-arrowWidth-pad-6)
		c.List.Text(text, canvas.Pt(rect.X+pad, rect.Centre().Y), Label, ink, canvas.Left)
		tip := canvas.Pt(rect.Right()-pad-4, rect.Centre().Y+2.5)
		c.List.Line(canvas.Stroked(ink, 1.6), tip.Add(canvas.Pt(-4, -4.5)), tip, tip.Add(canvas.Pt(4, -4.5)))
	}
	if c.openMenu == b.ID {
		c.later = append(c.later, func() { c.menuList(b.ID, rect, items()) })
	}
}

func (c *Context) closeMenu() { c.openMenu, c.focus = "", c.returnFocus }

func (c *Context) menuList(id ID, anchor canvas.Rect, items []Item) {
	const textIndent, detailWidth = 30, 330
	width := anchor.W
	for _, item := range items {
		detail := min(detailWidth, typeface.Width(item.Detail, Small))
		width = max(width, textIndent+24+max(typeface.Width(item.Text, Label), detail))
	}
	width = min(width, c.Size.X-2*menuInset)
	details := make([][]string, len(items))
	height := 2.0 * menuInset
	for i, item := range items {
		details[i] = typeface.Wrap(item.Detail, Small, width-textIndent-22)
		height += itemHeight(details[i])
	}
	frame := c.beside(anchor, width, height)

	// A menu that the keyboard opened starts on its chosen item, or else on its first.
	if c.focus == "" && c.showFocus && len(items) > 0 {
		chosen := max(0, slices.IndexFunc(items, func(item Item) bool { return item.Chosen }))
		c.focus = id + "/" + ID(items[chosen].Key)
	}
	c.Modal(c.closeMenu)
	c.List.Box(canvas.Style{Fill: c.Theme.Panel, Stroke: c.Theme.Muted, Width: 1}, frame, 9)
	c.Scroll(id+"/list", frame.Inset(menuInset), func(column *Column) {
		for i, item := range items {
			itemID := id + "/" + ID(item.Key)
			row := column.Take(itemHeight(details[i]))
			ink := c.buttonFrame(Button{ID: itemID, Text: item.Text, Quiet: true, Click: func() {
				if !item.Stay {
					c.closeMenu()
				}
				item.Pick()
			}}, row)
			if declared := &c.regions[len(c.regions)-1]; item.Stay || item.Chosen {
				declared.Role, declared.On = RoleSwitch, item.Chosen
			}
			if item.Chosen {
				tick(c.List, canvas.Pt(row.X+15, row.Y+16), ink)
			}
			c.List.Text(typeface.Truncate(item.Text, Label, row.W-textIndent), canvas.Pt(row.X+textIndent, row.Y+16), Label, ink, canvas.Left)
			for line, text := range details[i] {
				c.List.Text(text, canvas.Pt(row.X+textIndent, row.Y+34+15*float64(line)), Small, c.Theme.Muted, canvas.Left)
			}
		}
	})
}

func itemHeight(details []string) float64 { return 32 + 15*float64(len(details)) }

// beside places a box under an anchor, or over it where there is more room, within the window.
func (c *Context) beside(anchor canvas.Rect, width, height float64) canvas.Rect {
	const gap = 6
	x := max(gap, min(anchor.X, c.Size.X-width-gap))
	above, below := anchor.Y-2*gap, c.Size.Y-anchor.Bottom()-2*gap
	if height > below && above > below {
		height = min(height, above)
		return canvas.Rect{X: x, Y: anchor.Y - gap - height, W: width, H: height}
	}
	return canvas.Rect{X: x, Y: anchor.Bottom() + gap, W: width, H: min(height, below)}
}
