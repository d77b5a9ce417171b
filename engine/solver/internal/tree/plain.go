package tree

import (
	"math"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// plainPath serves any objective and any options.
type plainPath struct {
	moves   *objective.Moves
	meter   *objective.Meter
	columns []int
	// floors and value are those of the last call of Value.
	floors []float64
	value  float64
}

func newPlainPath(t *Tree, meter *objective.Meter) *plainPath {
	moves := objective.NewMoves(t.Table, t.objective, meter)
	moves.IgnoreLimits()
	return &plainPath{moves: moves, meter: meter}
}

func (p *plainPath) Push(column int, choice links.Choice) {
	p.columns = append(p.columns, column)
	p.moves.Set(column, choice)
}

func (p *plainPath) Truncate(length int) {
	for _, column := range p.columns[length:] {
		p.moves.Set(column, links.Off)
	}
	p.columns = p.columns[:length]
}

func (p *plainPath) Value(floors []float64) float64 {
	p.floors = floors
	p.value = p.floored()
	return p.value
}

func (p *plainPath) floored() float64 {
	if p.floors == nil {
		return p.moves.Fitness()
	}
	p.meter.Evaluations++
	total, services := arith.One(), p.moves.Services()
	for cpe, floor := range p.floors {
		total = total.Times(max(floor, services[cpe].Quality))
	}
	return total.Log2()
}

func (p *plainPath) Gain(column int, choice links.Choice, least float64) float64 {
	if p.floors == nil {
		return p.moves.Try(column, choice, math.Inf(-1)) - p.value
	}
	// It gains only at the CPEs that may join it, and there at most what it offers beyond what they have.
	most, services := arith.One(), p.moves.Services()
	for cpe, quality := range p.moves.Offered(column, choice) {
		most = most.Times(max(1, quality/max(p.floors[cpe], services[cpe].Quality)))
	}
	if most.Below(arith.BelowExp2(least)) {
		return math.Inf(-1)
	}
	p.moves.Set(column, choice)
	defer p.moves.Set(column, links.Off)
	return p.floored() - p.value
}

func (p *plainPath) Qualities() (qualities []float64) {
	for _, service := range p.moves.Services() {
		qualities = append(qualities, service.Quality)
	}
	return qualities
}
