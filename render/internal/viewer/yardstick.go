package viewer

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver"
)

const (
	centralSamples = 100
	// mostCentralLinks keeps the comparison to searches that cost next to nothing.
	mostCentralLinks = 5e6
)

// yardstick holds what an episode is measured against, worked out in the background.
type yardstick struct {
	episode   *engine.Episode
	evaluator *coexistence.Evaluator
	// central is the central GA on the same problem, and trace its course so far.
	central solver.Search
	trace   []engine.Sample
}

func newYardstick(m engine.Moment) *yardstick {
	y := &yardstick{episode: m.Episode, evaluator: m.Problem.Evaluator()}
	settings := m.Episode.Options.Settings
	if m.Episode.Algorithm().Distributed && settings.Speed*settings.Deadline.Seconds() <= mostCentralLinks {
		central, _ := solver.Lookup("cga")
		y.central = central.Start(solver.Task{Problem: m.Problem, Settings: settings})
	}
	return y
}

func (y *yardstick) suits(m engine.Moment) bool { return y != nil && y.episode == m.Episode }

// work takes one short step, and reports whether there was one to take.
func (y *yardstick) work() bool {
	if y == nil || y.central == nil {
		return false
	}
	after := y.episode.Options.Deadline * time.Duration(len(y.trace)) / centralSamples
	y.central.Advance(after)
	y.trace = append(y.trace, engine.Sample{After: after, Fitness: y.evaluator.Fitness(y.central.Decision())})
	if len(y.trace) > centralSamples {
		y.central = nil
	}
	return true
}
