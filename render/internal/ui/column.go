package ui

import (
	"fmt"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// lineSpacing is the height of a line of text, over the size of its font.
const lineSpacing = 1.45

// Column lays things out downwards.
type Column struct {
	*Context
	X, Y, W float64
}

// Take returns the next row.
func (c *Column) Take(height float64) canvas.Rect {
	c.Y += height
	return canvas.Rect{X: c.X, Y: c.Y - height, W: c.W, H: height}
}

// Line writes one line, cut short if need be.
func (c *Column) Line(text string, font canvas.Font, ink canvas.Color) canvas.Rect {
	row := c.Take(font.Size * lineSpacing)
	c.Write(text, row, font, ink, canvas.Left)
	return row
}

// Paragraph writes wrapped text.
func (c *Column) Paragraph(text string, font canvas.Font, ink canvas.Color) {
	for _, line := range typeface.Wrap(text, font, c.W) {
		c.Line(line, font, ink)
	}
}

// Note writes a muted paragraph.
func (c *Column) Note(text string) { c.Paragraph(text, Body, c.Theme.Muted) }

// Section writes a heading under a rule, with a tooltip that explains its terms.
func (c *Column) Section(title, tip string) {
	y := c.Take(22).Y + 12.5
	c.List.Line(canvas.Stroked(c.Theme.Border, 1), canvas.Pt(c.X, y), canvas.Pt(c.X+c.W, y))
	c.Explain("about/"+ID(title), c.Line(title, Heading, c.Theme.Text), tip)
	c.Take(4)
}

// Fact writes a name on the left and its value on the right.
func (c *Column) Fact(name, value, tip string) {
	row := c.Take(21)
	value = typeface.Truncate(value, Body, row.W*0.62)
	c.List.Text(value, canvas.Pt(row.Right(), row.Centre().Y), Body, c.Theme.Text, canvas.Right)
	left := row
	left.W = row.W - typeface.Width(value, Body) - 8
	c.Write(name, left, Body, c.Theme.Muted, canvas.Left)
	c.Explain(ID(fmt.Sprint("about/", name, int(row.Y))), row, tip)
}

// Buttons lays buttons out in rows, each as wide as its text.
func (c *Column) Buttons(buttons ...Button) {
	const gap, height = 6, 30
	var row canvas.Rect
	for i, b := range buttons {
		if i == 0 || b.Width() > row.W {
			c.Take(gap)
			row = c.Take(height)
		}
		c.Button(b, canvas.Rect{X: row.X, Y: row.Y, W: min(b.Width(), c.W), H: height})
		row.X, row.W = row.X+b.Width()+gap, row.W-b.Width()-gap
	}
}

// scroll is how far a list is scrolled.
type scroll struct {
	offset, most float64
	view         canvas.Rect
	// row is the height of each, in a table.
	row float64
}

// Scroll lays a column out in an area that it may outgrow.
func (c *Context) Scroll(id ID, view canvas.Rect, fill func(*Column)) {
	s := c.scrolls[id]
	if s == nil {
		s = &scroll{}
		c.scrolls[id] = s
	}
	// A little wider than the content, so that outlines and the thumb are not cut.
	c.clip, c.scroller = canvas.Rect{X: view.X - 5, Y: view.Y, W: view.W + 14, H: view.H}, id
	c.List.Clip(c.clip)
	c.Add(Region{Control: Control{ID: id, Rect: c.clip}})
	column := &Column{c, view.X, view.Y - s.offset, view.W}
	fill(column)

	height := column.Y - (view.Y - s.offset)
	s.view = view
	s.most = max(0, height-view.H)
	s.offset = min(s.offset, s.most)
	if s.most > 0.5 {
		length := max(view.H*view.H/height, min(24, view.H/2))
		thumb := canvas.Rect{X: view.Right() + 4, Y: view.Y + (view.H-length)*s.offset/s.most, W: 4, H: length}
		c.List.Box(canvas.Filled(canvas.Fade(c.Theme.Muted, 0.6)), thumb, 2)
		track := canvas.Rect{X: view.Right() + 1, Y: view.Y, W: 8, H: view.H}
		c.Add(Region{Control: Control{ID: id + "/thumb", Rect: track}, Pointer: func(e Event) {
			s.offset = s.most * min(max((e.At.Y-view.Y-length/2)/(view.H-length), 0), 1)
		}})
	}
	c.clip, c.scroller = canvas.Rect{}, ""
	c.List.Clip(c.clip)
}

// Rewind scrolls a list back to its top.
func (c *Context) Rewind(id ID) { delete(c.scrolls, id) }

func (c *Context) scrollBy(id ID, distance float64) {
	if s := c.scrolls[id]; s != nil {
		s.offset = min(max(s.offset+distance, 0), s.most)
	}
}

func (c *Context) reveal(region *Region) {
	if s := c.scrolls[region.scroller]; s != nil {
		const margin = 24
		up := min(0, region.Rect.Y-margin-s.view.Y)
		down := max(0, region.Rect.Bottom()+margin-s.view.Bottom())
		c.scrollBy(region.scroller, up+down)
	}
}
