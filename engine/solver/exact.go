package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/proof"
)

const (
	// The first annealing does the work of firstAnnealing evaluations, and each later one annealingGrowth times more.
	firstAnnealing, annealingGrowth = 30, 3
	// mostFirstAnnealing, in links, gets a very large network a fair answer within about a second.
	mostFirstAnnealing = 80_000_000
	// annealingsFirst end before the proof begins.
	annealingsFirst = 2
	// Up to provableStations the proof gets proofsFavour times the work of annealing, and past that annealing is favoured.
	provableStations, proofsFavour, annealingsFavour = 50, 24, 8
	// annealingSlice is the work of one step, in links.
	annealingSlice = 50_000
)

// exact is branch and bound. Ever longer annealings take turns with the proof,
// to guide it, and to have a good answer where it is too large to end.
type exact struct {
	setup
	proof *proof.Proof
	meter objective.Meter
	clock time.Duration
	// best is replaced and never changed, since the proof keeps it.
	best    links.Allocation
	fitness float64

	// annealing is the one in hand, which does a link each nanosecond. annealings counts those that have ended.
	annealing      *serial
	annealingClock time.Duration
	annealings     int
	// annealWork and proofWork are the links that each has had since they began to take turns.
	annealWork, proofWork int64
}

func newExact(given setup) Search {
	e := &exact{setup: given, best: make(links.Allocation, len(given.network.Stations()))}
	e.proof = proof.New(given.network, given.objective, &e.meter)
	if e.proof == nil {
		return newBrute(given)
	}
	return e
}

func (e *exact) Advance(until time.Duration) {
	for e.clock < until && !e.proof.Complete() {
		before := e.meter.Links
		switch {
		case !e.proof.Surveyed():
			e.proof.Survey()
		case e.annealingsTurn():
			e.anneal()
		default:
			e.prove()
			e.proofWork += e.meter.Links - before
		}
		e.clock += e.speed().Time(max(1, e.meter.Links-before))
	}
}

func (e *exact) prove() {
	e.proof.Step(e.best)
	if best, fitness := e.proof.Best(); fitness > e.fitness || e.proof.Complete() {
		e.best, e.fitness = best, fitness
	}
}

func (e *exact) annealingsTurn() bool {
	switch {
	case e.annealings < annealingsFirst || e.proof.Stuck():
		return true
	case len(e.network.Stations()) <= provableStations:
		return e.annealWork*proofsFavour < e.proofWork
	}
	return e.annealWork < e.proofWork*annealingsFavour
}

func (e *exact) anneal() {
	if e.annealing == nil {
		e.annealing, e.annealingClock = e.nextAnnealing(), 0
	}
	a := e.annealing
	slice := min(annealingSlice, a.Deadline-e.annealingClock)
	e.annealingClock += slice
	before := a.shown.evaluations
	a.Advance(e.annealingClock)
	e.meter.Add(objective.Meter{Links: int64(slice), Evaluations: a.shown.evaluations - before})
	if a.shown.fitness > e.fitness+objective.Tolerance {
		e.best, e.fitness = slices.Clone(a.shown.best), a.shown.fitness
	}
	if e.annealings >= annealingsFirst {
		e.annealWork += int64(slice)
	}
	if e.annealingClock == a.Deadline {
		e.annealing = nil
		e.annealings++
	}
}

// nextAnnealing ignores the seed and the real clock, so that a scenario always gives the same optimum.
func (e *exact) nextAnnealing() *serial {
	given := e.setup
	given.Seed = uint64(e.annealings)
	given.Speed = float64(time.Second)
	given.wallShare = nil
	given.Deadline = max(given.evaluationTime(), min(firstAnnealing*given.evaluationTime(), mostFirstAnnealing))
	for range e.annealings {
		given.Deadline *= annealingGrowth
	}
	annealing, _ := newAnnealing(given).(*serial)
	return annealing
}

func (e *exact) Decision() decision { return publish(e.best) }

func (e *exact) Progress() Progress {
	proven := e.proof.Complete()
	return Progress{Evaluations: e.meter.Evaluations, Finished: proven, Proven: proven, Explored: e.proof.Done(), UpperBound: e.proof.Bound()}
}
