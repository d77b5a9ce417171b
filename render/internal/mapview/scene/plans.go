package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const mostGenesDrawn = 9

// showsPlans reports whether there is room to draw a plan gene by gene.
func showsPlans(p *pass) bool { return p.spacing >= spacingForPlans || p.Plain }

// planSize returns the size of a card that holds a plan for so many stations.
func planSize(p *pass, stations int) canvas.Point {
	scale := min(p.scale, max(p.spacing/190, 0.75))
	return canvas.Pt(float64(min(stations, mostGenesDrawn))*5.5*scale+6, 18*scale)
}

// drawPlan draws a chromosome on a card, for a pile or a message.
func drawPlan(p *pass, card canvas.Style, frame canvas.Rect, stations []int, genes []coexistence.Choice) {
	p.list.Box(card, frame, 3)
	genes = genes[:min(len(genes), mostGenesDrawn)]
	longestKm := min(slices.Max(p.scenario.Model.RadiiKm), 50)
	inside := frame.Inset(frame.H / 6)
	pitch := (inside.W + 1) / float64(len(genes))
	for column, gene := range genes {
		slot := canvas.Rect{X: inside.X + float64(column)*pitch, Y: inside.Y, W: pitch - 1, H: inside.H}
		Gene(p.list, p.Theme, p.problem.Option(stations[column], gene), longestKm, slot)
	}
}
