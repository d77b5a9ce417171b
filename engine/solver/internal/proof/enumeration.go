package proof

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

// leastShare is the fewest allocations that are worth handing to another core.
const leastShare = 400

// Enumeration computes the fitness of every allocation, counting through them like an odometer
// and keeping the sums of the stations that have not turned.
type Enumeration struct {
	problem
	tree         *tree.Tree
	paths        [explorerCount]tree.Path
	tried, count int64
	best         candidate
}

// NewEnumeration returns an enumeration that has tried nothing yet.
func NewEnumeration(network *links.Network, goal objective.Objective) *Enumeration {
	// The station with most options turns fastest, since its own cost least.
	byMostOptions := func(a, b int) int { return cmp.Compare(network.Choices(b), network.Choices(a)) }
	stations := slices.SortedStableFunc(slices.Values(network.Stations()), byMostOptions)
	e := &Enumeration{problem: problem{network: network, objective: goal, meter: &objective.Meter{}}, count: 1}
	var turning []int
	for _, station := range stations {
		choices := int64(network.Choices(station))
		// A station whose first turn would come after centuries needs no table.
		if choices == 1 || e.count == math.MaxInt64 {
			break
		}
		turning = append(turning, station)
		if e.count > math.MaxInt64/choices {
			e.count = math.MaxInt64
		} else {
			e.count *= choices
		}
	}
	slices.Reverse(turning)
	cpes, _ := e.servable(turning...)
	e.tree = e.newTree(turning, cpes)
	for i := range e.paths {
		e.paths[i] = e.tree.NewPath(&objective.Meter{})
	}
	return e
}

// Prepare tabulates one more station, and returns the share that now are. TryUpTo does any that remain.
func (e *Enumeration) Prepare() (share float64) {
	if !e.tree.Complete() {
		e.tree.TabulateNext(e.meter)
	}
	return e.tree.Tabulated()
}

// TryUpTo goes on until so many allocations have been tried in all, or every one.
func (e *Enumeration) TryUpTo(total int64) {
	total = min(total, e.count)
	if total <= e.tried || len(e.tree.Stations()) == 0 {
		e.tried = max(e.tried, total)
		return
	}
	for !e.tree.Complete() {
		e.Prepare()
	}
	found := make([]candidate, min(explorerCount, 1+(total-e.tried)/leastShare))
	each := (total-e.tried)/int64(len(found)) + 1
	parallel.For(len(found), func(i int) {
		from := e.tried + int64(i)*each
		found[i] = e.try(e.paths[i], from, min(each, total-from))
	})
	for _, c := range found {
		if c.value > e.best.value {
			e.best = c
		}
	}
	e.tried = total
}

// try returns the first of the best among some allocations, from the one with a number, unless none beats the best so far.
func (e *Enumeration) try(path tree.Path, number, count int64) candidate {
	options := e.tree.Options()
	found, genes, last := e.best, make([]links.Choice, len(options)), len(options)-1
	for column, own := range slices.Backward(options) {
		genes[column] = links.Choice(number % int64(len(own)))
		number /= int64(len(own))
	}
	for turned := 0; count > 0; turned = carry(genes, options) {
		path.Truncate(turned)
		for column := turned; column < last; column++ {
			path.Push(column, genes[column])
		}
		others := path.Value(nil)
		for ; count > 0 && int(genes[last]) < len(options[last]); genes[last]++ {
			count--
			fitness := others
			if genes[last] != links.Off {
				fitness += path.Gain(last, genes[last], math.Inf(-1))
			}
			if fitness > found.value {
				found = candidate{slices.Clone(genes), fitness}
			}
		}
	}
	return found
}

// carry turns each column that has run out of options back to off, and returns the first that changed.
func carry(genes []links.Choice, options [][]links.Option) int {
	column := len(genes) - 1
	for ; column > 0 && int(genes[column]) == len(options[column]); column-- {
		genes[column] = links.Off
		genes[column-1]++
	}
	return column
}

// Tried counts the allocations whose fitness has been computed.
func (e *Enumeration) Tried() int64 { return e.tried }

// Finished reports whether every allocation has been tried.
func (e *Enumeration) Finished() bool { return e.tried == e.count }

// Best returns the best allocation so far.
func (e *Enumeration) Best() links.Allocation { return e.allocation(e.tree, e.best.genes) }
