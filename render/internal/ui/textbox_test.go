package ui_test

import (
	"strings"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// typist has a narrow text box that holds twenty characters.
type typist struct {
	*ui.Context
	text  string
	layer canvas.Layer
}

const boxWidth = 90

func newTypist(text string) *typist {
	t := &typist{Context: ui.NewContext(theme.Dark), text: text}
	t.SelectText("box")
	t.draw()
	return t
}

func (t *typist) draw() {
	t.layer.Reset()
	t.Begin(canvas.Pt(400, 400), &t.layer.List)
	t.Into(&t.layer)
	column := ui.Column{Context: t.Context, W: boxWidth}
	column.TextBox(ui.TextBox{ID: "box", Text: t.text, Longest: 20, Change: func(text string) { t.text = text }})
}

func (t *typist) send(events ...ui.Event) {
	for _, e := range events {
		t.Handle(e)
		t.draw()
	}
}

func TestKeysEditATextBox(t *testing.T) {
	for keys, want := range map[string]string{
		"x":                                     "x",
		"Backspace":                             "",
		"ArrowRight !":                          "Mòr 📡!",
		"ArrowLeft ArrowLeft Backspace A":       "AMòr 📡",
		"End ArrowRight Backspace":              "Mòr ",
		"Home ArrowRight Delete o":              "Mor 📡",
		"End Delete" + strings.Repeat(" z", 30): "Mòr 📡" + strings.Repeat("z", 15),
	} {
		typist := newTypist("Mòr 📡")
		for key := range strings.FieldsSeq(keys) {
			typist.send(ui.Event{Kind: ui.KeyDown, Key: ui.Key(key)})
		}
		if typist.text != want {
			t.Errorf("%s gives %q, and not %q", keys, typist.text, want)
		}
	}
}

func TestAPasteKeepsTheCaretAndTheLimit(t *testing.T) {
	typist := newTypist("📡 end")
	typist.send(ui.Event{Kind: ui.KeyDown, Key: ui.KeyHome}, ui.Event{Kind: ui.KeyDown, Key: ui.KeyRight}, ui.Event{Kind: ui.Retype, Text: "📡a\tb end"})
	if got := typist.Controls()[0].Selected; typist.text != "📡a b end" || got != [2]int{5, 5} {
		t.Errorf("the text is %q, with the caret at %v", typist.text, got)
	}
	typist.send(ui.Event{Kind: ui.Retype, Text: "📡a b" + strings.Repeat("c", 99) + " end"})
	if want := "📡a b" + strings.Repeat("c", 12) + " end"; typist.text != want {
		t.Errorf("a long paste gives %q", typist.text)
	}
}

func TestLinesFitAndASecondClickPlacesTheCaret(t *testing.T) {
	typist := newTypist("one wwwwwwwwwwww")
	var lines []string
	for _, shape := range typist.layer.Shapes {
		if shape.Kind == canvas.Text {
			if lines = append(lines, shape.Text); typeface.Width(shape.Text, ui.Label) > boxWidth {
				t.Errorf("%q is wider than its box", shape.Text)
			}
		}
	}
	if lines[0] != "one " || strings.Join(lines, "") != typist.text {
		t.Errorf("the lines are %q", lines)
	}
	down, up := ui.Event{Kind: ui.PointerDown, At: canvas.Pt(3, 37)}, ui.Event{Kind: ui.PointerUp, At: canvas.Pt(3, 37)}
	if typist.send(down, up, down, up, ui.Event{Kind: ui.KeyDown, Key: "!"}); !strings.HasPrefix(typist.text, "one !w") {
		t.Errorf("the text is %q", typist.text)
	}
}
