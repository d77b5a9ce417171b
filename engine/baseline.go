package engine

import (
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
)

const (
	// The central search is run only if it evaluates, and the network has, no more links than these.
	mostCentralLinks, mostCentralNetworkLinks = 5e6, 200_000
	// A step of the proof evaluates proofStepLinks, in a millisecond or two.
	proofStepLinks = 10_000
	// stepsPerScore is how often its best allocation is scored.
	stepsPerScore = 100
)

// Baseline is what an episode's search is measured against: the optimum of its world and, if the search is
// distributed, the course of its central counterpart. Both are worked out in short steps. The zero value is ready for Follow.
type Baseline struct {
	episode   *Episode
	problem   *coexistence.Problem
	evaluator *coexistence.Evaluator
	// central is nil unless samples is still to grow.
	central solver.Search
	samples []Sample
	// proof is nil before its first step, and once proven.
	proof   solver.Search
	steps   int
	spent   time.Duration
	fitness float64
	bound   float64
	proven  bool
	impasse string
}

// Follow turns to a moment's episode. What is known of the optimum is kept for as long as the scenario is the same.
func (b *Baseline) Follow(m Moment) {
	if m.Episode == nil || m.Episode == b.episode {
		return
	}
	if b.episode == nil || b.episode.World.Scenario != m.Episode.World.Scenario {
		*b = Baseline{problem: m.Problem, evaluator: m.Problem.Evaluator()}
	}
	b.episode = m.Episode
	b.central, b.samples = nil, nil
	algorithm, settings := m.Episode.Algorithm(), m.Episode.Options.Settings
	cheap := settings.Speed*settings.Deadline.Seconds() <= mostCentralLinks && b.evaluator.Links() < mostCentralNetworkLinks
	if algorithm.Distributed && cheap {
		b.central = algorithm.Counterpart().Start(solver.Task{Problem: b.problem, Settings: settings})
	}
}

// Best returns the highest fitness that the exact search has found, and whether that is proven to be the optimum.
func (b *Baseline) Best() (fitness float64, proven bool) { return b.fitness, b.proven }

// Bound returns a fitness that no allocation exceeds, or zero if the exact search has yet to prove one.
func (b *Baseline) Bound() float64 { return b.bound }

// Impasse says why no CPE can be served, or is empty if that is not known to be so.
func (b *Baseline) Impasse() string { return b.impasse }

// Central returns the course so far of the algorithm's Counterpart, with only After and Fitness set.
// It stays empty for a central algorithm, and where that search would be costly.
func (b *Baseline) Central() []Sample { return b.samples }

// Work takes one step of a few milliseconds, and reports whether there was one to take and whether it changed any result.
// The proof rests once all its steps have taken budget on the clock now, and goes on if a later call allows more.
func (b *Baseline) Work(now func() time.Time, budget time.Duration) (worked, changed bool) {
	switch {
	case b.central != nil:
		after := b.episode.Options.Deadline * time.Duration(len(b.samples)) / samplesPerSearch
		b.central.Advance(after)
		b.samples = append(b.samples, Sample{After: after, Fitness: b.evaluator.Fitness(b.central.Decision())})
		if len(b.samples) > samplesPerSearch {
			b.central = nil
		}
		return true, true
	case b.episode == nil || b.proven || b.spent >= budget:
		return false, false
	}
	return true, b.prove(now, budget)
}

func (b *Baseline) prove(now func() time.Time, budget time.Duration) (changed bool) {
	began := now()
	settings := solver.DefaultSettings()
	if b.proof == nil {
		exact, _ := solver.Lookup("exact")
		b.proof = exact.Start(solver.Task{Problem: b.problem, Settings: settings})
	}
	b.steps++
	b.proof.Advance(time.Duration(float64(b.steps) * proofStepLinks / settings.Speed * 1e9))
	b.spent += now().Sub(began)
	b.proven = b.proof.Progress().Proven
	if !b.proven && b.steps%stepsPerScore != 0 && b.spent < budget {
		return false
	}
	oldFitness, oldBound := b.fitness, b.bound
	b.bound = b.proof.Progress().UpperBound
	b.fitness = b.evaluator.Fitness(b.proof.Decision())
	if b.proven {
		b.proof = nil
	}
	if b.fitness == 0 && (b.proven || b.steps == stepsPerScore) {
		if impasse, stuck := b.problem.Impasse(); stuck {
			b.impasse = impasse.String()
		}
	}
	return b.proven || b.fitness != oldFitness || b.bound != oldBound
}
