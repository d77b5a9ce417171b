package viewer

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// steering reports whether the keyboard has the map, whose middle then stands in for the pointer.
func (a *App) steering() bool {
	id, byKeyboard := a.ui.Focused()
	return id == paneID(0) && byKeyboard
}

// mapKey takes the keys that the map has while the keyboard is on it.
func (a *App) mapKey(e ui.Event) bool {
	p := a.panes[0]
	if !a.steering() || e.Key != ui.KeyEnter || !p.ready() {
		return a.steering() && a.moveKey(e)
	}
	a.camera.jump(a.camera.goal)
	a.use(p, p.view.Centre(), a.pick(p, p.view.Centre(), true))
	return true
}

// moveKey moves the map with an arrow key, or with Shift the selected site. It reports whether the key was an arrow.
func (a *App) moveKey(e ui.Event) bool {
	const panPixels, nudgeKm = 24, 2
	towards, arrow := map[ui.Key]canvas.Point{ui.KeyLeft: {X: -1}, ui.KeyRight: {X: 1}, ui.KeyUp: {Y: -1}, ui.KeyDownArrow: {Y: 1}}[e.Key]
	switch kind, index, exists := a.sites().Find(a.selected.ID); {
	case !arrow:
	case e.Shift && exists && a.selected.IsSite():
		at := a.sites().Site(kind, index).Point
		a.apply(scenario.Event{Action: scenario.Move, ID: a.selected.ID, To: scenario.Point{X: at.X + nudgeKm*towards.X, Y: at.Y - nudgeKm*towards.Y}.Rounded()})
	default:
		a.camera.glide(a.camera.goal.Panned(towards.Scale(-panPixels)))
	}
	return arrow
}

// selectNext goes through every site in turn, and brings it into view.
func (a *App) selectNext(by int) {
	var sites []*scenario.Site
	for _, kind := range scenario.Kinds() {
		for i := range a.sites().Count(kind) {
			sites = append(sites, a.sites().Site(kind, i))
		}
	}
	if len(sites) == 0 {
		return
	}
	i := slices.IndexFunc(sites, func(site *scenario.Site) bool { return site.ID == a.selected.ID })
	if i < 0 && by < 0 {
		i = 0
	}
	site := sites[(i+by+len(sites))%len(sites)]
	a.inspect(a.panes[a.inspected], scene.Thing{ID: site.ID})
	a.camera.reveal(site.Point)
}

func (a *App) crosshair(p *pane) {
	at, pen := p.view.Centre(), canvas.Stroked(a.ui.Theme.Text, 1.5)
	for _, arm := range []canvas.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		a.ui.List.Line(pen, at.Add(arm.Scale(8)), at.Add(arm.Scale(18)))
	}
}
