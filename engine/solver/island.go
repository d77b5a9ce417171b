package solver

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

const (
	// There is an island for each running station, up to mostIslands. The population is
	// divided among them, but none has fewer than leastIslanders.
	mostIslands, leastIslanders = 32, 5
	// islandPatience is how many generations for each station without a new record lead to new populations.
	islandPatience = 2
)

// islands is the paper's parallel GA (section VI-B). Each station evolves a sub-population of whole
// allocations, so all work at once, but each evaluation costs as much as the central GA's.
type islands struct {
	task     Task
	stations []int
	islands  []*island
	cost     time.Duration
	random   *rand.Rand
	exchange int
	messages int64
	// began is the exchange at which the populations were drawn, and rose the last to see a better record.
	began, rose int
	record      float64
	// champion is the best at any exchange, and outlives its population.
	champion keptPlan
}

type island struct {
	pool        *evolve.Pool
	evaluator   *coexistence.Evaluator
	random      *rand.Rand
	clock       time.Duration
	evaluations int64
}

func newIslands(task Task) Search {
	a := &islands{task: task, stations: count(task.Problem.Stations()), random: task.random(mostIslands)}
	a.champion = newKeptPlan(len(a.stations))
	running := len(slices.DeleteFunc(count(len(a.stations)), task.Problem.Stopped))
	for i := range min(max(running, 1), mostIslands) {
		a.islands = append(a.islands, &island{evaluator: task.Problem.Evaluator(), random: task.random(i)})
	}
	a.task.Population = max(leastIslanders, task.Population/len(a.islands))
	links := a.islands[0].evaluator.Links()
	if task.WallShare != nil {
		links *= len(a.islands) // They share one computer.
	}
	a.cost = task.duration(links)
	a.populate()
	if task.Memory != nil {
		// Only one island remembers, so that the others can still find something new.
		a.islands[0].pool.Remember(task.Memory.population(0), a.stations)
		a.islands[0].pool.Remember(genetic.Chromosomes{Stations: a.stations, Genes: task.Memory.Decision}, a.stations)
	}
	return a
}

func (a *islands) populate() {
	columns := optionsOf(a.task.Problem, a.stations)
	for _, i := range a.islands {
		i.pool = evolve.NewPool(a.task.Parameters, columns, i.random)
	}
	a.began, a.rose, a.record = a.exchange, a.exchange, 0
}

func (a *islands) Advance(until time.Duration) {
	for {
		due := (a.exchange - a.began + 1) * a.task.ExchangePeriod
		parallel.For(len(a.islands), func(i int) { a.islands[i].evolve(due, a.cost, until) })
		var latest time.Duration
		for _, i := range a.islands {
			if !i.pool.Settled() {
				return
			}
			latest = max(latest, i.clock)
		}
		for _, i := range a.islands {
			i.clock = latest + a.task.Network.Delay
		}
		a.migrate()
	}
}

// evolve stops when the time runs out, or with the pool settled at the generation that is due.
func (i *island) evolve(due int, cost, until time.Duration) {
	for {
		if i.pool.Settled() {
			if i.pool.Generation() >= due {
				return
			}
			i.pool.Breed()
			i.pool.MutateCopies()
		}
		if i.clock+cost > until {
			return
		}
		i.pool.EvaluateNext(i.evaluator)
		i.clock += cost
		i.evaluations++
	}
}

// migrate sends each island's best to another. The stride round the ring doubles, so news spreads fast.
func (a *islands) migrate() {
	a.exchange++
	if best := a.leader().Best(); best.Fitness > a.record {
		a.record, a.rose = best.Fitness, a.exchange
		a.champion.keepIfFitter(best.Genes, best.Fitness)
	}
	if (a.exchange-a.rose)*a.task.ExchangePeriod > islandPatience*len(a.stations) {
		a.populate()
		return
	}
	if len(a.islands) == 1 {
		return
	}
	a.messages += int64(len(a.islands))
	emigrants := make([]evolve.Arrival, len(a.islands))
	for from, i := range a.islands {
		emigrants[from] = evolve.Arrival{From: from, Chromosomes: evolve.Export(i.pool, 1, a.stations)}
	}
	stride := 1 << (a.exchange % bits.Len(uint(len(a.islands)-1)))
	for to, i := range a.islands {
		if from := (to + stride) % len(a.islands); a.random.Float64() >= a.task.Network.Loss {
			i.pool.Import(emigrants[from:from+1], a.stations, 1)
		}
	}
}

func (a *islands) leader() *evolve.Pool {
	leader := a.islands[0].pool
	for _, i := range a.islands {
		if i.pool.Best().Fitness > leader.Best().Fitness {
			leader = i.pool
		}
	}
	return leader
}

func (a *islands) best() []coexistence.Choice {
	if best := a.leader().Best(); best.Fitness > a.champion.fitness {
		return best.Genes
	}
	return a.champion.genes
}

func (a *islands) Decision() coexistence.Allocation { return slices.Clone(a.best()) }

func (a *islands) Progress() Progress {
	progress := Progress{Exchange: a.exchange, Messages: a.messages}
	for _, i := range a.islands {
		progress.Evaluations += i.evaluations
		progress.Generation = max(progress.Generation, a.began*a.task.ExchangePeriod+i.pool.Generation())
	}
	return progress
}

// Worker shows the island that is in the lead.
func (a *islands) Worker(int) Worker {
	return Worker{Stations: a.stations, Plan: a.best(), Pool: a.leader().Shown(), Central: true, Exchange: a.exchange}
}
