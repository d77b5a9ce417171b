package inspect

import (
	"math"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// microphonePanel says what a microphone receives, and what its protection costs the network.
type microphonePanel struct {
	heading siteHeading
	tuner   tuner
	audit   audit
	sum     sumSection
	ground  groundSection
	loudest memo[*engine.Plan, int]
	limits  limitsSection
	blocked blockedSection
}

func (p *microphonePanel) tick(elapsed time.Duration) bool { return p.audit.tick(elapsed) }

func (p *microphonePanel) draw(f *frame, s subject) {
	const tip = "A wireless microphone has first claim on its channel. " +
		"The network must keep quiet enough near it, there and on the channels to either side."
	microphone := f.scenario.Microphones[s.index]
	p.heading.draw(f, s, "Microphone "+microphone.ID)
	f.Status("inspect/channel", "On "+words.ChannelInFull(f.scenario, microphone.ChannelMHz), f.Theme.Text, tip)
	p.tuner.draw(f, s, microphone.ChannelMHz)

	p.audit.follow(f.problem, f.moment.Plan, microphone)
	p.sum.draw(f, s.index, &p.audit)
	p.audit.draw(f)
	if f.scenario.Terrain != nil {
		loudest := p.loudest.get(f.moment.Plan, func() int { return loudestStation(f.problem, f.moment.Plan, microphone) })
		p.ground.draw(f, s, loudest)
	}
	p.limits.draw(f, s.kind, func() []limit { return microphoneLimits(f.problem, microphone) })
	p.blocked.draw(f, s.index)
	heightField(f, s, f.scenario.Model.MicrophoneHeightM)
}

// loudestStation returns the one that comes closest to a microphone's limit, or NoStation if none is on or beside its channel.
func loudestStation(problem *coexistence.Problem, plan *engine.Plan, microphone scenario.Microphone) int {
	loudest, least := coexistence.NoStation, math.Inf(1)
	for station, option := range plan.Options {
		if margin := problem.MarginDB(microphone, station, option); margin < least {
			loudest, least = station, margin
		}
	}
	return loudest
}

func microphoneLimits(problem *coexistence.Problem, microphone scenario.Microphone) []limit {
	return limitsOf(problem, microphone.Point, microphone.ChannelMHz, func(station int, level coexistence.Option) bool {
		return problem.Forbids(microphone, station, level) != coexistence.Allowed
	})
}
