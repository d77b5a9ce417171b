package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// leastGain is well above the rounding in a worth.
const leastGain = bit / 256

// proposal is the difference between a worker's best plan and its table.
type proposal struct {
	changes []change
	gain    worth
	// announced counts how often the worker has made each change.
	announced map[change]int
	// exhausted means that it has made one of the present changes as often as it may.
	exhausted bool
}

type change struct {
	card   *Card
	column int
	choice coexistence.Choice
}

// insistence is how often a worker may make one change to its own station, to one of the six nearest,
// or to another. Workers that know of different stations could otherwise undo each other's plans
// for ever. The nearest sees most of what a station does, and so gets the last word.
func insistence(rank int) int {
	switch {
	case rank == 0:
		return 4
	case rank < cluster:
		return 2
	}
	return 1
}

// draft proposes the model's plan, given the fitness of the table's.
func (p *proposal) draft(m *model, t *table, agreed worth) {
	p.gain, p.exhausted = m.fitness-agreed, false
	for rank, n := range t.region() {
		if s := &m.stations[n.column]; s.choice != t.entries[n.column].Choice {
			c := change{s.Card, n.column, s.choice}
			p.changes = append(p.changes, c)
			p.exhausted = p.exhausted || p.announced[c] >= insistence(rank)
		}
	}
}

// rebase brings the model up to date with the table, makes the changes again, and measures their gain anew.
func (p *proposal) rebase(m *model, t *table) {
	m.follow(t)
	p.changes = slices.DeleteFunc(p.changes, func(c change) bool {
		s := &m.stations[c.column]
		return s.Card != c.card || s.rank == 0 || s.choice == c.choice
	})
	agreed := m.fitness
	for _, c := range p.changes {
		m.set(c.column, c.choice)
	}
	p.gain = m.fitness - agreed
}

func (p *proposal) worthAnnouncing() bool { return p.gain >= leastGain && !p.exhausted }

func (p *proposal) enter(t *table) {
	for _, c := range p.changes {
		t.entries[c.column] = &Entry{c.card, c.choice, t.entries[c.column].version + 1, p.gain}
		p.announced[c]++
	}
	p.changes = p.changes[:0]
}
