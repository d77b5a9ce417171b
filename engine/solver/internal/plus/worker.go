// Package plus is one station's part in dga-plus. A Worker has no clock and does no I/O: in each
// turn its caller has it Think, Hear, Reconsider and Speak, and charges it for the links that it touched.
package plus

import (
	"math/rand/v2"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

var (
	// A worker rests after this many trials with no change in its region.
	Patience = 200
	// After a warm start it only listens for some turns, or it would plan as if it were alone.
	warmTurns = 5
	// A plan must gain this much. The bar doubles as a worker announces more, so the announcements must end.
	LeastGain = bit / 256
	Doubling  = 3
)

// Worker is one station.
type Worker struct {
	table  table
	model  model
	random *rand.Rand

	// proposal holds the changes that it means to announce, and promise what they gain.
	proposal  []change
	promise   worth
	announced int
	// trials is how many more it will make unless something changes, and listening how many turns it will wait first.
	trials, listening int
	// stale means that its region has changed since it last looked for its own best response.
	stale bool
	saved plan
	// said is its last message, or nil if the table has changed since.
	said []Entry
}

type change struct {
	card   *Card
	column int
	choice coexistence.Choice
}

// New returns a worker that knows of no station but its own, and starts from a choice.
func New(problem *coexistence.Problem, station int, random *rand.Rand, choice coexistence.Choice, warm bool) *Worker {
	card, links := newCard(problem, station)
	w := &Worker{
		table:  table{columnOf: map[int]int{}},
		model:  model{channels: len(problem.Scenario().ChannelsMHz), homeOf: map[int]int32{}, links: links},
		random: random,
	}
	w.table.merge(Entry{card: card, Choice: choice})
	w.Reconsider()
	if warm {
		w.listening = warmTurns
	}
	return w
}

// Think spends about so many links looking for a better plan for the worker's region.
func (w *Worker) Think(links int) {
	if w.listening > 0 {
		w.listening--
		return
	}
	m, region := &w.model, w.table.region()
	agreed, limit := m.fitness, m.links+links
	if w.stale {
		m.settle(region, 1, 0)
		w.stale = false
	}
	if len(region) == 1 {
		w.trials = 0
	}
	for ; w.trials > 0 && m.links < limit; w.trials-- {
		before := m.fitness
		w.saved = m.save(region, w.saved)
		shaken, unsettled := m.shake(region, w.random)
		if m.settle(region, unsettled, shaken); m.fitness <= before {
			m.restore(region, w.saved)
		}
	}
	w.promise = m.fitness - agreed
	for _, n := range region {
		if s := &m.stations[n.column]; s.choice != w.table.entries[n.column].Choice {
			w.proposal = append(w.proposal, change{s.Card, n.column, s.choice})
		}
	}
}

// Hear merges a neighbour's message.
func (w *Worker) Hear(message []Entry) {
	for _, entry := range message {
		w.table.merge(entry)
	}
}

// Reconsider takes account of what it has heard, and drops its proposal unless that is still a gain.
func (w *Worker) Reconsider() {
	m := &w.model
	if news := w.table.news; news != 0 {
		w.table.news, w.said = 0, nil
		if slices.ContainsFunc(w.table.region(), func(n neighbour) bool { return news>>n.column&1 != 0 }) {
			w.trials, w.stale = Patience, true
		}
		w.proposal = slices.DeleteFunc(w.proposal, func(c change) bool {
			entry := w.table.entries[c.column]
			return entry.card != c.card || entry.Choice == c.choice
		})
		m.follow(w.table.entries)
		agreed := m.fitness
		for _, c := range w.proposal {
			m.set(c.column, c.choice)
		}
		w.promise = m.fitness - agreed
	}
	if w.promise < LeastGain<<min(w.announced/Doubling, 40) {
		w.Withdraw()
	}
}

// Withdraw drops its proposal.
func (w *Worker) Withdraw() {
	w.proposal = w.proposal[:0]
	w.model.follow(w.table.entries)
}

// Speak enters its proposal in its table. It returns the table, which must not be changed, and whether any of that is news.
func (w *Worker) Speak() (message []Entry, news bool) {
	for _, c := range w.proposal {
		w.table.entries[c.column] = Entry{c.card, c.choice, w.table.entries[c.column].version + 1, w.promise}
	}
	if len(w.proposal) > 0 {
		w.proposal, w.said, w.trials = w.proposal[:0], nil, Patience
		w.announced++
	}
	if news = w.said == nil; news {
		w.said = slices.Clone(w.table.entries)
	}
	return w.said, news
}

// Resting reports whether it has nothing to think about until it hears news.
func (w *Worker) Resting() bool { return w.trials == 0 }

// Spent returns the links touched and the choices evaluated since it was last asked.
func (w *Worker) Spent() (links int, evaluations int64) {
	links, evaluations = w.model.links, w.model.evaluations
	w.model.links, w.model.evaluations = 0, 0
	return links, evaluations
}

// Choice returns what it takes a station's choice to be, if it has heard of that station.
func (w *Worker) Choice(station int) (choice coexistence.Choice, known bool) {
	column, known := w.table.columnOf[station]
	return w.table.entries[column].Choice, known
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
func (w *Worker) RangeKm() float64 { return w.table.entries[0].card.rangeKm }
