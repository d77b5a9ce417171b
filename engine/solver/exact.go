package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/internal/proof"
)

// exact climbs to a good allocation, and then proves it the optimum or finds a better one.
type exact struct {
	task      Task
	evaluator *coexistence.Evaluator
	clock     time.Duration
	best      coexistence.Allocation
	fitness   float64
	climbed   int
	proof     *proof.Proof
	progress  Progress
}

func newExact(task Task) Search {
	return &exact{task: task, evaluator: task.Problem.Evaluator(), best: make(coexistence.Allocation, task.Problem.Stations())}
}

func (e *exact) Advance(until time.Duration) {
	for e.clock < until && !e.progress.Finished {
		e.clock += e.task.duration(max(1, e.step()))
	}
}

func (e *exact) step() (links int) {
	const passes = 4
	if e.climbed < passes*len(e.best) {
		e.climbed++
		return e.climb(e.climbed % len(e.best))
	}
	if e.proof == nil {
		e.proof = proof.New(e.task.Problem, e.best)
	}
	links = e.proof.Step()
	e.progress.Evaluations = e.proof.Nodes
	if optimum := e.proof.Optimum(); optimum != nil {
		e.best, e.progress.Finished, e.progress.Proven, e.progress.Explored = optimum, true, true, 1
		e.progress.UpperBound = e.evaluator.Fitness(optimum)
	}
	return links
}

func (e *exact) climb(station int) (links int) {
	trial := slices.Clone(e.best)
	for choice := range e.task.Problem.Options(station) {
		trial[station] = coexistence.Choice(choice)
		if fitness := e.evaluator.Fitness(trial); fitness > e.fitness {
			e.best[station], e.fitness = trial[station], fitness
		}
		links += e.evaluator.Links()
	}
	return links
}

func (e *exact) Decision() coexistence.Allocation { return slices.Clone(e.best) }

func (e *exact) Progress() Progress { return e.progress }
