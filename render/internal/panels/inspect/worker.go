package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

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
	// mistaken lists the neighbours that had not chosen what it counted on.
	mistaken []int
	// planned is the option that it wanted, and heldBack means that it used less.
	planned  coexistence.Option
	heldBack bool

	// size is the population's, or zero if there is none.
	size, generation int
	breeding         bool
	islands          bool
}

// follow copies a worker's state, or keeps the last copy while the search cannot be seen.
func (w *workerCopy) follow(moment engine.Moment, station int) {
	if moment.Search == nil {
		return
	}
	worker, shown := moment.Worker(station)
	if !shown {
		*w = workerCopy{seen: true}
		return
	}
	planned, _ := scene.Intention(moment, station)
	*w = workerCopy{
		seen: true, problem: moment.Problem, station: station, Worker: worker,
		decided:  moment.Plan.Allocation,
		mistaken: scene.Mistaken(moment, station),
		planned:  planned,
		heldBack: planned != moment.Plan.Options[station],
		islands:  leadsIslands(moment, worker),
	}
	w.Stations = slices.Clone(worker.Stations)
	w.Plan = slices.Clone(worker.Plan)
	w.Awaited = slices.Clone(worker.Awaited)
	w.Pool = nil
	if pool := worker.Pool; pool != nil {
		forming, _, _ := pool.Forming()
		w.size = max(len(forming), len(pool.Ranked()))
		w.generation = pool.Generation()
		w.breeding = isBreeding(pool)
	}
}

// leadsIslands reports whether a worker's population is the best of several on a central computer.
func leadsIslands(moment engine.Moment, worker solver.Worker) bool {
	return worker.Central && moment.Episode.Algorithm().Migrates
}
