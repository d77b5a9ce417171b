package report

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"github.com/wransim/wransim/cmd/wransim/internal/report/estimate"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/scenario"
)

func TestReport(t *testing.T) {
	r, err := study.Run(t.Context(), study.Plan{Seed: 1, Deployments: 2, Runs: 1, ProofLinks: 1e6}, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Run("is the same each time", func(t *testing.T) {
		first, err := Files(r, "")
		second, _ := Files(r, "")
		if err != nil || !reflect.DeepEqual(first, second) {
			t.Errorf("the files differ, or %v", err)
		}
		for _, file := range first {
			if strings.HasSuffix(file.Name, ".csv") && bytes.Contains(file.Content, []byte("NaN")) {
				t.Errorf("%s has a NaN", file.Name)
			}
		}
	})
	t.Run("calls only what is proven an optimum", func(t *testing.T) {
		c := r.Variants[0].Sizes[0]
		for word, isProven := range map[string]bool{"of the optimum": true, "of the best known": false} {
			for _, size := range smallSizes(r.Variants[0]) {
				size.Instances[0].Proven, size.Instances[1].Proven = true, true
			}
			c.Instances[1].Proven = isProven
			if measure := nearOptimalClaim(r.Variants[0]).Measure; !strings.Contains(measure, word) {
				t.Errorf("%q lacks %q", measure, word)
			}
		}
	})
	t.Run("judges by the data", func(t *testing.T) { testVerdicts(t, r.Variants[0]) })
}

func testVerdicts(t *testing.T, v study.Variant) {
	reach := func(c *study.Case, shares [2]float64) {
		for i, share := range shares {
			usual(c, "dga").Runs[i][0].Fitness = share * c.Instances[i].Best
		}
	}
	for _, c := range v.Sizes {
		reach(c, [2]float64{1, 1})
	}
	for want, shares := range map[estimate.Verdict][2]float64{estimate.Holds: {0.997, 0.9971}, estimate.Inconclusive: {0.98, 1}, estimate.Fails: {0.9, 0.901}} {
		reach(v.Sizes[1], shares)
		if got := nearOptimalClaim(v).Verdict(); got != want {
			t.Errorf("with shares %v at one size: %v, want %v", shares, got, want)
		}
	}
	// The deployments differ far more than the models do, so only a paired interval can decide.
	for want, saved := range map[estimate.Verdict]int{estimate.Holds: 1, estimate.Fails: -1} {
		for i, over := range []int{2, 12} {
			circles, fans := &under(v, scenario.Circular).Instances[i], &under(v, scenario.Directional).Instances[i]
			circles.Over, circles.OverByUplink, fans.Over, fans.OverByUplink = over, over, over-saved, over-saved
		}
		if got := coexistenceClaims(v)[1].Verdict(); got != want {
			t.Errorf("when fans save %d microphones: %v, want %v", saved, got, want)
		}
	}
}

func TestRunsAreAveragedWithinADeployment(t *testing.T) {
	trial := &study.Trial{Runs: [][]study.Search{{{Fitness: 1}, {Fitness: 3}}, {{Fitness: 10}, {Fitness: 20}}}}
	if got := fitness(trial); !reflect.DeepEqual(got, sample{2, 15}) {
		t.Errorf("got %v", got)
	}
}
