package plus

import (
	"math/rand/v2"

	"github.com/wransim/wransim/engine/coexistence"
)

// mostShaken is how many stations a trial may change at random.
const mostShaken = 4

// plan holds a choice for each station of a region.
type plan []coexistence.Choice

func (m *model) save(region []nearby, into plan) plan {
	into = into[:0]
	for _, n := range region {
		into = append(into, m.stations[n.column].choice)
	}
	return into
}

func (m *model) restore(region []nearby, saved plan) {
	for i, n := range region {
		m.set(n.column, saved[i])
	}
}

// shake gives the worker's own station, and perhaps a few near it, another choice at random.
func (m *model) shake(region []nearby, random *rand.Rand) (shaken, unsettled ranks) {
	column := own
	for range 1 + random.IntN(mostShaken) {
		s := &m.stations[column]
		was, choice := s.choice, coexistence.Off
		if draw := random.IntN(len(s.useful) + 1); draw < len(s.useful) && s.useful[draw] != was {
			choice = s.useful[draw]
		}
		m.links++ // Even a draw that changes nothing takes time.
		if choice != was {
			m.set(column, choice)
			shaken, unsettled = shaken|s.rank, unsettled|m.rivals(column, was)|m.rivals(column, choice)
		}
		column = region[random.IntN(min(len(region), cluster))].column
	}
	return shaken, unsettled
}

// settle lets the region's unsettled stations respond to each other, nearest first, until none
// would change or the links allowed are spent. Those that are held sit out the first pass.
func (m *model) settle(region []nearby, unsettled, held ranks, links int) {
	limit := m.links + links
	for unsettled |= held; unsettled&(1<<len(region)-1) != 0; held = 0 {
		for _, n := range region {
			s := &m.stations[n.column]
			if unsettled&^held&s.rank == 0 {
				continue
			}
			if m.links >= limit {
				return
			}
			unsettled &^= s.rank
			was := s.choice
			if m.respond(n.column); s.choice != was {
				unsettled |= m.rivals(n.column, was) | m.rivals(n.column, s.choice)
			}
		}
	}
}
