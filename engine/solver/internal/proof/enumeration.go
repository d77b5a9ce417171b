package proof

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/parallel"
)

// leastShare is the fewest allocations that are worth handing to another core.
const leastShare = 400

// Enumeration computes the fitness of every allocation, counting through them like an odometer
// and keeping the sums of the stations that have not turned.
type Enumeration struct {
	*table
	floors       []float64
	counters     [laneCount]*counter
	tried, count int64
	best         candidate
}

// counter works through a stretch of an enumeration.
type counter struct {
	stack
	standing *standing
	found    candidate
}

// NewEnumeration returns an enumeration that has tried nothing yet.
func NewEnumeration(problem *coexistence.Problem) *Enumeration {
	// The station with most options turns fastest, since its own cost least.
	stations := upTo(problem.Stations())
	slices.SortStableFunc(stations, func(a, b int) int { return cmp.Compare(len(problem.Options(b)), len(problem.Options(a))) })
	e := &Enumeration{count: 1}
	var turning, cpes []int
	for _, station := range stations {
		choices := int64(len(problem.Options(station)))
		// A station whose first turn would come after centuries needs no table.
		if choices == 1 || e.count == math.MaxInt64 {
			break
		}
		turning, cpes = append(turning, station), append(cpes, inRange(problem, station)...)
		if e.count > math.MaxInt64/choices {
			e.count = math.MaxInt64
		} else {
			e.count *= choices
		}
	}
	slices.Reverse(turning)
	e.table = newTable(problem, turning, cpes)
	e.floors = ones(len(e.cpes))
	for i := range e.counters {
		e.counters[i] = &counter{stack: newStack(e.table), standing: newStanding(e.table)}
	}
	return e
}

// TryUpTo goes on until so many allocations have been tried in all, or every one.
func (e *Enumeration) TryUpTo(total int64) {
	total = min(total, e.count)
	if total <= e.tried || len(e.stations) == 0 {
		e.tried = max(e.tried, total)
		return
	}
	for !e.complete() {
		e.tabulateNext()
	}
	shares := min(laneCount, 1+(total-e.tried)/leastShare)
	each := (total-e.tried)/shares + 1
	parallel.For(int(shares), func(i int) {
		from := e.tried + int64(i)*each
		e.try(e.counters[i], from, min(each, total-from))
	})
	for _, c := range e.counters[:shares] {
		if c.found.worth > e.best.worth {
			e.best = c.found
		}
	}
	e.tried = total
}

// try finds the first of the best among some allocations, from the one with a number.
func (e *Enumeration) try(c *counter, number, count int64) {
	c.found = e.best
	for depth := range slices.Backward(e.stations) {
		choices := int64(len(e.options[depth]) + 1)
		c.path[depth], number = int(number%choices)-1, number/choices
	}
	last := len(e.stations) - 1
	for turned := 0; count > 0; turned = e.carry(c.path) {
		for depth := turned; depth < last; depth++ {
			c.choose(e.table, depth, c.path[depth])
		}
		others := c.standing.rank(c.bands[last], e.floors)
		for ; count > 0 && c.path[last] < len(e.options[last]); c.path[last], count = c.path[last]+1, count-1 {
			fitness := others
			if c.path[last] != off {
				fitness += c.standing.change(&e.options[last][c.path[last]])
			}
			if fitness > c.found.worth {
				c.found = candidate{slices.Clone(c.path), fitness}
			}
		}
	}
}

// carry turns each station that has run out of options back to off, and returns the first that changed.
func (e *Enumeration) carry(path []int) int {
	depth := len(path) - 1
	for ; depth > 0 && path[depth] == len(e.options[depth]); depth-- {
		path[depth] = off
		path[depth-1]++
	}
	return depth
}

// Tried counts the allocations whose fitness has been computed.
func (e *Enumeration) Tried() int64 { return e.tried }

// Finished reports whether every allocation has been tried.
func (e *Enumeration) Finished() bool { return e.tried == e.count }

// Best returns the best allocation so far.
func (e *Enumeration) Best() coexistence.Allocation { return e.allocation(e.best.options) }
