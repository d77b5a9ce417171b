package proof

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

const (
	// explorerCount is fixed, so that the number of cores changes nothing.
	explorerCount = 4
	// workOfARound is what each explorer does before they all compare results.
	workOfARound = 25_000
)

// A subproblem costs about as much as the one inside it, and sharpens the bound at one depth only.
// So after one that took costlyWork, the next few settle for the bound at their root.
const costlyWork, subproblemsSkipped = 300_000, 3

// subproblem is the search for the greatest value of a tree's columns from first on, with those before them off.
type subproblem struct {
	tree  *tree.Tree
	first int
	// At a depth, no completion has more value than beyond plus the path's value with these floors.
	floors [][]float64
	beyond []float64
}

// block finds the greatest value of a group of stations, by solving ever larger subproblems.
type block struct {
	subproblem
	meter *objective.Meter
	// prices has a row for each subproblem and one for the empty subproblem, and values a bound on each one's value.
	prices [][]float64
	values []float64
	// guide is a good choice for each column.
	guide     []links.Choice
	explorers []*explorer
	best      candidate
	solving   bool
	// spent is the work on the subproblem in hand, and skips the number of subproblems still to be skipped.
	spent int64
	skips int
}

// newBlock takes the price that the group as a whole pays for each of the tree's CPEs. Those that
// each column or an earlier one may serve must come first, and reached counts them.
func newBlock(tree *tree.Tree, reached []int, guide []links.Choice, outside []float64, meter *objective.Meter) *block {
	n := len(guide)
	b := &block{meter: meter, values: make([]float64, n+1), guide: guide, best: candidate{genes: guide}}
	b.subproblem = subproblem{tree: tree, first: n, beyond: make([]float64, n)}
	for _, cpes := range reached {
		b.floors = append(b.floors, make([]float64, cpes))
	}
	for range explorerCount {
		b.explorers = append(b.explorers, newExplorer(&b.subproblem))
	}
	if tree.Prices != nil {
		// The tree's own prices are all that is needed.
		b.prices = slices.Repeat([][]float64{ones(len(outside))}, n+1)
	} else {
		b.prices = subproblemPrices(tree, b.explorers[0].path, guide, outside)
	}
	meter.Charge(workOfAnItem * n * len(outside))
	return b
}

// scoreLeaves makes a whole allocation worth its true fitness less the prices paid, since the path gives only a bound on that.
func (b *block) scoreLeaves(goal objective.Objective, paid float64) {
	for _, e := range b.explorers {
		evaluator := objective.NewEvaluator(b.tree.Table, goal, &e.meter)
		e.score = func(genes []links.Choice) float64 { return evaluator.Fitness(genes) - paid }
	}
}

func (b *block) solved() bool { return b.first == 0 && !b.solving }

// step does a round of work.
func (b *block) step() {
	if !b.solving {
		b.nextSubproblem()
		if b.skips > 0 && b.first > 0 {
			b.skips--
			_, b.values[b.first] = b.open()
			return
		}
	}
	busy := b.shareOut()
	parallel.For(len(busy), func(i int) { busy[i].run(workOfARound) })
	b.solving = false
	for _, e := range busy {
		if e.found.value > b.best.value+tolerance {
			b.best = e.found
		}
		b.solving = b.solving || !e.idle()
		b.spent += e.meter.Links
		b.meter.Add(e.meter.Take())
	}
	b.values[b.first] = b.best.value
	if b.spent > costlyWork {
		b.skips = subproblemsSkipped
	}
}

// nextSubproblem adds a station, and gives the first explorer the root of the new tree.
func (b *block) nextSubproblem() {
	b.first--
	b.spent = 0
	own := b.prices[b.first]
	paid := arith.Log2(own...)
	for depth := b.first; depth < len(b.floors); depth++ {
		unreached := arith.One()
		for cpe, price := range b.prices[depth+1] {
			if floor := max(own[cpe], price); cpe < len(b.floors[depth]) {
				b.floors[depth][cpe] = floor
			} else {
				unreached = unreached.Times(floor)
			}
		}
		b.beyond[depth] = b.values[depth+1] - paid + unreached.Log2()
	}
	b.best = b.weigh(b.best.genes)
	if guided := b.weigh(b.guide); guided.value > b.best.value {
		b.best = guided
	}
	for _, e := range b.explorers {
		e.depth = b.first - 1
	}
	leader := b.explorers[0]
	leader.depth, leader.found = b.first, b.best
	leader.path.Truncate(0)
	leader.expand(1)
	b.meter.Charge(2 * len(own) * (len(b.floors) - b.first))
}

// weigh returns the value of some genes in the subproblem in hand.
func (b *block) weigh(genes []links.Choice) candidate {
	last, path := len(genes)-1, b.explorers[0].path
	setPath(path, genes, b.first)
	value := path.Value(b.floors[last]) + b.beyond[last]
	if e := b.explorers[0]; e.scores() && !math.IsInf(value, -1) {
		value = e.score(genes)
	}
	return candidate{genes, value}
}

// shareOut gives each idle explorer half of the work of the one that has most, and returns those with any.
func (b *block) shareOut() (busy []*explorer) {
	for _, e := range b.explorers {
		e.found = b.best
		if e.idle() {
			if busiest := b.busiest(); busiest != nil {
				e.takeFrom(busiest)
			}
		}
		if !e.idle() {
			busy = append(busy, e)
		}
	}
	return busy
}

func (b *block) busiest() (busiest *explorer) {
	most := 0.0
	for _, e := range b.explorers {
		if share, _ := e.open(); share > most {
			busiest, most = e, share
		}
	}
	return busiest
}

// open returns the share of the subproblem in hand that is still to be searched, and a bound on its value.
func (b *block) open() (share, bound float64) {
	bound = b.best.value
	for _, e := range b.explorers {
		ownShare, ownBound := e.open()
		share, bound = share+ownShare, max(bound, ownBound)
	}
	return share, bound
}

// done estimates the share of the block's work that is over, taking each subproblem to cost half as much again as the last.
func (b *block) done() float64 {
	const shrink = 2.0 / 3
	if b.first == len(b.floors) {
		return 0
	}
	done := 1.0
	if b.solving {
		share, _ := b.open()
		done -= float64(share * (1 - shrink))
	}
	for range b.first {
		done *= shrink
	}
	return done
}
