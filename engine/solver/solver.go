// Package solver holds the searches for a channel and a power at every station.
//
// A search is a deterministic state machine on a simulated clock, with no I/O,
// so the window, the page, the command line and the tests all drive the same
// code. To add one, write a file with a Search and add a line to Algorithms.
package solver

import (
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
)

// Search is a search in progress.
type Search interface {
	// Advance does the work that the stations finish by a simulated time. The
	// state reached must not depend on the times at which it was paused.
	Advance(until time.Duration)
	// Decision returns a new copy of what the stations would adopt if stopped now. It is always legal, and Problem.Safe.
	Decision() coexistence.Allocation
	Progress() Progress
}

// Progress is what a search has done so far.
type Progress struct {
	Evaluations int64
	// Messages counts broadcasts, and BytesSent their bytes, once however many hear them.
	Messages, BytesSent int64
	LargestMessageBytes int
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

func (t Task) setup() setup {
	given := setup{Settings: t.Settings, memory: t.Memory, wallShare: t.WallShare}
	given.network, given.objective = t.Problem.LinkTable()
	for _, station := range t.Problem.Scenario().Stations {
		given.ids = append(given.ids, station.ID)
	}
	return given
}

// Allocations returns how many ways there are to give each station one of its options. It is +Inf past the range of a float.
func Allocations(problem *coexistence.Problem) float64 {
	return allocations(Task{Problem: problem}.setup().network)
}

// decision is an allocation as callers see it.
type decision = coexistence.Allocation

// publish returns a copy of a link table's choices for callers.
func publish(choices []links.Choice) decision { return links.Convert(decision{}, choices) }
