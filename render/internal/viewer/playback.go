package viewer

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/solver"
)

// pace is simulated seconds to a real second.
type pace float64

// defaultPace gives an exchange about a second.
const defaultPace pace = 0.1

var (
	instant = pace(math.Inf(1))
	paces   = []pace{0.005, 0.02, 0.05, defaultPace, 0.25, 1, 4, instant}
)

// The real time that one frame may spend on searches. A slow display gets more, so that it does not fall behind as well.
const leastWork, mostWork = 7 * time.Millisecond, 14 * time.Millisecond

// playback is the one clock that every pane follows.
type playback struct {
	playing bool
	pace    pace
	cue     cue
}

// cue is the stretch of a run that a tour's step plays.
type cue struct {
	from, until time.Duration
	stops       bool
}

// Play runs the clock.
func (a *App) Play() { a.playback.playing, a.stale = true, true }

// Pause stops the clock.
func (a *App) Pause() { a.playback.playing, a.stale = false, true }

func (a *App) now() time.Duration { return a.panes[0].simulation.Target() }

// finished reports whether there is nothing more to play.
func (a *App) finished() bool {
	simulation := a.panes[0].simulation
	return simulation.Arrived() && a.now() >= simulation.End()
}

func (a *App) togglePlay() {
	switch {
	case a.finished():
		a.seek(a.episode().Start)
		a.Play()
	case a.playback.playing:
		a.Pause()
	default:
		a.Play()
	}
}

func (a *App) changePace(by int) {
	i, _ := slices.BinarySearch(paces, a.playback.pace)
	a.playback.pace = paces[min(max(i+by, 0), len(paces)-1)]
}

func (a *App) seek(to time.Duration) {
	for _, p := range a.panes {
		p.simulation.Seek(to)
	}
	a.stale = true
}

// step pauses, and goes on until a count changes.
func (a *App) step(count func(solver.Search) int) {
	a.Pause()
	a.playback.cue = cue{}
	a.panes[0].simulation.SeekChange(count)
}

func (a *App) arrived() bool {
	for _, p := range a.panes {
		if !p.simulation.Arrived() {
			return false
		}
	}
	return true
}

// advance moves the clock and lets the simulations catch up. It reports whether any of them has changed.
func (a *App) advance(elapsed time.Duration) bool {
	moved := a.playback.playing && !a.blank && a.arrived() && !a.finished()
	if cue := &a.playback.cue; moved && cue.from == 0 {
		next := a.next(elapsed)
		if cue.stops && next >= cue.until {
			next, cue.stops, a.playback.playing = cue.until, false, false
		}
		a.seek(next)
	}
	stop := a.frameBegan.Add(min(max(elapsed/2, leastWork), mostWork))
	for a.work() {
		if moved = true; a.host.Now().After(stop) {
			break
		}
	}
	if moved || a.stale {
		for _, p := range a.panes {
			p.look()
		}
	}
	// The background gets a little of what time is left. An exhaustive search would never leave any.
	enumerating := slices.ContainsFunc(a.panes, func(p *pane) bool { return p.ready() && p.moment.Episode.Algorithm().Exhaustive })
	if soon := a.host.Now().Add(max(elapsed/8, leastWork/2)); soon.Before(stop) || enumerating {
		stop = soon
	}
	for _, p := range a.panes {
		if p.rival.Algorithm != "" {
			continue // Its world is the first pane's.
		}
		for a.host.Now().Before(stop) {
			worked, changed := p.yardstick.work(a.host.Now, !a.playback.playing && !a.touring())
			if moved = moved || changed; !worked {
				break
			}
		}
	}
	return moved
}

// next returns the time to show after some real time. Between searches there is nothing to watch slowly.
func (a *App) next(elapsed time.Duration) time.Duration {
	e, now, speed := a.episode(), a.now(), a.playback.pace
	if now >= e.Deadline() || e.Algorithm().Exhaustive {
		return now + time.Duration(float64(elapsed)*float64(min(max(speed, 1), 20)))
	}
	return now + time.Duration(min(float64(max(elapsed, 1))*float64(speed), float64(e.Deadline()-now)))
}

// work takes a short step in the first pane that needs one. The others follow the first one's clock.
func (a *App) work() bool {
	if a.panes[0].simulation.Work() {
		return true
	}
	for _, p := range a.panes[1:] {
		if p.simulation.Seek(a.now()); p.simulation.Work() {
			return true
		}
	}
	// History is made one episode at a time, so a cue far ahead takes several seeks.
	if cue := &a.playback.cue; cue.from > 0 {
		if a.now() >= cue.from || a.finished() {
			cue.from = 0
		} else {
			a.seek(cue.from)
		}
		return true
	}
	return false
}
