package study

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

// runTiny runs a study without its costly cases. It keeps 3x3 zones with low microphones, whose proofs run out of work.
func runTiny(t *testing.T, seed uint64) *Results {
	t.Helper()
	d := newDesign(Plan{Seed: seed, Deployments: 2, Runs: 2, ProofLinks: 1e6})
	d.cases = slices.Concat(d.Variants[0].Sizes[:1], d.Variants[1].Sizes[2:3], d.Variants[0].Models)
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
	if other := newDesign(Plan{Seed: 2, Deployments: 2}); other.cases[0].Instances[0].Seed == alone.Variants[0].Sizes[0].Instances[0].Seed {
		t.Error("another seed gave the same deployment")
	}
}

func TestResultsAreThoseOfSolve(t *testing.T) {
	results := runTiny(t, 1)
	c := results.Variants[0].Sizes[0]
	instance := c.Instances[1]
	s, err := scenario.Generate(scenario.PaperDeployment(c.Deployment.Zones, instance.Seed))
	if err != nil {
		t.Fatal(err)
	}
	expect := func(options engine.Options, want float64) {
		t.Helper()
		if got, err := engine.Solve(t.Context(), s, options); err != nil || got.Fitness != want {
			t.Errorf("%s at speed %g: Solve gave %+v, %v; the study has %v", options.Algorithm, options.Speed, got, err, want)
		}
	}
	options := engine.DefaultOptions()
	for _, trial := range c.Trials {
		options.Algorithm, options.Speed, options.Seed = trial.Algorithm, trial.Speed, instance.Seed+1
		expect(options, trial.Runs[1][1].Fitness)
	}
	options.Algorithm = "brute"
	expect(options, instance.Best)
	if !instance.Proven {
		t.Error("2x2 zones were not proven")
	}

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
	results, err := Run(ctx, Plan{Deployments: 2, Runs: 1, ProofLinks: 1e6}, func(done, _ int) {
		finished = done
		cancel()
	})
	if results != nil || !errors.Is(err, context.Canceled) || finished > runtime.GOMAXPROCS(0) {
		t.Errorf("got %v after %d jobs", err, finished)
	}
}

func TestOneDeploymentIsRefused(t *testing.T) {
	if _, err := Run(t.Context(), Plan{Deployments: 1, Runs: 1, ProofLinks: 1}, nil); err == nil {
		t.Error("one deployment can give no interval")
	}
}
