// Package prepare works out a search's link table and the slow parts of its map. On a large network that
// takes many frames, so it is done within a job.
package prepare

import (
	"sync/atomic"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// Progress says how far Episode has got. It may be read while that runs on another core.
type Progress struct{ done, stations atomic.Int64 }

// Share returns the share of the stations whose links are done.
func (p *Progress) Share() float64 {
	return float64(p.done.Load()) / float64(max(1, p.stations.Load()))
}

// Episode prepares the episode that a simulation reports as Unprepared, and offers it the result.
func Episode(j *timeslice.Job, simulation *engine.Simulation, e *engine.Episode, progress *Progress) {
	// Cancelling the job does not stop another core by itself.
	var cancelled atomic.Bool
	defer cancelled.Store(true)
	world := e.World
	progress.stations.Store(int64(len(world.Scenario.Stations)))
	var problem *coexistence.Problem
	j.Offload(func() {
		scene.Prepare(world.Scenario)
		problem, _ = world.Problem() // A world is validated before it is accepted.
		for station := 0; station < problem.Stations() && !cancelled.Load(); station++ {
			problem.Neighbours(station)
			problem.Prepare(station)
			progress.done.Add(1)
			pause.Point()
		}
	})
	simulation.Offer(e, problem)
}
