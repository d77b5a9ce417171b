package engine

import (
	"context"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

const (
	// shortStepLinks takes a few milliseconds in a browser.
	shortStepLinks = 50_000
	// A long step keeps every core busy, and each station's state in its cache for a while.
	// It still notices a cancellation within half a second.
	longStepLinks           = 1_000_000
	longStepLinksPerStation = 200_000
	longestStepLinks        = 60_000_000
	// realSpeed is about what one core does. Where real time rules, it only sets
	// the scale of message delays and timeouts.
	realSpeed = 1e8
)

// Solve runs one search to its end, on the scenario as it stands at time zero: see AtStart.
// If the context ends first, it returns the best result so far together with the context's error.
func Solve(ctx context.Context, s *scenario.Scenario, options Options) (*Result, error) {
	run, err := Start(s, options)
	if err != nil {
		return nil, err
	}
	err = run.proceed(ctx, never)
	return run.Result(), err
}

// Run is a search that its caller drives in short steps.
type Run struct {
	preparation
	options   Options
	algorithm solver.Algorithm
	search    solver.Search
	// unprepared is the search, while it has stations still to set up.
	unprepared preparer
	speed      float64
	// clock is the simulated time reached.
	clock time.Duration
	began time.Time
	// preparing is the real time that Step took to reach the search itself. No limit counts it.
	preparing time.Duration
	done      bool
	// abandoned means that it was cancelled before its stations were set up.
	abandoned bool
}

// Start prepares the search that Solve would run.
func Start(s *scenario.Scenario, options Options) (*Run, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	began := options.now()
	world, err := AtStart(s)
	if err != nil {
		return nil, err
	}
	if err := checkMemory(s, options); err != nil {
		return nil, err
	}
	problem, err := world.Problem()
	if err != nil {
		return nil, err
	}
	return start(preparation{problem: problem}, options, nil, began), nil
}

// start needs valid options.
func start(prepared preparation, options Options, memory *solver.Memory, began time.Time) *Run {
	algorithm, _ := solver.Lookup(options.Algorithm)
	r := &Run{preparation: prepared, options: options, algorithm: algorithm, began: began}
	task := solver.Task{Problem: r.problem, Settings: options.Settings, Memory: memory}
	if r.onRealTime() {
		task.Speed, task.WallShare = realSpeed, r.Share
	}
	r.speed = task.Speed
	r.search = algorithm.Start(task)
	r.unprepared, _ = r.search.(preparer)
	return r
}

func (r *Run) onRealTime() bool { return r.algorithm.Exhaustive || r.options.Clock == Wall }

func (r *Run) elapsed() time.Duration { return r.options.now().Sub(r.began) }

func (r *Run) searched() time.Duration { return r.elapsed() - r.preparing }

func (r *Run) realLimit() time.Duration {
	if r.algorithm.Exhaustive {
		return r.options.Timeout
	}
	return r.options.Deadline
}

// Share returns how much of the time allowed has been used, from 0 to 1.
func (r *Run) Share() float64 {
	if r.onRealTime() {
		return min(1, float64(r.searched())/float64(r.realLimit()))
	}
	return float64(r.clock) / float64(r.options.Deadline)
}

// Step does a few milliseconds of work and reports whether the search has ended.
// The first steps tabulate links and set up the stations, and use none of the time allowed.
func (r *Run) Step() (done bool) {
	switch {
	case !r.ready():
		r.prepareSome()
	case r.unprepared != nil:
		r.prepareSearch()
	default:
		r.advance(r.clock + r.timeFor(shortStepLinks))
		return r.done
	}
	r.preparing = r.elapsed()
	return false
}

// prepareSearch sets up a few more of the search's stations, and reports whether all now are.
func (r *Run) prepareSearch() (ready bool) {
	if r.unprepared == nil {
		return true
	}
	share := r.unprepared.Prepare()
	if r.options.OnSetUp != nil {
		r.options.OnSetUp(share)
	}
	if share == 1 {
		r.unprepared = nil
	}
	return r.unprepared == nil
}

// timeFor returns the simulated time in which all the workers together evaluate some links.
func (r *Run) timeFor(links int) time.Duration {
	workers := 1
	if r.algorithm.Distributed {
		workers = max(1, r.problem.Stations())
	}
	return max(1, time.Duration(float64(links)/float64(workers)/r.speed*1e9))
}

func (r *Run) advance(until time.Duration) {
	if r.done {
		return
	}
	if !r.onRealTime() {
		r.clock = min(until, r.options.Deadline)
		r.search.Advance(r.clock)
		r.done = r.clock == r.options.Deadline
		return
	}
	before := r.searched()
	r.clock = until
	r.search.Advance(r.clock)
	after := r.searched()
	// Stop rather than begin a step that would overrun.
	r.done = after+(after-before) >= r.realLimit() || r.search.Progress().Finished
}

// proceed searches in long steps until the end, or until some time into the search.
func (r *Run) proceed(ctx context.Context, cutOff time.Duration) error {
	for !r.prepareSearch() {
		if ctx.Err() != nil {
			r.abandoned = true
			return ctx.Err()
		}
	}
	// The cut-off is on whichever clock rules the search.
	used := func() time.Duration { return r.clock }
	stop := cutOff
	if r.onRealTime() {
		used = r.searched
		stop = never
	}
	links := longStepLinks
	if r.algorithm.Distributed && !r.onRealTime() {
		links = min(max(links, longStepLinksPerStation*r.problem.Stations()), longestStepLinks)
	}
	step := r.timeFor(links)
	for !r.done && (cutOff == never || used() < cutOff) {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.advance(min(r.clock+step, stop))
		if r.options.OnProgress != nil {
			progress := r.search.Progress()
			r.options.OnProgress(max(r.Share(), progress.Explored), progress)
		}
	}
	return nil
}

// Result returns what the stations would adopt now.
func (r *Run) Result() *Result {
	if r.abandoned {
		silence := r.problem.Associate(make(coexistence.Allocation, r.problem.Stations()))
		return NewResult(r.problem, silence, r.options.Settings, solver.Progress{})
	}
	return r.resultOf(r.problem.Associate(r.search.Decision()))
}

func (r *Run) resultOf(outcome coexistence.Outcome) *Result {
	result := NewResult(r.problem, outcome, r.options.Settings, r.search.Progress())
	result.ElapsedMs = float64(r.elapsed().Microseconds()) / 1000
	return result
}
