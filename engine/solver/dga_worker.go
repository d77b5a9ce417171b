package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

const (
	// clusterSize is a hexagon and the six around it.
	clusterSize = scenario.MaxNeighbours + 1
	// A worker waits for a silent neighbour as long as patientRounds of its own would take with
	// a full cluster, at least the time for leastPatienceLinks, plus a message's round trip.
	patientRounds      = 3
	leastPatienceLinks = 50000
)

// dgaWorker is one station in the distributed GA. It is given its neighbours and the
// CPEs in its local area when it starts, and learns all else from messages.
type dgaWorker struct {
	station int
	// cluster is the station and its neighbours: the columns of its sub-chromosome.
	cluster   []int
	pool      *evolve.Pool
	evaluator *coexistence.Evaluator
	// share is how many individuals it broadcasts, and period how many generations it breeds in between.
	share, period  int
	cost, patience time.Duration

	clock       time.Duration
	evaluations int64
	exchange    int
	waiting     bool
	// outbox holds a broadcast that the network has not yet taken.
	outbox *Beacon
	// inbox holds messages for exchanges that this worker has not finished.
	inbox []Message
}

// newDGAWorker is given a problem with no station stopped, since a worker cannot know of any.
func newDGAWorker(task Task, station int) *dgaWorker {
	problem := task.Problem
	cluster := problem.Cluster(station)
	w := &dgaWorker{
		station: station, cluster: cluster,
		pool:      evolve.NewPool(task.Parameters, optionsOf(problem, cluster), task.random(station)),
		evaluator: problem.LocalEvaluator(cluster, problem.CPEsWithin(station, task.LocalRadiusKm)),
		share:     max(1, task.Population/clusterSize), period: task.ExchangePeriod,
	}
	w.pool.Remember(task.Memory.population(station), cluster)
	w.cost = task.duration(w.evaluator.Links())

	evaluationsPerRound := task.Population + int(float64(task.Population*task.ExchangePeriod)*(1-task.KeepRate))
	linksPerRound := w.evaluator.Links() / len(cluster) * clusterSize * evaluationsPerRound
	w.patience = task.duration(max(patientRounds*linksPerRound, leastPatienceLinks)) + 2*task.Network.Delay
	return w
}

// canWork reports whether the worker could finish another evaluation by a time.
func (w *dgaWorker) canWork(until time.Duration) bool {
	return !w.waiting && w.clock+w.cost <= until
}

// work evolves the pool until the time runs out or an exchange is due.
func (w *dgaWorker) work(until time.Duration) {
	for w.canWork(until) {
		w.pool.EvaluateNext(w.evaluator)
		w.clock += w.cost
		w.evaluations++
		switch {
		case !w.pool.Settled():
		case w.pool.Generation() < (w.exchange+1)*w.period || len(w.cluster) == 1:
			w.pool.Breed()
		default:
			w.exchange++
			w.outbox = &Beacon{Exchange: w.exchange, Subject: "its best plans", Chromosomes: evolve.Export(w.pool, w.share, w.cluster)}
			w.waiting = true
		}
	}
}

func (w *dgaWorker) givesUpAt() time.Duration { return w.clock + w.patience }

// resume ends a wait by importing this exchange's messages from the inbox. Older ones came too late.
func (w *dgaWorker) resume(at time.Duration) {
	arrivals := make([]evolve.Arrival, 0, scenario.MaxNeighbours)
	for _, message := range w.inbox {
		if message.Payload.Exchange == w.exchange {
			arrivals = append(arrivals, evolve.Arrival{From: message.From, Chromosomes: message.Payload.Chromosomes})
		}
	}
	// The inbox's order depends on how far ahead each neighbour had been simulated.
	slices.SortFunc(arrivals, func(a, b evolve.Arrival) int { return a.From - b.From })
	w.inbox = slices.DeleteFunc(w.inbox, func(m Message) bool { return m.Payload.Exchange <= w.exchange })
	w.clock, w.waiting = at, false
	if w.pool.Import(arrivals, w.cluster, w.share); w.pool.Settled() {
		w.pool.Breed()
	}
}

// decision is the station's own column of its own best individual.
func (w *dgaWorker) decision() coexistence.Choice {
	return w.pool.Best().Genes[slices.Index(w.cluster, w.station)]
}
