package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// breeding is a copy of one generation, and of the next as it was bred from it.
type breeding struct {
	// station, whose panel this is, and stations, which names the columns, are indices in problem.
	problem    *coexistence.Problem
	station    int
	stations   []int
	generation int
	// parents is the old generation, fittest first. The first kept of them were cloned, and children fill the other places.
	parents, children []genetic.Individual
	kept              int
	mutationRate      float64
	// mutatesCopies means that a child is also mutated if it is the same as a parent.
	mutatesCopies bool
}

// isBreeding reports whether a pool is scoring children, whose parents are then still in Ranked.
func isBreeding(pool *genetic.Pool) bool {
	forming, kept, _ := pool.Forming()
	return kept > 0 && forming[kept].Origin.Birth == genetic.Bred && forming[kept].Origin.Generation == pool.Generation()
}

// copyBreeding takes a worker whose pool is breeding.
func copyBreeding(moment engine.Moment, station int, worker solver.Worker) *breeding {
	forming, kept, _ := worker.Pool.Forming()
	return &breeding{
		problem: moment.Problem, station: station, stations: slices.Clone(worker.Stations),
		generation:    worker.Pool.Generation(),
		parents:       copyOf(worker.Pool.Ranked()),
		children:      copyOf(forming[kept:]),
		kept:          kept,
		mutationRate:  moment.Episode.Options.MutationRate,
		mutatesCopies: leadsIslands(moment, worker),
	}
}

func copyOf(generation []*genetic.Individual) []genetic.Individual {
	copies := make([]genetic.Individual, len(generation))
	for i, individual := range generation {
		copies[i] = *individual
		copies[i].Genes = slices.Clone(individual.Genes)
	}
	return copies
}

// pair returns the children of one crossover: two, or one in the last place.
func (b *breeding) pair(i int) []genetic.Individual {
	return b.children[2*i : min(2*i+2, len(b.children))]
}

func (b *breeding) pairs() int { return (len(b.children) + 1) / 2 }

// inherited returns a child's gene as it was before any mutation.
func (b *breeding) inherited(child genetic.Individual, column int) coexistence.Choice {
	parent := child.Origin.Parents[0]
	if column >= child.Origin.Cut {
		parent = child.Origin.Parents[1]
	}
	return b.parents[parent].Genes[column]
}

// mostTelling returns the first pair with the most to show: a mutation, and parents that differ.
func (b *breeding) mostTelling() (best int) {
	most := 0
	for i := range b.pairs() {
		score := 0
		for _, child := range b.pair(i) {
			if column := child.Origin.Mutated; isMutant(child) && child.Genes[column] != b.inherited(child, column) {
				score = 3
			}
		}
		origin := b.pair(i)[0].Origin
		one, other := b.parents[origin.Parents[0]].Genes, b.parents[origin.Parents[1]].Genes
		if !slices.Equal(one[:origin.Cut], other[:origin.Cut]) {
			score++
		}
		if !slices.Equal(one[origin.Cut:], other[origin.Cut:]) {
			score++
		}
		if score > most {
			best, most = i, score
		}
	}
	return best
}

// shares returns each parent's chance at the wheel.
func (b *breeding) shares() []float64 {
	total := 0.0
	for _, parent := range b.parents {
		total += parent.Fitness
	}
	shares := make([]float64, len(b.parents))
	for i, parent := range b.parents {
		if total > 0 {
			shares[i] = parent.Fitness / total
		} else {
			shares[i] = 1 / float64(len(shares))
		}
	}
	return shares
}

// picks returns how often the wheel picked each parent.
func (b *breeding) picks() []int {
	picks := make([]int, len(b.parents))
	for i := range b.pairs() {
		for _, parent := range b.pair(i)[0].Origin.Parents {
			picks[parent]++
		}
	}
	return picks
}
