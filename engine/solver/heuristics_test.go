package solver_test

import (
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/solver"
)

var heuristics = []solver.Name{"island", "annealing", "tabu", "aco", "pso"}

func fitnessOf(task solver.Task, search solver.Search) float64 {
	return task.Problem.Evaluator().Fitness(search.Decision())
}

// Each budget is a small part of what one core does in half a second.
func TestHeuristicsReachTheirShareOfTheOptimum(t *testing.T) {
	for _, target := range []struct {
		name         solver.Name
		links, share float64
	}{{"annealing", 2e6, 0.998}, {"tabu", 2e6, 0.998}, {"aco", 2e6, 0.98}, {"island", 1e6, 0.98}, {"pso", 1e7, 0.97}} {
		share := 0.0
		for _, c := range reference.Deployments(t)[12:] {
			task := taskOn(t, c.Name)
			task.Speed = target.links / task.Deadline.Seconds()
			share += fitnessOf(task, runFor(task, target.name, task.Deadline)) / c.Optimum / 3
		}
		if share < target.share {
			t.Errorf("%s reaches %.4f of the optimum, want %g", target.name, share, target.share)
		}
	}
}

func TestHeuristicsShowTheirPlanAndNeverLoseGround(t *testing.T) {
	task := taskOn(t, "3x3-a")
	task.Problem, task.Speed = task.Problem.WithStopped(3), 1e6
	for _, name := range heuristics {
		search, fitness, generation := runFor(task, name, 0), 0.0, 0
		for at := 20 * time.Millisecond; at <= task.Deadline; at += 20 * time.Millisecond {
			search.Advance(at)
			worker := search.(solver.Inspectable).Worker(0)
			if !worker.Central || !slices.Equal(worker.Plan, search.Decision()) || worker.Plan[3] != coexistence.Off || (worker.Pool != nil) != (name == "island") {
				t.Fatalf("%s shows %+v and decides %v", name, worker, search.Decision())
			}
			if fitnessOf(task, search) < fitness-coexistence.MoveTolerance || search.Progress().Generation < generation {
				t.Fatalf("%s fell back from %g in generation %d", name, fitness, generation)
			}
			fitness, generation = fitnessOf(task, search), search.Progress().Generation
		}
		if generation < 10 {
			t.Errorf("%s reached only generation %d", name, generation)
		}
	}
}

func TestHeuristicsStartFromWhatTheyRemember(t *testing.T) {
	for _, name := range heuristics {
		task := taskOn(t, "5x5-a")
		earlier := runFor(task, "tabu", task.Deadline)
		cold := fitnessOf(task, runFor(task, name, 15*time.Millisecond))
		task.Memory = solver.Remember(earlier, task.Problem, task.Problem)
		if warm, want := fitnessOf(task, runFor(task, name, 15*time.Millisecond)), fitnessOf(task, earlier); warm < want || cold >= want {
			t.Errorf("%s reaches %g with a memory worth %g, and %g without", name, warm, want, cold)
		}
	}
}

func TestAnnealingCoolsByTheWallClock(t *testing.T) {
	reached := func(share float64, deadline time.Duration) state {
		task := taskOn(t, "5x5-a")
		task.Deadline, task.WallShare = deadline, func() float64 { return share }
		return stateOf(runFor(task, "annealing", time.Second))
	}
	hot := reached(0, time.Hour)
	if cold := reached(1, time.Hour); hot.Progress == cold.Progress {
		t.Errorf("it made %+v whether hot or cold", hot.Progress)
	}
	if late := reached(0, time.Millisecond); late.Progress != hot.Progress {
		t.Errorf("the simulated deadline changed %+v to %+v", hot.Progress, late.Progress)
	}
}

func TestIslandsWorkAtOnceAndNeedTheirMessages(t *testing.T) {
	task := taskOn(t, "5x5-a")
	const evaluation = 27 * 75 * time.Second / 200_000
	if got := runFor(task, "island", 3*evaluation).Progress().Evaluations; got != 3*27 {
		t.Errorf("27 islands made %d evaluations in the time for three", got)
	}
	withLoss := func(loss float64) (mean float64) {
		for task.Network.Loss, task.Seed = loss, 1; task.Seed <= 5; task.Seed++ {
			mean += fitnessOf(task, runFor(task, "island", task.Deadline)) / 5
		}
		return mean
	}
	if together, apart := withLoss(0), withLoss(1); apart >= together {
		t.Errorf("they reach %g with migration and %g without", together, apart)
	}
}
