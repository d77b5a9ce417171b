package scene

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// persuasionLayer draws an arrow along the way of each message that has changed its receiver's mind.
type persuasionLayer struct{ places *layout }

func (l persuasionLayer) draw(p *pass) {
	if !p.talking() || p.Hurried || p.spacing < spacingForNumbers {
		return
	}
	for station := range p.scenario.Stations {
		sender, persuaded := impact.Persuader(p.moment, station)
		if !persuaded || !p.near(p.mast(station), p.spacing) {
			continue
		}
		from, to := l.places.pile(p, sender), l.places.pile(p, station)
		angle, length := math.Atan2(to.Y-from.Y, to.X-from.X), to.Sub(from).Length()
		// The arrow stops short of the pile's edge, or with no pile of the station's.
		gap := p.symbolRadius(scenario.KindStation) + 5
		if l.places.piles[station] != noRoom {
			size := planSize(p, len(p.problem.Neighbours(station))+1)
			gap = min(size.X/2/math.Abs(math.Cos(angle)), size.Y/2/math.Abs(math.Sin(angle))) + 7
		}
		if length > 3*gap {
			arrow(p.list, p.Theme, from.Polar(gap, angle), to.Polar(-gap, angle), 2*min(p.scale, 1.2))
		}
	}
}

func arrow(list *canvas.List, t *theme.Theme, from, tip canvas.Point, width float64) {
	back := math.Atan2(from.Y-tip.Y, from.X-tip.X)
	list.Line(canvas.Stroked(t.Text, width), from, tip.Polar(4*width, back))
	list.Polygon(canvas.Filled(t.Text), tip, tip.Polar(5.5*width, back-0.42), tip.Polar(5.5*width, back+0.42))
}
