// Package trials compares searches on one scenario. One run says little about a random search,
// so a Study runs each over many seeds, and Summarise gives the means with their intervals.
package trials

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// MaxSeeds is the most seeds that a study takes.
const MaxSeeds = 100_000

// Study is a set of searches on a scenario as it stands at time zero.
type Study struct {
	Scenario *scenario.Scenario
	// Options hold for every run, but for the algorithm. Their seed is the first.
	Options    engine.Options
	Algorithms []solver.Name
	// Seeds is the number of runs of each algorithm.
	Seeds int
	// Rest, if not nil, is called after every few milliseconds of work, for a program that has
	// one thread. The runs then take turns, as they do on the wall clock. Otherwise they use every core.
	Rest func()
}

// Validate reports the first setting that cannot be used. It does not look at the scenario.
func (s Study) Validate() error {
	switch {
	case len(s.Algorithms) == 0:
		return errors.New("there is no algorithm to run")
	case s.Seeds < 1 || s.Seeds > MaxSeeds:
		return fmt.Errorf("seeds is %d; it must be 1 to %d", s.Seeds, MaxSeeds)
	case s.Options.Seed+uint64(s.Seeds-1) < s.Options.Seed:
		return fmt.Errorf("%d seeds from %d would pass the largest seed", s.Seeds, s.Options.Seed)
	}
	for i, name := range s.Algorithms {
		if slices.Contains(s.Algorithms[:i], name) {
			return fmt.Errorf("the algorithm %q is named twice", name)
		}
		if err := s.options(i * s.Seeds).Validate(); err != nil {
			return err
		}
	}
	return nil
}

// Runs returns the number of runs.
func (s Study) Runs() int { return len(s.Algorithms) * s.Seeds }

func (s Study) options(run int) engine.Options {
	options := s.Options
	options.Algorithm = s.Algorithms[run/s.Seeds]
	options.Seed += uint64(run % s.Seeds)
	options.OnProgress, options.OnSetUp = nil, nil
	return options
}

// Run hands over each run's result, which is what engine.Solve gives for that algorithm and seed. They come
// on the caller's goroutine, algorithm by algorithm and seed by seed. The first error ends the study.
func (s Study) Run(ctx context.Context, take func(*engine.Result) error) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Rest == nil && s.Options.Clock != engine.Wall {
		return s.runOnEveryCore(ctx, take)
	}
	for run := range s.Runs() {
		result, err := s.solve(ctx, s.options(run))
		if err == nil {
			err = take(result)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// runsAtOnce is one for each core, or as many as fit in the memory that one search may have.
func (s Study) runsAtOnce() int {
	const garbage = 1.2
	most := float64(runtime.GOMAXPROCS(0))
	if s.Scenario.Validate() != nil {
		return 1 // The first run reports it.
	}
	for _, name := range s.Algorithms {
		algorithm, _ := solver.Lookup(name)
		most = min(most, engine.MemoryLimit/(garbage*algorithm.Bytes(s.Scenario, s.Options.Settings)))
	}
	return max(1, int(most))
}

func (s Study) runOnEveryCore(ctx context.Context, take func(*engine.Result) error) error {
	// Results wait for their turn, so only so many runs may be ahead of a slow one.
	const aheadPerCore = 4
	type outcome struct {
		result *engine.Result
		err    error
	}
	cores := s.runsAtOnce()
	ctx, cancel := context.WithCancel(ctx)
	var runners errgroup.Group
	runners.SetLimit(cores + 1) // One hands out the runs.
	defer func() {
		cancel()
		_ = runners.Wait() // Errors travel with the outcomes.
	}()
	turns := make(chan chan outcome, aheadPerCore*cores)
	runners.Go(func() error {
		defer close(turns)
		for run := range s.Runs() {
			turn := make(chan outcome, 1)
			select {
			case turns <- turn:
			case <-ctx.Done():
				return nil
			}
			runners.Go(func() error {
				result, err := s.solve(ctx, s.options(run))
				turn <- outcome{result, err}
				return nil
			})
		}
		return nil
	})
	for turn := range turns {
		ended := <-turn
		if ended.err == nil {
			ended.err = take(ended.result)
		}
		if ended.err != nil {
			return ended.err
		}
	}
	return ctx.Err()
}

func (s Study) solve(ctx context.Context, options engine.Options) (*engine.Result, error) {
	if s.Rest == nil {
		return engine.Solve(ctx, s.Scenario, options)
	}
	return s.solveInSteps(ctx, options, func() bool { return true })
}

// solveInSteps searches until the end, or until more says to stop.
func (s Study) solveInSteps(ctx context.Context, options engine.Options, more func() bool) (*engine.Result, error) {
	run, err := engine.Start(s.Scenario, options)
	if err != nil {
		return nil, err
	}
	for ctx.Err() == nil && !run.Step() && more() {
		if s.Rest != nil {
			s.Rest()
		}
	}
	return run.Result(), ctx.Err()
}
