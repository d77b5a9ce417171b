package viewer

import (
	"math"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// gesture is what the pointers on a map are doing.
type gesture struct {
	fingers map[int]canvas.Point
	start   canvas.Point
	// travelled means that it is a drag or a pinch, and no click.
	travelled bool
}

func (a *App) mapPointer(p *pane, e ui.Event) {
	g := &a.gesture
	last, down := g.fingers[e.Pointer]
	switch {
	case e.Kind == ui.PointerDown && len(g.fingers) == 0:
		*g = gesture{fingers: map[int]canvas.Point{e.Pointer: e.At}, start: e.At}
	case e.Kind == ui.PointerDown:
		g.fingers[e.Pointer], g.travelled = e.At, true
	case !down:
	case e.Kind != ui.PointerMove:
		delete(g.fingers, e.Pointer)
	case len(g.fingers) > 1:
		a.pinch(p, e.Pointer, last, e.At)
		g.fingers[e.Pointer] = e.At
	case g.travelled || e.At.Sub(g.start).Length() > ui.Slop:
		a.camera.jump(a.camera.in(p.view).Panned(e.At.Sub(last)))
		g.fingers[e.Pointer], g.travelled = e.At, true
	}
}

// pinch zooms about the middle of two fingers as one of them moves.
func (a *App) pinch(p *pane, finger int, from, to canvas.Point) {
	for other, anchor := range a.gesture.fingers {
		if before := from.Sub(anchor).Length(); other != finger && before > 0 {
			panned := a.camera.in(p.view).Panned(to.Sub(from).Scale(0.5))
			a.camera.jump(panned.Zoomed(max(to.Sub(anchor).Length(), 1)/before, anchor.Towards(to, 0.5)))
			return
		}
	}
}

func (a *App) mapWheel(p *pane, e ui.Event) {
	const pixelsToDouble = 400
	a.camera.jump(a.camera.in(p.view).Zoomed(math.Exp2(-e.Scroll/pixelsToDouble), e.At))
}

func (a *App) mapKey(e ui.Event) bool {
	const stride = 60
	moves := map[ui.Key]canvas.Point{ui.KeyLeft: {X: stride}, ui.KeyRight: {X: -stride}, ui.KeyUp: {Y: stride}, ui.KeyDownArrow: {Y: -stride}}
	move, known := moves[e.Key]
	if known {
		a.camera.glide(a.camera.goal.Panned(move))
	}
	return known
}
