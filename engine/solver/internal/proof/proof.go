// Package proof holds the searches that prove an optimum: by trying everything, or by branch and bound.
//
// Stations only take from each other, so two groups together never earn more than the sum of what each earns
// alone. Russian-doll search builds on that: it solves the last station, then the last two, and so on, and
// bounds the undecided stations of each doll by the smaller doll that they make up.
//
// That sum counts twice a CPE that both groups could serve. So each CPE has a price p, and since
// max(a, b) ≤ max(a, p) + max(b - p, 0) for any p, a doll earns only what it gives a CPE above the price.
//
// Nothing here depends on the processor or on the number of cores.
package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// smallestGroup is the number of stations in a group at the first level. It doubles at each.
const smallestGroup = 3

// Proof solves ever larger groups of stations, for ever tighter bounds, until one group holds them all.
type Proof struct {
	problem *coexistence.Problem
	reaches []reach
	// useful lists the stations that can serve anyone, and peaks the most that any can give each CPE.
	useful    []int
	peaks     []float64
	groupSize int
	level     *level
	bound     float64
	nodes     int64
}

// New returns a proof that has done nothing yet.
func New(problem *coexistence.Problem) *Proof {
	return &Proof{problem: problem, peaks: ones(len(problem.Scenario().CPEs)), groupSize: smallestGroup}
}

// Surveyed reports whether there is a first bound, and so whether Step may be called.
func (p *Proof) Surveyed() bool { return len(p.reaches) == p.problem.Stations() }

// Survey looks at one more station, and returns the work done, in links.
func (p *Proof) Survey() (work int) {
	station := len(p.reaches)
	r, work := survey(p.problem, station)
	p.reaches = append(p.reaches, r)
	if slices.ContainsFunc(r.peaks, func(peak float64) bool { return peak > 1 }) {
		p.useful = append(p.useful, station)
	}
	for i, cpe := range r.cpes {
		p.peaks[cpe] = max(p.peaks[cpe], r.peaks[i])
	}
	if p.Surveyed() {
		p.bound = sumOfLog2(p.peaks)
	}
	return work
}

// Step does a millisecond or so of work on a proof that is neither complete nor stuck, and returns how much,
// in links. The nearer the guide is to the optimum, the sooner the proof ends. It must not change afterwards.
func (p *Proof) Step(guide coexistence.Allocation) (work int) {
	if p.level == nil || p.level.solved() {
		if len(p.useful) <= p.groupSize*5/4 {
			p.groupSize = len(p.useful)
		}
		p.level = newLevel(p.problem, p.reaches, divide(p.problem, slices.Clone(p.useful), p.groupSize), guide)
		p.groupSize *= 2
		return workOfAGain * (len(p.useful) + len(p.peaks))
	}
	nodes, work := p.level.step()
	p.nodes += int64(nodes)
	if p.level.solved() {
		p.bound = min(p.bound, p.level.total)
	} else if b := p.wholeBlock(); b != nil && b.first == 0 {
		_, bound := b.open()
		p.bound = min(p.bound, bound)
	}
	return work
}

// wholeBlock returns the block of all stations, or nil before the proof gets to it.
func (p *Proof) wholeBlock() *block {
	if p.level == nil || !p.level.whole {
		return nil
	}
	return p.level.block
}

// Complete reports whether Best is the optimum.
func (p *Proof) Complete() bool {
	b := p.wholeBlock()
	return b != nil && b.solved() || p.Surveyed() && len(p.useful) == 0
}

// Stuck reports whether going on would take too much memory.
func (p *Proof) Stuck() bool { return p.level != nil && p.level.tooLarge }

// Best returns the best allocation that the last doll has found, with its fitness, and all off before that doll.
func (p *Proof) Best() (coexistence.Allocation, float64) {
	if b := p.wholeBlock(); b != nil && b.first == 0 {
		return b.allocation(b.best.options), b.best.worth
	}
	return make(coexistence.Allocation, p.problem.Stations()), 0
}

// Bound returns a fitness that no allocation exceeds, or zero before the survey ends.
func (p *Proof) Bound() float64 { return p.bound }

// Nodes counts the partial allocations that have been weighed.
func (p *Proof) Nodes() int64 { return p.nodes }

// Done estimates the share of the proof that is over. It never falls.
func (p *Proof) Done() float64 {
	if p.Complete() {
		return 1
	}
	if b := p.wholeBlock(); b != nil {
		return b.done()
	}
	return 0
}
