package viewer

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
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

// region returns a pane as it takes input.
func (ed *editor) region(p *pane) ui.Region {
	const pixelsToDouble = 400
	camera := ed.maps.camera
	region := ui.Region{
		Control: ui.Control{ID: p.id(), Rect: p.view}, Cursor: ed.mapCursor(),
		Pointer: func(e ui.Event) { ed.mapPointer(p, e) },
		Wheel:   func(e ui.Event) { camera.jump(camera.in(p.view).Zoomed(math.Exp2(-e.Scroll/pixelsToDouble), e.At)) },
	}
	if p.index == 0 {
		region.Role, region.Key = ui.RoleMap, ed.mapKey
		region.Label = "Map. Arrow keys move it, Enter uses the tool at its middle, and the square brackets select each site in turn."
	}
	return region
}

func (ed *editor) mapPointer(p *pane, e ui.Event) {
	g := &ed.gesture
	last, down := g.fingers[e.Pointer]
	switch {
	case !p.Ready():
	case e.Kind == ui.PointerDown && len(g.fingers) == 0:
		*g = gesture{fingers: map[int]canvas.Point{e.Pointer: e.At}, start: e.At, pressed: ed.pick(p, e.At, e.Touch)}
	case e.Kind == ui.PointerDown:
		g.fingers[e.Pointer] = e.At
		g.travelled = true
		g.pressed, g.carried = scene.Thing{}, scene.Ghost{}
	case !down:
	case e.Kind != ui.PointerMove:
		delete(g.fingers, e.Pointer)
		ed.release(p, e)
	case len(g.fingers) > 1:
		ed.pinch(p, e.Pointer, last, e.At)
		g.fingers[e.Pointer] = e.At
	case g.travelled || e.At.Sub(g.start).Length() > ui.Slop:
		ed.drag(p, last, e.At)
		g.fingers[e.Pointer] = e.At
		g.travelled = true
	}
}

func (ed *editor) pick(p *pane, at canvas.Point, touch bool) scene.Thing {
	reach := float64(mouseReach)
	if touch {
		reach = fingerReach
	}
	return p.picture.Pick(ed.maps.sceneOptions(p), at, reach)
}

// drag carries the pressed site, or else moves the map.
func (ed *editor) drag(p *pane, from, to canvas.Point) {
	g, view, s := &ed.gesture, ed.maps.camera.in(p.view), ed.doc.Sites()
	kind, index, exists := s.Find(g.pressed.ID)
	if !exists || !g.pressed.IsSite() {
		ed.maps.camera.jump(view.Panned(to.Sub(from)))
		return
	}
	// Of several at one spot, the user has said which they mean by selecting it.
	chosen := ed.selection.selected
	k, i, found := s.Find(chosen.ID)
	if found && chosen.IsSite() && scene.Stacked(s.Site(k, i).Point, s.Site(kind, index).Point) {
		g.pressed, kind, index = chosen, k, i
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

func (ed *editor) release(p *pane, e ui.Event) {
	g := &ed.gesture
	carried := g.carried
	g.carried = scene.Ghost{}
	switch {
	case e.Kind == ui.PointerGone:
	case carried.Kind != 0:
		ed.selection.Apply(scenario.Event{Action: scenario.Move, ID: carried.ID, To: carried.At})
		for _, each := range ed.maps.panes {
			each.picture.Place(carried.ID, carried.At)
		}
	case !g.travelled:
		ed.use(p, e.At, g.pressed)
	}
}

// pinch zooms about the middle of two fingers as one of them moves.
func (ed *editor) pinch(p *pane, finger int, from, to canvas.Point) {
	for other, anchor := range ed.gesture.fingers {
		if before := from.Sub(anchor).Length(); other != finger && before > 0 {
			panned := ed.maps.camera.in(p.view).Panned(to.Sub(from).Scale(0.5))
			ed.maps.camera.jump(panned.Zoomed(max(to.Sub(anchor).Length(), 1)/before, anchor.Towards(to, 0.5)))
			return
		}
	}
}

// hover notes what the mouse is over, and returns the site that a drag or a click would put down.
func (ed *editor) hover() scene.Ghost {
	ed.maps.hovered = scene.Thing{}
	if len(ed.gesture.fingers) > 0 && ed.gesture.travelled {
		return ed.gesture.carried
	}
	for i, p := range ed.maps.panes {
		at, _ := ed.ui.Mouse()
		if ed.keyboardOnMap() && i == 0 {
			at = p.view.Centre()
		} else if !ed.ui.Hovered(p.id()) {
			continue
		}
		if !p.Ready() {
			continue
		}
		if place := ed.maps.camera.in(p.view).ToMap(at); ed.adding(p, at) {
			return scene.Ghost{Kind: ed.tool.adds, At: place, ChannelMHz: p.channelInUseAt(place)}
		}
		ed.maps.hovered = ed.pick(p, at, ed.keyboardOnMap())
	}
	return scene.Ghost{}
}

func (ed *editor) mapCursor() ui.Cursor {
	switch {
	case len(ed.gesture.fingers) > 0 && ed.gesture.travelled:
		return ui.CursorMove
	case ed.maps.ghost.Kind != 0:
		return ui.CursorCrosshair
	case ed.maps.hovered != scene.Thing{}:
		return ui.CursorPointer
	}
	return ui.CursorDefault
}

// keyboardOnMap reports whether the keyboard has the map, whose middle then stands in for the pointer.
func (ed *editor) keyboardOnMap() bool {
	id, byKeyboard := ed.ui.Focused()
	return id == ed.maps.panes[0].id() && byKeyboard
}

// mapKey takes the keys that the map has while the keyboard is on it.
func (ed *editor) mapKey(e ui.Event) bool {
	if !ed.keyboardOnMap() {
		return false
	}
	p := ed.maps.panes[0]
	if e.Key != ui.KeyEnter || !p.Ready() {
		return ed.moveKey(e)
	}
	ed.maps.camera.jump(ed.maps.camera.goal)
	ed.use(p, p.view.Centre(), ed.pick(p, p.view.Centre(), true))
	return true
}

// arrows gives each arrow key's direction on the screen.
var arrows = map[ui.Key]canvas.Point{ui.KeyLeft: {X: -1}, ui.KeyRight: {X: 1}, ui.KeyUp: {Y: -1}, ui.KeyDownArrow: {Y: 1}}

// moveKey moves the map with an arrow key, or with Shift the selected site. It reports whether the key was an arrow.
func (ed *editor) moveKey(e ui.Event) bool {
	const panPixels, nudgeKm = 24, 2
	towards, isArrow := arrows[e.Key]
	if !isArrow {
		return false
	}
	selected := ed.selection.selected
	if kind, index, exists := ed.doc.Sites().Find(selected.ID); e.Shift && exists && selected.IsSite() {
		at := ed.doc.Sites().Site(kind, index).Point
		to := scenario.Point{X: at.X + nudgeKm*towards.X, Y: at.Y - nudgeKm*towards.Y}
		ed.selection.Apply(scenario.Event{Action: scenario.Move, ID: selected.ID, To: to.Rounded()})
	} else {
		ed.maps.camera.glide(ed.maps.camera.goal.Panned(towards.Scale(-panPixels)))
	}
	return true
}

func (ed *editor) crosshair(p *pane) {
	at, pen := p.view.Centre(), canvas.Stroked(ed.ui.Theme.Text, 1.5)
	for _, arm := range []canvas.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		ed.ui.List.Line(pen, at.Add(arm.Scale(8)), at.Add(arm.Scale(18)))
	}
}
