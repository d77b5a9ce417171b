package distributed

import (
	"time"

	"github.com/wransim/wransim/engine/network"
)

// framesPerInterval is how many turns to send there are between one station's beacons. Stations take them by index.
const framesPerInterval = 7

// Beacons is one node's timetable on the beacon link. The zero value is the ideal link.
type Beacons struct {
	// Bytes is the most that one beacon carries. The first leaves at First, and 0 < First ≤ Interval.
	Bytes           int
	First, Interval time.Duration
}

// BeaconsOf returns a node's timetable.
func BeaconsOf(node int, conditions network.Conditions) Beacons {
	if conditions.Medium != network.Beacon {
		return Beacons{}
	}
	bytes, interval := conditions.Beacons()
	return Beacons{bytes, max(1, interval*time.Duration(1+node%framesPerInterval)/framesPerInterval), interval}
}

// Ideal reports whether a message of any size leaves at once.
func (b Beacons) Ideal() bool { return b.Bytes == 0 }

// After returns when the first beacon after a time leaves. On the ideal link that is the time itself.
func (b Beacons) After(at time.Duration) time.Duration {
	if b.Ideal() {
		return at
	}
	return at + b.Interval - (at-b.First+b.Interval)%b.Interval
}

// Count returns how many beacons a message takes.
func (b Beacons) Count(bytes int) int {
	if b.Ideal() {
		return 1
	}
	return (bytes + b.Bytes - 1) / b.Bytes
}

// transmission is a message on its sender's side. Its first beacon leaves at begins, and its last at ends.
type transmission struct {
	bytes        []byte
	to           []int
	begins, ends time.Duration
}

// transmitter sends one message at a time, and holds one more.
type transmitter struct {
	beacons Beacons
	// waiting has no bytes if there is none. latest is the last that began to leave.
	waiting, latest transmission
	// begun holds those that the runtime has yet to deliver.
	begun []transmission
}

func (t *transmitter) queue(now time.Duration, bytes []byte, to []int) {
	begins := t.beacons.After(max(now, t.latest.ends))
	t.waiting = transmission{bytes, to, begins, begins + time.Duration(t.beacons.Count(len(bytes))-1)*t.beacons.Interval}
	t.transmitBy(now)
}

func (t *transmitter) nextDeparture() time.Duration {
	if t.waiting.bytes == nil {
		return Never
	}
	return t.waiting.begins
}

// transmitBy starts the waiting message if it is due by a time, and reports whether it was.
func (t *transmitter) transmitBy(now time.Duration) bool {
	if t.waiting.bytes == nil || t.waiting.begins > now {
		return false
	}
	t.begun = append(t.begun, t.waiting)
	t.latest, t.waiting = t.waiting, transmission{}
	return true
}

// unsent returns how many bytes of the latest message have yet to leave at a time.
func (t *transmitter) unsent(now time.Duration) int {
	if now >= t.latest.ends {
		return 0
	}
	return len(t.latest.bytes) - (1+int((now-t.latest.begins)/t.beacons.Interval))*t.beacons.Bytes
}

func (t *transmitter) backlog(now time.Duration) (queue network.Queue) {
	queue.Sending, queue.Waiting = t.unsent(now), len(t.waiting.bytes)
	if !t.beacons.Ideal() {
		queue.NextBeacon = t.beacons.After(now)
	}
	return queue
}
