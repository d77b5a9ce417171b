package session

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/prepare"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// preparer runs the job that prepares an episode, for one episode at a time.
type preparer struct {
	machine timeslice.Machine
	// job is nil unless an episode is being prepared.
	job      *timeslice.Job
	episode  *engine.Episode
	progress *prepare.Progress
}

// prepare goes on preparing a simulation's episode until stop, and reports whether it needed that.
func (p *preparer) prepare(simulation *engine.Simulation, stop time.Time) bool {
	e := simulation.Unprepared()
	if e == nil {
		return false
	}
	if e != p.episode {
		p.CancelPreparing()
		p.episode, p.progress = e, new(prepare.Progress)
		p.job = p.machine.New(func(j *timeslice.Job) { prepare.Episode(j, simulation, e, p.progress) })
	}
	if p.job.Run(stop) {
		p.CancelPreparing()
	}
	return true
}

// CancelPreparing ends the job, if there is one. A viewer that is thrown away must call it.
func (p *preparer) CancelPreparing() {
	if p.job != nil {
		p.job.Cancel()
		*p = preparer{machine: p.machine}
	}
}

// Preparing reports whether an episode is being prepared, and the share of its stations whose links are done.
func (p *preparer) Preparing() (share float64, preparing bool) {
	if p.job == nil {
		return 0, false
	}
	return p.progress.Share(), true
}
