package solver_test

import (
	"slices"
	"testing"
	"time"
)

// BenchmarkExact proves fifty 5x5 deployments that were not used in tuning, and times the plain search on each.
// That one gives up after plainNodes, so the ratios are the least that they could be. The target is ten.
func BenchmarkExact(b *testing.B) {
	const firstSeed, deployments, plainNodes = 3001, 50, 4_000_000
	var exact, ratios []float64
	var exactTotal, plainTotal float64
	unproven := 0
	for b.Loop() {
		exact, ratios, exactTotal, plainTotal, unproven = nil, nil, 0, 0, 0
		for seed := range uint64(deployments) {
			p, began := paperProblem(5, firstSeed+seed), time.Now()
			search := runFor(exhaustiveTask(p), "exact", time.Hour)
			took := time.Since(began).Seconds()
			began = time.Now()
			optimum, proven := plainOptimum(p, plainNodes)
			plain := time.Since(began).Seconds()
			if got := p.Associate(search.Decision()).Fitness; !search.Progress().Proven || got < optimum-1e-5 || proven && got > optimum+1e-5 {
				b.Fatalf("seed %d: exact found %v and the plain search %v", firstSeed+seed, got, optimum)
			}
			if !proven {
				unproven++
			}
			exact, ratios = append(exact, took), append(ratios, plain/took)
			exactTotal, plainTotal = exactTotal+took, plainTotal+plain
		}
	}
	slices.Sort(exact)
	slices.Sort(ratios)
	b.ReportMetric(exact[deployments/2], "median-s")
	b.ReportMetric(exact[deployments-1], "worst-s")
	b.ReportMetric(ratios[deployments/2], "median-x-plain")
	b.ReportMetric(plainTotal/exactTotal, "total-x-plain")
	b.ReportMetric(float64(unproven), "plain-gave-up")
}

// BenchmarkHardestProof looks for the rare 5x5 deployment that takes long. The target is that none takes 2 s.
func BenchmarkHardestProof(b *testing.B) {
	const firstSeed, deployments = 3001, 200
	times := make([]float64, deployments)
	for b.Loop() {
		for i := range times {
			p, began := paperProblem(5, firstSeed+uint64(i)), time.Now()
			if !runFor(exhaustiveTask(p), "exact", time.Hour).Progress().Proven {
				b.Fatalf("seed %d was not proved", firstSeed+i)
			}
			times[i] = time.Since(began).Seconds()
		}
	}
	slices.Sort(times)
	b.ReportMetric(times[deployments/2], "median-s")
	b.ReportMetric(times[deployments-1], "worst-s")
}

// BenchmarkBrute compares an allocation in the enumeration with a whole evaluation.
func BenchmarkBrute(b *testing.B) {
	task := exhaustiveTask(taskOn(b, "3x3-c").Problem)
	evaluator, allocations := task.Problem.Evaluator(), randomAllocations(task.Problem, 1000)
	var enumerating, evaluating time.Duration
	var tried, evaluated float64
	for b.Loop() {
		began := time.Now()
		tried += float64(runFor(task, "brute", 5*time.Second).Progress().Evaluations)
		enumerating, began = enumerating+time.Since(began), time.Now()
		for range 100 {
			for _, allocation := range allocations {
				evaluator.Fitness(allocation)
				evaluated++
			}
		}
		evaluating += time.Since(began)
	}
	b.ReportMetric(tried/enumerating.Seconds(), "allocations/s")
	b.ReportMetric(tried/enumerating.Seconds()/(evaluated/evaluating.Seconds()), "x-whole")
}
