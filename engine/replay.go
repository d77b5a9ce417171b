package engine

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
)

// replay runs one episode in short steps. Only one is kept at a time: a search
// is deterministic, so an earlier moment is reached by running it again.
type replay struct {
	preparation
	episode   *Episode
	evaluator *coexistence.Evaluator
	// next replaces run once it is set up.
	run, next *Run
	plan      *Plan
}

func (r *replay) prepare() {
	if r.problem == nil {
		problem, _ := r.episode.World.Problem() // A world is validated before it is accepted.
		r.adopt(problem)
		return
	}
	r.prepareSome()
}

func (r *replay) adopt(problem *coexistence.Problem) {
	r.problem = problem
	if e := r.episode; e.recall != nil {
		e.memory = e.recall(problem)
		e.recall = nil
	}
}

// at reports whether the search stands exactly some time after its start.
func (r *replay) at(after time.Duration) bool {
	if r.episode.Algorithm().Exhaustive {
		return r.ready() && r.episode.Adopted != nil
	}
	return r.run != nil && len(r.episode.Samples) > 0 && r.run.clock == min(after, r.episode.Options.Deadline)
}

// step moves the search towards a time after its start, by no more than stride if that is not zero.
func (r *replay) step(after, stride time.Duration) {
	e := r.episode
	switch {
	case !r.ready():
		r.prepare()
	case r.run == nil || r.run.clock > after && !r.run.onRealTime():
		r.restart()
	case r.run.onRealTime():
		if r.run.Step() {
			r.record(0)
			e.Adopted = r.planFor(e.Samples[0].Allocation)
		}
	default:
		until := min(after, r.run.clock+r.run.timeFor(shortStepLinks))
		if stride > 0 {
			until = min(until, r.run.clock+stride)
		}
		r.advance(until)
	}
}

func (r *replay) restart() {
	if e := r.episode; r.next == nil {
		r.next = start(r.preparation, e.Options, e.memory, e.Options.now())
	}
	if r.next.prepareSearch() {
		r.run, r.next = r.next, nil
	}
}

func (r *replay) advance(until time.Duration) {
	e := r.episode
	due := e.nextSampleAfter()
	r.run.advance(min(until, due))
	if e.Adopted != nil || r.run.clock < due {
		return
	}
	r.record(due)
	if r.run.done {
		e.Adopted = r.planFor(r.run.search.Decision())
	}
}

func (r *replay) record(after time.Duration) {
	if r.evaluator == nil {
		r.evaluator = r.problem.Evaluator()
	}
	decision := r.run.search.Decision()
	sample := Sample{After: after, Allocation: decision, Fitness: r.evaluator.Fitness(decision), Progress: r.run.search.Progress()}
	r.episode.Samples = append(r.episode.Samples, sample)
}

// planFor returns the same plan for as long as the allocation stays the same.
func (r *replay) planFor(allocation coexistence.Allocation) *Plan {
	if r.plan == nil || !slices.Equal(r.plan.Allocation, allocation) {
		r.plan = NewPlan(r.problem, allocation)
	}
	return r.plan
}

// moment describes the episode at a time, or as near before it as is known.
func (r *replay) moment(at time.Duration) (Moment, bool) {
	e := r.episode
	if !r.ready() {
		return Moment{}, false
	}
	m := Moment{At: at, Episode: e, Problem: r.problem}
	recorded := e.Adopted != nil || at < e.Start+e.nextSampleAfter()
	samples := e.SamplesUntil(at)
	sampled := recorded && len(samples) > 0
	arrived := r.at(at - e.Start)
	switch {
	case r.run != nil && (arrived || !sampled):
		if !arrived {
			m.At = e.Start
			if !r.run.onRealTime() {
				m.At += r.run.clock
			}
		}
		m.Search = r.run.search
		m.Progress = m.Search.Progress()
		m.Plan = r.planFor(m.Search.Decision())
	case sampled:
		latest := samples[len(samples)-1]
		m.Progress = latest.Progress
		m.Plan = r.planFor(latest.Allocation)
	default:
		return Moment{}, false
	}
	m.InForce = e.inForceAt(m.At)
	return m, true
}
