package inspect

import (
	"time"

	"github.com/wransim/wransim/engine"
)

// stage is a step in breeding a generation.
type stage int

const (
	cloning stage = iota
	roulette
	crossover
	mutation
	stages
)

// A stage moves for moveTime, and then rests so that its caption can be read.
const moveTime, stageTime = 2600 * time.Millisecond, 6 * time.Second

// replay plays a breeding back in real time. The search itself need not wait for it.
type replay struct {
	*breeding
	// wantsNext asks for the next generation that the station is seen to breed.
	wantsNext bool
	pairShown int
	stage     stage
	// into is the time since the stage began.
	into time.Duration
	// playing goes on from one stage to the next.
	playing bool
}

// capture starts on the generation that a station is breeding, if there is none to play yet or a new one is wanted.
func (r *replay) capture(moment engine.Moment, station int) {
	worker, _ := moment.Worker(station)
	if worker.Pool == nil || !isBreeding(worker.Pool) {
		return
	}
	outdated := r.breeding == nil || r.problem != moment.Problem
	if outdated || r.wantsNext && r.generation != worker.Pool.Generation() {
		b := copyBreeding(moment, station, worker)
		*r = replay{breeding: b, pairShown: b.mostTelling(), playing: true}
	}
}

func (r *replay) start(s stage) { r.stage, r.into = s, 0 }

func (r *replay) nextPair() {
	if r.breeding != nil {
		r.pairShown = (r.pairShown + 1) % r.pairs()
		r.start(max(r.stage, roulette))
	}
}

func (r *replay) tick(elapsed time.Duration) (moved bool) {
	if r.breeding == nil {
		return false
	}
	wasMoving := r.into < moveTime
	r.into = min(r.into+elapsed, stageTime)
	switch {
	case r.playing && r.stage == stages-1 && r.into >= moveTime:
		r.playing = false
		return true
	case r.playing && r.into == stageTime:
		r.start(r.stage + 1)
		return true
	}
	return wasMoving
}

// eased returns the progress, from 0 to 1, of a movement that runs between two fractions of the stage's moveTime.
func (r *replay) eased(from, to float64) float64 {
	now := float64(r.into) / float64(moveTime)
	x := min(max((now-from)/(to-from), 0), 1)
	return x * x * (3 - 2*x)
}
