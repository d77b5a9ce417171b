package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/parallel"
)

const (
	// laneCount is fixed, so that the number of cores changes nothing.
	laneCount = 4
	// workOfARound is what each lane does before they all compare results.
	workOfARound = 60_000
)

// doll is the search for the most that a table's stations from first on can earn, with those before them off.
type doll struct {
	*table
	first int
	// At a depth, no completion earns more than beyond plus the sum over the CPEs
	// of log2 of their best quality so far, or of their floor if that is higher.
	floors [][]float64
	beyond []float64
}

// block finds the most that a table's stations can earn, by solving ever larger dolls.
type block struct {
	doll
	// prices has a row for each doll and one for the empty doll, and earnings their optima.
	prices   [][]float64
	earnings []float64
	// guide is a good allocation, as indices into the table's options.
	guide   []int
	silence *band
	lanes   []*lane
	best    candidate
	solving bool
	// closed is the share of the doll in hand that has been searched.
	closed float64
}

// newBlock takes each of the table's CPEs' price to the block as a whole, and what it is worth under the guide.
func newBlock(t *table, guide coexistence.Allocation, outside, worth []float64) *block {
	n := len(t.stations)
	b := &block{
		doll:     doll{table: t, first: n, floors: make([][]float64, n), beyond: make([]float64, n)},
		earnings: make([]float64, n+1), silence: newBand(len(t.cpes)), best: candidate{options: slices.Repeat([]int{off}, n)},
	}
	for depth, station := range t.stations {
		b.guide = append(b.guide, slices.IndexFunc(t.options[depth], func(o option) bool { return o.choice == guide[station] }))
		b.floors[depth] = make([]float64, len(t.cpes))
	}
	b.prices = t.prices(b.guide, outside, worth)
	for range laneCount {
		l := newLane(t, b.silence)
		l.doll = &b.doll
		b.lanes = append(b.lanes, l)
	}
	return b
}

func (b *block) solved() bool { return b.first == 0 && !b.solving }

// step does a round of work.
func (b *block) step() (nodes, work int) {
	if !b.solving {
		work = b.nextDoll()
	}
	busy := b.shareOut()
	parallel.For(len(busy), func(i int) { busy[i].run(workOfARound) })
	b.solving = false
	for _, l := range busy {
		if l.found.worth > b.best.worth+tolerance {
			b.best = l.found
		}
		b.solving = b.solving || !l.idle()
		nodes, work, b.closed = nodes+l.nodes, work+l.work, b.closed+l.closed
		l.nodes, l.work, l.closed = 0, 0, 0
	}
	b.earnings[b.first] = b.best.worth
	return nodes, work
}

func (b *block) nextDoll() (work int) {
	b.first--
	b.solving, b.closed = true, 0
	own, paid := b.prices[b.first], one()
	for _, price := range own {
		paid = paid.times(price)
	}
	for depth := b.first; depth < len(b.stations); depth++ {
		for cpe, price := range b.prices[depth+1] {
			b.floors[depth][cpe] = max(own[cpe], price)
		}
		b.beyond[depth] = b.earnings[depth+1] - paid.log2()
	}
	previous := b.best.options
	b.best = candidate{b.guide, b.earn(b.guide)}
	if worth := b.earn(previous); worth > b.best.worth {
		b.best = candidate{previous, worth}
	}
	for _, l := range b.lanes {
		l.depth, l.path[b.first] = b.first-1, off
		for channel := range l.frames[b.first].bands {
			l.frames[b.first].bands[channel] = b.silence
		}
		for depth := range b.first {
			l.path[depth] = off
		}
	}
	leader := b.lanes[0]
	leader.depth, leader.found = b.first, b.best
	leader.expand(1)
	return 4 * len(b.cpes) * (len(b.stations) - b.first)
}

// earn returns what some options are worth in the doll in hand.
func (b *block) earn(options []int) float64 {
	last := len(b.stations) - 1
	return b.lanes[0].standing.rank(b.receive(options, b.first, last+1), b.floors[last]) + b.beyond[last]
}

// receive returns the bands when the stations from one depth up to another use some options.
func (t *table) receive(options []int, from, to int) []*band {
	bands := make([]*band, t.channels)
	for channel := range bands {
		bands[channel] = newBand(len(t.cpes))
	}
	for depth := from; depth < to; depth++ {
		if options[depth] != off {
			o := &t.options[depth][options[depth]]
			bands[o.channel].add(bands[o.channel], o)
		}
	}
	return bands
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
