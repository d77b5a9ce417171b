package viewer

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
)

const (
	centralSamples = 100
	// mostCentralLinks keeps the comparison to searches that cost next to nothing.
	mostCentralLinks = 5e6
	// proofStepLinks takes a millisecond or two, and the proof is looked at after stepsPerLook of them.
	proofStepLinks, stepsPerLook = 40_000, 40
	// The real time that a proof may take: one that may succeed, one that can only improve on the
	// best known, and any while the viewer is paused.
	proofTime, guessTime, pausedTime = 30 * time.Second, 3 * time.Second, 300 * time.Millisecond
	mostProvable                     = 40
)

// yardstick holds what an episode is measured against, worked out in the background.
type yardstick struct {
	episode *engine.Episode
	optimum *optimum
	// central is the central GA on the same problem, and trace its course so far.
	central solver.Search
	trace   []engine.Sample
}

// optimum is the best allocation of a world that the exact search has found.
type optimum struct {
	problem   *coexistence.Problem
	evaluator *coexistence.Evaluator
	search    solver.Search
	steps     int
	spent     time.Duration

	fitness float64
	proven  bool
	// impasse, if not empty, says why nobody can be served.
	impasse string
}

// newYardstick keeps the optimum of the last one, if the world is the same.
func newYardstick(m engine.Moment, last *yardstick) *yardstick {
	y := &yardstick{episode: m.Episode, optimum: &optimum{problem: m.Problem, evaluator: m.Problem.Evaluator()}}
	if last != nil && last.episode.World.Scenario == m.Episode.World.Scenario {
		y.optimum = last.optimum
	}
	settings := m.Episode.Options.Settings
	if m.Episode.Algorithm().Distributed && settings.Speed*settings.Deadline.Seconds() <= mostCentralLinks && y.optimum.evaluator.Links() < 200_000 {
		central, _ := solver.Lookup("cga")
		y.central = central.Start(solver.Task{Problem: y.optimum.problem, Settings: settings})
	}
	return y
}

func (y *yardstick) suits(m engine.Moment) bool { return y != nil && y.episode == m.Episode }

// work takes one short step. It reports whether there was one to take, and whether it changed what is shown.
func (y *yardstick) work(now func() time.Time, paused bool) (worked, changed bool) {
	switch {
	case y == nil:
		return false, false
	case y.central == nil:
		return y.optimum.work(now, paused)
	}
	after := y.episode.Options.Deadline * time.Duration(len(y.trace)) / centralSamples
	y.central.Advance(after)
	y.trace = append(y.trace, engine.Sample{After: after, Fitness: y.optimum.evaluator.Fitness(y.central.Decision())})
	if len(y.trace) > centralSamples {
		y.central = nil
	}
	return true, true
}

func (o *optimum) work(now func() time.Time, paused bool) (worked, changed bool) {
	allowed := proofTime
	switch {
	case paused:
		allowed = pausedTime
	case o.problem.Stations() > mostProvable:
		allowed = guessTime
	}
	if o.proven || o.spent >= allowed {
		return false, false
	}
	began, settings := now(), solver.DefaultSettings()
	if o.search == nil {
		exact, _ := solver.Lookup("exact")
		o.search = exact.Start(solver.Task{Problem: o.problem, Settings: settings})
	}
	o.steps++
	o.search.Advance(seconds(float64(o.steps) * proofStepLinks / settings.Speed))
	o.spent += now().Sub(began)
	if o.proven = o.search.Progress().Proven; !o.proven && o.steps%stepsPerLook != 0 && o.spent < allowed {
		return true, false
	}
	before := o.fitness
	if o.fitness = o.evaluator.Fitness(o.search.Decision()); o.proven {
		o.search = nil
	}
	if o.fitness == 0 && (o.proven || o.steps == stepsPerLook) {
		if impasse, stuck := o.problem.Impasse(); stuck {
			o.impasse = impasse.String()
		}
	}
	return true, o.proven || o.fitness != before
}

// best returns the highest fitness known for a pane's world, and whether it is proven to be the optimum.
// It is zero until the exact search has found something.
func (a *App) best(p *pane) (fitness float64, proven bool) {
	searched := false
	for _, other := range a.panes {
		if !other.ready() || other != p && (other.rival.Model != p.rival.Model || other.moment.Episode.Start != p.moment.Episode.Start) {
			continue
		}
		fitness = max(fitness, other.yardstick.optimum.fitness, other.moment.Plan.Fitness)
		for _, sample := range other.moment.Episode.Samples {
			fitness = max(fitness, sample.Fitness)
		}
		proven = proven || other.yardstick.optimum.proven || other.moment.Progress.Proven
		searched = searched || proven || other.yardstick.optimum.fitness > 0
	}
	if !searched {
		return 0, false
	}
	return fitness, proven
}
