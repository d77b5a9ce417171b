package plus

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
)

const (
	// Some listen longer than others, so that they do not all switch on at once.
	leastListening, mostListening = 2, 9
	// Reading or choosing one entry of a message takes a processor about as long as this many links.
	linksPerEntry = 2
	// A message may be lost, so a worker says the same this many times, ever more seldom.
	repeats = 12
	// It makes its promise early if it has nothing left to try, and has repeated its last news this often.
	repeatsBeforePromise = 6
	// On the beacon link a message takes as few beacons as hold leastMessageBytes.
	leastMessageBytes = 24
)

// Config is what a worker is given.
type Config struct {
	Atlas     *Atlas
	Objective objective.Objective
	Station   int
	// Choice is the one that it starts from.
	Choice links.Choice
	Random *rand.Rand
	Meter  *objective.Meter
	Timing
}

// Worker is one station. In each turn it thinks, reads what has arrived, decides whether to announce a change, and speaks.
type Worker struct {
	planner
	Timing
	atlas      *Atlas
	neighbours []int
	entries    []Entry

	next phase
	turn
	// listening counts the turns for which it still only listens, or it would plan as if it were alone.
	listening int
	heard     bool
	// Its last news went at newsAt. It has spoken so often since, and will again at repeatAt.
	newsAt, repeatAt time.Duration
	spoken           int
}

// phase is what a worker does in its next step.
type phase uint8

const (
	starting phase = iota
	thinking
	deciding
	// speaking is a step of its own only on the beacon link, where some time passes between a decision and its beacon.
	speaking
)

// New returns a worker that has heard of no station but its own.
func New(c Config) *Worker {
	around := c.Atlas.around(c.Station)
	w := &Worker{Timing: c.Timing, atlas: c.Atlas, neighbours: c.Atlas.network.Neighbours(c.Station)}
	w.planner = planner{
		replica:   newReplica(around.Stations(), c.Choice),
		model:     newModel(around, c.Objective, c.Meter, c.Random),
		followed:  make([]links.Choice, len(around.Stations())),
		announced: map[change]int{},
		turnsLeft: patience,
		stale:     true,
	}
	w.ledger = newLedger(c.Atlas.network, around, c.Meter)
	w.listening = leastListening + c.Random.IntN(mostListening-leastListening+1)
	return w
}

// Step is part of distributed.Node.
func (w *Worker) Step(now time.Duration, inbox []distributed.Packet) (ready distributed.Ready) {
	w.read(inbox)
	switch w.next {
	case starting:
		w.next, ready.Wait = deciding, waitUntil(w.Speed.Time(1+w.random.Int64N(w.pace()/8)))
	case thinking:
		w.next, ready.Wait = deciding, w.begin(now)
	case deciding:
		w.decide()
		w.promiseIfDue(now)
		if w.Beacons.Ideal() || now >= w.speaksAt {
			w.next, ready.Send = thinking, w.speak(now)
		} else {
			w.next, ready.Wait = speaking, waitUntil(w.speaksAt)
		}
	case speaking:
		w.next, ready.Send = thinking, w.speak(now)
	}
	ready.Adopts = w.rows[own].Choice
	if w.ledger != nil {
		ready.Adopts = w.ledger.allows(w.rows[own].Entry)
	}
	return ready
}

func (w *Worker) promiseIfDue(now time.Duration) {
	e := w.rows[own].Entry
	if w.ledger == nil || e.Promised {
		return
	}
	settled := w.turnsLeft == 0 && !w.untold && (w.spoken >= repeatsBeforePromise || len(w.neighbours) == 0)
	if settled || now >= w.promisesAt() || w.WallShare != nil && w.WallShare() >= promiseShare {
		w.enter(own, Entry{Station: e.Station, Choice: e.Choice, Version: e.Version, Promised: true})
	}
}

// plansUntil returns when it must have stopped planning.
func (w *Worker) plansUntil() time.Duration {
	switch {
	case w.ledger == nil:
		return w.Deadline
	case w.rows[own].Promised:
		return 0
	}
	return w.promisesAt()
}

func waitUntil(at time.Duration) distributed.Wait {
	return distributed.Wait{For: distributed.AnyMessage, NotBefore: at, Until: at}
}

// begin starts a turn, and does its thinking.
func (w *Worker) begin(now time.Duration) distributed.Wait {
	w.turn = w.nextTurn(now, w.plansUntil(), w.random)
	switch {
	case w.rows[own].Promised:
		w.turnsLeft = 0
	case w.listening > 0:
		w.listening--
		w.plans = false
	case w.churn >= restlessChurn && w.ledger == nil && w.isLate(now):
		w.plans = true
		w.retreat()
	case w.turnsLeft == 0:
		w.plans = false
	case w.plans:
		if !w.heard {
			w.startGuessing()
		}
		w.turnsLeft--
		w.reach = min(MostPlanned, w.reach+reachPerTurn)
		w.think(w.budget, !w.Beacons.Ideal())
	}
	wait := waitUntil(w.decidesAt)
	if w.turnsLeft == 0 && !w.plans && !w.untold {
		wait.Until = w.repeatAt
		if w.ledger != nil && !w.rows[own].Promised {
			wait.Until = w.decidesAt
		}
	}
	return wait
}

func (w *Worker) read(inbox []distributed.Packet) {
	for _, packet := range inbox {
		w.entries = w.atlas.Decode(w.entries[:0], packet.Bytes)
		w.meter.Charge(1 + linksPerEntry*len(w.entries))
		if len(w.entries) == 0 {
			continue
		}
		w.heard = true
		if w.deaf {
			w.stopGuessing()
		}
		from := neighbourSet(1) << slices.Index(w.neighbours, packet.From)
		for _, e := range w.entries {
			w.merge(e, from)
		}
	}
}

// speak returns a message, if it has news or it is time to repeat itself.
func (w *Worker) speak(now time.Duration) []byte {
	if w.untold {
		w.newsAt, w.repeatAt, w.spoken = now, now, 0
	}
	if len(w.neighbours) == 0 {
		w.untold, w.repeatAt = false, distributed.Never
	}
	if now < w.repeatAt {
		return nil
	}
	w.spoken++
	w.repeatAt = now + (now-w.newsAt)/2
	if w.spoken > repeats {
		w.repeatAt = distributed.Never
	}
	room, everyone := math.MaxInt32/8, neighbourSet(1<<len(w.neighbours)-1)
	if !w.Beacons.Ideal() {
		room = w.Beacons.Count(leastMessageBytes) * w.Beacons.Bytes
	}
	w.entries = w.mostUrgent(w.entries[:0], everyone)
	count := w.atlas.layout.fitting(w.entries, room)
	w.markSent(count, everyone)
	w.meter.Charge(count)
	return w.atlas.layout.encode(w.entries[:count])
}

// Stance tells an observer whether it has yet to begin planning, and whether it has made its promise.
func (w *Worker) Stance() (listening, promised bool) {
	promised = w.rows[own].Promised
	return w.listening > 0 && !promised, promised
}

// Plan returns the stations that it may re-plan, in ascending order, and what it takes each to have chosen.
func (w *Worker) Plan() (stations []int, choices []links.Choice) {
	for _, r := range w.rows[:len(w.useful)] {
		if r.Version > 0 || w.deaf {
			place, _ := slices.BinarySearch(stations, r.Station)
			stations, choices = slices.Insert(stations, place, r.Station), slices.Insert(choices, place, r.Choice)
		}
	}
	return stations, choices
}
