package objective

import (
	"math"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/scenario"
)

func init() {
	makers[scenario.SumRate] = func(scenario.Model) Objective { return SumRate{} }
}

// SumRate is the paper's objective, Σ log2(1 + SINR) over the CPEs and their channels.
type SumRate struct{}

// Fitness is part of Objective.
func (SumRate) Fitness(services []Service) float64 {
	total := arith.One()
	for i := range services {
		total = total.Times(services[i].Quality)
	}
	return total.Log2()
}

// SumsCapacities is part of Additive.
func (SumRate) SumsCapacities() {}

// NewScorer is part of Wholesale. Bonding ties the channels together, so that none can be scored alone.
func (SumRate) NewScorer(table *links.Table) Scorer {
	if table.Bonded() {
		return nil
	}
	return newChannelwise(table)
}

// NewTally is part of Incremental.
func (SumRate) NewTally(*links.Table, *Meter) Tally { return sumRateTally{} }

// sumRateTally needs no state, since each CPE counts alone.
type sumRateTally struct{}

func (sumRateTally) Note(links.CPE, *Service) {}

func (sumRateTally) Fitness(services []Service) float64 {
	return arith.OnGrid(SumRate{}.Fitness(services))
}

func (sumRateTally) Gain(trial *Trial, least float64) float64 {
	change, limit := arith.One(), arith.BelowExp2(least)
	for cpe, offer := range trial.Covered {
		change = change.Times(offer.Quality / trial.Before[cpe].Quality)
	}
	// From here on the change can only fall.
	if change.Below(limit) {
		return math.Inf(-1)
	}
	for cpe, offer := range trial.Harmed {
		change = change.Times(offer.Quality / trial.Before[cpe].Quality)
		if change.Below(limit) {
			return math.Inf(-1)
		}
	}
	return arith.OnGrid(change.Log2())
}
