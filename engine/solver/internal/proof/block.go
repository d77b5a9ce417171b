package proof

import "github.com/wransim/wransim/engine/internal/parallel"

const (
	// laneCount is fixed, so that the number of cores changes nothing.
	laneCount = 4
	// workOfARound is what each lane does before they all compare results.
	workOfARound = 25_000
)

// A doll costs about as much as the one inside it, and sharpens the bound at one depth only.
// So after one that took costlyWork, the next few settle for the bound at their root.
const costlyWork, dollsSkipped = 300_000, 3

// doll is the search for the most that a table's stations from first on can earn, with those before them off.
type doll struct {
	*table
	first int
	// At a depth, no completion earns more than beyond plus the sum over the CPEs reached
	// of log2 of their best quality so far, or of their floor if that is higher.
	floors [][]float64
	beyond []float64
}

// block finds the most that a table's stations can earn, by solving ever larger dolls.
type block struct {
	doll
	// prices has a row for each doll and one for the empty doll, and earnings the most that each can earn.
	prices   [][]float64
	earnings []float64
	// guide is a good option for each station.
	guide   []int
	lanes   []*lane
	best    candidate
	solving bool
	// spent is the work on the doll in hand, and skips the number of dolls still to be skipped.
	spent, skips int
}

// newBlock takes the price that the block as a whole pays for each of the table's CPEs.
func newBlock(t *table, guide []int, outside []float64) *block {
	n := len(t.stations)
	b := &block{
		doll:   doll{table: t, first: n, floors: make([][]float64, n), beyond: make([]float64, n)},
		prices: t.prices(guide, outside), earnings: make([]float64, n+1), guide: guide, best: candidate{options: guide},
	}
	for depth := range n {
		b.floors[depth] = make([]float64, t.reached[depth])
	}
	for range laneCount {
		b.lanes = append(b.lanes, newLane(&b.doll))
	}
	return b
}

func (b *block) solved() bool { return b.first == 0 && !b.solving }

// step does a round of work.
func (b *block) step() (nodes, work int) {
	if !b.solving {
		work = b.nextDoll()
		if b.skips > 0 && b.first > 0 {
			b.skips--
			_, b.earnings[b.first] = b.open()
			return 0, work
		}
	}
	busy := b.shareOut()
	parallel.For(len(busy), func(i int) { busy[i].run(workOfARound) })
	b.solving = false
	for _, l := range busy {
		if l.found.worth > b.best.worth+tolerance {
			b.best = l.found
		}
		b.solving = b.solving || !l.idle()
		nodes, work, l.nodes, l.work = nodes+l.nodes, work+l.work, 0, 0
	}
	b.earnings[b.first] = b.best.worth
	if b.spent += work; b.spent > costlyWork {
		b.skips = dollsSkipped
	}
	return nodes, work
}

// nextDoll adds a station, and gives the first lane the root of the new tree.
func (b *block) nextDoll() (work int) {
	b.first--
	b.spent = 0
	own := b.prices[b.first]
	paid := sumOfLog2(own)
	for depth := b.first; depth < len(b.stations); depth++ {
		unreached := one()
		for cpe, price := range b.prices[depth+1] {
			if floor := max(own[cpe], price); cpe < b.reached[depth] {
				b.floors[depth][cpe] = floor
			} else {
				unreached = unreached.times(floor)
			}
		}
		b.beyond[depth] = b.earnings[depth+1] - paid + unreached.log2()
	}
	b.best = b.weigh(b.best.options)
	if guided := b.weigh(b.guide); guided.worth > b.best.worth {
		b.best = guided
	}
	for _, l := range b.lanes {
		l.depth = b.first - 1
	}
	leader := b.lanes[0]
	leader.depth, leader.found = b.first, b.best
	leader.expand(1)
	return 2 * len(b.cpes) * (b.channels + len(b.stations) - b.first)
}

// weigh returns what some options earn in the doll in hand.
func (b *block) weigh(options []int) candidate {
	last := len(b.stations) - 1
	return candidate{options, b.lanes[0].standing.rank(b.receive(options, b.first), b.floors[last]) + b.beyond[last]}
}

// shareOut gives each idle lane half of the work of the lane that has most, and returns those with any.
func (b *block) shareOut() (busy []*lane) {
	for _, l := range b.lanes {
		if l.found = b.best; l.idle() {
			if richest := b.richest(); richest != nil {
				l.takeFrom(richest)
			}
		}
		if !l.idle() {
			busy = append(busy, l)
		}
	}
	return busy
}

func (b *block) richest() (richest *lane) {
	most := 0.0
	for _, l := range b.lanes {
		if share, _ := l.open(); share > most {
			richest, most = l, share
		}
	}
	return richest
}

// open returns the share of the doll in hand that is still to be searched, and the most that it can earn.
func (b *block) open() (share, bound float64) {
	bound = b.best.worth
	for _, l := range b.lanes {
		laneShare, laneBound := l.open()
		share, bound = share+laneShare, max(bound, laneBound)
	}
	return share, bound
}

// done estimates the share of the block's work that is over, taking each doll to cost half as much again as the last.
func (b *block) done() float64 {
	const shrink = 2.0 / 3
	if b.first == len(b.stations) {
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
