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

func newDGAWorker(j *job, station int, meter *objective.Meter) *dgaWorker {
	cluster := j.network.Cluster(station)
	view := j.network.View(cluster, j.network.NearCPEs(station, len(j.network.CPEs()), j.LocalRadiusKm))
	// Left until their first evaluations, every worker's links would be tabulated in one step.
	for column := range cluster {
		view.Prepare(column)
	}
	w := &dgaWorker{
		own: slices.Index(cluster, station), neighbours: j.network.Neighbours(station), clusters: make(map[int][]int),
		rows: max(1, j.Population/clusterSize), period: j.ExchangePeriod,
	}
	w.stations, w.pool, w.evaluator = cluster, evolve.NewPool(j.Parameters, view.Options(), j.stream(station)), objective.NewEvaluator(view, j.objective, meter)
	w.pool.Remember(j.memory.population(station), cluster)
	if j.network.Limits() != nil {
		w.repair = keepToFixedParts(j.network.Table, cluster, meter)
		w.pool.RepairNext(w.repair)
	}
	for _, neighbour := range w.neighbours {
		w.clusters[neighbour] = j.network.Cluster(neighbour)
	}
	evaluationsPerRound := j.Population + int(float64(j.Population*j.ExchangePeriod)*(1-j.KeepRate))
	linksPerRound := int64(objective.EvaluationLinks(view)/len(cluster)*clusterSize) * int64(evaluationsPerRound)
	w.patience = j.speed().Time(max(patientRounds*linksPerRound, leastPatienceLinks)) + 2*j.transit(w.rows*clusterSize)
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

func (w *dgaWorker) Step(now time.Duration, inbox []distributed.Packet) distributed.Ready {
	var message []byte
	switch {
	case !w.started:
		w.started = true // It has a random choice to adopt before it has done any work.
	case w.waiting:
		if arrived := w.listen(now, inbox, func(sender int) []int { return w.clusters[sender] }); !w.waiting {
			if w.admit(arrived, w.rows); w.pool.Settled() {
				w.pool.Breed()
			}
		}
	case !w.evaluateOrRecord():
	case w.pool.Generation() < (w.exchange+1)*w.period || len(w.neighbours) == 0:
		w.pool.Breed()
	default:
		message = w.broadcast(w.rows, 0, w.neighbours, now+w.patience)
	}
	// It adopts its own column of its own best individual.
	return distributed.Ready{Adopts: links.Choice(w.pool.BestGenes()[w.own]), Send: message, Wait: w.wait()}
}
