package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/solver/internal/transport"
)

// dga is the paper's distributed genetic algorithm (section VI-B). The algorithm itself
// is dgaWorker; this type stands in for time and the air between the stations.
type dga struct {
	task    Task
	network *transport.Network[Beacon]
	// workers grows as they are prepared, and has a nil for each stopped station.
	workers []*dgaWorker
	running []*dgaWorker
	// waits follows workers.
	waits []wait
	busy  []*dgaWorker
	now   time.Duration
}

func newDGA(task Task) Search {
	return &dga{task: task, network: transport.New[Beacon](task.Problem, task.Network, task.Seed)}
}

func (d *dga) Prepare() (ready bool) {
	d.prepare(min(len(d.workers)+preparedAtOnce, d.task.Problem.Stations()))
	return len(d.workers) == d.task.Problem.Stations()
}

func (d *dga) prepareAll() { d.prepare(d.task.Problem.Stations()) }

// prepare makes the workers of so many stations in all.
func (d *dga) prepare(stations int) {
	first := len(d.workers)
	if first == stations {
		return
	}
	asWorkersKnowIt := d.task
	asWorkersKnowIt.Problem = d.task.Problem.WithStopped()
	d.workers = append(d.workers, make([]*dgaWorker, stations-first)...)
	d.waits = append(d.waits, slices.Repeat([]wait{{end: never}}, stations-first)...)
	parallel.For(stations-first, func(i int) {
		if station := first + i; !d.task.Problem.Stopped(station) {
			d.workers[station] = newDGAWorker(asWorkersKnowIt, station)
		}
	})
	for _, w := range d.workers[first:] {
		if w != nil {
			d.running = append(d.running, w)
		}
	}
}

// Advance lets workers run side by side between exchanges, where none can affect another.
func (d *dga) Advance(until time.Duration) {
	d.prepareAll()
	d.now, d.busy = max(d.now, until), d.busy[:0]
	for _, w := range d.running {
		if w.canWork(until) {
			d.busy = append(d.busy, w)
		}
	}
	for woke := true; woke; woke = d.wake(until) {
		parallel.For(len(d.busy), func(i int) { d.run(d.busy[i], until) })
		for _, w := range d.busy {
			if w.outbox != nil {
				d.network.Broadcast(w.station, w.clock, *w.outbox)
				w.outbox = nil
			}
			d.reviewWaitsAround(w.station)
		}
	}
}

// run ends a busy worker's wait, if it has one, and lets it work while its pool is still in the processor's cache.
func (d *dga) run(w *dgaWorker, until time.Duration) {
	if w.waiting {
		at := d.waits[w.station].end
		w.inbox = d.network.Collect(w.station, at, w.inbox)
		w.resume(at)
	}
	w.work(until)
}

func (d *dga) Decision() coexistence.Allocation {
	d.prepareAll()
	allocation := make(coexistence.Allocation, len(d.workers))
	for _, w := range d.running {
		allocation[w.station] = w.decision()
	}
	return allocation
}

func (d *dga) Progress() Progress {
	progress := Progress{Messages: d.network.Broadcasts()}
	for _, w := range d.running {
		progress.Evaluations += w.evaluations
		progress.Generation = max(progress.Generation, w.pool.Generation())
		progress.Exchange = max(progress.Exchange, w.exchange)
	}
	return progress
}

func (d *dga) Worker(station int) Worker {
	d.prepareAll()
	w := d.workers[station]
	if w == nil {
		return Worker{}
	}
	state := Worker{Stations: w.cluster, Plan: w.pool.Best().Genes, Pool: w.pool.Shown(), LocalRadiusKm: d.task.LocalRadiusKm, Exchange: w.exchange}
	if w.waiting {
		state.GivesUpAt = w.givesUpAt()
		state.Awaited = slices.DeleteFunc(slices.Clone(d.task.Problem.Neighbours(station)), func(neighbour int) bool {
			arrives, sent := d.arrival(w, neighbour)
			return sent && arrives <= d.now
		})
	}
	return state
}

func (d *dga) Sent(station int) []Message { return d.network.Recent(station) }
