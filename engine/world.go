package engine

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// World is a scenario part of the way through its script. It is a value: a change makes a new one.
type World struct {
	// Scenario holds the sites as they stand, and no events. It must not be changed.
	Scenario *scenario.Scenario
	// Stopped lists the stations that are out of service, by id.
	Stopped []string
	// Script holds the events still to come, in order of time.
	Script []scenario.Event
}

// newWorld returns a scenario as it stands before its first event.
func newWorld(s *scenario.Scenario) (World, error) {
	if err := s.Validate(); err != nil {
		return World{}, err
	}
	if err := checkCrowding(s); err != nil {
		return World{}, err
	}
	sites := s.Clone()
	sites.Events = nil
	return World{Scenario: sites, Script: s.Script()}, nil
}

// AtStart returns a scenario as its events at time zero leave it. That is the world that Solve plans for.
func AtStart(s *scenario.Scenario) (World, error) {
	world, err := newWorld(s)
	world, _ = world.playUntil(0)
	return world, err
}

// Document returns a scenario whose world at time zero is this one.
func (w World) Document() *scenario.Scenario { return w.document(0) }

// IsStopped reports whether a station is out of service.
func (w World) IsStopped(id string) bool { return slices.Contains(w.Stopped, id) }

// With returns the world after some events, whatever their times.
func (w World) With(events ...scenario.Event) (World, error) {
	next := World{w.Scenario.Clone(), slices.Clone(w.Stopped), w.Script}
	for _, event := range events {
		if err := next.Scenario.Apply(event); err != nil {
			return w, err
		}
		switch event.Action {
		case scenario.Stop, scenario.Start, scenario.Remove:
			next.Stopped = slices.DeleteFunc(next.Stopped, func(id string) bool { return id == event.ID })
		}
		if event.Action == scenario.Stop {
			next.Stopped = append(next.Stopped, event.ID)
		}
	}
	return next, nil
}

func (w World) nextEvent() time.Duration {
	if len(w.Script) == 0 {
		return never
	}
	return w.Script[0].At()
}

// playUntil returns the world after the scripted events up to a time, and those events.
func (w World) playUntil(at time.Duration) (World, []scenario.Event) {
	due := slices.IndexFunc(w.Script, func(e scenario.Event) bool { return e.At() > at })
	if due < 0 {
		due = len(w.Script)
	}
	if due == 0 {
		return w, nil
	}
	next, _ := w.With(w.Script[:due]...) // A script is tried out before it is accepted.
	next.Script = w.Script[due:]
	return next, w.Script[:due]
}

// pruneScript returns the world without the scripted events that are past, or that an edit has made impossible.
func (w World) pruneScript(after time.Duration) World {
	if len(w.Script) == 0 {
		return w
	}
	trial := w.Scenario.Clone()
	w.Script = slices.DeleteFunc(slices.Clone(w.Script), func(e scenario.Event) bool {
		return e.At() <= after || trial.Apply(e) != nil
	})
	return w
}

// document returns a scenario that begins where this world stands at a time.
func (w World) document(at time.Duration) *scenario.Scenario {
	s := w.Scenario.Clone()
	for _, id := range w.Stopped {
		s.Events = append(s.Events, scenario.Event{Action: scenario.Stop, ID: id})
	}
	for _, event := range w.Script {
		event.AtS = float64((event.At() - at).Microseconds()) / 1e6
		s.Events = append(s.Events, event)
	}
	return s
}

// Problem tabulates the world's options.
func (w World) Problem() (*coexistence.Problem, error) {
	problem, err := coexistence.NewProblem(w.Scenario)
	if err != nil {
		return nil, err
	}
	var stopped []int
	for i, station := range w.Scenario.Stations {
		if w.IsStopped(station.ID) {
			stopped = append(stopped, i)
		}
	}
	return problem.WithStopped(stopped...), nil
}
