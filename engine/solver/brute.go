package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
)

// brute counts through every allocation like an odometer.
type brute struct {
	problem     *coexistence.Problem
	evaluator   *coexistence.Evaluator
	clock, cost time.Duration
	next, best  coexistence.Allocation
	bestFitness float64
	progress    Progress
}

func newBrute(task Task) Search {
	evaluator, stations := task.Problem.Evaluator(), task.Problem.Stations()
	return &brute{
		problem: task.Problem, evaluator: evaluator, cost: task.duration(evaluator.Links()),
		next: make(coexistence.Allocation, stations), best: make(coexistence.Allocation, stations),
	}
}

// Allocations returns how many legal allocations a problem has. It is +Inf past the range of a float.
func Allocations(problem *coexistence.Problem) float64 {
	count := 1.0
	for station := range problem.Stations() {
		count *= float64(len(problem.Options(station)))
	}
	return count
}

func (b *brute) Advance(until time.Duration) {
	for ; !b.progress.Finished && b.clock+b.cost <= until; b.clock += b.cost {
		b.progress.Evaluations++
		if fitness := b.evaluator.Fitness(b.next); fitness > b.bestFitness {
			b.bestFitness = fitness
			copy(b.best, b.next)
		}
		b.progress.Finished = !b.turn()
	}
}

// turn moves to the next allocation, and reports whether there is one.
func (b *brute) turn() bool {
	for station := range b.next {
		if b.next[station]++; int(b.next[station]) < len(b.problem.Options(station)) {
			return true
		}
		b.next[station] = coexistence.Off
	}
	return false
}

func (b *brute) Decision() coexistence.Allocation { return slices.Clone(b.best) }

func (b *brute) Progress() Progress {
	progress := b.progress
	progress.Proven = progress.Finished
	progress.Explored = float64(progress.Evaluations) / Allocations(b.problem)
	return progress
}
