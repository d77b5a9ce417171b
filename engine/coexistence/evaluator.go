package coexistence

import (
	"math/bits"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// An evaluator remembers about this many channels' ratios for each column, within mostRemembered ratios in all.
const rememberedPerColumn, mostRemembered = 8, 1 << 15

// Evaluator computes the fitness of chromosomes: Σ log2(1 + SINR) over the CPEs
// in its view, each on its best permitted station. It owns scratch space, so
// each goroutine needs its own.
type Evaluator struct {
	view *view
	// members holds the genes of the chromosome in hand, by channel.
	members [][]member
	// recent is a hash table. Channels do not affect one another, and related chromosomes mostly differ in few.
	recent []channelRatios
	// best holds each CPE's highest 1 + SINR so far, and wanted its strongest permitted signal on one channel.
	best   []rate
	wanted []float64
	// covered lists the CPEs with such a signal, and totals their noise and signals, in units of the noise.
	covered []seat
	totals  []float64
	// sending holds that channel's members, ready for use.
	sending []transmission
	scratch []float32
}

// member is a column that transmits, and its choice.
type member uint32

func (m member) column() int    { return int(m >> 16) }
func (m member) choice() Choice { return Choice(m) }

// channelRatios is each CPE's 1 + SINR on a channel that some members share.
type channelRatios struct {
	members []member
	ratios  []rate
}

// Evaluator returns an evaluator of whole allocations.
func (p *Problem) Evaluator() *Evaluator { return &Evaluator{view: p.whole} }

// LocalEvaluator returns an evaluator that sees only some stations and CPEs.
// Its chromosomes have one column for each of those stations.
func (p *Problem) LocalEvaluator(stations, cpes []int) *Evaluator {
	v := p.newView(stations, cpes)
	v.orders = make([][]scenario.Nearby, len(stations))
	return &Evaluator{view: v}
}

func (e *Evaluator) allocate() {
	cpes := len(e.view.cpes)
	e.members = make([][]member, len(e.view.problem.channels))
	e.best, e.wanted = make([]rate, cpes), make([]float64, cpes)
	e.covered, e.totals = make([]seat, cpes+1), make([]float64, cpes)
	room := min(rememberedPerColumn*len(e.view.stations), mostRemembered/max(1, cpes))
	e.recent = make([]channelRatios, 1<<bits.Len(uint(room/2)))
	ratios := make([]rate, len(e.recent)*cpes)
	for i := range e.recent {
		e.recent[i].ratios = ratios[i*cpes:][:cpes]
	}
}

// Links returns what one evaluation costs on the simulated clock:
// stations times CPEs in view, and at least one for each column.
func (e *Evaluator) Links() int { return max(1, len(e.view.stations)) * max(1, len(e.view.cpes)) }

// Fitness evaluates a chromosome.
func (e *Evaluator) Fitness(genes []Choice) float64 {
	if e.recent == nil {
		e.allocate()
	}
	var used uint64
	members, options := e.members, e.view.options[:len(genes)]
	for column, choice := range genes {
		if choice != Off {
			channel := options[column][choice].Channel
			members[channel] = append(members[channel], member(column)<<16|member(choice))
			used |= 1 << (channel & 63)
		}
	}
	if used == 0 {
		return 0
	}
	best := e.best
	copy(best, e.takeChannel(bits.TrailingZeros64(used)))
	for used &= used - 1; used != 0; used &= used - 1 {
		raise(best, e.takeChannel(bits.TrailingZeros64(used)))
	}
	return productOf(best).log2()
}

//go:noinline
func raise(best, ratios []rate) {
	best = best[:len(ratios)]
	for cpe, ratio := range ratios {
		best[cpe] = max(best[cpe], ratio)
	}
}

// takeChannel returns the ratios that a channel's members give, and empties it.
func (e *Evaluator) takeChannel(channel int) []rate {
	members := e.members[channel]
	e.members[channel] = members[:0]
	var hash uint64
	for _, m := range members {
		hash = (hash + uint64(m)) * 0x9e3779b97f4a7c15
	}
	entry := &e.recent[int(hash>>44)&(len(e.recent)-1)]
	if !slices.Equal(entry.members, members) {
		entry.members = append(entry.members[:0], members...)
		e.fillRatios(entry.ratios, members)
	}
	return entry.ratios
}
