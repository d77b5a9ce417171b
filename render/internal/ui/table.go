package ui

import (
	"fmt"
	"strings"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// TableColumn is a column's heading.
type TableColumn struct {
	Key, Title, Tip string
	// Width is the least that it needs. Columns of text share what is left over.
	Width   float64
	Numeric bool
	// Minor columns are left out where there is no room.
	Minor bool
}

// Table is rows under headings that sort them. Only the rows in view are asked for, so there may be any number.
// Where it is narrow, the last column takes a second line of each row.
type Table struct {
	ID      ID
	Label   string
	Columns []TableColumn
	Rows    int
	Cell    func(row, column int) string
	// SortedBy is a column, and Sort is called with the one whose heading was pressed.
	SortedBy   int
	Descending bool
	Sort       func(column int)
	// Cursor is the row that Enter would pick. Arrow keys move it.
	Cursor *int
	Pick   func(row int)
}

const tableHeading, tableRow, tableSecondLine, cellPadding = 32, 30, 16, 7

// places returns where each column stands in an area. One that is left out has no width.
func (t Table) places(area canvas.Rect) (places []canvas.Rect, twoLines bool) {
	last, spare := len(t.Columns)-1, area.W
	for _, column := range t.Columns {
		spare -= column.Width
	}
	twoLines = spare < 0
	shown := func(i int) bool { return !twoLines || i != last && !t.Columns[i].Minor }
	texts := 0.0
	for i, column := range t.Columns {
		if !shown(i) {
			spare += column.Width
		} else if !column.Numeric {
			texts++
		}
	}
	x := area.X
	for i, column := range t.Columns {
		place := canvas.Rect{X: x, W: column.Width}
		if !shown(i) {
			place.W = 0
		} else if !column.Numeric {
			place.W += spare / texts
		}
		places = append(places, place)
		x += place.W
	}
	return places, twoLines
}

// Table draws a table, which must not be inside a Scroll.
func (c *Context) Table(t Table, area canvas.Rect) {
	places, twoLines := t.places(area)
	c.tableHeadings(t, places, area)
	height := float64(tableRow)
	body := canvas.Rect{X: area.X, Y: area.Y + tableHeading + 2, W: area.W, H: area.H - tableHeading - 2}
	if twoLines {
		height += tableSecondLine
	}
	control := Control{ID: t.ID, Role: RoleMap, Label: t.spoken(), Rect: body}
	c.Add(Region{Control: control, Key: func(e Event) bool { return c.TableKey(t, e) }})
	c.Scroll(t.ID+"/rows", body, func(column *Column) {
		all := column.Take(height * float64(t.Rows))
		c.scrolls[t.ID+"/rows"].row = height
		first := max(0, int((body.Y-all.Y)/height))
		for row := first; row < t.Rows && all.Y+height*float64(row) < body.Bottom(); row++ {
			c.tableRow(t, row, places, canvas.Rect{X: all.X, Y: all.Y + height*float64(row), W: all.W, H: height})
		}
	})
}

func (c *Context) tableHeadings(t Table, places []canvas.Rect, area canvas.Rect) {
	for i, column := range t.Columns {
		place := canvas.Rect{X: places[i].X, Y: area.Y, W: places[i].W, H: tableHeading}
		if place.W == 0 {
			continue
		}
		b := Button{ID: t.ID + "/sort/" + ID(column.Key), Spoken: "Sort by " + column.Title, Tip: column.Tip, Quiet: true}
		b.Click = func() { t.Sort(i) }
		title, ink := column.Title, c.Theme.Muted
		if i == t.SortedBy {
			arrow, order := " ↑", "ascending"
			if t.Descending {
				arrow, order = " ↓", "descending"
			}
			title += arrow
			b.Spoken += ", now " + order
			ink = c.Theme.Text
		}
		c.buttonFrame(b, place)
		c.cell(title, place, column.Numeric, canvas.Font{Size: 12.5, Bold: true}, ink)
	}
	c.List.Box(canvas.Filled(c.Theme.Border), canvas.Rect{X: area.X, Y: area.Y + tableHeading, W: area.W, H: 1}, 0)
}

func (c *Context) tableRow(t Table, row int, places []canvas.Rect, area canvas.Rect) {
	id := ID(fmt.Sprint(t.ID, "/row/", row))
	if row == *t.Cursor {
		c.List.Box(canvas.Style{Fill: c.Theme.Well, Stroke: c.Theme.Muted, Width: 1}, area.Inset(1), 5)
	} else if c.Hovered(id) {
		c.List.Box(canvas.Filled(c.Theme.Hover), area.Inset(1), 5)
	}
	for i, place := range places {
		place.Y, place.H = area.Y, tableRow
		if place.W > 0 {
			c.cell(t.Cell(row, i), place, t.Columns[i].Numeric, Body, c.Theme.Text)
		} else if i == len(places)-1 {
			secondLine := canvas.Rect{X: area.X, Y: area.Y + tableRow - 6, W: area.W, H: tableSecondLine}
			c.cell(t.Cell(row, i), secondLine, false, Small, c.Theme.Muted)
		}
	}
	c.Add(Region{Control: Control{ID: id, Rect: area}, Cursor: CursorPointer, Click: func() {
		*t.Cursor = row
		t.Pick(row)
	}})
}

func (c *Context) cell(text string, place canvas.Rect, numeric bool, font canvas.Font, ink canvas.Color) {
	at, align := canvas.Pt(place.X+cellPadding, place.Centre().Y), canvas.Left
	if numeric {
		at.X, align = place.Right()-cellPadding, canvas.Right
	}
	c.List.Text(typeface.Truncate(text, font, place.W-cellPadding-2), at, font, ink, align)
}

func (t Table) spoken() string {
	if t.Rows == 0 {
		return t.Label + ", with no rows."
	}
	var cells []string
	for i, column := range t.Columns {
		if cell := t.Cell(*t.Cursor, i); cell != "" {
			cells = append(cells, column.Title+": "+cell)
		}
	}
	return fmt.Sprintf("%s, row %d of %d. %s. Arrow keys move, and Enter selects.", t.Label, *t.Cursor+1, t.Rows, strings.Join(cells, ", "))
}

// TableKey moves a table's cursor or picks its row, and reports whether the key was one for that.
func (c *Context) TableKey(t Table, e Event) bool {
	s := c.scrolls[t.ID+"/rows"]
	if s == nil || t.Rows == 0 {
		return false
	}
	if e.Key == KeyEnter {
		t.Pick(*t.Cursor)
		return true
	}
	page := max(1, int(s.view.H/s.row)-1)
	strides := map[Key]int{KeyUp: -1, KeyDownArrow: 1, KeyPageUp: -page, KeyPageDown: page, KeyHome: -t.Rows, KeyEnd: t.Rows}
	by, moves := strides[e.Key]
	if moves {
		*t.Cursor = min(max(*t.Cursor+by, 0), t.Rows-1)
		top := s.row * float64(*t.Cursor)
		s.offset = min(max(s.offset, top+s.row-s.view.H), top)
	}
	return moves
}

// RewindTable scrolls a table back to its first row.
func (c *Context) RewindTable(id ID) { c.Rewind(id + "/rows") }
