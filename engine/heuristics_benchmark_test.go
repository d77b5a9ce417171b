package engine_test

import (
	"math"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// reportShares gives each case its own seed.
func reportShares(b *testing.B, cases []reference.Case, options engine.Options) {
	total, worst := 0.0, math.Inf(1)
	for b.Loop() {
		for i, c := range cases {
			options.Seed = uint64(i + 1)
			share := 100 * reference.Must(engine.Solve(b.Context(), c.Scenario, options)).Fitness / c.Optimum
			total, worst = total+share, min(worst, share)
		}
	}
	b.ReportMetric(total/float64(b.N*len(cases)), "%mean")
	b.ReportMetric(worst, "%worst")
}

func onTheWallClock(name solver.Name, deadline time.Duration) engine.Options {
	options := using(name)
	options.Clock, options.Now, options.Deadline = engine.Wall, time.Now, deadline
	return options
}

// BenchmarkHeuristics reports the share of the proven optimum on ten 5x5 deployments, on the default
// simulated clock and in half a second of wall clock. The searches were tuned on seeds from 100 up.
func BenchmarkHeuristics(b *testing.B) {
	var cases []reference.Case
	for seed := range uint64(10) {
		s := reference.Must(scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 5, High: 5}, seed+1)))
		cases = append(cases, reference.Case{Scenario: s, Optimum: reference.Must(engine.Solve(b.Context(), s, using("exact"))).Fitness})
	}
	for _, name := range []solver.Name{"island", "annealing", "tabu", "aco", "pso"} {
		b.Run(string(name)+"/simulated", func(b *testing.B) { reportShares(b, cases, using(name)) })
		b.Run(string(name)+"/wall", func(b *testing.B) { reportShares(b, cases, onTheWallClock(name, 500*time.Millisecond)) })
	}
}

// BenchmarkAnnealingOnOregon reports the share of 5,404, the best that was known before, over five seeds:
// in 2 s of wall clock, and on a simulated clock that allows 100 million links. The target is 99%.
func BenchmarkAnnealingOnOregon(b *testing.B) {
	c := reference.Case{Scenario: oregon(b), Optimum: 5404}
	cases, simulated := []reference.Case{c, c, c, c, c}, using("annealing")
	simulated.Speed = 5e7
	b.Run("simulated", func(b *testing.B) { reportShares(b, cases, simulated) })
	b.Run("wall", func(b *testing.B) { reportShares(b, cases, onTheWallClock("annealing", 2*time.Second)) })
}
