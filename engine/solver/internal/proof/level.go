package proof

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

// A tree may have so many stations, and hold so many signals: 64 MB of them.
const mostStations, mostSignals = 256, 8 << 20

// level bounds the fitness by dividing the stations into groups, and solving each with the others off.
type level struct {
	problem
	guide links.Allocation
	// groups holds those still to be solved, and whole says that there only ever was one.
	groups [][]int
	whole  bool
	// prices follows the network's CPEs. paid is the
	// sum of their logarithms, and total adds the values of the groups solved so far.
	prices      []float64
	paid, total float64

	// The group in hand is tabulated, put in order, tabulated in that order, and solved. tree is nil between groups,
	// orderer is nil once the order is settled, and block is nil until then.
	tree *tree.Tree
	// tuner is nil unless the prices are being tuned, which comes before the order.
	tuner   *tuner
	orderer *orderer
	block   *block
	// cpes names the tree's, and reached counts those that each of its columns or an earlier one may serve.
	cpes    []links.CPE
	reached []int
	// tooLarge means that the level was given up.
	tooLarge bool
}

func newLevel(p problem, prices []float64, groups [][]int, guide links.Allocation) *level {
	paid := arith.Log2(prices...)
	return &level{problem: p, guide: guide, groups: groups, whole: len(groups) == 1, prices: prices, paid: paid, total: paid}
}

func (l *level) solved() bool { return len(l.groups) == 0 }

func (l *level) step() {
	switch {
	case l.tree == nil:
		l.startTree(l.groups[0])
		if !l.tooLarge {
			l.orderer, l.block = newOrderer(l.problem, l.tree, pick(l.guide, l.groups[0])), nil
			if l.whole && l.tree.Prices != nil {
				l.tuner = newTuner(l.tree, pick(l.guide, l.groups[0]), l.meter)
			}
		}
	case !l.tree.Complete():
		l.tree.TabulateNext(l.meter)
	case l.tuner != nil && !l.tuner.finished():
		l.tuner.step()
	case l.tuner != nil:
		for i, cpe := range l.cpes {
			l.prices[cpe] = l.tree.Prices[i]
		}
		l.paid = arith.Log2(l.prices...)
		l.total, l.tuner = l.paid, nil
	case l.orderer != nil && !l.orderer.finished():
		l.orderer.step()
	case l.orderer != nil:
		l.startTree(pick(l.tree.Stations(), l.orderer.best()))
		l.orderer = nil
	case l.block == nil:
		l.block = newBlock(l.tree, l.reached, pick(l.guide, l.tree.Stations()), pick(l.prices, l.cpes), l.meter)
		if l.whole && l.tree.Prices != nil {
			l.block.scoreLeaves(l.objective, l.paid)
		}
	default:
		l.block.step()
		if l.block.solved() {
			l.total += l.block.best.value
			l.groups, l.tree = l.groups[1:], nil
		}
	}
}

func (l *level) startTree(stations []int) {
	l.cpes, l.reached = l.servable(stations...)
	l.tree = l.newTree(stations, l.cpes)
	if l.relaxable != nil {
		l.tree.Prices = pick(l.prices, l.cpes)
	}
	options := 0
	for _, station := range stations {
		options += l.network.Choices(station)
	}
	l.tooLarge = len(stations) > mostStations || 2*options*len(l.cpes) > mostSignals
}
