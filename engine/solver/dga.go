package solver

import (
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

// dga runs a dgaWorker at each station, and shows them to observers.
type dga struct {
	stations
	localRadiusKm float64
	// workers has a nil for each station that is stopped or not yet set up.
	workers []*dgaWorker
}

func newDGA(given setup) Search {
	d := &dga{localRadiusKm: given.LocalRadiusKm, workers: make([]*dgaWorker, len(given.network.Stations()))}
	d.stations = newStations(&given, func(station int, meter *objective.Meter) distributed.Node {
		d.workers[station] = newDGAWorker(&given, station, meter)
		return d.workers[station]
	}, func(m distributed.Message) Beacon {
		migrants, _ := evolve.Decode(m.Payload, given.network.Cluster(m.From))
		return Beacon{Exchange: migrants.Exchange, Subject: "its best plans", Chromosomes: migrants.Chromosomes}
	})
	return d
}

func (d *dga) Progress() Progress {
	progress := progressOf(d.Runtime)
	for _, w := range d.workers {
		if w != nil {
			progress.Generation = max(progress.Generation, w.pool.Generation())
			progress.Exchange = max(progress.Exchange, w.exchange)
		}
	}
	return progress
}

func (d *dga) Worker(station int) Worker {
	seen := d.Observe(station)
	w := d.workers[station]
	if w == nil {
		return Worker{}
	}
	return Worker{
		Stations: w.stations, Plan: w.pool.BestGenes(), Pool: w.pool.Shown(), LocalRadiusKm: d.localRadiusKm,
		Exchange: w.exchange, Awaited: seen.Awaited, GivesUpAt: seen.GivesUpAt, Queue: seen.Queue,
	}
}

func (d *dga) populations(yield func(int, []int, *evolve.Pool)) {
	for station, w := range d.workers {
		if w != nil {
			yield(station, w.stations, w.pool)
		}
	}
}
