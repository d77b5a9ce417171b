package inspect

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// stage is a step in breeding a generation.
type stage int

const (
	cloning stage = iota
	roulette
	crossover
	mutation
	stages
)

// A stage moves for moveTime, and then rests so that its caption can be read.
const moveTime, stageTime = 2600 * time.Millisecond, 6 * time.Second

// breeding is a copy of one generation, and of the next as it was bred from it.
type breeding struct {
	problem    *coexistence.Problem
	stations   []int
	generation int
	// parents is the old generation, fittest first. Its first kept were cloned, and children fill the other places.
	parents, children []genetic.Individual
	kept              int
	mutationRate      float64
}

// isBreeding reports whether a pool is scoring children, whose parents are then still in Ranked.
func isBreeding(pool *genetic.Pool) bool {
	forming, kept, _ := pool.Forming()
	return kept > 0 && forming[kept].Origin.Birth == genetic.Bred && forming[kept].Origin.Generation == pool.Generation()
}

func generationOf(station int) func(solver.Search) int {
	return func(search solver.Search) int {
		if worker, _ := (engine.Moment{Search: search}).Worker(station); worker.Pool != nil {
			return worker.Pool.Generation()
		}
		return 0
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

// parentOf returns which of its two parents a child takes a column from.
func parentOf(child genetic.Individual, column int) int {
	if column < child.Origin.Cut {
		return 0
	}
	return 1
}

// inherited returns a child's gene as it was before any mutation.
func (b *breeding) inherited(child genetic.Individual, column int) coexistence.Choice {
	return b.parents[child.Origin.Parents[parentOf(child, column)]].Genes[column]
}

// mostTelling returns the first pair with the most to show: a mutation, and parents that differ.
func (b *breeding) mostTelling() (best int) {
	most := 0
	for i := range b.pairs() {
		score := 0
		for _, child := range b.pair(i) {
			if column := child.Origin.Mutated; column != genetic.None && child.Genes[column] != b.inherited(child, column) {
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
		if shares[i] = 1 / float64(len(shares)); total > 0 {
			shares[i] = parent.Fitness / total
		}
	}
	return shares
}

// replay plays a breeding back in real time. The search itself need not wait for it.
type replay struct {
	*breeding
	// wantsNext asks for the next generation that the station is seen to breed.
	wantsNext bool
	pairShown int
	stage     stage
	into      time.Duration
	// playing goes on from one stage to the next.
	playing bool
}

func (r *replay) follow(moment engine.Moment, station int) {
	worker, _ := moment.Worker(station)
	if worker.Pool == nil || !isBreeding(worker.Pool) {
		return
	}
	generation := worker.Pool.Generation()
	if r.breeding != nil && r.problem == moment.Problem && (!r.wantsNext || r.generation == generation) {
		return
	}
	forming, kept, _ := worker.Pool.Forming()
	b := &breeding{moment.Problem, slices.Clone(worker.Stations), generation, copyOf(worker.Pool.Ranked()), copyOf(forming[kept:]), kept, moment.Episode.Options.MutationRate}
	*r = replay{breeding: b, pairShown: b.mostTelling(), playing: true}
}

func (r *replay) tick(elapsed time.Duration) (moved bool) {
	if r.breeding == nil {
		return false
	}
	moved = r.into < moveTime
	r.into = min(r.into+elapsed, stageTime)
	switch last := r.stage == stages-1; {
	case !r.playing:
	case last && r.into >= moveTime:
		r.playing, moved = false, true
	case r.into == stageTime:
		r.stage, r.into, moved = r.stage+1, 0, true
	}
	return moved
}

// eased returns how far a movement has got, from 0 to 1, that takes a part of the stage's moving time.
func (r *replay) eased(from, to float64) float64 {
	x := min(max((float64(r.into)/float64(moveTime)-from)/(to-from), 0), 1)
	return x * x * (3 - 2*x)
}
