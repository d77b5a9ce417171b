package viewer

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// How far outside a symbol a press still takes it.
const mouseReach, fingerReach = 4, 13

// gesture is what the pointers on a map are doing.
type gesture struct {
	fingers map[int]canvas.Point
	start   canvas.Point
	// pressed is what lay under the first pointer.
	pressed scene.Thing
	// travelled means that it is a drag or a pinch, and no click.
	travelled bool
	// carried is the site being dragged, if its Kind is not zero.
	carried scene.Ghost
}

func (a *App) mapPointer(p *pane, e ui.Event) {
	g := &a.gesture
	last, down := g.fingers[e.Pointer]
	switch {
	case !p.ready():
	case e.Kind == ui.PointerDown && len(g.fingers) == 0:
		*g = gesture{fingers: map[int]canvas.Point{e.Pointer: e.At}, start: e.At, pressed: a.pick(p, e.At, e.Touch)}
	case e.Kind == ui.PointerDown:
		g.fingers[e.Pointer] = e.At
		g.travelled, g.pressed, g.carried = true, scene.Thing{}, scene.Ghost{}
	case !down:
	case e.Kind != ui.PointerMove:
		delete(g.fingers, e.Pointer)
		a.release(p, e)
	case len(g.fingers) > 1:
		a.pinch(p, e.Pointer, last, e.At)
		g.fingers[e.Pointer] = e.At
	case g.travelled || e.At.Sub(g.start).Length() > ui.Slop:
		a.drag(p, last, e.At)
		g.fingers[e.Pointer], g.travelled = e.At, true
	}
}

func (a *App) pick(p *pane, at canvas.Point, touch bool) scene.Thing {
	reach := float64(mouseReach)
	if touch {
		reach = fingerReach
	}
	return p.picture.Pick(a.sceneOptions(p), at, reach)
}

// drag carries the pressed site, or else moves the map.
func (a *App) drag(p *pane, from, to canvas.Point) {
	g, view, s := &a.gesture, a.camera.in(p.view), a.sites()
	kind, index, exists := s.Find(g.pressed.ID)
	if !exists || !g.pressed.IsSite() {
		a.camera.jump(view.Panned(to.Sub(from)))
		return
	}
	place := view.ToMap(view.ToScreen(s.Site(kind, index).Point).Add(to.Sub(g.start)))
	g.carried = scene.Ghost{Kind: kind, ID: g.pressed.ID, At: place.Rounded()}
	switch kind {
	case scenario.KindMicrophone:
		g.carried.ChannelMHz = s.Microphones[index].ChannelMHz
	case scenario.KindTV:
		g.carried.ChannelMHz = s.TV[index].ChannelMHz
	}
}

func (a *App) release(p *pane, e ui.Event) {
	g := &a.gesture
	carried := g.carried
	switch g.carried = (scene.Ghost{}); {
	case e.Kind == ui.PointerGone:
	case carried.Kind != 0:
		a.apply(scenario.Event{Action: scenario.Move, ID: carried.ID, To: carried.At})
		for _, each := range a.panes {
			each.picture.Place(carried.ID, carried.At)
		}
	case !g.travelled:
		a.use(p, e.At, g.pressed)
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

// hover notes what the mouse is over, and returns the site that a drag or a click would put down.
func (a *App) hover() scene.Ghost {
	a.hovered = scene.Thing{}
	if len(a.gesture.fingers) > 0 && a.gesture.travelled {
		return a.gesture.carried
	}
	for i, p := range a.panes {
		at, _ := a.ui.Mouse()
		if a.steering() && i == 0 {
			at = p.view.Centre()
		} else if !a.ui.Hovered(paneID(i)) {
			continue
		}
		if !p.ready() {
			continue
		}
		if place := a.camera.in(p.view).ToMap(at); a.adding(p, at) {
			return scene.Ghost{Kind: a.tool.adds, At: place, ChannelMHz: p.channelInUseAt(place)}
		}
		a.hovered = a.pick(p, at, a.steering())
	}
	return scene.Ghost{}
}

func (a *App) mapCursor() ui.Cursor {
	switch {
	case len(a.gesture.fingers) > 0 && a.gesture.travelled:
		return ui.CursorMove
	case a.ghost.Kind != 0:
		return ui.CursorCrosshair
	case a.hovered != scene.Thing{}:
		return ui.CursorPointer
	}
	return ui.CursorDefault
}
