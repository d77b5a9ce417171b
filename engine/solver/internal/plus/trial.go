package plus

import (
	"math/rand/v2"

	"github.com/wransim/wransim/engine/coexistence"
)

var (
	MostShaken = 4
	ShakeAmong = 7
	TrialLinks = 24000
)

// plan holds a choice for each station of a region.
type plan []coexistence.Choice

func (m *model) save(region []neighbour, into plan) plan {
	into = into[:0]
	for _, n := range region {
		into = append(into, m.stations[n.column].choice)
	}
	return into
}

func (m *model) restore(region []neighbour, saved plan) {
	for i, n := range region {
		m.set(n.column, saved[i])
	}
}

// change sets a choice, and returns the stations that should think again.
func (m *model) change(column int, choice coexistence.Choice) columns {
	was := m.stations[column].choice
	m.set(column, choice)
	return m.rivals(column, was) | m.rivals(column, choice)
}

// shake gives the worker's own station, and perhaps a few near it, a random choice.
func (m *model) shake(region []neighbour, random *rand.Rand) (shaken, unsettled columns) {
	column := 0
	for range 1 + random.IntN(MostShaken) {
		s, choice := &m.stations[column], coexistence.Off
		if draw := random.IntN(len(s.useful) + 1); draw < len(s.useful) && s.useful[draw] != s.choice {
			choice = s.useful[draw]
		}
		if choice != s.choice {
			shaken |= 1 << column
			unsettled |= m.change(column, choice)
		}
		column = region[random.IntN(min(len(region), ShakeAmong))].column
	}
	return shaken, unsettled
}

// settle lets the region's unsettled stations respond to each other, nearest first, until none
// would change or the links allowed are spent. Those that are held sit out the first pass.
func (m *model) settle(region []neighbour, unsettled, held columns) {
	limit := m.links + TrialLinks
	for again := true; again; held = 0 {
		again = held != 0
		unsettled |= held
		for _, n := range region {
			self := columns(1) << n.column
			if unsettled&^held&self == 0 || m.links >= limit {
				continue
			}
			unsettled &^= self
			was := m.stations[n.column].choice
			m.respond(n.column)
			if choice := m.stations[n.column].choice; choice != was {
				unsettled |= m.rivals(n.column, was) | m.rivals(n.column, choice)
				again = true
			}
		}
	}
}
