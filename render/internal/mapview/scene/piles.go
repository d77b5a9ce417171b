package scene

import (
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// pileLayer draws each station's population as a pile of plans, with the best on top.
type pileLayer struct{ places *layout }

// pileSize returns the room that a station's pile needs.
func pileSize(p *pass, station int) canvas.Point {
	return planSize(p, len(p.problem.Neighbours(station))+1).Add(canvas.Pt(2, 4))
}

func (l pileLayer) draw(p *pass) {
	if !p.talking() || !showsPlans(p) {
		return
	}
	t := p.Theme
	for station := range p.scenario.Stations {
		at := l.places.pile(p, station)
		if l.places.piles[station] == noRoom || !p.near(at, 40) {
			continue
		}
		worker, shown := p.moment.Worker(station)
		if !shown {
			continue
		}
		frame := centred(at, planSize(p, len(worker.Stations)))
		card := canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1}
		if worker.Pool != nil {
			for _, depth := range []float64{5, 2.5} {
				p.list.Box(card, canvas.Rect{X: frame.X + depth, Y: frame.Y - depth, W: frame.W - 2*depth, H: frame.H}, 3)
			}
		}
		if _, persuaded := impact.Persuader(p.moment, station); persuaded && !p.Hurried {
			card.Stroke, card.Width = t.Text, 2.5
		}
		drawPlan(p, card, frame, worker.Stations, worker.Plan)
	}
}
