package study

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
)

func tinyPlan(seed uint64) Plan {
	return Plan{Seed: seed, Deployments: 2, Runs: 2, FurtherRuns: 1, Coarse: true, Speed: 2e4, ProofLinks: 1e6}
}

// runTiny runs a study without its costly cases. It keeps 3x3 zones with low microphones, whose proofs run out of work.
func runTiny(t *testing.T, seed uint64) *Results {
	t.Helper()
	d := newDesign(tinyPlan(seed))
	d.cases = slices.Concat(d.Variants[0].Sizes[:1], d.Variants[1].Sizes[2:3], d.Variants[0].Models, d.Hills)
	results, err := d.run(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestASeedGivesTheSameResultsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := runTiny(t, 1)
	runtime.GOMAXPROCS(5)
	if !reflect.DeepEqual(alone, runTiny(t, 1)) {
		t.Error("one core and five gave different results")
	}
	if other := newDesign(tinyPlan(2)); other.cases[0].Instances[0].Seed == alone.Variants[0].Sizes[0].Instances[0].Seed {
		t.Error("another seed gave the same deployment")
	}
}

// solveAgain repeats the last run of each trial on a case's second instance, and its proof.
func solveAgain(t *testing.T, c *Case) {
	t.Helper()
	instance := c.Instances[1]
	s, err := scenario.Generate(scenario.PaperDeployment(c.Deployment.Zones, instance.Seed))
	if err == nil && c.ReliefM > 0 {
		s.Terrain, err = terrain.Invent(s, c.ReliefM, instance.Seed, terrain.Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	solve := func(options engine.Options) *engine.Result {
		result, err := engine.Solve(t.Context(), s, options)
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	for _, trial := range c.Trials {
		options, last := engine.DefaultOptions(), len(trial.Runs[1])-1
		options.Algorithm, options.Speed, options.Network.Loss, options.Seed = trial.Algorithm, trial.Speed, trial.Loss, instance.Seed+uint64(last)
		if trial.BeaconBytes > 0 {
			options.Network.Medium, options.Network.BeaconBytes = network.Beacon, trial.BeaconBytes
		}
		if got, run := solve(options), trial.Runs[1][last]; got.Fitness != run.Fitness || got.BytesSent != run.BytesSent {
			t.Errorf("%+v: Solve gave %v and sent %d bytes; the study has %+v", trial.Setup, got.Fitness, got.BytesSent, run)
		}
	}
	if c.ReliefM > 0 {
		return
	}
	options := engine.DefaultOptions()
	options.Algorithm = "brute"
	if got := solve(options); !instance.Proven || got.Fitness != instance.Best || got.ThroughputMbps != instance.ThroughputMbps || got.MedianThroughputMbps != instance.MedianThroughputMbps {
		t.Errorf("brute force gave %+v; the study has %+v", got, instance)
	}
}

func TestResultsAreThoseOfSolve(t *testing.T) {
	results := runTiny(t, 1)
	solveAgain(t, results.Variants[0].Sizes[0])
	solveAgain(t, results.Hills[0])

	hard := results.Variants[1].Sizes[2]
	if !slices.ContainsFunc(hard.Instances, func(i Instance) bool { return !i.Proven }) {
		t.Error("so little work should not prove 3x3 zones with low microphones")
	}
	for _, trial := range hard.Trials {
		for i, runs := range trial.Runs {
			if runs[0].Fitness > hard.Instances[i].Best {
				t.Errorf("%s beat the best known", trial.Algorithm)
			}
		}
	}
}

func TestCancellingEndsAStudy(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	finished := 0
	results, err := Run(ctx, tinyPlan(1), func(done, _ int) {
		finished = done
		cancel()
	})
	if results != nil || !errors.Is(err, context.Canceled) || finished > runtime.GOMAXPROCS(0) {
		t.Errorf("got %v after %d tasks", err, finished)
	}
}

func TestOneDeploymentIsRefused(t *testing.T) {
	plan := tinyPlan(1)
	plan.Deployments = 1
	if _, err := Run(t.Context(), plan, nil); err == nil {
		t.Error("one deployment can give no interval")
	}
}
