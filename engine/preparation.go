package engine

import "github.com/wransim/wransim/engine/coexistence"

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
// A caller that must not block calls Prepare until it is ready. The search is the same either way.
type preparer interface {
	// Prepare sets up a few more stations, and reports whether all now are.
	Prepare() (ready bool)
}
