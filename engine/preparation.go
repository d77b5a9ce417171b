package engine

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// preparedLinksPerStep bounds the link gains worked out in one step; each costs about twenty evaluated links.
const preparedLinksPerStep = 5000

// preparation tabulates a problem's links a few stations at a time. Left alone, the
// first evaluation or association would do them all at once and hold up a frame.
type preparation struct {
	problem  *coexistence.Problem
	stations int
}

func (p *preparation) ready() bool { return p.problem != nil && p.stations == p.problem.Stations() }

func (p *preparation) prepareSome() {
	s := p.problem.Scenario()
	for links := 0; links < preparedLinksPerStep && !p.ready(); links += 1 + len(s.CPEs)*len(s.ChannelsMHz) {
		p.problem.Prepare(p.stations)
		p.stations++
	}
}

// preparer is a search that sets its stations up on first use, which is slow on a large network.
// A caller that must not block calls Prepare until it is done. The search is the same either way.
type preparer interface {
	// Prepare sets up a few more stations, and returns the share that is done. That is 1 once all are.
	Prepare() (share float64)
}

// Unprepared returns the episode, if any, whose world the next Work would tabulate in one long step.
// A caller that must not block can call World.Problem elsewhere, and Offer the result.
func (s *Simulation) Unprepared() *Episode {
	if e := s.Episode(); s.watch == nil && s.turnTo(e).problem == nil {
		return e
	}
	return nil
}

// Offer takes the problem of an episode's world. It does nothing unless that episode is Unprepared.
func (s *Simulation) Offer(e *Episode, problem *coexistence.Problem) {
	if e == s.Unprepared() {
		s.replay.adopt(problem)
	}
}

// turnTo makes the replay that of an episode. It keeps the problem if the world is the same.
func (s *Simulation) turnTo(e *Episode) *replay {
	if last := s.replay; last.episode != e {
		s.replay = &replay{episode: e}
		if was := last.episode.World; last.problem != nil && was.Scenario == e.World.Scenario && slices.Equal(was.Stopped, e.World.Stopped) {
			s.replay.adopt(last.problem)
			s.replay.stations = last.stations
		}
	}
	return s.replay
}
