package study

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// Results hold every measurement of a study.
type Results struct {
	Plan
	// Variants begins with the default model, which alone has every algorithm, speed and loss.
	Variants []Variant
	// Sweeps are those of Fig. 11: over channels, CPEs and microphones, in that order.
	Sweeps [3][]*Case
	// Speeds and Losses list the values that were tried, and Times the moments at which a Trace is read.
	Speeds, Losses []float64
	Times          []time.Duration
}

// Variant is the main experiments under one set of assumptions.
type Variant struct {
	Name string
	// Sizes has a case for each of the paper's five sizes, and Models one for each coexistence model.
	Sizes, Models []*Case
}

// Case is one kind of network, drawn at random several times.
type Case struct {
	// Deployment has no seed: each instance has its own.
	Deployment scenario.Deployment
	Model      scenario.Model
	Instances  []Instance
	Trials     []*Trial

	proofLinks int64
}

// Instance is one deployment, and the best allocation that branch and bound found for it.
// Cases of one size use the same seeds, so their instances can be compared in pairs.
type Instance struct {
	Seed uint64
	// Best is the optimum fitness if Proven, and otherwise the most that any search reached at its deadline.
	Best   float64
	Proven bool
	// BruteForceLinks is the work of evaluating every legal allocation.
	BruteForceLinks float64

	SumRateMbps               float64
	CPEs, Served, Microphones int
	// Over counts the microphones over their limit. The others count them by cause, and may overlap.
	Over, OverByStation, OverBySum, OverByUplink int
}

// Trial is one way of searching, tried on every instance of a case.
type Trial struct {
	Algorithm   solver.Name
	Speed, Loss float64
	// Runs holds the runs on each instance. The first has the instance's seed, and the others count up from it.
	Runs [][]Search

	traced bool
}

// Search is one run.
type Search struct {
	// Fitness is that of the decision at the deadline.
	Fitness float64
	// Trace, in the trials of Fig. 10, holds the fitness of the decision at each of the Times.
	Trace []float64
	// Generations is the number reached at the end, of the trace if there is one.
	Generations int
}

// Trial returns the trial with some settings, or nil if there was none.
func (c *Case) Trial(algorithm solver.Name, speed, loss float64) *Trial {
	i := slices.IndexFunc(c.Trials, func(t *Trial) bool { return t.Algorithm == algorithm && t.Speed == speed && t.Loss == loss })
	if i < 0 {
		return nil
	}
	return c.Trials[i]
}

func (c *Case) raiseBestKnown() {
	for _, trial := range c.Trials {
		for i, runs := range trial.Runs {
			for _, run := range runs {
				if instance := &c.Instances[i]; !instance.Proven {
					instance.Best = max(instance.Best, run.Fitness)
				}
			}
		}
	}
}
