// Package proof holds the searches that prove an optimum: by trying everything, or by branch and bound.
//
// The branch and bound is Russian-doll search (Verfaillie, Lemaître and Schiex, "Russian Doll Search for Solving
// Constraint Optimization Problems", AAAI 1996). It solves the last station alone, then the last two, and so on. With an
// additive objective, two groups of stations together never score more than the sum of what each scores alone. So in each
// of those subproblems, the stations still undecided are bounded by the smaller subproblem that they make up.
//
// That sum counts twice a CPE that both groups could serve. So each CPE has a price p, as in Lagrangian relaxation:
// since max(a, b) ≤ max(a, p) + max(b - p, 0) for any p, a subproblem is credited only with the capacity above the price.
// Prices are kept as qualities, whose log2 is the capacity.
//
// For an objective.Relaxable, the subproblems maximise the stations' profits instead, which bound the fitness.
// The last subproblem holds every station, and scores each whole allocation that it reaches by its true fitness.
//
// Nothing here depends on the processor or on the number of cores.
package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

const (
	// smallestGroup is the number of stations in a group at the first level. It doubles at each.
	smallestGroup = 3
	// tolerance is the least gain in fitness that counts. It is far above rounding error and far below what results show.
	tolerance = 1e-9
	// workOfAnItem is the charge, in links, for sorting or copying one station or CPE.
	workOfAnItem = 20
)

// problem is what every part of a proof is given.
type problem struct {
	network   *links.Network
	objective objective.Objective
	meter     *objective.Meter
	// relaxable is nil for an additive objective.
	relaxable objective.Relaxable
}

func (p problem) newTree(stations []int, cpes []links.CPE) *tree.Tree {
	return tree.New(p.network.Limit(p.network.View(stations, cpes)), p.objective)
}

// servable returns the CPEs that some stations may serve under any choice: first those of the first station,
// then those that the second adds, and so on. It also says how many there are up to each station.
func (p problem) servable(stations ...int) (cpes []links.CPE, counts []int) {
	listed := make(map[links.CPE]bool)
	for _, station := range stations {
		for choice := 1; choice < p.network.Choices(station); choice++ {
			for _, cpe := range p.network.Servable(station, links.Choice(choice)) {
				if !listed[cpe] {
					listed[cpe] = true
					cpes = append(cpes, cpe)
				}
			}
		}
		counts = append(counts, len(cpes))
	}
	p.meter.Charge(workOfAnItem * (len(stations) + len(cpes)))
	return cpes, counts
}

// allocation turns a choice for each of a tree's columns into one for each station.
func (p problem) allocation(tree *tree.Tree, genes []links.Choice) links.Allocation {
	allocation := make(links.Allocation, len(p.network.Stations()))
	for column, choice := range genes {
		allocation[tree.Stations()[column]] = choice
	}
	return allocation
}

// peaks is the CPEs that a station may serve, each with the highest quality that it can give.
type peaks struct {
	cpes      []links.CPE
	qualities []float64
}

// Proof solves ever larger groups of stations, for ever tighter bounds, until one group holds them all.
type Proof struct {
	problem
	// surveyed has an entry for each station looked at so far, and useful lists those of them that can make a difference.
	surveyed []peaks
	useful   []int
	// highest is the most that any of them can give each CPE.
	highest []float64
	// pricing is nil for an additive objective.
	pricing   *peakPricing
	groupSize int
	level     *level
	bound     float64
}

// New returns a proof that has done nothing yet, or nil if the objective offers no bound. It charges its work to a meter.
func New(network *links.Network, goal objective.Objective, meter *objective.Meter) *Proof {
	cpes := len(network.CPEs())
	p := &Proof{problem: problem{network: network, objective: goal, meter: meter}, highest: ones(cpes), groupSize: smallestGroup}
	switch goal := goal.(type) {
	case objective.Additive:
	case objective.Relaxable:
		p.relaxable = goal
		p.pricing = &peakPricing{prices: ones(cpes), picker: goal.NewPicker(meter), picked: make([]int, cpes)}
	default:
		return nil
	}
	return p
}

