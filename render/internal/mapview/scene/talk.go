package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

const mostGenesDrawn = 9

// talking reports whether the stations' talk is on show.
func (d *drawing) talking() bool {
	return d.shows(Messages) && !d.moment.InForce && !d.Unstarted && d.moment.Episode.Algorithm().Distributed
}

// showsPlans reports whether there is room to draw a plan gene by gene.
func (d *drawing) showsPlans() bool { return d.cell >= cellForChromosomes || d.Plain }

// planSize returns the size of a card that holds a plan for some stations.
func (d *drawing) planSize(stations int) canvas.Point {
	size := min(d.size, max(d.cell/190, 0.75))
	return canvas.Pt(float64(min(stations, mostGenesDrawn))*5.5*size+6, 18*size)
}

// pile returns where a station's population lies: where its messages leave from, and where they land.
func (d *drawing) pile(station int) canvas.Point { return d.mast(station).Add(d.labels.piles[station]) }

// piles draws each station's population as a pile of plans, with the best on top.
func (d *drawing) piles() {
	if !d.talking() || !d.showsPlans() {
		return
	}
	t := d.Theme
	for station := range d.stations {
		worker, shown := d.moment.Worker(station)
		if d.labels.piles[station] == noRoom || !shown || !d.near(d.pile(station), 40) {
			continue
		}
		size := d.planSize(len(worker.Stations))
		frame, edge := canvas.Around(d.pile(station), size.X, size.Y), canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1}
		if worker.Pool != nil {
			for _, depth := range []float64{5, 2.5} {
				d.list.Box(edge, canvas.Rect{X: frame.X + depth, Y: frame.Y - depth, W: frame.W - 2*depth, H: frame.H}, 3)
			}
		}
		if _, persuaded := impact.Persuader(d.moment, station); persuaded && !d.Hurried {
			edge.Stroke, edge.Width = t.Text, 2.5
		}
		d.plan(edge, frame, worker.Stations, worker.Plan)
	}
}

// plan draws a chromosome on a card.
func (d *drawing) plan(style canvas.Style, frame canvas.Rect, stations []int, genes []coexistence.Choice) {
	d.list.Box(style, frame, 3)
	genes = genes[:min(len(genes), mostGenesDrawn)]
	longestKm, inside := min(slices.Max(d.scenario.Model.RadiiKm), 50), frame.Inset(frame.H/6)
	pitch := (inside.W + 1) / float64(len(genes))
	for column, gene := range genes {
		Gene(d.list, d.Theme, d.problem.Option(stations[column], gene), longestKm, canvas.Rect{X: inside.X + float64(column)*pitch, Y: inside.Y, W: pitch - 1, H: inside.H})
	}
}

// persuasions draws an arrow along the way of each message that has changed its receiver's mind.
func (d *drawing) persuasions() {
	if !d.talking() || d.Hurried || d.cell < cellForNumbers {
		return
	}
	for station := range d.stations {
		sender, persuaded := impact.Persuader(d.moment, station)
		if !persuaded || !d.near(d.mast(station), d.cell) {
			continue
		}
		from, to := d.pile(sender), d.pile(station)
		angle, length := math.Atan2(to.Y-from.Y, to.X-from.X), to.Sub(from).Length()
		gap := d.symbolRadius(scenario.KindStation) + 5
		if d.labels.piles[station] != noRoom {
			size := d.planSize(len(d.problem.Neighbours(station)) + 1)
			gap = min(size.X/2/math.Abs(math.Cos(angle)), size.Y/2/math.Abs(math.Sin(angle))) + 7
		}
		if length > 3*gap {
			Arrow(d.list, d.Theme, from.Polar(gap, angle), to.Polar(-gap, angle), 2*min(d.size, 1.2))
		}
	}
}

// Arrow draws the mark of a message that has changed its receiver's mind.
func Arrow(list *canvas.List, t *theme.Theme, from, tip canvas.Point, width float64) {
	back := math.Atan2(from.Y-tip.Y, from.X-tip.X)
	list.Line(canvas.Stroked(t.Text, width), from, tip.Polar(4*width, back))
	list.Polygon(canvas.Filled(t.Text), tip, tip.Polar(5.5*width, back-0.42), tip.Polar(5.5*width, back+0.42))
}
