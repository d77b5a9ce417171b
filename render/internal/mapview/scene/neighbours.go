package scene

import (
	"iter"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// neighbourLayer draws the links that carry messages, and marks those that are cut.
type neighbourLayer struct{}

// neighbourPairs yields each pair of neighbours once.
func neighbourPairs(problem *coexistence.Problem) iter.Seq2[int, int] {
	return func(yield func(a, b int) bool) {
		for a := range problem.Scenario().Stations {
			for _, b := range problem.Neighbours(a) {
				if b > a && !yield(a, b) {
					return
				}
			}
		}
	}
}

func (neighbourLayer) draw(p *pass) {
	if !p.moment.Episode.Algorithm().Distributed {
		return
	}
	conditions := p.moment.Episode.Options.Network
	selected := network.Link{A: p.Selected.ID, B: p.Selected.To}
	pointed := network.Link{A: p.Pointed.ID, B: p.Pointed.To}
	showsCut := p.shows(Messages) && !p.Plain
	showsWhole := showsCut && !p.moment.InForce && !p.overview()
	for a, b := range neighbourPairs(p.problem) {
		first, second := p.scenario.Stations[a].ID, p.scenario.Stations[b].ID
		cut := conditions.IsCut(first, second)
		switch {
		case selected.Joins(first, second) || pointed.Joins(first, second):
			drawLink(p, canvas.Stroked(p.Theme.Text, 2), p.mast(a), p.mast(b), cut)
		case showsWhole || showsCut && cut:
			drawLink(p, canvas.Stroked(canvas.Fade(p.Theme.Text, 0.13), 1), p.mast(a), p.mast(b), cut)
		}
	}
}

func drawLink(p *pass, style canvas.Style, from, to canvas.Point, cut bool) {
	if !cut {
		p.list.Line(style, from, to)
		return
	}
	p.list.Line(style, from, from.Towards(to, 0.4))
	p.list.Line(style, to, to.Towards(from, 0.4))
	Cross(p.list, p.Theme.Text, from.Towards(to, 0.5), 6*max(p.scale, 0.6))
}
