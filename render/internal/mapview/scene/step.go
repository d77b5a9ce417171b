package scene

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// easeTime is the time constant with which what is drawn follows the engine's state.
const easeTime = 110 * time.Millisecond

// step is what every follower is handed when the map moves on to a moment.
type step struct {
	moment engine.Moment
	// before is the scenario of the last step, and nil at the first.
	scenario, before *scenario.Scenario
	change           *change
	elapsed          time.Duration
	// share is how much of the way to its goal a value goes in this step.
	share float64
	// moving means that some value had yet to arrive.
	moving bool
}

func newStep(moment engine.Moment, before *scenario.Scenario, c *change, elapsed time.Duration) *step {
	s := &step{moment: moment, scenario: moment.Problem.Scenario(), before: before, change: c, elapsed: elapsed, share: 1}
	if !s.first() {
		s.share = 1 - math.Exp(-float64(elapsed)/float64(easeTime))
	}
	return s
}

func (s *step) first() bool { return s.before == nil }

// edited reports whether the scenario is another than at the last step, so that a site's index may have changed.
func (s *step) edited() bool { return s.scenario != s.before }

func (s *step) stationsEdited() bool {
	return s.first() || s.edited() && !slices.Equal(s.before.Stations, s.scenario.Stations)
}

// carryOver returns a value for each site of a kind. A site that was there at the last step keeps its own, by id.
func carryOver[Look any](s *step, kind scenario.Kind, looks []Look, fresh func(index int) Look) []Look {
	if !s.edited() {
		return looks
	}
	byID := make(map[string]int, len(looks))
	for i := range looks {
		byID[s.before.Site(kind, i).ID] = i
	}
	carried := make([]Look, s.scenario.Count(kind))
	for i := range carried {
		if j, existed := byID[s.scenario.Site(kind, i).ID]; existed {
			carried[i] = looks[j]
		} else {
			carried[i] = fresh(i)
		}
	}
	return carried
}

// ease moves a value towards a goal, and onto it once it is near.
func (s *step) ease(value *float64, goal, near float64) {
	if *value == goal {
		return
	}
	s.moving = true
	*value += (goal - *value) * s.share
	if math.Abs(goal-*value) < near {
		*value = goal
	}
}

// fade eases a value towards 1 while something holds, and otherwise towards 0.
func (s *step) fade(value *float64, holds bool) {
	goal := 0.0
	if holds {
		goal = 1
	}
	s.ease(value, goal, 0.01)
}

// blend eases from one channel's colour to another's.
type blend struct {
	from, to int
	share    float64
}

var noChannel = blend{coexistence.NoChannel, coexistence.NoChannel, 1}

func (b *blend) follow(s *step, channel int) {
	switch {
	case channel == b.to:
	case channel == b.from:
		*b = blend{b.to, channel, 1 - b.share}
	case b.share < 0.5:
		b.to = channel
	default:
		*b = blend{b.to, channel, 0}
	}
	s.ease(&b.share, 1, 0.01)
}

func (b blend) colour(t *theme.Theme) canvas.Color {
	return canvas.Mix(t.Channel(b.from), t.Channel(b.to), b.share)
}
