// Package session holds what the viewer has open: the simulations, the user's changes to them with undo,
// and the clock that plays them. It draws nothing and takes no input.
package session

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/explain/impact"
)

// Pane is one simulation, as last looked at.
type Pane struct {
	simulation *engine.Simulation
	// Rival is how it differs from the first pane, whose own is zero.
	Rival permalink.Rival
	// Moment is what is shown. Its Episode is nil until a first search has been prepared.
	Moment   engine.Moment
	Baseline engine.Baseline
	// Carried, if not nil, is the plan from before a change whose search has yet to take a step.
	// Moment then shows what is left of that plan.
	Carried *engine.Plan
	// edited is the episode that the user's last change began, and beforeEdit the plan on screen at that change.
	edited     *engine.Episode
	beforeEdit *engine.Plan
	// impact was worked out for the episode impactOf.
	impact   impact.Impact
	impactOf *engine.Episode
}

// Ready reports whether there is a moment to show.
func (p *Pane) Ready() bool { return p.Moment.Episode != nil }

// UpToDate reports whether Moment is of the search at the clock's time.
func (p *Pane) UpToDate() bool { return p.Moment.Episode == p.Episode() }

// Episode returns the search at the clock's time, which Moment may have yet to reach.
func (p *Pane) Episode() *engine.Episode { return p.simulation.Episode() }

// Scenario returns the first pane's scenario as this one has it.
func (p *Pane) Scenario(s *scenario.Scenario) *scenario.Scenario {
	if p.Rival.HasOwnOptimum() {
		s = s.Clone()
		p.Rival.ChangeModel(&s.Model)
	}
	return s
}

func (p *Pane) options(options engine.Options) engine.Options {
	p.Rival.ChangeOptions(&options)
	return options
}

// Run is one pane, or two to compare. They have the same sites, and the second follows the first one's clock.
type Run []*Pane

// Episode returns the search that a change would build on.
func (r Run) Episode() *engine.Episode { return r[0].Episode() }

// Sites returns the world as it is at the clock's time.
func (r Run) Sites() *scenario.Scenario { return r.Episode().World.Scenario }

// Scenario returns what a file would hold: the sites at time zero, and their events. It must not be changed.
func (r Run) Scenario() *scenario.Scenario { return r.Episode().Document }

func (r Run) Options() engine.Options { return r.Episode().Options }

// Now returns the clock's time, and End the latest that it can be set to.
func (r Run) Now() time.Duration { return r[0].simulation.Target() }
func (r Run) End() time.Duration { return r[0].simulation.End() }

// Shown returns the time that every pane's Moment has reached, which lags behind Now while a search catches up.
func (r Run) Shown() time.Duration {
	at, start := r.Now(), r.Episode().Start
	for _, p := range r {
		if !p.UpToDate() {
			return start
		}
		at = min(at, p.Moment.At)
	}
	return max(at, start)
}

// Decided reports whether every pane shows the present search's decision in force.
func (r Run) Decided() bool {
	return !slices.ContainsFunc(r, func(p *Pane) bool { return !p.UpToDate() || !p.Moment.InForce })
}

func (r Run) Episodes() []*engine.Episode { return r[0].simulation.Episodes() }

func (r Run) Live() bool { return r[0].simulation.Live() }

// Finished reports whether there is nothing more to play.
func (r Run) Finished() bool { return r.arrived() && r.Now() >= r.End() }

func (r Run) Comparing() bool { return len(r) > 1 }

func (r Run) Rival() permalink.Rival { return r[len(r)-1].Rival }

// Best returns the highest fitness known for a pane's world, and whether it is proven to be the optimum.
// It is zero until the exact search has found something.
func (r Run) Best(p *Pane) (fitness float64, proven bool) {
	searched := false
	for _, other := range r {
		if !other.Ready() || !r.sameProblem(p, other) {
			continue
		}
		found, optimal := other.Baseline.Best()
		fitness = max(fitness, found, other.Moment.Plan.Fitness)
		for _, sample := range other.Moment.Episode.Samples {
			fitness = max(fitness, sample.Fitness)
		}
		proven = proven || optimal || other.Moment.Progress.Proven
		searched = searched || proven || found > 0
	}
	if !searched {
		return 0, false
	}
	return fitness, proven
}

// sameProblem reports whether two panes that are ready have the same optimum.
func (r Run) sameProblem(a, b *Pane) bool {
	return a == b || !r.Rival().HasOwnOptimum() && a.Moment.Episode.Start == b.Moment.Episode.Start
}

// TakeMoments takes each simulation's latest moment. Call it after any searching, which invalidates the last ones.
func (r Run) TakeMoments() {
	for _, p := range r {
		// Until a new simulation has something to show, the last moment stays.
		if m := p.simulation.Moment(); m.Episode != nil {
			p.show(m)
			p.Baseline.Follow(m)
		}
	}
}

func (r Run) seek(to time.Duration) {
	for _, p := range r {
		p.simulation.Seek(to)
	}
}

func (r Run) arrived() bool {
	return !slices.ContainsFunc(r, func(p *Pane) bool { return !p.simulation.Arrived() })
}
