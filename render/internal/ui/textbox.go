package ui

import (
	"math"
	"slices"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// TextBox is prose that is edited in place, and grows to hold it. Unlike a Field, it reports every change at once.
type TextBox struct {
	ID ID
	// Label is spoken, and is shown while there is no text.
	Label, Text string
	// Longest is in characters.
	Longest int
	Change  func(text string)
	// Key, if set, is offered each key first, and reports whether it used it.
	Key func(Event) bool
}

// caret belongs to the text box that was last used. In any other, all the text is selected, so that typing replaces it.
type caret struct {
	id ID
	// at counts the characters before it.
	at int
}

const textLineHeight, textPadding = 20, 9

// TextBox draws a text box as wide as the column.
func (c *Column) TextBox(b TextBox) {
	t, text := c.Theme, []rune(b.Text)
	focused := c.focus == b.ID
	starts := lineStarts(text, c.W-2*textPadding)
	box := c.Take(float64(len(starts))*textLineHeight + 14)
	style := canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}
	if focused {
		style.Stroke = t.Text
	}
	c.List.Box(style, box, 6)
	corner := canvas.Pt(box.X+textPadding, box.Y+7+textLineHeight/2)
	if len(text) == 0 {
		c.List.Text(typeface.Truncate(b.Label, Label, box.W-2*textPadding), corner.Add(canvas.Pt(2, 0)), Label, t.Muted, canvas.Left)
	}
	from, to := c.selected(b.ID, text)
	for i, start := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		line := string(text[start:end])
		at := corner.Add(canvas.Pt(0, float64(i)*textLineHeight))
		switch {
		case focused && from < to:
			selection := canvas.Rect{X: at.X - 1, Y: at.Y - textLineHeight/2, W: typeface.Width(line, Label) + 2, H: textLineHeight}
			c.List.Box(canvas.Filled(t.Idle), selection, 2)
		case focused && start <= to && (to < end || end == len(text)):
			x := at.X + typeface.Width(string(text[start:to]), Label)
			c.List.Line(canvas.Stroked(t.Text, 1), canvas.Pt(x, at.Y-8), canvas.Pt(x, at.Y+8))
		}
		c.List.Text(line, at, Label, t.Text, canvas.Left)
	}
	control := Control{ID: b.ID, Role: RoleTextbox, Label: b.Label, Value: b.Text, Rect: box, Focused: focused}
	control.Selected = [2]int{len(utf16.Encode(text[:from])), len(utf16.Encode(text[:to]))}
	c.Add(Region{Control: control, Cursor: CursorText,
		Key: func(e Event) bool { return b.Key != nil && b.Key(e) || c.edit(b, e) },
		Click: func() {
			// The first click selects all, as in a Field.
			if c.clickedText == b.ID {
				c.caret = caret{b.ID, nearestGap(text, starts, c.mouse.Sub(corner))}
			} else {
				c.clickedText, c.caret = b.ID, caret{}
			}
		},
	})
}

// SelectText gives a text box the keys, with all its text selected.
func (c *Context) SelectText(id ID) {
	c.SetFocus(id)
	c.caret = caret{}
}

func (c *Context) selected(id ID, text []rune) (from, to int) {
	if c.caret.id != id {
		return 0, len(text)
	}
	at := min(c.caret.at, len(text))
	return at, at
}

// lineStarts breaks after spaces, or anywhere in a word that is too long.
func lineStarts(text []rune, width float64) []int {
	starts := []int{0}
	used := 0.0
	word := 0 // Where the latest word begins.
	for i, r := range text {
		used += typeface.Advance(r, Label)
		switch start := starts[len(starts)-1]; {
		case r == ' ':
			word = i + 1
		case used > width && i > start:
			if word <= start {
				word = i
			}
			starts = append(starts, word)
			used = typeface.Width(string(text[word:i+1]), Label)
		}
	}
	return starts
}

// nearestGap returns the caret position nearest to a place, which is measured from the first line's left end, at half its height.
func nearestGap(text []rune, starts []int, place canvas.Point) int {
	line := min(max(int(math.Round(place.Y/textLineHeight)), 0), len(starts)-1)
	last := len(text)
	if line+1 < len(starts) {
		last = starts[line+1] - 1
	}
	gap := starts[line]
	for ; gap < last && place.X > typeface.Advance(text[gap], Label)/2; gap++ {
		place.X -= typeface.Advance(text[gap], Label)
	}
	return gap
}

func (c *Context) edit(b TextBox, e Event) bool {
	text := []rune(b.Text)
	from, to := c.selected(b.ID, text)
	stride := 1
	if from < to {
		stride = 0 // A key acts on the selection alone.
	}
	switch {
	case e.Kind == Retype:
		// The caret goes where the old text's unchanged end begins.
		typed, kept := []rune(e.Text), 0
		for kept < min(len(typed), len(text)-to) && typed[len(typed)-1-kept] == text[len(text)-1-kept] {
			kept++
		}
		c.replace(b, 0, len(text)-kept, typed[:len(typed)-kept])
	case e.Command && e.Key == "a":
		c.caret = caret{}
	case e.Command:
		return false
	case e.Key == KeyLeft:
		c.caret = caret{b.ID, max(from-stride, 0)}
	case e.Key == KeyRight:
		c.caret = caret{b.ID, to + stride}
	case e.Key == KeyHome:
		c.caret = caret{b.ID, 0}
	case e.Key == KeyEnd:
		c.caret = caret{b.ID, len(text)}
	case e.Key == KeyBackspace:
		c.replace(b, max(from-stride, 0), to, nil)
	case e.Key == KeyDelete:
		c.replace(b, from, min(to+stride, len(text)), nil)
	case utf8.RuneCountInString(string(e.Key)) == 1:
		c.replace(b, from, to, []rune(e.Key))
	default:
		return e.Key == KeyEnter
	}
	return true
}

// replace puts as much as fits of some typing in place of a stretch of the text.
func (c *Context) replace(b TextBox, from, to int, typed []rune) {
	text := []rune(b.Text)
	room := max(0, b.Longest-len(text)+to-from)
	typed = typed[:min(len(typed), room)]
	for i, r := range typed {
		if unicode.IsControl(r) {
			typed[i] = ' '
		}
	}
	c.caret = caret{b.ID, from + len(typed)}
	b.Change(string(slices.Replace(text, from, to, typed...)))
}
