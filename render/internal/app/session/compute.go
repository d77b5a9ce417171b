package session

import (
	"slices"
	"sync"
	"time"
)

// Work lets the simulations catch up with the clock, until stop. It reports whether they
// did anything, which spoils the last Look, and whether they could use more time at once.
func (p *Playback) CatchUp(stop time.Time) (worked, more bool) {
	if p.holds > 0 {
		return false, false
	}
	for p.step(stop) {
		if p.job != nil && p.job.Waiting() {
			return true, false
		}
		if worked = true; p.doc.now().After(stop) {
			return true, true
		}
	}
	p.CancelPreparing()
	return worked, false
}

// Hold stops the clock and the searches, so that the panes' moments stay good, until release is first called.
func (p *Playback) Hold() (release func()) {
	p.holds++
	return sync.OnceFunc(func() { p.holds-- })
}

// rivalLags reports whether the second pane has searched less far than the first.
func (p *Playback) rivalLags() bool {
	if !p.doc.Comparing() {
		return false
	}
	first, rival := p.doc.Episode(), p.doc.Run[1].Episode()
	return len(rival.Samples) < len(first.Samples) && !rival.Algorithm().Exhaustive
}

// step takes a short step in a pane that needs one. However fast they play, two panes keep abreast.
func (p *Playback) step(stop time.Time) bool {
	if p.Playing && p.rivalLags() {
		rival := p.doc.Run[1].simulation
		if rival.Seek(p.doc.Now()); p.prepare(rival, stop) || rival.Work() {
			return true
		}
	}
	for i, pane := range p.doc.Run {
		if i > 0 {
			pane.simulation.Seek(p.doc.Now())
		}
		if p.prepare(pane.simulation, stop) || pane.simulation.Work() {
			return true
		}
	}
	// History is made one episode at a time, so a cue far ahead takes several seeks.
	switch {
	case p.cue.From == 0:
		return false
	case p.doc.Now() >= p.cue.From || p.doc.Finished():
		p.cue.From = 0
	default:
		p.doc.seek(p.cue.From)
	}
	return true
}

// The real time that a proof may take. Its first seconds are urgent, since the viewer is waiting to show the optimum.
const (
	urgentProofTime, proofTime = 5 * time.Second, 30 * time.Second
	// Above mostProvable stations it can only improve on the best known, and an idle viewer soon gives that up.
	mostProvable             = 40
	guessTime, idleGuessTime = 3 * time.Second, 300 * time.Millisecond
	// While the clock runs, work that is not urgent is followed by a rest this many times as long.
	restPerWork = 9
)

// ImproveBaselines gives them a slice of real time. It reports whether one has changed, and whether one is in urgent need of more time.
func (p *Playback) ImproveBaselines(slice time.Duration, idle bool) (changed, more bool) {
	began := p.doc.now()
	// An exhaustive search would never leave any time.
	enumerating := slices.ContainsFunc(p.doc.Run, func(p *Pane) bool { return p.Ready() && p.Moment.Episode.Algorithm().Exhaustive })
	work := func(budget time.Duration) (cutShort bool) {
		for _, pane := range p.doc.Run {
			// A rival algorithm or link has the first pane's world, and so its baseline.
			for worked := pane == p.doc.Run[0] || pane.Rival.HasOwnOptimum(); worked; {
				var news bool
				worked, news = pane.Baseline.Work(p.doc.now, budget)
				if changed = changed || news; worked && p.doc.now().Sub(began) > slice {
					return true
				}
			}
		}
		return false
	}
	switch provable := len(p.doc.Sites().Stations) <= mostProvable; {
	case provable && work(urgentProofTime):
		return changed, true
	case p.Seeking() && !enumerating, provable && idle, began.Before(p.baselinesRest):
		return changed, false
	case provable:
		work(proofTime)
	case idle:
		work(idleGuessTime)
	default:
		work(guessTime)
	}
	if p.Playing && !p.doc.Finished() {
		ended := p.doc.now()
		p.baselinesRest = ended.Add(restPerWork * ended.Sub(began))
	}
	return changed, false
}
