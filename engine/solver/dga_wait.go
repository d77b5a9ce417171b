package solver

import "time"

// wait is what endOfWait last said of a worker. Its end is never if the worker is not waiting.
type wait struct {
	end     time.Duration
	certain bool
	// stale means that the worker or a neighbour has moved on since.
	stale bool
}

func (d *dga) reviewWaitsAround(station int) {
	d.waits[station].stale = true
	for _, neighbour := range d.task.Problem.Neighbours(station) {
		d.waits[neighbour].stale = true
	}
}

// wake makes busy the workers whose wait is known to end by a time, and reports whether there were any.
func (d *dga) wake(until time.Duration) bool {
	d.busy = d.busy[:0]
	firstInDoubt := -1
	for station := range d.waits {
		known := &d.waits[station]
		if known.stale {
			*known = wait{end: never}
			if w := d.workers[station]; w != nil && w.waiting {
				known.end, known.certain = d.endOfWait(w)
			}
		}
		switch {
		case known.end > until || known.end == never:
		case known.certain:
			d.busy = append(d.busy, d.workers[station])
		case firstInDoubt < 0 || known.end < d.waits[firstInDoubt].end:
			firstInDoubt = station
		}
	}
	// With nothing else left to happen first, no message can forestall the earliest timeout.
	if len(d.busy) == 0 && firstInDoubt >= 0 {
		d.busy = append(d.busy, d.workers[firstInDoubt])
	}
	return len(d.busy) > 0
}

// endOfWait returns when a worker has heard every neighbour or gives up. That is
// uncertain while a neighbour that has not been simulated so far might yet be in time.
func (d *dga) endOfWait(w *dgaWorker) (at time.Duration, certain bool) {
	at, certain = w.clock, true
	for _, neighbour := range d.task.Problem.Neighbours(w.station) {
		if arrives, sent := d.arrival(w, neighbour); sent {
			at = max(at, min(arrives, w.givesUpAt()))
			continue
		}
		at = w.givesUpAt()
		if other := d.workers[neighbour]; other != nil && other.exchange < w.exchange && other.clock < at {
			certain = false
		}
	}
	return at, certain
}

// arrival returns when a neighbour's message for a worker's present exchange reaches it.
func (d *dga) arrival(w *dgaWorker, neighbour int) (time.Duration, bool) {
	for _, messages := range [2][]Message{w.inbox, d.network.Pending(w.station)} {
		for i := range messages {
			if m := &messages[i]; m.From == neighbour && m.Payload.Exchange == w.exchange {
				return m.Arrives, true
			}
		}
	}
	return 0, false
}
