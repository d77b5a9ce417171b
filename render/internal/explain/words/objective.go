package words

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
)

// objectiveWords is how an objective is spoken of: in a menu, in a sentence, and beside its figure.
type objectiveWords struct {
	menu     Description
	sentence string
	figure   Description
}

var objectives = map[scenario.Objective]objectiveWords{
	scenario.SumRate: {
		menu:     Description{"Sum-rate objective", "The paper's: seeks the clearest signals, as if every home had a channel to itself."},
		sentence: "the paper's score, the sum rate",
		figure: Description{"Paper's score", "The sum rate, which the search maximises: " +
			"every home's Shannon rate, added up as if each had a whole channel. No real network carries this much."},
	},
	scenario.Fair: {
		menu:     Description{"Fair objective", "Seeks real throughput, and counts a gain for a slow home above the same for a fast one."},
		sentence: "the fairness score",
		figure:   Description{"Fairness", "What the search maximises: log2(1 + throughput), added up over the homes."},
	},
}

// wordsFor calls an objective by its name if it has no entry.
func wordsFor(objective scenario.Objective) objectiveWords {
	if known, found := objectives[objective]; found {
		return known
	}
	name := string(objective)
	return objectiveWords{
		menu:     Description{Capital(name) + " objective", "Seeks the highest " + name + " score."},
		sentence: "the " + name + " score",
		figure:   Description{Capital(name), "What the search maximises."},
	}
}

// Objective describes what a search may maximise.
func Objective(objective scenario.Objective) Description { return wordsFor(objective).menu }

// Score labels the figure that a scenario's searches maximise.
func Score(s *scenario.Scenario) Description { return wordsFor(s.Model.ObjectiveOrDefault()).figure }

// ScoreName names that score in a sentence.
func ScoreName(s *scenario.Scenario) string { return wordsFor(s.Model.ObjectiveOrDefault()).sentence }

// ScoreUnit returns the factor that turns a fitness into that score, and its unit.
func ScoreUnit(s *scenario.Scenario) (scale float64, unit string) {
	if s.Model.ObjectiveOrDefault() == scenario.SumRate {
		return s.Model.BandwidthMHz, "Mb/s"
	}
	return 1, "points"
}

// ScoreBound writes an upper bound on the fitness as a score. It rounds up, and so stays a bound.
func ScoreBound(s *scenario.Scenario, fitness float64) string {
	scale, unit := ScoreUnit(s)
	return Grouped(math.Ceil(fitness*scale)) + " " + unit
}