// Surveyed reports whether there is a first bound, and so whether Step may be called.
func (p *Proof) Surveyed() bool { return len(p.surveyed) == len(p.network.Stations()) }

// Survey looks at one more station.
func (p *Proof) Survey() {
	station := len(p.surveyed)
	cpes, _ := p.servable(station)
	own := peaks{cpes, ones(len(cpes))}
	if len(cpes) > 0 {
		tree := p.newTree([]int{station}, cpes)
		tree.TabulateNext(p.meter)
		tree.RaiseToPeaks(own.qualities, 0)
	}
	// Unless the objective is additive, even mere interference can help, as by moving a CPE to a less busy station.
	if len(cpes) > 0 || p.relaxable != nil && p.network.Choices(station) > 1 {
		p.useful = append(p.useful, station)
	}
	for i, cpe := range cpes {
		p.highest[cpe] = max(p.highest[cpe], own.qualities[i])
	}
	p.surveyed = append(p.surveyed, own)
	if p.Surveyed() {
		p.bound = arith.Log2(p.highest...)
	}
}

// Step does a millisecond or so of work on a proof that is neither complete nor stuck.
// The nearer the guide is to the optimum, the sooner the proof ends. It must not change afterwards.
func (p *Proof) Step(guide links.Allocation) {
	if !p.pricing.finished() {
		p.bound = min(p.bound, p.pricing.step(p.surveyed, p.meter))
		return
	}
	if p.level == nil || p.level.solved() {
		p.nextLevel(guide)
		return
	}
	p.level.step()
	if p.level.solved() {
		p.bound = min(p.bound, p.level.total)
	} else if b := p.wholeBlock(); b != nil && b.first == 0 {
		_, bound := b.open()
		p.bound = min(p.bound, p.level.total+bound)
	}
}

func (p *Proof) nextLevel(guide links.Allocation) {
	if len(p.useful) <= p.groupSize*5/4 {
		p.groupSize = len(p.useful)
	}
	groups := p.divide(p.useful)
	if p.pricing != nil {
		p.level = newLevel(p.problem, slices.Clone(p.pricing.prices), groups, guide)
	} else {
		p.level = newLevel(p.problem, groupPrices(groups, p.surveyed, len(p.highest)), groups, guide)
	}
	p.groupSize *= 2
	p.meter.Charge(workOfAnItem * (len(p.useful) + len(p.highest)))
}

// divide splits stations into compact groups of at most groupSize, each in the order of a sweep.
func (p *Proof) divide(stations []int) [][]int {
	stations = p.network.Sweeps(stations, 1)[0]
	groups := (len(stations) + p.groupSize - 1) / p.groupSize
	if groups == 1 {
		return [][]int{stations}
	}
	cut := len(stations) * (groups / 2) / groups
	return append(p.divide(stations[:cut]), p.divide(stations[cut:])...)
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

// Best returns the best allocation that the last subproblem has found, with its fitness, and all off before that subproblem.
func (p *Proof) Best() (links.Allocation, float64) {
	if b := p.wholeBlock(); b != nil && b.first == 0 {
		return p.allocation(b.tree, b.best.genes), p.level.paid + b.best.value
	}
	return p.allocation(nil, nil), 0
}

// Bound returns a fitness that no allocation exceeds, or zero before the survey ends.
func (p *Proof) Bound() float64 { return p.bound }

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

func ones(count int) []float64 { return slices.Repeat([]float64{1}, count) }

// pick returns the items at some indices.
func pick[T any, Index ~int | ~uint16](items []T, indices []Index) []T {
	picked := make([]T, len(indices))
	for i, from := range indices {
		picked[i] = items[from]
	}
	return picked
}

// setPath makes a path hold the genes from one column on.
func setPath(path tree.Path, genes []links.Choice, first int) {
	path.Truncate(0)
	for column := first; column < len(genes); column++ {
		path.Push(column, genes[column])
	}
}
