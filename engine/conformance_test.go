package engine_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// Every algorithm is held to its deadline and to cancellation here, to legality in
// solve_test.go, and to determinism in solver/solver_test.go.
func forEveryAlgorithm(t *testing.T, test func(*testing.T, solver.Algorithm, engine.Options)) {
	for _, algorithm := range solver.Algorithms() {
		t.Run(string(algorithm.Name), func(t *testing.T) { test(t, algorithm, using(algorithm.Name)) })
	}
}

// tooLargeToFinish keeps every search, even a proof, busy for longer than these tests allow.
func tooLargeToFinish() *scenario.Scenario {
	return reference.Must(scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 8, High: 8}, 1)))
}

func TestEverySolverStopsWithinItsRealTime(t *testing.T) {
	s := tooLargeToFinish()
	forEveryAlgorithm(t, func(t *testing.T, algorithm solver.Algorithm, options engine.Options) {
		// Time passes only between steps, however often a search looks at the clock.
		const step, steps = 100 * time.Millisecond, 5
		var passed time.Duration
		options.Now = func() time.Time { return time.Unix(0, 0).Add(passed) }
		options.OnProgress = func(float64, solver.Progress) {
			if passed += step; passed > 10*steps*step {
				t.Fatal("it does not stop")
			}
		}
		options.Clock, options.Deadline, options.Timeout = engine.Wall, steps*step, time.Hour
		if algorithm.Exhaustive {
			options.Deadline, options.Timeout = time.Microsecond, steps*step
		}
		result := solveAndCheck(t, s, options)
		if passed < steps*step || passed > (steps+1)*step || result.ProvenOptimal || result.Fitness == 0 {
			t.Errorf("a fitness of %g after %v; proven: %t", result.Fitness, passed, result.ProvenOptimal)
		}
	})
}

func TestEverySolverGetsOnlyTheWorkThatItsSimulatedDeadlinePaysFor(t *testing.T) {
	s := reference.Deployment(t, "5x5-a")
	forEveryAlgorithm(t, func(t *testing.T, algorithm solver.Algorithm, options engine.Options) {
		if algorithm.Exhaustive {
			t.Skip("it ignores the deadline")
		}
		evaluationsBy := func(deadline time.Duration) int64 {
			options.Deadline = deadline
			return solveAndCheck(t, s, options).Evaluations
		}
		// A microsecond does not pay for one link.
		none, some, more := evaluationsBy(time.Microsecond), evaluationsBy(50*time.Millisecond), evaluationsBy(200*time.Millisecond)
		if mostLinks := int64(0.2*options.Speed) * int64(len(s.Stations)); none != 0 || some == 0 || more <= some || more > mostLinks {
			t.Errorf("%d evaluations in 1 µs, %d in 50 ms and %d in 200 ms", none, some, more)
		}
	})
}

func TestEverySolverCanBeCancelledAndKeepsItsBest(t *testing.T) {
	s := tooLargeToFinish()
	forEveryAlgorithm(t, func(t *testing.T, _ solver.Algorithm, options engine.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		steps := 0
		options.Deadline, options.OnProgress = time.Hour, func(float64, solver.Progress) {
			if steps++; steps == 2 {
				cancel()
			}
		}
		result, err := engine.Solve(ctx, s, options)
		if !errors.Is(err, context.Canceled) || steps != 2 || result.Fitness == 0 {
			t.Errorf("a fitness of %g after %d steps, with the error %v", result.Fitness, steps, err)
		}
	})
}
