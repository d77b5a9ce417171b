package scene

import (
	"math"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// signpostLayer points from the edge of a view with no station in it to the nearest one.
type signpostLayer struct{}

func (signpostLayer) draw(p *pass) {
	view, nearest, distance := p.Camera.View, -1, math.Inf(1)
	for station := range p.scenario.Stations {
		if p.near(p.mast(station), 0) {
			return
		}
		if away := p.mast(station).Sub(view.Centre()).Length(); away < distance {
			nearest, distance = station, away
		}
	}
	if nearest < 0 {
		return
	}
	const margin = 10
	way := p.mast(nearest).Sub(view.Centre())
	toEdge := min((view.W/2-margin)/math.Abs(way.X), (view.H/2-margin)/math.Abs(way.Y))
	tip := view.Centre().Add(way.Scale(toEdge))
	back := math.Atan2(way.Y, way.X) + math.Pi
	p.list.Polygon(canvas.Filled(p.Theme.Text), tip, tip.Polar(15, back-0.45), tip.Polar(15, back+0.45))

	text, font := "to station "+words.StationNumber(p.scenario, nearest), labelFont(p)
	at := tip.Polar(8, back)
	at.Y += math.Copysign(24, view.Centre().Y+1-tip.Y)
	drawTag(p, text, p.Camera.keepInView(at, tagSize(text, font)), font, p.Theme.Text)
}
