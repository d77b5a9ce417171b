// Package plus is one station's part in dga-plus. A Worker has no clock and does no I/O: in each
// turn its caller has it Think, Hear, Reconsider and Speak, and charges it for the links that it touched.
package plus

import (
	"math/rand/v2"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

const (
	// A worker listens for its first turns, or it would plan as if it were alone. Some listen
	// longer than others, so that they do not all come on the air at once.
	leastListening, mostListening = 2, 9
	// It rests after patience turns without a gain. News from its region buys it a few more.
	patience, turnsPerNews = 30, 4
	// Wide plans clash while others are changing theirs. So it re-plans leastReach stations at first,
	// more after each quiet turn, and half as many after news.
	leastReach, reachPerTurn = 2, 2
	// Reading one entry of a message takes a processor about as long as this many links.
	linksPerEntry = 2
)

// Worker is one station.
type Worker struct {
	table    table
	model    model
	proposal proposal
	random   *rand.Rand

	listening, turnsLeft, reach int
	// reading is the links that it has spent on messages since it last thought.
	reading int
	// stale means that its region has changed since it last looked for its own best response.
	stale bool
	// behind means that the model differs from the table by more than the proposal. It catches up only when needed.
	behind bool
	saved  plan
	// said is its last message, or nil if the table has changed since. heard holds each neighbour's last.
	said  []*Entry
	heard map[int][]*Entry
}

// New returns a worker that starts from a choice, and knows of no station but its own.
func New(problem *coexistence.Problem, station int, choice coexistence.Choice, random *rand.Rand) *Worker {
	card, links := newCard(problem, station)
	w := &Worker{
		table:     table{columnOf: map[int]int{}},
		model:     model{channels: len(problem.Scenario().ChannelsMHz), links: links},
		proposal:  proposal{announced: map[change]int{}},
		random:    random,
		listening: leastListening + random.IntN(mostListening-leastListening+1), turnsLeft: patience,
		heard: map[int][]*Entry{},
	}
	w.table.merge(&Entry{card: card, Choice: choice})
	w.Reconsider()
	return w
}

// Think spends about so many links looking for a better plan for the stations nearest to it.
func (w *Worker) Think(links int) {
	start := w.model.links - w.reading
	w.reading = 0
	if w.listening > 0 {
		w.listening--
		return
	}
	m, region := &w.model, w.table.region()
	region = region[:min(len(region), max(leastReach, w.reach))]
	w.turnsLeft, w.reach = w.turnsLeft-1, min(mostPlanned, w.reach+reachPerTurn)
	// Keeping up with the news takes up to half of a turn, so that a turn costs the same on any network.
	w.catchUp()
	agreed, limit := m.fitness, max(start+links, m.links+links/2)
	if w.stale {
		m.settle(region, m.stations[own].rank, 0, 2*links)
		w.stale = false
	}
	// With one station, or no choice of its own, trials could find nothing more.
	if len(region) == 1 || len(m.stations[own].useful) == 0 {
		w.turnsLeft = 0
	} else {
		for m.links < limit {
			w.try(region, 2*links)
		}
	}
	w.proposal.draft(m, &w.table, agreed)
}

func (w *Worker) catchUp() {
	if w.behind {
		w.proposal.rebase(&w.model, &w.table)
		w.behind = false
	}
}

// try shakes the plan, lets it settle for some links at most, and keeps the result only if it is better.
func (w *Worker) try(region []nearby, links int) {
	m, before := &w.model, w.model.fitness
	w.saved = m.save(region, w.saved)
	shaken, unsettled := m.shake(region, w.random)
	if m.settle(region, unsettled, shaken, links); m.fitness <= before {
		m.restore(region, w.saved)
	}
}

// Hear merges a neighbour's message.
func (w *Worker) Hear(from int, message []*Entry) {
	last := w.heard[from]
	w.model.links += linksPerEntry * len(message)
	w.reading += linksPerEntry * len(message)
	for i, entry := range message {
		if i >= len(last) || entry != last[i] {
			w.table.merge(entry)
		}
	}
	w.heard[from] = message
}

// Reconsider takes account of what it has heard, and drops its proposal unless that is still a gain.
func (w *Worker) Reconsider() {
	// Fresh news means that others nearby are planning too, so it holds back half the time.
	holdsBack := w.table.localNews && w.random.IntN(2) == 0
	if w.table.news {
		if w.table.localNews {
			w.turnsLeft = min(patience, w.turnsLeft+turnsPerNews)
			w.stale, w.reach = true, max(0, w.reach-reachPerTurn)/2
		}
		w.table.news, w.table.localNews, w.said, w.behind = false, false, nil, true
	}
	if len(w.proposal.changes) == 0 {
		return
	}
	if !holdsBack {
		w.catchUp()
	}
	if holdsBack || !w.proposal.worthAnnouncing() {
		w.proposal.changes, w.behind = w.proposal.changes[:0], true
	}
}

// Speak enters its proposal in its table. It returns the table, which must not be changed, and whether any of that is news.
func (w *Worker) Speak() (message []*Entry, news bool) {
	if len(w.proposal.changes) > 0 {
		w.proposal.enter(&w.table)
		w.said, w.turnsLeft = nil, min(patience, w.turnsLeft+turnsPerNews)
	}
	if news = w.said == nil; news {
		w.said = slices.Clone(w.table.entries)
	}
	return w.said, news
}

// Resting reports whether it has nothing to think about until it hears news.
func (w *Worker) Resting() bool { return w.turnsLeft == 0 }

// Spent returns the links touched and the choices evaluated since it was last asked.
func (w *Worker) Spent() (links int, evaluations int64) {
	links, evaluations = w.model.links, w.model.evaluations
	w.model.links, w.model.evaluations = 0, 0
	return links, evaluations
}

// Choice returns what it takes a station's choice to be, if it has heard of that station.
func (w *Worker) Choice(station int) (choice coexistence.Choice, known bool) {
	if column, known := w.table.columnOf[station]; known {
		return w.table.entries[column].Choice, true
	}
	return coexistence.Off, false
}

// Region returns the stations that it may re-plan, in ascending order.
func (w *Worker) Region() []int {
	var stations []int
	for _, n := range w.table.region() {
		stations = append(stations, n.station)
	}
	slices.Sort(stations)
	return stations
}

// RangeKm returns the distance to the farthest CPE on its own card.
func (w *Worker) RangeKm() float64 { return w.table.entries[own].card.rangeKm }
