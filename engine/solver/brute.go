package solver

import (
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/solver/internal/proof"
)

// brute tries every allocation. The simulated clock charges a whole evaluation for each, as the paper's search took.
type brute struct {
	enumeration *proof.Enumeration
	allocations float64
	cost        time.Duration
}

func newBrute(given setup) Search {
	return &brute{proof.NewEnumeration(given.network, given.objective), allocations(given.network), given.evaluationTime()}
}

func allocations(network *links.Network) float64 {
	count := 1.0
	for _, station := range network.Stations() {
		count *= float64(network.Choices(station))
	}
	return count
}

func (b *brute) Prepare() (share float64) { return b.enumeration.Prepare() }

func (b *brute) Advance(until time.Duration) { b.enumeration.TryUpTo(int64(until / b.cost)) }

func (b *brute) Decision() decision { return publish(b.enumeration.Best()) }

func (b *brute) Progress() Progress {
	tried, finished := b.enumeration.Tried(), b.enumeration.Finished()
	return Progress{Evaluations: tried, Finished: finished, Proven: finished, Explored: float64(tried) / b.allocations}
}
