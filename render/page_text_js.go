package render

import (
	"syscall/js"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// A text box's stand-in is a real input, since only that brings up a phone's keyboard.
var textBoxAttributes = map[string]string{
	"autocomplete": "off", "autocapitalize": "off", "autocorrect": "off", "spellcheck": "false",
	"enterkeyhint": "done", "maxlength": "1000",
}

func (s *standIns) listenToTextBoxes(input *pageInput) {
	// An iPhone shows its keyboard only for focus given during the tap, so this cannot wait for the viewer.
	// The press itself may have moved a text box under the finger, and that one is not meant.
	var pressed *standIn
	input.listen(js.Global(), "pointerdown", func(e js.Value) { pressed = s.at(pointerEvent(ui.PointerDown, e).At) })
	input.listen(input.canvas, "click", func(e js.Value) {
		tapped := s.at(pointerEvent(ui.PointerUp, e).At)
		if tapped != nil && tapped == pressed && tapped.control.Role == ui.RoleTextbox && !tapped.control.Disabled {
			focusInPlace(tapped.element)
			tapped.element.Call("select")
		}
	})
	// Real keys go straight to the viewer. What comes here is from a phone's keyboard, an input
	// method or the clipboard, any of which may rewrite the whole text, so it is typed afresh.
	input.listen(s.parent, "input", func(e js.Value) {
		input.add(ui.Event{Kind: ui.Focus, Control: targetOf(e)})
		input.add(ui.Event{Kind: ui.Retype, Text: e.Get("target").Get("value").String()})
	})
	// After Enter the viewer shows the value as selected.
	input.listen(s.parent, "keyup", func(e js.Value) {
		if target := e.Get("target"); target.Get("tagName").String() == "INPUT" && ui.Key(e.Get("key").String()) == ui.KeyEnter {
			target.Call("select")
		}
	})
}

// at returns the stand-in of the control that can be seen at a point, or nil.
func (s *standIns) at(point canvas.Point) (found *standIn) {
	for _, control := range s.shown {
		if control.Visible.Contains(point) {
			found = s.byID[control.ID]
		}
	}
	return found
}

// showText leaves a text that is already right alone, so as not to break off an input method.
func (s *standIn) showText(text string) {
	if s.element.Get("value").String() != text {
		s.element.Set("value", text)
	}
}

// showCaret follows the viewer, which may itself give a text box the keys, so that a paste lands in the right place.
func (s *standIn) showCaret(control ui.Control) {
	if !control.Focused {
		return
	}
	if !s.control.Focused {
		focusInPlace(s.element)
	}
	from, to := control.Selected[0], control.Selected[1]
	if s.element.Get("selectionStart").Int() != from || s.element.Get("selectionEnd").Int() != to {
		s.element.Call("setSelectionRange", from, to)
	}
}
