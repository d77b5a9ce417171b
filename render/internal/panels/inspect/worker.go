package inspect

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

const plansShown = 7

// workerCopy is what a station's worker was last seen to think.
type workerCopy struct {
	// seen means that the search has been looked into. problem is nil unless it showed a worker.
	seen    bool
	problem *coexistence.Problem
	station int
	// Worker has its own copies of the lists, and no Pool.
	solver.Worker
	// decided holds what every station had chosen for itself.
	decided coexistence.Allocation
	// mistaken and planned are what scene.Mistaken and scene.Intention gave. heldBack means that it used less than it planned.
	mistaken []int
	planned  coexistence.Option
	heldBack bool
	// islands means that the population is the leader among several central ones, whose copies are also mutated.
	islands bool

	// size is the population's, or zero if there is none.
	size, generation int
	breeding         bool
	// plans is one page of the different plans in it.
	plans []plan
	more  bool
}

// plan is an individual, with the number of those that have its genes.
type plan struct {
	genetic.Individual
	copies int
}

// follow copies a worker's state, or keeps the last copy while the search cannot be seen.
func (m *workerCopy) follow(moment engine.Moment, station, page int) {
	if moment.Search == nil {
		return
	}
	worker, shown := moment.Worker(station)
	if *m = (workerCopy{seen: true}); !shown {
		return
	}
	m.problem, m.station, m.decided, m.islands = moment.Problem, station, moment.Plan.Allocation, worker.Central && moment.Episode.Algorithm().Migrates
	m.Worker, m.mistaken = worker, scene.Mistaken(moment, station)
	m.planned, _ = scene.Intention(moment, station)
	m.heldBack = m.planned != moment.Plan.Options[station]
	m.Stations, m.Plan, m.Awaited, m.Pool = slices.Clone(worker.Stations), slices.Clone(worker.Plan), slices.Clone(worker.Awaited), nil
	if pool := worker.Pool; pool != nil {
		forming, _, _ := pool.Forming()
		m.size, m.generation, m.breeding = max(len(forming), len(pool.Ranked())), pool.Generation(), isBreeding(pool)
		plans := distinct(scored(pool), (page+1)*plansShown+1)
		m.more = len(plans) > (page+1)*plansShown
		m.plans = plans[min(page*plansShown, len(plans)):min((page+1)*plansShown, len(plans))]
		for i := range m.plans {
			m.plans[i].Genes = slices.Clone(m.plans[i].Genes)
		}
	}
}

// scored returns the latest whole generation, fittest first, led by any newcomer that beats them all.
// Until there is one it returns what has been scored of the first.
func scored(pool *genetic.Pool) []*genetic.Individual {
	ranked := pool.Ranked()
	switch {
	case len(ranked) == 0:
		forming, _, evaluated := pool.Forming()
		return slices.SortedStableFunc(slices.Values(forming[:evaluated]), func(a, b *genetic.Individual) int { return cmp.Compare(b.Fitness, a.Fitness) })
	case pool.Best().Fitness > ranked[0].Fitness:
		return append([]*genetic.Individual{pool.Best()}, ranked...)
	}
	return ranked
}

// distinct folds copies together, since the best plan soon fills the top of a population.
func distinct(ranked []*genetic.Individual, most int) []plan {
	var plans []plan
	for _, individual := range ranked {
		same := slices.IndexFunc(plans, func(p plan) bool { return p.Fitness == individual.Fitness && slices.Equal(p.Genes, individual.Genes) })
		switch {
		case same >= 0:
			plans[same].copies++
		case len(plans) < most:
			plans = append(plans, plan{*individual, 1})
		}
	}
	return plans
}
