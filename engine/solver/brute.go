package solver

import (
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/internal/proof"
)

// brute tries every allocation. The simulated clock charges a whole evaluation for each, as the paper's search took.
type brute struct {
	enumeration *proof.Enumeration
	allocations float64
	cost        time.Duration
}

func newBrute(task Task) Search {
	return &brute{proof.NewEnumeration(task.Problem), Allocations(task.Problem), task.duration(task.Problem.Evaluator().Links())}
}

// Allocations returns how many legal allocations a problem has. It is +Inf past the range of a float.
func Allocations(problem *coexistence.Problem) float64 {
	count := 1.0
	for station := range problem.Stations() {
		count *= float64(len(problem.Options(station)))
	}
	return count
}

func (b *brute) Advance(until time.Duration) { b.enumeration.TryUpTo(int64(until / b.cost)) }

func (b *brute) Decision() coexistence.Allocation { return b.enumeration.Best() }

func (b *brute) Progress() Progress {
	tried, finished := b.enumeration.Tried(), b.enumeration.Finished()
	return Progress{Evaluations: tried, Finished: finished, Proven: finished, Explored: float64(tried) / b.allocations}
}
