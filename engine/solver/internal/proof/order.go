package proof

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/tree"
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

// The order of a few stations matters little, and that of very many takes long to improve.
const fewStations, manyStations = 15, 64

// orderer looks for the order of a tree's columns that makes the smallest search. At each cut, the bound is slack
// by what the two sides would cost each other. The more slack, the more of the earlier side's near-best choices must be searched.
type orderer struct {
	tree  *tree.Tree
	path  tree.Path
	meter *objective.Meter
	guide []links.Choice
	// alone is each option's fitness with all other stations off, and chance how likely it is to be in play. Both leave out off.
	alone, chance [][]float64
	// ties is the logarithm of how many options each station has in play, and clash the slack between two stations.
	ties  []float64
	clash [][]float64
	// orders holds a few, each improved from its own start.
	orders [][]int
	moves  int
}

// newOrderer starts from sweeps across the stations, each both ways.
func newOrderer(p problem, tree *tree.Tree, guide []links.Choice) *orderer {
	o := &orderer{tree: tree, path: tree.NewUnlimitedPath(p.meter), meter: p.meter, guide: guide}
	stations, sweeps := tree.Stations(), 1
	if len(stations) > fewStations && len(stations) <= manyStations {
		sweeps = 4
	}
	for _, sweep := range p.network.Sweeps(stations, sweeps) {
		for i, station := range sweep {
			sweep[i] = slices.Index(stations, station)
		}
		o.orders = append(o.orders, slices.Clone(sweep), sweep)
		slices.Reverse(sweep)
	}
	return o
}

func (o *orderer) finished() bool { return o.moves == passes*len(o.guide) }

func (o *orderer) step() {
	n := len(o.guide)
	if station := len(o.ties); station < n {
		o.study(station)
		return
	}
	for i, order := range o.orders {
		o.orders[i] = o.move(order, o.moves%n)
	}
	o.moves++
	o.meter.Charge(len(o.orders) * n * (n + workOfAnItem))
}

// gains returns what each of a station's options would add to the path's last value.
func (o *orderer) gains(station int) []float64 {
	gains := make([]float64, len(o.tree.Options()[station])-1)
	for i := range gains {
		gains[i] = o.path.Gain(station, links.Choice(i+1), math.Inf(-1))
	}
	return gains
}

// study measures a station, and its clashes with those studied before.
func (o *orderer) study(station int) {
	others := slices.Clone(o.guide)
	others[station] = links.Off
	setPath(o.path, others, 0)
	o.path.Value(nil)
	gains := o.gains(station)
	o.path.Truncate(0)
	o.path.Value(nil)
	alone, top := o.gains(station), max(0, slices.Max(gains))
	chance, chances, ties := make([]float64, len(gains)), 0.0, decay(steepness*top)
	for i, gain := range gains {
		// An option is in play if it does well beside the guide, or in a subproblem that leaves its rivals out.
		chance[i] = decay((top-gain)/spread) + decay((slices.Max(alone)-alone[i])/spread)
		chances += chance[i]
		ties += decay(steepness * (top - gain))
	}
	o.alone, o.chance = append(o.alone, alone), append(o.chance, chance)
	o.ties = append(o.ties, arith.Log2(ties)*math.Ln2)
	o.clash = append(o.clash, make([]float64, len(o.guide)))
	for i := range chance {
		chance[i] /= chances + tolerance
		o.addClashes(station, i)
	}
}

func (o *orderer) addClashes(station, option int) {
	o.path.Truncate(0)
	o.path.Push(station, links.Choice(option+1))
	o.path.Value(nil)
	options := o.tree.Options()
	for other := range station {
		for i, gain := range o.gains(other) {
			weight := steepness * o.chance[station][option] * o.chance[other][i]
			if options[other][i+1].Channels()&options[station][option+1].Channels() == 0 {
				weight *= rivalry
			}
			o.clash[station][other] += float64(weight * (o.alone[other][i] - gain))
		}
		o.clash[other][station] = o.clash[station][other]
	}
}

// widths returns the logarithm of the number of nodes expected at each cut of an order, from before its first station.
func (o *orderer) widths(order []int) []float64 {
	widths := make([]float64, len(order)+1)
	for i, station := range order {
		widths[i+1] = widths[i] + o.ties[station] + o.clashWith(station, order[i+1:]) - o.clashWith(station, order[:i])
	}
	return widths
}

func (o *orderer) clashWith(station int, others []int) (sum float64) {
	for _, other := range others {
		sum += o.clash[station][other]
	}
	return sum
}

// move puts a station where the fewest nodes are expected.
func (o *orderer) move(order []int, station int) []int {
	order = slices.DeleteFunc(order, func(other int) bool { return other == station })
	// At each cut between the others, the station is either still ahead or already behind.
	ahead := o.widths(order)
	behind := slices.Clone(ahead)
	for cut := range ahead {
		ahead[cut] += o.clashWith(station, order[:cut])
		behind[cut] += o.ties[station] + o.clashWith(station, order[cut:])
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

// best returns the columns in the best order found.
func (o *orderer) best() (best []int) {
	least := math.Inf(1)
	for _, order := range o.orders {
		widths := o.widths(order)
		widest, nodes := slices.Max(widths), 0.0
		for _, width := range widths {
			nodes += decay(widest - width)
		}
		if size := widest + float64(arith.Log2(nodes)*math.Ln2); best == nil || size < least {
			best, least = order, size
		}
	}
	return best
}

// decay is roughly e to the power of -x, for x of zero or more, with the same bits on every processor.
func decay(x float64) float64 {
	y := 1 / (1 + float64(x/1024))
	for range 10 {
		y *= y
	}
	return float64(y)
}
