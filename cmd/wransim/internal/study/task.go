package study

import (
	"context"
	"math"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/terrain"
)

// task is one trial's runs on one instance, or without a trial, the search for its optimum.
// It writes only its own place in the results.
type task struct {
	*Case
	index int
	seed  uint64
	// problem is shared by the instance's tasks.
	problem func() (*coexistence.Problem, error)
	trial   *Trial
}

func (c *Case) deploy(seed uint64) (*coexistence.Problem, error) {
	deployment := c.Deployment
	deployment.Seed = seed
	s, err := scenario.Generate(deployment)
	if err != nil {
		return nil, err
	}
	s.Model = c.Model
	if c.ReliefM > 0 {
		s.Terrain, err = terrain.Invent(s, c.ReliefM, seed, terrain.Options{})
		if err != nil {
			return nil, err
		}
	}
	return coexistence.NewProblem(s)
}

func (t task) do(ctx context.Context, times []time.Duration) error {
	problem, err := t.problem()
	if err != nil {
		return err
	}
	if t.trial == nil {
		return t.prove(ctx, problem)
	}
	for run := range t.trial.repeats {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := t.search(problem, t.seed+uint64(run), times); err != nil {
			return err
		}
	}
	return nil
}

func (s Setup) settings(seed uint64) solver.Settings {
	settings := solver.DefaultSettings()
	settings.Algorithm, settings.Seed = s.Algorithm, seed
	settings.Speed = s.Speed
	settings.Network.Loss = s.Loss
	if s.BeaconBytes > 0 {
		settings.Network.Medium, settings.Network.BeaconBytes = network.Beacon, s.BeaconBytes
	}
	return settings
}

func start(problem *coexistence.Problem, settings solver.Settings) (solver.Search, error) {
	algorithm, err := solver.Lookup(settings.Algorithm)
	if err != nil {
		return nil, err
	}
	return algorithm.Start(solver.Task{Problem: problem, Settings: settings}), nil
}

func (t task) search(problem *coexistence.Problem, seed uint64, times []time.Duration) error {
	settings := t.trial.settings(seed)
	search, err := start(problem, settings)
	if err != nil {
		return err
	}
	if !t.trial.traced {
		times = []time.Duration{settings.Deadline}
	}
	var run Search
	for _, at := range times {
		search.Advance(at)
		outcome := problem.Associate(search.Decision())
		fitness := tidy(outcome.Fitness)
		if at == settings.Deadline {
			progress := search.Progress()
			run.Fitness = fitness
			run.BytesSent, run.LargestMessageBytes = progress.BytesSent, progress.LargestMessageBytes
			if t.Model.Coexistence == scenario.Summed {
				run.Harmed = describe(problem, outcome).Over
			}
		}
		if t.trial.traced {
			run.Trace = append(run.Trace, fitness)
		}
	}
	run.Generations = search.Progress().Generation
	t.trial.Runs[t.index] = append(t.trial.Runs[t.index], run)
	return nil
}

func (t task) prove(ctx context.Context, problem *coexistence.Problem) error {
	const stride = 1_000_000
	settings := solver.DefaultSettings()
	settings.Algorithm = "exact"
	settings.Speed = float64(time.Second) // At a link a nanosecond, the simulated clock counts the work.
	search, err := start(problem, settings)
	if err != nil {
		return err
	}
	for spent := int64(0); spent < t.proofLinks && !search.Progress().Finished; {
		if err := ctx.Err(); err != nil {
			return err
		}
		spent = min(spent+stride, t.proofLinks)
		search.Advance(time.Duration(spent))
	}
	instance := describe(problem, problem.Associate(search.Decision()))
	instance.Seed = t.seed
	instance.Proven = search.Progress().Proven
	t.Instances[t.index] = instance
	return nil
}

func describe(problem *coexistence.Problem, outcome coexistence.Outcome) Instance {
	exposures := problem.Audit(outcome)
	count := func(over func(coexistence.Exposure) bool) (n int) {
		for _, exposure := range exposures {
			if over(exposure) {
				n++
			}
		}
		return n
	}
	return Instance{
		Best: tidy(outcome.Fitness), SumRateMbps: tidy(outcome.SumRateMbps),
		ThroughputMbps: tidy(outcome.ThroughputMbps), MedianThroughputMbps: tidy(outcome.MedianThroughputMbps),
		BruteForceLinks: solver.Allocations(problem) * float64(problem.Evaluator().Links()),
		CPEs:            len(outcome.Services), Served: outcome.Served, Online: outcome.Online, Microphones: len(exposures),
		Over:          count(coexistence.Exposure.Over),
		OverByStation: count(func(e coexistence.Exposure) bool { return e.StationMarginDB < 0 }),
		OverBySum:     count(func(e coexistence.Exposure) bool { return e.SummedMarginDB < 0 }),
		OverByUplink:  count(func(e coexistence.Exposure) bool { return e.UplinkMarginDB < 0 }),
	}
}

// tidy drops the digits that differ between processors.
func tidy(x float64) float64 { return math.Round(x*1e6) / 1e6 }
