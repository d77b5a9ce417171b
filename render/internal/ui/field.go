package ui

import (
	"strings"
	"unicode/utf8"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Field is a labelled value that can be typed over.
type Field struct {
	ID    ID
	Label string
	// Hint stands under the label: the range and unit.
	Hint, Tip string
	// Value is the text in force. Default is what the reset button puts back.
	Value, Default string
	// Wide gives the box half the row.
	Wide bool
	// Commit accepts typed text, or says why not and changes nothing.
	Commit func(text string) error
}

// fieldState belongs to the one field being edited, or last refused.
type fieldState struct {
	id      ID
	text    string
	refusal string
	editing bool
}

const longestTyped = 200

// Field draws a field. Typing replaces the value; Enter, or leaving, commits it, and Escape takes it back.
func (c *Column) Field(f Field) {
	const resetWidth = 28
	t, row := c.Theme, c.Take(40)
	boxWidth := max(92, min(typeface.Width(f.Value, Body)+18, row.W/2))
	if f.Wide {
		boxWidth = row.W / 2
	}
	labelWidth := row.W - boxWidth - resetWidth - 8
	c.List.Text(typeface.Truncate(f.Label, Body, labelWidth), canvas.Pt(row.X, row.Y+12), Body, t.Text, canvas.Left)
	c.List.Text(typeface.Truncate(f.Hint, Small, labelWidth), canvas.Pt(row.X, row.Y+28), Small, t.Muted, canvas.Left)
	c.Explain(f.ID+"/about", canvas.Rect{X: row.X, Y: row.Y, W: labelWidth, H: row.H}, f.Tip)

	box := canvas.Rect{X: row.Right() - resetWidth - boxWidth - 2, Y: row.Y + 5, W: boxWidth, H: 29}
	c.fieldBox(f, box)
	if f.Value != f.Default {
		reset := Button{ID: f.ID + "/reset", Spoken: "Reset " + f.Label, Tip: "Reset to " + f.Default, Icon: UndoIcon, Quiet: true}
		reset.Click = func() {
			c.field = fieldState{id: f.ID, text: f.Default, editing: true}
			c.commit(f)
		}
		c.Button(reset, canvas.Rect{X: row.Right() - resetWidth, Y: box.Y, W: resetWidth, H: box.H})
	}
	if c.field.id == f.ID && c.field.refusal != "" {
		c.Paragraph(c.field.refusal, canvas.Font{Size: Small.Size, Bold: true}, t.Text)
		c.Take(4)
	}
}

func (c *Context) fieldBox(f Field, box canvas.Rect) {
	t, text := c.Theme, f.Value
	focused := c.focus == f.ID
	typing := c.field.id == f.ID && c.field.editing
	control := Control{ID: f.ID, Role: RoleTextbox, Label: f.Label + ", " + f.Hint, Rect: box}
	style := canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}
	if focused {
		style.Stroke = t.Text
	}
	if typing {
		text = c.field.text
	}
	if c.field.id == f.ID && c.field.refusal != "" {
		style.Stroke, style.Width, style.Dash = t.Text, 2, 3
		control.Label += ". " + c.field.refusal
	}
	control.Value = text
	c.List.Box(style, box, 6)

	end := canvas.Pt(box.Right()-9, box.Centre().Y)
	for typing && typeface.Width(text, Body) > box.W-16 {
		_, size := utf8.DecodeRuneInString(text)
		text = text[size:]
	}
	text = typeface.Truncate(text, Body, box.W-16)
	switch width := typeface.Width(text, Body); {
	case typing:
		c.List.Line(canvas.Stroked(t.Text, 1), end.Add(canvas.Pt(2, -8)), end.Add(canvas.Pt(2, 8)))
	case focused:
		c.List.Box(canvas.Filled(t.Idle), canvas.Rect{X: end.X - width - 2, Y: end.Y - 10, W: width + 4, H: 20}, 2)
	}
	c.List.Text(text, end, Body, t.Text, canvas.Right)
	c.Add(Region{Control: control, Cursor: CursorText,
		Key:  func(e Event) bool { return c.typeInto(f, e) },
		Blur: func() { c.commit(f) },
	})
}

func (c *Context) typeInto(f Field, e Event) bool {
	state := &c.field
	typing := state.id == f.ID && state.editing
	switch {
	case e.Kind == Retype:
		*state = fieldState{id: f.ID, text: strings.ToValidUTF8(e.Text[:min(len(e.Text), longestTyped)], ""), editing: true}
	case e.Command && e.Key == "a":
		*state = fieldState{}
	case e.Command:
		return false
	case e.Key == KeyEnter:
		c.commit(f)
	case e.Key == KeyEscape:
		*state = fieldState{}
		return typing
	case e.Key == KeyBackspace && typing:
		_, size := utf8.DecodeLastRuneInString(state.text)
		state.text = state.text[:len(state.text)-size]
	case e.Key == KeyBackspace || e.Key == KeyDelete:
		*state = fieldState{id: f.ID, editing: true}
	case e.Key == KeyRight || e.Key == KeyEnd || e.Key == KeyLeft || e.Key == KeyHome:
		if !typing {
			*state = fieldState{id: f.ID, text: f.Value, editing: true}
		}
	case utf8.RuneCountInString(string(e.Key)) == 1:
		if !typing {
			*state = fieldState{id: f.ID, editing: true}
		}
		if len(state.text) < longestTyped {
			state.text += string(e.Key)
		}
	default:
		return false
	}
	return true
}

// commit ends the editing. The field then shows the value in force, and the reason if the typed one was refused.
func (c *Context) commit(f Field) {
	if c.field.id != f.ID || !c.field.editing {
		return
	}
	typed := c.field.text
	c.field = fieldState{}
	if typed == f.Value {
		return
	}
	if err := f.Commit(typed); err != nil {
		c.field = fieldState{id: f.ID, refusal: "Not changed: " + err.Error() + "."}
	}
}
