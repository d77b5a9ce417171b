package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

// cga is the paper's central genetic algorithm (section VI-A): one pool of whole allocations.
type cga struct {
	pool        *evolve.Pool
	evaluator   *coexistence.Evaluator
	stations    []int
	clock, cost time.Duration
	evaluations int64
}

func newCGA(task Task) Search {
	c := &cga{evaluator: task.Problem.Evaluator(), stations: count(task.Problem.Stations())}
	c.cost = task.duration(c.evaluator.Links())
	c.pool = evolve.NewPool(task.Parameters, optionsOf(task.Problem, c.stations), task.random(0))
	c.pool.Remember(task.Memory.population(0), c.stations)
	return c
}

func (c *cga) Advance(until time.Duration) {
	for ; c.clock+c.cost <= until; c.clock += c.cost {
		c.pool.EvaluateNext(c.evaluator)
		c.evaluations++
		if c.pool.Settled() {
			c.pool.Breed()
		}
	}
}

func (c *cga) Decision() coexistence.Allocation { return slices.Clone(c.pool.Best().Genes) }

func (c *cga) Progress() Progress {
	return Progress{Evaluations: c.evaluations, Generation: c.pool.Generation()}
}

func (c *cga) Worker(int) Worker {
	return Worker{Stations: c.stations, Plan: c.pool.Best().Genes, Pool: c.pool.Shown(), Central: true}
}
