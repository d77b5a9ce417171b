package session

import (
	"slices"
	"sync"
	"time"
)

// CatchUp lets the simulations search towards the clock's time, until stop. It reports whether they
// did anything, which calls for TakeMoments, and whether they could use more time at once.
func (p *Playback) CatchUp(stop time.Time) (searched, more bool) {
	if p.holds > 0 {
		return false, false
	}
	for p.step(stop) {
		searched = true
		if p.job != nil && p.job.Waiting() {
			return true, false
		}
		if p.doc.now().After(stop) {
			return true, true
		}
	}
	p.CancelPreparing()
	return searched, false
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

// step takes a short step in a pane that needs one. However fast they play, two panes keep level.
func (p *Playback) step(stop time.Time) bool {
	if p.Playing && p.rivalLags() && p.stepPane(1, stop) {
		return true
	}
	for i := range p.doc.Run {
		if p.stepPane(i, stop) {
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

// stepPane takes a short step in one pane, and reports whether it needed any.
func (p *Playback) stepPane(index int, stop time.Time) bool {
	simulation := p.doc.Run[index].simulation
	if index > 0 {
		simulation.Seek(p.doc.Now())
	}
	return p.prepare(simulation, stop) || simulation.Work()
}

// The real time that a proof may take. Its first seconds are urgent, since the viewer is waiting to show the optimum.
const (
	urgentProofTime, proofTime = 5 * time.Second, 30 * time.Second
	// Above mostProvable stations it can only improve on the best known, and an idle viewer soon gives that up.
	mostProvable             = 40
	guessTime, idleGuessTime = 3 * time.Second, 300 * time.Millisecond
	// While the clock runs, a slice that is not urgent is followed by a rest this many times as long.
	restPerSlice = 9
)

// ImproveBaselines gives the baselines a slice of real time. It reports whether one has changed,
// and whether one urgently needs more time.
func (p *Playback) ImproveBaselines(slice time.Duration, idle bool) (changed, more bool) {
	began := p.doc.now()
	improve := func(budget time.Duration) (cutShort bool) {
		for i, pane := range p.doc.Run {
			if i > 0 && !pane.Rival.HasOwnOptimum() {
				continue // It shares the first pane's baseline.
			}
			for {
				stepped, improved := pane.Baseline.Work(p.doc.now, budget)
				changed = changed || improved
				if !stepped {
					break
				}
				if p.doc.now().Sub(began) > slice {
					return true
				}
			}
		}
		return false
	}
	provable := len(p.doc.Sites().Stations) <= mostProvable
	if provable && improve(urgentProofTime) {
		return changed, true
	}
	// Searches that are behind come first, but for an exhaustive one, which would never leave any time.
	exhaustive := slices.ContainsFunc(p.doc.Run, func(pane *Pane) bool {
		return pane.Ready() && pane.Moment.Episode.Algorithm().Exhaustive
	})
	switch {
	case p.Seeking() && !exhaustive, provable && idle, began.Before(p.baselinesRest):
		return changed, false
	case provable:
		improve(proofTime)
	case idle:
		improve(idleGuessTime)
	default:
		improve(guessTime)
	}
	if p.Playing && !p.doc.Finished() {
		ended := p.doc.now()
		p.baselinesRest = ended.Add(restPerSlice * ended.Sub(began))
	}
	return changed, false
}
