// Package solver holds the searches for a channel and a power at every station.
//
// A search is a deterministic state machine on a simulated clock, with no I/O,
// so the window, the page, the command line and the tests all drive the same
// code. To add one, write a file with a Search and add a line to Algorithms.
package solver

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
)

// Search is a search in progress.
type Search interface {
	// Advance does the work that the stations finish by a simulated time. The
	// state reached must not depend on the times at which it was paused.
	Advance(until time.Duration)
	// Decision returns a new copy of what the stations would adopt if stopped now. It is always legal.
	Decision() coexistence.Allocation
	Progress() Progress
}

// preparedAtOnce is how many stations a distributed search sets up in one call of Prepare: a few milliseconds' work.
const preparedAtOnce = 32

// Progress is what a search has done so far.
type Progress struct {
	Evaluations int64
	// Messages counts broadcasts.
	Messages int64
	// Generation and Exchange are the furthest that any station has got.
	Generation, Exchange int
	// Finished means that more time would change nothing.
	Finished bool
	// Proven means that the decision is the optimum.
	Proven bool
	// Explored is how far an exhaustive search has got, from 0 to 1. For brute it is the share of all allocations.
	// For exact it estimates the share of the proof, and stays 0 while the whole network is out of reach.
	Explored float64
	// UpperBound, if not zero, is a fitness that no allocation exceeds.
	UpperBound float64
}

// Task is what a search is given.
type Task struct {
	Problem *coexistence.Problem
	Settings
	// Memory, if not nil, is where an earlier search left off.
	Memory *Memory
	// WallShare, if not nil, returns the share of a wall-clock deadline that has passed.
	// The simulated clock then runs on past Deadline.
	WallShare func() float64
}

// duration returns the simulated time that one station takes over some links.
func (t Task) duration(links int) time.Duration {
	return time.Duration(math.Ceil(float64(links) * 1e9 / t.Speed))
}

// random returns one of the seed's independent streams.
func (t Task) random(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(t.Seed, uint64(stream+1)*0x9e3779b97f4a7c15))
}

// count returns 0, 1, … up to n - 1.
func count(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func optionsOf(problem *coexistence.Problem, stations []int) [][]coexistence.Option {
	columns := make([][]coexistence.Option, len(stations))
	for i, station := range stations {
		columns[i] = problem.Options(station)
	}
	return columns
}
