package proof

import (
	"math"
	"slices"
)

// The model of a search's size, fitted on 5x5 deployments.
const (
	// steepness is how fast the number of nodes grows with slack in the bound, in nats for a unit of fitness.
	steepness = 0.15
	// An option that is worse by spread is e times less likely to be in play.
	spread = 5
	// rivalry is the part that prices leave of two stations' overlap on different channels.
	rivalry = 0.4
)

// passes is how often each station is moved to its best place.
const passes = 4

// arranger looks for the order of stations that makes the smallest search. At each cut, the bound is slack
// by what the two sides would cost each other, and that slack lets through the near-ties of the earlier side.
type arranger struct {
	*table
	guide    []int
	standing *standing
	// alone is each option's fitness with all other stations off, and chance how likely it is to be in play.
	alone, chance [][]float64
	// ties is the logarithm of how many options each station has in play, and clash the slack between two stations.
	ties  []float64
	clash [][]float64
	// orders holds a few, each improved from its own start.
	orders [][]int
	moves  int
}

func newArranger(t *table, guide []int) *arranger {
	return &arranger{table: t, guide: guide, standing: newStanding(t), orders: t.startingOrders()}
}

func (a *arranger) finished() bool { return a.moves == passes*len(a.stations) }

func (a *arranger) step() (work int) {
	n := len(a.stations)
	if station := len(a.ties); station < n {
		a.study(station)
		return len(a.cpes) * n * (1 + len(a.options[station]))
	}
	for i, order := range a.orders {
		a.orders[i] = a.move(order, a.moves%n)
	}
	a.moves++
	return len(a.orders) * n * (n + workOfAGain)
}

// changes returns what each of a station's options would add to some others.
func (a *arranger) changes(station int, others []int) []float64 {
	a.standing.rank(a.receive(others, 0), ones(len(a.cpes)))
	changes := make([]float64, len(a.options[station]))
	for i := range changes {
		changes[i] = a.standing.change(&a.options[station][i])
	}
	return changes
}

// study measures a station, and its clashes with those studied before.
func (a *arranger) study(station int) {
	others := slices.Clone(a.guide)
	others[station] = off
	changes := a.changes(station, others)
	top := max(0, slices.Max(changes))
	chance, chances, ties := make([]float64, len(changes)), 0.0, decay(steepness*top)
	alone := a.changes(station, nil)
	for i, change := range changes {
		// An option is in play if it does well beside the guide, or in a doll that leaves its rivals out.
		chance[i] = decay((top-change)/spread) + decay((slices.Max(alone)-alone[i])/spread)
		chances, ties = chances+chance[i], ties+decay(steepness*(top-change))
	}
	for i := range chance {
		chance[i] /= chances + tolerance
	}
	a.alone, a.chance = append(a.alone, alone), append(a.chance, chance)
	a.ties = append(a.ties, product{scaled: ties}.log2()*math.Ln2)
	a.clash = append(a.clash, make([]float64, len(a.stations)))
	for i := range chance {
		a.addClashes(station, i)
	}
}

func (a *arranger) addClashes(station, option int) {
	bands := a.receive(nil, 0)
	a.switchOn(bands, station, option)
	a.standing.rank(bands, ones(len(a.cpes)))
	for other := range station {
		for i := range a.options[other] {
			o := &a.options[other][i]
			weight := steepness * a.chance[station][option] * a.chance[other][i]
			if o.channel != a.options[station][option].channel {
				weight *= rivalry
			}
			a.clash[station][other] += float64(weight * (a.alone[other][i] - a.standing.change(o)))
		}
		a.clash[other][station] = a.clash[station][other]
	}
}

// widths returns the logarithm of the number of nodes expected at each cut of an order, from before its first station.
func (a *arranger) widths(order []int) []float64 {
	widths := make([]float64, len(order)+1)
	for i, station := range order {
		widths[i+1] = widths[i] + a.ties[station] + a.clashWith(station, order[i+1:]) - a.clashWith(station, order[:i])
	}
	return widths
}

func (a *arranger) clashWith(station int, others []int) (sum float64) {
	for _, other := range others {
		sum += a.clash[station][other]
	}
	return sum
}

// move puts a station where the fewest nodes are expected.
func (a *arranger) move(order []int, station int) []int {
	order = slices.DeleteFunc(order, func(other int) bool { return other == station })
	// At each cut between the others, the station is either still ahead or already behind.
	ahead := a.widths(order)
	behind := slices.Clone(ahead)
	for cut := range ahead {
		ahead[cut] += a.clashWith(station, order[:cut])
		behind[cut] += a.ties[station] + a.clashWith(station, order[cut:])
	}
	widest := max(slices.Max(ahead), slices.Max(behind))
	nodes, later := make([]float64, len(ahead)), 0.0
	for cut := range slices.Backward(behind) {
		later += decay(widest - behind[cut])
		nodes[cut] = later
	}
	earlier := 0.0
	for cut := range ahead {
		earlier += decay(widest - ahead[cut])
		nodes[cut] += earlier
	}
	return slices.Insert(order, slices.Index(nodes, slices.Min(nodes)), station)
}

// apply puts the table in the best order found, and returns the guide in that order.
func (a *arranger) apply() (guide []int) {
	var best []int
	least := math.Inf(1)
	for _, order := range a.orders {
		widths := a.widths(order)
		widest, nodes := slices.Max(widths), 0.0
		for _, width := range widths {
			nodes += decay(widest - width)
		}
		if size := widest + float64(product{scaled: nodes}.log2()*math.Ln2); best == nil || size < least {
			best, least = order, size
		}
	}
	a.stations, a.options = permuted(a.stations, best), permuted(a.options, best)
	return permuted(a.guide, best)
}

func permuted[T any](items []T, order []int) []T {
	result := make([]T, len(order))
	for i, from := range order {
		result[i] = items[from]
	}
	return result
}
