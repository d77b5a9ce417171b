package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// disagreementLayer marks each pair of neighbours whose plans differ about either of them.
type disagreementLayer struct{}

func (disagreementLayer) draw(p *pass) {
	if p.withholds(Disagreement) {
		return
	}
	marked := make(map[[2]int]bool)
	for station := range p.scenario.Stations {
		wanted := p.shows(Disagreement) || p.selected.is(scenario.KindStation, station)
		if !wanted || !p.near(p.mast(station), 100*p.Camera.Zoom) {
			continue
		}
		for _, neighbour := range Mistaken(p.moment, station) {
			if pair := [2]int{min(station, neighbour), max(station, neighbour)}; !marked[pair] {
				marked[pair] = true
				unequal(p.list, p.Theme, p.mast(station).Towards(p.mast(neighbour), 0.5), 9*p.scale)
			}
		}
	}
}

// unequal draws a ≠ on a disc.
func unequal(list *canvas.List, t *theme.Theme, at canvas.Point, radius float64) {
	list.Circle(canvas.Filled(t.Text), at, radius)
	if radius < 5 {
		return
	}
	point := func(x, y float64) canvas.Point { return at.Add(canvas.Pt(x, y).Scale(radius)) }
	pen := canvas.Stroked(t.Ground, radius/6)
	list.Line(pen, point(-0.55, -0.22), point(0.55, -0.22))
	list.Line(pen, point(-0.55, 0.22), point(0.55, 0.22))
	list.Line(pen, point(-0.3, 0.6), point(0.3, -0.6))
}
