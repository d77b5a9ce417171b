package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

const (
	// clusterSize is a hexagon and the six around it.
	clusterSize = 7
	// A worker waits for a silent neighbour as long as patientRounds of its own would take with
	// a full cluster, at least the time for leastPatienceLinks, plus a message's round trip.
	patientRounds      = 3
	leastPatienceLinks = 50000
)

// dgaWorker is one station in the paper's distributed genetic algorithm (section VI-B). It is given its
// neighbours, their options and the CPEs in its local area when it starts, and learns all else from messages.
type dgaWorker struct {
	// breeding's columns are its cluster: the station and its neighbours.
	breeding
	// own is the station's column.
	own        int
	neighbours []int
	// clusters holds each neighbour's, which are the columns of its messages.
	clusters map[int][]int
	// rows is how many individuals it broadcasts, and period how many generations it breeds in between.
	rows, period int
	patience     time.Duration
	started      bool
}

func newDGAWorker(given *setup, station int, meter *objective.Meter) *dgaWorker {
	cluster := given.network.Cluster(station)
	view := given.network.View(cluster, given.network.NearCPEs(station, len(given.network.CPEs()), given.LocalRadiusKm))
	// Left until their first evaluations, every worker's links would be tabulated in one step.
	for column := range cluster {
		view.Prepare(column)
	}
	w := &dgaWorker{
		own: slices.Index(cluster, station), neighbours: given.network.Neighbours(station), clusters: make(map[int][]int),
		rows: max(1, given.Population/clusterSize), period: given.ExchangePeriod,
	}
	w.stations = cluster
	w.pool = evolve.NewPool(given.Parameters, view.Options(), given.stream(station))
	w.evaluator = objective.NewEvaluator(view, given.objective, meter)
	w.pool.Remember(given.memory.population(station), cluster)
	if given.network.Limits() != nil {
		w.repair = keepToFixedParts(given.network.Table, cluster, meter)
		w.pool.RepairNext(w.repair)
	}
	for _, neighbour := range w.neighbours {
		w.clusters[neighbour] = given.network.Cluster(neighbour)
	}
	evaluationsPerRound := given.Population + int(float64(given.Population*given.ExchangePeriod)*(1-given.KeepRate))
	linksPerRound := int64(objective.EvaluationLinks(view)/len(cluster)*clusterSize) * int64(evaluationsPerRound)
	w.patience = given.speed().Time(max(patientRounds*linksPerRound, leastPatienceLinks)) + 2*given.transit(w.rows*clusterSize)
	return w
}

// keepToFixedParts turns each station of a cluster down until it is within its fixed part of every microphone's limit.
// The paper's messages promise nothing, so a station can count on no more than that.
func keepToFixedParts(table *links.Table, cluster []int, meter *objective.Meter) func([]links.Choice) {
	safe := make([][]links.Choice, len(cluster))
	for column, station := range cluster {
		safe[column] = table.WithinFixedParts(station)
	}
	return func(genes []links.Choice) {
		for column, choice := range genes {
			genes[column] = safe[column][choice]
		}
		meter.Charge(len(genes))
	}
}

func (w *dgaWorker) Step(now time.Duration, inbox []distributed.Packet) (ready distributed.Ready) {
	switch {
	case w.waiting:
		w.takeMigrants(now, inbox)
	case !w.record(): // The generation is not yet complete.
	case w.pool.Generation() < (w.exchange+1)*w.period || len(w.neighbours) == 0:
		w.pool.Breed()
	default:
		ready.Send = w.broadcast(w.rows, 0, w.neighbours, now+w.patience)
	}
	// Its first step is free, so that it has a random choice to adopt from the start.
	if w.started && !w.waiting {
		w.evaluate()
	}
	w.started = true
	// It adopts its own column of its own best individual.
	best := w.pool.BestGenes()
	if w.unrecorded && w.fitness > w.pool.BestFitness() {
		best = w.pool.NextGenes()
	}
	ready.Adopts = links.Choice(best[w.own])
	w.setWait(&ready)
	return ready
}

func (w *dgaWorker) takeMigrants(now time.Duration, inbox []distributed.Packet) {
	arrived := w.listen(now, inbox, func(sender int) []int { return w.clusters[sender] })
	if w.waiting {
		return
	}
	w.admit(arrived, w.rows)
	if w.pool.Settled() {
		w.pool.Breed()
	}
}
