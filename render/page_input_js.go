package render

import (
	"slices"
	"syscall/js"
	"unicode/utf8"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// pageInput queues the DOM's events for the next frame. Ebiten's own input is not used: it is
// polled, so it loses the order of quick clicks, and it does not report a cancelled touch.
type pageInput struct {
	canvas js.Value
	// signal removes every listener if the module stops.
	signal    js.Value
	queue     []ui.Event
	mouseDown bool
	// embedded leaves scrolling and paging to the page that holds this one.
	embedded bool
	host     js.Value
}

func newPageInput(surface, script js.Value) *pageInput {
	in := &pageInput{canvas: surface, signal: script.Get("signal"), host: script.Get("host")}
	in.listen(surface, "pointerdown", in.pointerDown)
	in.listen(surface, "pointermove", in.pointerMove)
	in.listen(surface, "pointerup", in.pointerUp)
	in.listen(surface, "pointercancel", in.pointerGone)
	in.listen(surface, "pointerleave", func(e js.Value) {
		if !isTouch(e) {
			in.pointerGone(e)
		}
	})
	in.listen(surface, "wheel", in.wheel)
	in.listen(js.Global(), "keydown", in.keyDown)
	// Ebiten would cancel these, and then a click would not bring the keyboard to an embedded page.
	for _, name := range []string{"mousedown", "touchstart", "touchend"} {
		in.listen(surface, name, func(e js.Value) { e.Call("stopImmediatePropagation") })
	}
	in.listen(surface, "touchmove", func(e js.Value) {
		// Ebiten cancels what it hears, which is right for two fingers: they never scroll.
		if in.isGuest() && e.Get("touches").Length() == 1 {
			e.Call("stopImmediatePropagation")
		}
	})
	return in
}

// actOnGestures runs the viewer inside each event that can press a control, and not a frame later.
// Only then does WebKit let a page open a file picker, write to the clipboard or fill the screen.
// It must be called after the listeners that queue those events have been added.
func (in *pageInput) actOnGestures(g *game) {
	act := func(e js.Value) {
		// A held key would add a step for each repeat, however slow the frames are.
		if len(in.queue) > 0 && !e.Get("repeat").Truthy() && !g.stepping && !g.lastFrame.IsZero() {
			g.step(0)
		}
	}
	// These follow pointerup at once, and unlike it every browser counts them as the user's action.
	in.listen(js.Global(), "mouseup", act)
	in.listen(js.Global(), "touchend", act)
	in.listen(js.Global(), "keydown", act)
	in.listen(js.Global().Get("document").Call("getElementById", "controls"), "click", act)
}

// isGuest reports whether the viewer shares the screen with a page that embeds it.
func (in *pageInput) isGuest() bool {
	return in.embedded && !js.Global().Get("document").Get("fullscreenElement").Truthy()
}

// listen handles an event in the capture phase, which comes before ebiten's listeners.
func (in *pageInput) listen(target js.Value, name string, handle func(e js.Value)) {
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	})
	target.Call("addEventListener", name, listener, map[string]any{"capture": true, "passive": false, "signal": in.signal})
}

func (in *pageInput) add(event ui.Event) { in.queue = append(in.queue, event) }

func (in *pageInput) drain(events []ui.Event) []ui.Event {
	events = append(events, in.queue...)
	in.queue = in.queue[:0]
	return events
}

func isTouch(e js.Value) bool { return e.Get("pointerType").String() == "touch" }

func withModifiers(event ui.Event, e js.Value) ui.Event {
	event.Shift = e.Get("shiftKey").Truthy()
	event.Command = e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy()
	return event
}

func pointerEvent(kind ui.EventKind, e js.Value) ui.Event {
	event := ui.Event{Kind: kind, At: canvas.Pt(e.Get("clientX").Float(), e.Get("clientY").Float())}
	if isTouch(e) {
		// Pointer 0 is the mouse.
		event.Touch, event.Pointer = true, e.Get("pointerId").Int()+1
	}
	return withModifiers(event, e)
}

func (in *pageInput) pointerDown(e js.Value) {
	if e.Get("button").Int() != 0 {
		return
	}
	// The browser would take focus from a stand-in after the press, undoing any that the press gave.
	if focused := js.Global().Get("document").Call("querySelector", "[data-control]:focus"); focused.Truthy() {
		focused.Call("blur")
	}
	if !isTouch(e) {
		in.mouseDown = true
		// Capture keeps a drag going outside the page. It throws for an event made by a script.
		if e.Get("isTrusted").Bool() {
			in.canvas.Call("setPointerCapture", e.Get("pointerId"))
		}
	}
	in.add(pointerEvent(ui.PointerDown, e))
}

func (in *pageInput) pointerMove(e js.Value) { in.add(pointerEvent(ui.PointerMove, e)) }

func (in *pageInput) pointerUp(e js.Value) {
	if !isTouch(e) {
		if !in.mouseDown {
			return
		}
		in.mouseDown = false
	}
	in.add(pointerEvent(ui.PointerUp, e))
}

func (in *pageInput) pointerGone(e js.Value) {
	if !isTouch(e) {
		in.mouseDown = false
	}
	in.add(pointerEvent(ui.PointerGone, e))
}

func (in *pageInput) wheel(e js.Value) {
	const (
		deltaLine, deltaPage = 1, 2
		// A notch is three lines.
		linePixels = 100.0 / 3
	)
	event := pointerEvent(ui.Wheel, e)
	if in.isGuest() && !event.Command {
		e.Call("stopImmediatePropagation")
		return
	}
	e.Call("preventDefault")
	event.Scroll = e.Get("deltaY").Float()
	switch e.Get("deltaMode").Int() {
	case deltaLine:
		event.Scroll *= linePixels
	case deltaPage:
		event.Scroll *= in.canvas.Get("clientHeight").Float()
	}
	if event.Scroll != 0 {
		in.add(event)
	}
}

// forwardedKeys are the named keys that go to the viewer. Tab and the function keys are the browser's.
var forwardedKeys = []ui.Key{
	ui.KeyEnter, ui.KeyEscape, ui.KeyBackspace, ui.KeyDelete, ui.KeyLeft, ui.KeyRight, ui.KeyUp,
	ui.KeyDownArrow, ui.KeyPageUp, ui.KeyPageDown, ui.KeyHome, ui.KeyEnd,
}

func (in *pageInput) keyDown(e js.Value) {
	event := withModifiers(ui.Event{Kind: ui.KeyDown, Key: ui.Key(e.Get("key").String())}, e)
	isCharacter := utf8.RuneCountInString(string(event.Key)) == 1
	if e.Get("isComposing").Truthy() || !isCharacter && !slices.Contains(forwardedKeys, event.Key) {
		return
	}
	if isCharacter && e.Get("getModifierState").Truthy() && e.Call("getModifierState", "AltGraph").Bool() {
		event.Command = false
	} else if e.Get("altKey").Truthy() {
		return
	}
	if in.isGuest() && (event.Key == ui.KeyPageUp || event.Key == ui.KeyPageDown) {
		in.host.Call("passToParent", e)
		return
	}
	// A button turns these two into a click, which arrives as Activate.
	if (event.Key == ui.KeyEnter || event.Key == ui.KeySpace) && e.Get("target").Get("tagName").String() == "BUTTON" {
		return
	}
	if !event.Command {
		e.Call("preventDefault")
	}
	in.add(event)
}
