package engine

import (
	"context"
	"iter"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// Reallocation is a search that ran to its end. Its lists follow the sites as they then stood.
type Reallocation struct {
	// AtS is the time at which the search began.
	AtS float64 `json:"at_s"`
	*Result
	// Events are those since the last completed search began, so they include any whose search was abandoned.
	Events  []scenario.Event     `json:"-"`
	Problem *coexistence.Problem `json:"-"`
	Plan    *Plan                `json:"-"`
}

// Simulate plays a scenario's events and yields each completed search. The first begins at time
// zero. Events at one time start one search, and abandon any whose deadline is still to come; an
// exhaustive search takes no scripted time, so it is never abandoned. Nothing waits between searches,
// even on the wall clock. An error, the context's included, ends the sequence.
func Simulate(ctx context.Context, s *scenario.Scenario, options Options) iter.Seq2[Reallocation, error] {
	return func(yield func(Reallocation, error) bool) {
		if err := simulate(ctx, s, options, func(r Reallocation) bool { return yield(r, nil) }); err != nil {
			yield(Reallocation{}, err)
		}
	}
}

func simulate(ctx context.Context, s *scenario.Scenario, options Options, yield func(Reallocation) bool) error {
	if err := options.Validate(); err != nil {
		return err
	}
	world, err := newWorld(s)
	if err != nil {
		return err
	}
	if err := checkMemory(s, options); err != nil {
		return err
	}
	algorithm, _ := solver.Lookup(options.Algorithm)
	var run *Run
	var cause []scenario.Event
	for at := time.Duration(0); at != never; at = world.nextEvent() {
		if err := ctx.Err(); err != nil {
			return err
		}
		var events []scenario.Event
		world, events = world.playUntil(at)
		cause = append(cause, events...)
		cutOff := world.nextEvent() - at
		if algorithm.Exhaustive || cutOff >= options.Deadline {
			cutOff = never
		} else if !options.Warm {
			continue // Nothing of an abandoned search would be used.
		}
		run = startAfter(run, world, options)
		if err := run.proceed(ctx, cutOff); err != nil {
			return err
		}
		if cutOff != never {
			continue
		}
		plan := NewPlan(run.problem, run.search.Decision())
		completed := Reallocation{
			AtS:     float64(at.Microseconds()) / 1e6,
			Result:  run.resultOf(plan.Outcome),
			Events:  cause,
			Problem: run.problem,
			Plan:    plan,
		}
		if !yield(completed) {
			return nil
		}
		cause = nil
	}
	return nil
}

// startAfter begins the search that follows another, which may be nil.
func startAfter(previous *Run, world World, options Options) *Run {
	began := options.now()
	problem, _ := world.Problem() // Its scenario and script have been validated.
	var memory *solver.Memory
	if previous != nil {
		options.Network.Drops = nil // They name messages of the first search.
		if options.Warm {
			memory = solver.Remember(previous.search, previous.problem, problem)
		}
	}
	return start(preparation{problem: problem}, options, memory, began)
}
