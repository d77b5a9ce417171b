package session

import (
	"sync/atomic"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// preparer tabulates one episode's world at a time, as a job, since on a large network that takes many frames.
type preparer struct {
	machine timeslice.Machine
	// Also, if not nil, is more to be worked out for each world. It may be run on another core.
	Also func(*scenario.Scenario)
	// job is nil unless tabulation is under way.
	job        *timeslice.Job
	tabulation *tabulation
}

// tabulation is shared with a job that may be on another core. Its problem may be read only once that has ended.
type tabulation struct {
	episode   *engine.Episode
	problem   *coexistence.Problem
	linked    atomic.Int64
	abandoned atomic.Bool
}

func (t *tabulation) work(world engine.World, also func(*scenario.Scenario)) {
	if also != nil {
		also(world.Scenario)
	}
	t.problem, _ = world.Problem() // A world is validated before it is accepted.
	for station := 0; station < t.problem.Stations() && !t.abandoned.Load(); station++ {
		t.problem.Neighbours(station)
		t.problem.Prepare(station)
		t.linked.Add(1)
		pause.Point()
	}
}

// prepare goes on with a simulation's tabulation until stop, and reports whether it needed any.
func (p *preparer) prepare(simulation *engine.Simulation, stop time.Time) bool {
	e := simulation.Unprepared()
	if e == nil {
		return false
	}
	if p.job == nil || p.tabulation.episode != e {
		p.abandon()
		t, world, also := &tabulation{episode: e}, e.World, p.Also
		p.tabulation, p.job = t, p.machine.New(func(j *timeslice.Job) { j.Aside(func() { t.work(world, also) }) })
	}
	if p.job.Run(stop) {
		simulation.Offer(e, p.tabulation.problem)
		p.abandon()
	}
	return true
}

func (p *preparer) abandon() {
	if p.job != nil {
		p.tabulation.abandoned.Store(true)
		p.job.Cancel()
		p.job, p.tabulation = nil, nil
	}
}

// Close gives up any tabulation, for a viewer that is being thrown away.
func (p *preparer) Close() { p.abandon() }

// Preparing reports whether a world is being tabulated, and the share of its stations whose links are done.
func (p *preparer) Preparing() (share float64, preparing bool) {
	if p.job == nil {
		return 0, false
	}
	return float64(p.tabulation.linked.Load()) / float64(max(1, len(p.tabulation.episode.World.Scenario.Stations))), true
}
