package trials

import (
	"context"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/estimate"
	"github.com/wransim/wransim/engine/solver"
)

// Score is what a summary needs of a result, without its lists of sites.
type Score struct {
	Algorithm                            solver.Name
	Seed                                 uint64
	Fitness, SumRateMbps, ThroughputMbps float64
	// Served counts the CPEs that get any throughput.
	Served    int
	BytesSent int64
	Proven    bool
}

// ScoreOf returns a result's score.
func ScoreOf(r *engine.Result) Score {
	score := Score{
		Algorithm: r.Algorithm, Seed: r.Seed, Fitness: r.Fitness, SumRateMbps: r.SumRateMbps, ThroughputMbps: r.ThroughputMbps,
		BytesSent: r.BytesSent, Proven: r.ProvenOptimal,
	}
	for _, cpe := range r.CPEs {
		if cpe.ThroughputMbps > 0 {
			score.Served++
		}
	}
	return score
}

// Share returns the fitness as a percentage of another score's. Where nobody can be served, every run has 100.
func (s Score) Share(best Score) float64 {
	if s.Fitness >= best.Fitness {
		return 100
	}
	return 100 * s.Fitness / best.Fitness
}

// Reference looks for a good allocation to measure the runs against, since the best of some poor runs would flatter them.
// It gives the exact search a fixed amount of work, a second or two, and if that proves nothing gives annealing as much.
func (s Study) Reference(ctx context.Context) (Score, error) {
	const proofSteps, annealingLinks = 2000, 1e8
	options := engine.DefaultOptions()
	options.Algorithm = "exact"
	steps := 0
	proof, err := s.solveInSteps(ctx, options, func() bool {
		steps++
		return steps < proofSteps
	})
	if err != nil {
		return Score{}, err
	}
	if proof.ProvenOptimal {
		return ScoreOf(proof), nil
	}
	options.Algorithm = "annealing"
	options.Speed = annealingLinks / options.Deadline.Seconds()
	annealed, err := s.solve(ctx, options)
	if err != nil {
		return Score{}, err
	}
	return Best(ScoreOf(proof), ScoreOf(annealed)), nil
}

// Best returns the first score that is a proven optimum, or else the first with the highest fitness.
func Best(first Score, others ...Score) Score {
	best := first
	for _, score := range others {
		if !best.Proven && (score.Proven || score.Fitness > best.Fitness) {
			best = score
		}
	}
	return best
}

// Summary describes one algorithm's runs. Each interval holds the mean over all seeds with 95% confidence.
type Summary struct {
	Algorithm                                               solver.Name
	Fitness, SumRateMbps, ThroughputMbps, Served, BytesSent estimate.Interval
	// Shares holds each run's fitness as a percentage of the best, and Share their mean.
	Shares []float64
	Share  estimate.Interval
}

// Worst returns the lowest share.
func (s Summary) Worst() float64 { return slices.Min(s.Shares) }

// Summarise returns a summary for each algorithm among some scores, in the order that they first appear.
func Summarise(scores []Score, best Score) []Summary {
	var summaries []Summary
	for _, first := range scores {
		if slices.ContainsFunc(summaries, func(s Summary) bool { return s.Algorithm == first.Algorithm }) {
			continue
		}
		sample := func(measure func(Score) float64) (values []float64) {
			for _, score := range scores {
				if score.Algorithm == first.Algorithm {
					values = append(values, measure(score))
				}
			}
			return values
		}
		shares := sample(func(s Score) float64 { return s.Share(best) })
		summaries = append(summaries, Summary{
			Algorithm: first.Algorithm, Shares: shares, Share: estimate.Percent(shares),
			Fitness:        estimate.Mean(sample(func(s Score) float64 { return s.Fitness })),
			SumRateMbps:    estimate.Mean(sample(func(s Score) float64 { return s.SumRateMbps })),
			ThroughputMbps: estimate.Mean(sample(func(s Score) float64 { return s.ThroughputMbps })),
			Served:         estimate.Mean(sample(func(s Score) float64 { return float64(s.Served) })),
			BytesSent:      estimate.Mean(sample(func(s Score) float64 { return float64(s.BytesSent) })),
		})
	}
	return summaries
}
