package ui

import (
	"fmt"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Pager is the page of a list that is on show, so that a long list costs no more to draw than a short one.
// The zero value is the first page.
type Pager struct {
	page    int
	started bool
}

// Page counts from zero. It may lie beyond the end of a list that has shrunk.
func (p *Pager) Page() int { return p.page }

// StartAt chooses the page that a list opens on. Later calls do nothing.
func (p *Pager) StartAt(page int) {
	if !p.started {
		*p = Pager{page: page, started: true}
	}
}

// Range returns the part of a list that is on show, given how many items a page holds.
func (p *Pager) Range(total, size int) (first, end int) {
	lastPage := max(0, total-1) / size
	first = min(p.page, lastPage) * size
	return first, min(first+size, total)
}

// Footer says which items are on show and draws the Buttons, unless the whole list fits on one page.
func (p *Pager) Footer(c *Column, id ID, total, size int) {
	if total <= size {
		return
	}
	first, end := p.Range(total, size)
	c.Take(4)
	row := c.Take(28)
	c.Write(fmt.Sprintf("%d to %d of %s", first+1, end, words.Grouped(total)), row, Small, c.Theme.Muted, canvas.Left)
	p.buttons(c.Context, id, row, first/size, end < total)
}

// Buttons draws the two buttons that turn the page, at the right of a row. It is for a list whose length is not known.
func (p *Pager) Buttons(c *Context, id ID, row canvas.Rect, more bool) {
	p.buttons(c, id, row, p.page, more)
}

func (p *Pager) buttons(c *Context, id ID, row canvas.Rect, page int, more bool) {
	const width, bothWidth = 32, 68
	previous := Button{ID: id + "/previous", Icon: leftIcon, Spoken: "Previous page", Disabled: page == 0}
	previous.Click = func() { p.page = page - 1 }
	c.Button(previous, canvas.Rect{X: row.Right() - bothWidth, Y: row.Y, W: width, H: row.H})

	next := Button{ID: id + "/next", Icon: rightIcon, Spoken: "Next page", Disabled: !more}
	next.Click = func() { p.page = page + 1 }
	c.Button(next, canvas.Rect{X: row.Right() - width, Y: row.Y, W: width, H: row.H})
}
