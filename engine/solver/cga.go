package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

// cga is the paper's central genetic algorithm (section VI-A): one pool of whole allocations.
type cga struct {
	pool      *evolve.Pool
	evaluator *objective.Evaluator
	meter     objective.Meter
	stations  []int
	repair    func([]links.Choice)
	// cost is the time of one evaluation, and repairs the work of making chromosomes safe. The pool's next one is always repaired already.
	cost    time.Duration
	repairs objective.Meter
	speed   distributed.Speed
}

func newCGA(given setup) Search {
	c := &cga{pool: evolve.NewPool(given.Parameters, given.options(), given.stream(0)), stations: given.network.Stations(), cost: given.evaluationTime()}
	c.evaluator = given.evaluator(&c.meter)
	c.repair = given.repairer(&c.repairs)
	c.speed = given.speed()
	c.pool.Remember(given.memory.population(0), c.stations)
	c.pool.RepairNext(c.repair)
	return c
}

func (c *cga) Advance(until time.Duration) {
	for affordable := int64(until / c.cost); c.meter.Evaluations < affordable; {
		if c.repair != nil && time.Duration(c.meter.Evaluations+1)*c.cost > until-c.speed.Time(c.repairs.Links) {
			return
		}
		c.pool.Record(c.evaluator.Fitness(c.pool.Next()))
		if c.pool.Settled() {
			c.pool.Breed()
		}
		c.pool.RepairNext(c.repair)
	}
}

func (c *cga) Decision() decision { return slices.Clone(c.pool.BestGenes()) }

func (c *cga) Progress() Progress {
	return Progress{Evaluations: c.meter.Evaluations, Generation: c.pool.Generation()}
}

func (c *cga) Worker(int) Worker {
	return Worker{Stations: c.stations, Plan: c.pool.BestGenes(), Pool: c.pool.Shown(), Central: true}
}

func (c *cga) populations(yield func(int, []int, *evolve.Pool)) { yield(central, c.stations, c.pool) }
