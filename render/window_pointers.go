//go:build !js

package render

import (
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// wheelNotch is how far one click of the wheel scrolls, in logical pixels.
const wheelNotch = 100

// pointers turns ebiten's polled mouse and touches into events.
type pointers struct {
	ratio float64

	mouse       canvas.Point
	mouseInside bool
	mouseDown   bool

	touches []ebiten.TouchID
}

func (p *pointers) logical(x, y float64) canvas.Point { return canvas.Pt(x, y).Scale(1 / p.ratio) }

func (p *pointers) appendMouse(events []ui.Event, window canvas.Rect) []ui.Event {
	at := p.logical(ebiten.CursorPositionF())
	add := func(kind ui.EventKind) { events = append(events, ui.Event{Kind: kind, At: at}) }

	// A drag goes on outside the window.
	inside := p.mouseDown || window.Contains(at)
	switch {
	case inside && (at != p.mouse || !p.mouseInside):
		add(ui.PointerMove)
	case !inside && p.mouseInside:
		add(ui.PointerGone)
	}
	p.mouse, p.mouseInside = at, inside

	// One slow frame may hold both a press and a release, in either order.
	const button = ebiten.MouseButtonLeft
	released := inpututil.IsMouseButtonJustReleased(button)
	if p.mouseDown && released {
		add(ui.PointerUp)
		p.mouseDown = false
	}
	if inpututil.IsMouseButtonJustPressed(button) {
		add(ui.PointerDown)
		p.mouseDown = true
	}
	if p.mouseDown && inpututil.MouseButtonPressDuration(button) == 0 {
		add(ui.PointerUp)
		p.mouseDown = false
	}

	if _, notches := ebiten.Wheel(); notches != 0 {
		events = append(events, ui.Event{Kind: ui.Wheel, At: at, Scroll: -notches * wheelNotch})
	}
	return events
}

func (p *pointers) appendTouches(events []ui.Event) []ui.Event {
	add := func(kind ui.EventKind, id ebiten.TouchID, at canvas.Point) {
		// Pointer 0 is the mouse.
		events = append(events, ui.Event{Kind: kind, At: at, Pointer: int(id) + 1, Touch: true})
	}
	p.touches = inpututil.AppendJustReleasedTouchIDs(p.touches[:0])
	for _, id := range p.touches {
		add(ui.PointerUp, id, p.logical(inpututil.TouchPositionFInPreviousTick(id)))
	}
	p.touches = ebiten.AppendTouchIDs(p.touches[:0])
	for _, id := range p.touches {
		at := p.logical(ebiten.TouchPositionF(id))
		if inpututil.TouchPressDuration(id) == 1 {
			add(ui.PointerDown, id, at)
		} else if at != p.logical(inpututil.TouchPositionFInPreviousTick(id)) {
			add(ui.PointerMove, id, at)
		}
	}
	return events
}
