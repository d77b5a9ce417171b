package proof

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

// Any prices give a true bound. They are set by the subgradient method, first against the stations' peaks and
// then against whole allocations, in so many rounds each.
const peakRounds, allocationRounds = 150, 400

// adjust raises the price of a CPE that several stations pick, and lowers that of one that none does, by less in each round.
func adjust(prices []float64, picked []int, round int) {
	const firstStep, halvedAfter = 0.3, 12
	step := 1 + firstStep/(1+float64(round)/halvedAfter)
	for cpe, count := range picked {
		if count == 0 {
			prices[cpe] = max(1, prices[cpe]/step)
		}
		for range min(count, 4) - 1 {
			prices[cpe] *= step
		}
	}
}

// peakPricing sets prices as if no station interfered with another, and gives the bound that follows.
type peakPricing struct {
	prices []float64
	picker objective.Picker
	// In this round, the stations before next have picked these CPEs for this profit.
	round, next int
	picked      []int
	profit      float64
	rates       []float64
}

func (t *peakPricing) finished() bool { return t == nil || t.round == peakRounds }

// step returns a bound at the end of each round, and otherwise +Inf.
func (t *peakPricing) step(surveyed []peaks, meter *objective.Meter) float64 {
	for limit := meter.Links + workOfARound; t.next < len(surveyed); t.next++ {
		if meter.Links > limit {
			return math.Inf(1)
		}
		t.rates = t.rates[:0]
		for _, peak := range surveyed[t.next].qualities {
			t.rates = append(t.rates, peak-1)
		}
		t.profit += t.picker.Profit(surveyed[t.next].cpes, t.rates, t.prices, t.picked)
	}
	bound := t.profit + arith.Log2(t.prices...)
	adjust(t.prices, t.picked, t.round)
	clear(t.picked)
	t.round++
	t.next, t.profit = 0, 0
	meter.Charge(len(t.prices))
	return bound
}

// tuner adjusts a tree's prices against a rival, which climbs towards the allocation that they overrate most.
type tuner struct {
	tree         *tree.Tree
	path         *tree.ProfitPath
	guide, rival []links.Choice
	// In this round, the columns before next have had their turn.
	round, next int
}

func newTuner(tree *tree.Tree, guide []links.Choice, meter *objective.Meter) *tuner {
	return &tuner{tree: tree, path: tree.NewProfitPath(meter), guide: guide, rival: slices.Clone(guide)}
}

func (t *tuner) finished() bool { return t.round == allocationRounds }

func (t *tuner) step() {
	const roundsFromGuide = 8
	column := (t.round + t.next) % len(t.rival)
	t.rival[column] = links.Off
	setPath(t.path, t.rival, 0)
	most := 0.0
	for choice := links.Off + 1; int(choice) < len(t.tree.Options()[column]); choice++ {
		if gain := t.path.Gain(column, choice, most); gain > most {
			t.rival[column], most = choice, gain
		}
	}
	t.next++
	if t.next < len(t.rival) {
		return
	}
	setPath(t.path, t.rival, 0)
	adjust(t.tree.Prices, t.path.Picked(), t.round)
	t.round++
	t.next = 0
	if t.round%roundsFromGuide == 0 {
		copy(t.rival, t.guide)
	}
}
