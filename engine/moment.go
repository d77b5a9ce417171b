package engine

import (
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
)

// Moment is a simulation at one time: everything that a viewer shows.
type Moment struct {
	At      time.Duration
	Episode *Episode
	Problem *coexistence.Problem
	// Plan is what the stations would adopt now, or have adopted.
	Plan     *Plan
	Progress solver.Progress
	// InForce means that the search is over and traffic flows.
	InForce bool
	// Search is for looking into, until the simulation next works. It is nil
	// while a search is being replayed up to this time.
	Search solver.Search
}

// Elapsed returns how much of the deadline the search has used.
func (m Moment) Elapsed() time.Duration { return min(m.At, m.Episode.Deadline()) - m.Episode.Start }

// Worker returns the worker that decides for a station, if the search shows it.
func (m Moment) Worker(station int) (solver.Worker, bool) {
	search, ok := m.Search.(solver.Inspectable)
	if !ok {
		return solver.Worker{}, false
	}
	worker := search.Worker(station)
	return worker, len(worker.Stations) > 0
}

// Sent returns a station's latest messages. Their times count from the episode's start.
func (m Moment) Sent(station int) []solver.Message {
	if search, ok := m.Search.(solver.Talkative); ok {
		return search.Sent(station)
	}
	return nil
}
