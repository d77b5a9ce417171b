package plus

import (
	"math/rand/v2"
	"time"

	"github.com/wransim/wransim/engine/solver/internal/distributed"
)

const (
	// On the ideal link a turn lasts about as long as turnLinks take. On the beacon link it ends with a beacon, and may hold more.
	turnLinks, mostTurnLinks = 12_000, 100_000
	// Where the deadline leaves little time, turns are shorter.
	leastTurns, leastTurnLinks = 20, 100
	// So many turns before the deadline it stops planning.
	closingTurns = 2
	// A search is late once lateShare of its time has passed.
	lateShare = 0.7
	// Promises are made so many turns before the deadline, or at this share of one on the wall clock.
	promiseTurns, promiseShare = 7, 0.8
	// readingLinks is the time that it leaves before a beacon, to read what has just arrived and pass it on. Larger beacons need more, up to a whole replica's.
	readingLinks, readingLinksPerByte, mostReadingLinks = 400, 5, 2000
)

// Timing is what a worker knows of its computer, its radio and the time allowed.
type Timing struct {
	Speed   distributed.Speed
	Beacons distributed.Beacons
	Delay   time.Duration
	// Deadline is on the simulated clock, unless there is a WallShare, which tells how much of a real one has passed.
	Deadline  time.Duration
	WallShare func() float64
}

// turn is the timetable of one turn.
type turn struct {
	// plans is false in the last turns before the deadline, which only pass on what has been agreed.
	plans bool
	// budget is the links for thinking.
	budget              int64
	decidesAt, speaksAt time.Duration
}

// pace returns the links in an average turn on the ideal link.
func (t Timing) pace() int64 {
	return min(turnLinks, max(leastTurnLinks, t.Speed.Links(t.Deadline)/leastTurns))
}

// promisesAt returns the last time for a promise that should still reach the stations that need it.
func (t Timing) promisesAt() time.Duration {
	if t.WallShare != nil {
		return distributed.Never
	}
	hop := t.Delay + max(t.Speed.Time(t.pace())/2, time.Duration(t.Beacons.Count(leastMessageBytes))*t.Beacons.Interval)
	return t.Deadline - min(t.Deadline/4, promiseTurns*hop)
}

func (t Timing) isLate(now time.Duration) bool {
	if t.WallShare != nil {
		return t.WallShare() >= lateShare
	}
	return now < t.Deadline && float64(now) >= lateShare*float64(t.Deadline)
}

// nextTurn takes the time at which planning must have ended.
func (t Timing) nextTurn(now, ends time.Duration, random *rand.Rand) turn {
	pace := t.pace()
	// Planning faster than news travels would only make plans that clash, but a slow network must not use up the deadline.
	usual := max(t.Speed.Time(pace), 2*min(t.Delay, t.Deadline/(2*leastTurns)))
	var next turn
	if t.Beacons.Ideal() {
		// Turns vary by a half either way, so that neighbours seldom speak at once.
		next.budget = pace/2 + random.Int64N(pace)
		next.decidesAt = now + time.Duration(float64(usual)*float64(next.budget)/float64(pace))
	} else {
		reading := min(t.Speed.Time(min(max(readingLinks, readingLinksPerByte*int64(t.Beacons.Bytes)), mostReadingLinks)), t.Beacons.Interval/4) + 1
		sending := time.Duration(t.Beacons.Count(leastMessageBytes)-1) * t.Beacons.Interval
		next.speaksAt = t.Beacons.After(now+reading+max(usual/2, sending)) - reading
		next.decidesAt = next.speaksAt - min((next.speaksAt-now)/4, t.Speed.Time(pace))
		next.budget = min(mostTurnLinks, t.Speed.Links(next.decidesAt-now))
		usual = next.speaksAt - now
	}
	closes := ends - min(t.Deadline/8, closingTurns*usual)
	next.plans = next.decidesAt <= closes || ends > 0 && (t.WallShare != nil || now >= t.Deadline)
	if !next.plans && t.Beacons.Ideal() {
		next.decidesAt = now + t.Speed.Time(next.budget/3)
	}
	return next
}
