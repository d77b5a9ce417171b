// Package proof bounds the fitness of every allocation, and where it can, finds the optimum.
package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// Proof is a deterministic search that does a little at each step.
type Proof struct {
	problem *coexistence.Problem
	reaches []reach
	guide   coexistence.Allocation
	table   *table
	block   *block
	// Nodes counts the partial allocations that have been weighed.
	Nodes int64
}

// New returns a proof that has done nothing yet. The nearer the guide is to the optimum, the sooner it ends.
func New(problem *coexistence.Problem, guide coexistence.Allocation) *Proof {
	return &Proof{problem: problem, guide: guide}
}

// Step does a millisecond or two of work, and returns how much, in links.
func (p *Proof) Step() (work int) {
	switch {
	case len(p.reaches) < p.problem.Stations():
		p.reaches = append(p.reaches, reachOf(p.problem, len(p.reaches)))
		return 10_000
	case p.table == nil:
		var stations []int
		for station, r := range p.reaches {
			if slices.ContainsFunc(r, func(cpes []int) bool { return len(cpes) > 0 }) {
				stations = append(stations, station)
			}
		}
		p.table = newTable(p.problem, slices.Concat(divide(p.problem, stations, len(stations))...), p.reaches)
		return 10_000
	case !p.table.complete():
		return p.table.tabulateNext(p.problem, p.reaches)
	case p.block == nil:
		p.block = newBlock(p.table, p.guide, slices.Repeat([]float64{1}, len(p.table.cpes)), nil)
		return 10_000
	}
	nodes, work := p.block.step()
	p.Nodes += int64(nodes)
	return work
}

// Optimum returns the optimum once it is proven, and nil until then.
func (p *Proof) Optimum() coexistence.Allocation {
	if p.block == nil || !p.block.solved() {
		return nil
	}
	allocation := make(coexistence.Allocation, p.problem.Stations())
	for depth, option := range p.block.best.options {
		if option != off {
			allocation[p.table.stations[depth]] = p.table.options[depth][option].choice
		}
	}
	return allocation
}
