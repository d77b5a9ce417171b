package session

import (
	"cmp"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// Describe names a rival, and says what it is.
func Describe(r permalink.Rival) words.Description {
	switch {
	case r.Model != "":
		return words.Model(r.Model)
	case r.Objective != "":
		return words.Objective(r.Objective)
	case r.Bonding > 0:
		return words.Bonding(r.Bonding)
	case r.Medium != "":
		return words.Medium(r.Medium)
	}
	algorithm, _ := solver.Lookup(r.Algorithm)
	return words.Description{Title: algorithm.Title, Summary: algorithm.Summary}
}

// Contrast describes an episode's value of the setting that a rival changes. With no rival, that is its algorithm.
func Contrast(rival permalink.Rival, e *engine.Episode) words.Description {
	options, model := e.Options, e.World.Scenario.Model
	switch {
	case rival.Model != "":
		return words.Model(model.Coexistence)
	case rival.Objective != "":
		return words.Objective(model.ObjectiveOrDefault())
	case rival.Bonding > 0:
		return words.Bonding(model.Bonding())
	case rival.Medium != "":
		return words.Medium(cmp.Or(options.Network.Medium, network.Ideal))
	}
	return Describe(permalink.Rival{Algorithm: options.Algorithm})
}

// Name returns what sets a pane apart.
func (r Run) Name(p *Pane) string { return Contrast(r.Rival(), p.Episode()).Title }

// ScoresDiffer reports whether the panes maximise different things, so that their fitnesses cannot be compared.
func (r Run) ScoresDiffer() bool {
	return r.Rival().Objective != "" && r.Rival().Objective != r.Sites().Model.ObjectiveOrDefault()
}

// Bound returns a fitness that no allocation of a pane's world exceeds, or zero if none is known.
func (r Run) Bound(p *Pane) float64 {
	bound := r[0].Baseline.Bound()
	if p.Rival.HasOwnOptimum() {
		bound = p.Baseline.Bound()
	}
	if own := p.Moment.Progress.UpperBound; own > 0 && (bound == 0 || own < bound) {
		return own
	}
	return bound
}
