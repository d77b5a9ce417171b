package solver

import (
	"math/bits"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

const (
	// There is an island for each running station, up to mostIslands. The population is
	// divided among them, but none has fewer than leastIslanders.
	mostIslands, leastIslanders = 32, 5
	// islandPatience is how many generations for each station without a new record lead to new populations.
	islandPatience = 2
)

// islands is the paper's parallel GA (section VI-B). Each station evolves a sub-population of whole allocations,
// so all work at once, but each evaluation costs as much as the central GA's. The best on any island is adopted.
type islands struct {
	*distributed.Runtime
	all []*island
}

func newIslands(given setup) Search {
	running := len(slices.DeleteFunc(slices.Clone(given.network.Stations()), given.network.Stopped))
	a := &islands{all: make([]*island, min(max(running, 1), mostIslands))}
	given.Population = max(leastIslanders, given.Population/len(a.all))
	if given.wallShare != nil {
		given.Speed /= float64(len(a.all)) // They share one computer.
	}
	others := make([][]int, len(a.all))
	for index := range others {
		others[index] = slices.Delete(links.Indices[int](len(a.all)), index, index+1)
	}
	a.Runtime = distributed.New(distributed.Config{
		Nodes: len(a.all), Neighbours: func(index int) []int { return others[index] }, Conditions: given.Network, Speed: given.speed(), Seed: given.Seed,
		Start: func(index int, meter *objective.Meter) distributed.Node {
			a.all[index] = newIsland(&given, index, len(a.all), meter)
			return a.all[index]
		},
	})
	return a
}

// island is one node of islands.
type island struct {
	breeding
	index, count int
	period       int
	patience     time.Duration
	newPool      func() *evolve.Pool
	// epoch counts its fresh starts. The last was at the exchange began, and highest is its best fitness since, reached at rose.
	epoch, began, rose int
	highest            float64
	// champion is its best at any exchange, and outlives the pool.
	champion keptPlan
	started  bool
}

func newIsland(given *setup, index, count int, meter *objective.Meter) *island {
	options, random := given.options(), given.stream(index)
	i := &island{index: index, count: count, period: given.ExchangePeriod, champion: newKeptPlan(len(options))}
	// Islands work at one pace, so a message that is much later than one of their own is lost.
	i.patience = 2*given.evaluationTime() + 2*given.transit(len(options))
	i.repair = given.repairer(meter)
	// Until its first chromosome is evaluated, that is a pool's best.
	i.newPool = func() *evolve.Pool {
		pool := evolve.NewPool(given.Parameters, options, random)
		pool.RepairNext(i.repair)
		return pool
	}
	i.stations = given.network.Stations()
	i.pool = i.newPool()
	i.evaluator = given.evaluator(meter)
	// Only one island remembers, so that the others can still find something new.
	if given.memory != nil && index == 0 {
		i.pool.Remember(given.memory.population(0), i.stations)
		i.pool.Remember(genetic.Chromosomes{Stations: i.stations, Genes: given.memory.Decision}, i.stations)
		i.pool.RepairNext(i.repair)
	}
	return i
}

func (i *island) Step(now time.Duration, inbox []distributed.Packet) (ready distributed.Ready) {
	switch {
	case !i.started:
		// The first evaluation tabulates every link, so it waits until the search is first advanced.
		i.started = true
		return distributed.Ready{Wait: distributed.Wait{For: distributed.EachSender}}
	case i.waiting:
		arrived := i.listen(now, inbox, func(int) []int { return i.stations })
		if !i.waiting {
			i.migrate(arrived)
		}
	case !i.record(): // The generation is not yet complete.
	case i.pool.Generation() < (i.exchange-i.began+1)*i.period:
		i.breed()
	case i.count == 1:
		i.exchange++
		i.migrate(nil)
	default:
		// The stride round the ring doubles at each exchange, so news spreads fast.
		stride := 1 << ((i.exchange + 1) % bits.Len(uint(i.count-1)))
		from, to := (i.index+stride)%i.count, (i.index+i.count-stride)%i.count
		ready.Send = i.broadcast(1, i.epoch, []int{from}, now+i.patience)
		ready.To = []int{to}
	}
	if !i.waiting {
		i.evaluate()
	}
	i.setWait(&ready)
	return ready
}

func (i *island) breed() {
	i.pool.Breed()
	i.pool.MutateCopies()
}

// migrate ends an exchange. An island that has stagnated starts a new epoch, and so does any that hears of one.
func (i *island) migrate(arrived []migrants) {
	if best := i.pool.BestFitness(); best > i.highest {
		i.highest, i.rose = best, i.exchange
		i.champion.keepIfFitter(links.Convert(links.Allocation{}, i.pool.BestGenes()), best)
	}
	epoch := i.epoch
	if (i.exchange-i.rose)*i.period > islandPatience*len(i.stations) {
		epoch++
	}
	for _, m := range arrived {
		epoch = max(epoch, m.Epoch)
	}
	if epoch > i.epoch {
		i.pool, i.epoch = i.newPool(), epoch
		i.began, i.rose, i.highest = i.exchange, i.exchange, 0
		return
	}
	current := slices.DeleteFunc(arrived, func(m migrants) bool { return m.Epoch < epoch })
	i.admit(current, 1)
	if i.pool.Settled() {
		i.breed()
	}
}

// leader returns the island whose pool is best, and the best allocation that any has found.
func (a *islands) leader() (leader *island, best decision) {
	a.StartAll()
	leader = a.all[0]
	champion := leader.champion
	for _, i := range a.all {
		if i.pool.BestFitness() > leader.pool.BestFitness() {
			leader = i
		}
		if i.champion.fitness > champion.fitness {
			champion = i.champion
		}
	}
	if leader.pool.BestFitness() > champion.fitness {
		return leader, leader.pool.BestGenes()
	}
	return leader, publish(champion.genes)
}

func (a *islands) Decision() decision {
	_, best := a.leader()
	return slices.Clone(best)
}

func (a *islands) Progress() Progress {
	a.StartAll()
	progress := progressOf(a.Runtime)
	for _, i := range a.all {
		progress.Generation = max(progress.Generation, i.began*i.period+i.pool.Generation())
		progress.Exchange = max(progress.Exchange, i.exchange)
	}
	return progress
}

// Worker shows the island that is in the lead.
func (a *islands) Worker(int) Worker {
	leader, best := a.leader()
	return Worker{Stations: leader.stations, Plan: best, Pool: leader.pool.Shown(), Central: true, Exchange: leader.exchange}
}

func (a *islands) populations(yield func(int, []int, *evolve.Pool)) {
	leader, _ := a.leader()
	yield(central, leader.stations, leader.pool)
}
