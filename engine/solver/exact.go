package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/internal/proof"
)

const (
	// The first annealing does the work of firstAnnealing evaluations, and each later one annealingGrowth times more.
	firstAnnealing, annealingGrowth = 100, 3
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
	task  Task
	proof *proof.Proof
	clock time.Duration
	// best is replaced and never changed, since the proof keeps it.
	best    coexistence.Allocation
	fitness float64

	// annealing is the one in hand, which does a link each nanosecond. annealings counts those that have ended.
	annealing      *serial
	annealingClock time.Duration
	annealings     int
	// evaluations counts those of the annealings that have ended.
	evaluations           int64
	annealWork, proofWork int64
}

func newExact(task Task) Search {
	return &exact{task: task, proof: proof.New(task.Problem), best: make(coexistence.Allocation, task.Problem.Stations())}
}

func (e *exact) Advance(until time.Duration) {
	for e.clock < until && !e.proof.Complete() {
		e.clock += e.task.duration(max(1, e.step()))
	}
}

func (e *exact) step() (links int) {
	switch {
	case !e.proof.Surveyed():
		return e.proof.Survey()
	case e.annealingsTurn():
		return e.anneal()
	}
	links = e.proof.Step(e.best)
	e.proofWork += int64(links)
	if best, fitness := e.proof.Best(); fitness > e.fitness || e.proof.Complete() {
		e.best, e.fitness = best, fitness
	}
	return links
}

func (e *exact) annealingsTurn() bool {
	switch {
	case e.annealings < annealingsFirst || e.proof.Stuck():
		return true
	case e.task.Problem.Stations() <= provableStations:
		return e.annealWork*proofsFavour < e.proofWork
	}
	return e.annealWork < e.proofWork*annealingsFavour
}

func (e *exact) anneal() (links int) {
	if e.annealing == nil {
		e.annealing, e.annealingClock = e.nextAnnealing(), 0
	}
	a := e.annealing
	slice := min(annealingSlice, a.task.Deadline-e.annealingClock)
	e.annealingClock += slice
	a.Advance(e.annealingClock)
	if a.shown.fitness > e.fitness+coexistence.MoveTolerance {
		e.best, e.fitness = a.Decision(), a.shown.fitness
	}
	if e.annealings >= annealingsFirst {
		e.annealWork += int64(slice)
	}
	if e.annealingClock == a.task.Deadline {
		e.annealing, e.annealings, e.evaluations = nil, e.annealings+1, e.evaluations+a.shown.evaluations
	}
	return int(slice)
}

// nextAnnealing ignores the seed and the real clock, so that a scenario always gives the same optimum.
func (e *exact) nextAnnealing() *serial {
	task := Task{Problem: e.task.Problem, Settings: DefaultSettings(), Memory: e.task.Memory}
	task.Seed, task.Speed = uint64(e.annealings), float64(time.Second)
	evaluation := time.Duration(task.Problem.Evaluator().Links())
	task.Deadline = max(evaluation, min(firstAnnealing*evaluation, mostFirstAnnealing))
	for range e.annealings {
		task.Deadline *= annealingGrowth
	}
	annealing, _ := newAnnealing(task).(*serial)
	return annealing
}

func (e *exact) Decision() coexistence.Allocation { return slices.Clone(e.best) }

func (e *exact) Progress() Progress {
	proven := e.proof.Complete()
	progress := Progress{
		Evaluations: e.evaluations + e.proof.Nodes(), Finished: proven, Proven: proven,
		Explored: e.proof.Done(), UpperBound: e.proof.Bound(),
	}
	if e.annealing != nil {
		progress.Evaluations += e.annealing.shown.evaluations
	}
	return progress
}
