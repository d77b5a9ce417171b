package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/network"
)

// dga is the paper's distributed genetic algorithm (section VI-B). The algorithm itself
// is dgaWorker; this type stands in for time and the air between the stations.
type dga struct {
	task    Task
	network *network.Network[Beacon]
	// workers has a nil for each stopped station.
	workers []*dgaWorker
	running []*dgaWorker
	busy    []*dgaWorker
	now     time.Duration
}

func newDGA(task Task) Search {
	d := &dga{
		task:    task,
		network: network.New[Beacon](task.Problem, task.Network, task.Seed),
		workers: make([]*dgaWorker, task.Problem.Stations()),
	}
	asWorkersKnowIt := task
	asWorkersKnowIt.Problem = task.Problem.WithStopped()
	for station := range d.workers {
		if !task.Problem.Stopped(station) {
			d.workers[station] = newDGAWorker(asWorkersKnowIt, station)
			d.running = append(d.running, d.workers[station])
		}
	}
	return d
}

// Advance lets workers run side by side between exchanges, where none can affect another.
func (d *dga) Advance(until time.Duration) {
	d.now = max(d.now, until)
	for woke := true; woke; woke = d.wake(until) {
		d.busy = d.busy[:0]
		for _, w := range d.running {
			if w.canWork(until) {
				d.busy = append(d.busy, w)
			}
		}
		parallel.For(len(d.busy), func(i int) { d.busy[i].work(until) })
		for _, w := range d.busy {
			if w.outbox != nil {
				d.network.Broadcast(w.station, w.clock, *w.outbox)
				w.outbox = nil
			}
		}
	}
}

// wake resumes the workers whose wait is known to end by a time, and reports whether there were any.
func (d *dga) wake(until time.Duration) bool {
	woke := false
	var firstInDoubt *dgaWorker
	for _, w := range d.running {
		if !w.waiting {
			continue
		}
		switch at, certain := d.endOfWait(w); {
		case at > until:
		case certain:
			d.resume(w, at)
			woke = true
		case firstInDoubt == nil || at < firstInDoubt.givesUpAt():
			firstInDoubt = w
		}
	}
	// With nothing else left to happen first, no message can forestall the earliest timeout.
	if !woke && firstInDoubt != nil {
		d.resume(firstInDoubt, firstInDoubt.givesUpAt())
		woke = true
	}
	return woke
}

func (d *dga) resume(w *dgaWorker, at time.Duration) {
	w.inbox = d.network.Collect(w.station, at, w.inbox)
	w.resume(at)
}

// endOfWait returns when a worker has heard every neighbour or gives up. That is
// uncertain while a neighbour that has not been simulated so far might yet be in time.
func (d *dga) endOfWait(w *dgaWorker) (at time.Duration, certain bool) {
	at, certain = w.clock, true
	for _, neighbour := range d.task.Problem.Neighbours(w.station) {
		if arrives, sent := d.arrival(w, neighbour); sent {
			at = max(at, min(arrives, w.givesUpAt()))
			continue
		}
		at = w.givesUpAt()
		if other := d.workers[neighbour]; other != nil && other.exchange < w.exchange && other.clock < at {
			certain = false
		}
	}
	return at, certain
}

// arrival returns when a neighbour's message for a worker's present exchange reaches it.
func (d *dga) arrival(w *dgaWorker, neighbour int) (time.Duration, bool) {
	for _, messages := range [2][]Message{w.inbox, d.network.Pending(w.station)} {
		for i := range messages {
			if m := &messages[i]; m.From == neighbour && m.Payload.Exchange == w.exchange {
				return m.Arrives, true
			}
		}
	}
	return 0, false
}

func (d *dga) Decision() coexistence.Allocation {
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
	w := d.workers[station]
	if w == nil {
		return Worker{}
	}
	state := Worker{Stations: w.cluster, Plan: w.pool.Best().Genes, Pool: w.pool, LocalRadiusKm: d.task.LocalRadiusKm, Exchange: w.exchange}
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
