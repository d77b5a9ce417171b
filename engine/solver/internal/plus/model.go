package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// model is a worker's picture of the CPEs that its region can affect, built from cards alone. It keeps
// their fitness up to date as single stations change, and counts the links that this touches.
type model struct {
	channels int
	// stations has the table's columns.
	stations []station
	region   []nearby
	homes    []home
	places   places
	// bands has an entry for each home and channel.
	bands   []band
	fitness worth

	links       int
	evaluations int64
}

// usualOffers is the room that each home starts with.
const usualOffers = 3

type station struct {
	*Card
	// homes gives the place in the model of each of the card's CPEs, as far as they have been needed.
	homes  []place
	choice coexistence.Choice
	// rank is empty outside the region.
	rank ranks
	// followed is the entry that the choice last came from.
	followed *Entry
}

// ranks is a set of the region's stations, with the lowest bit for the worker's own.
type ranks uint32

// follow brings the model into line with a table.
func (m *model) follow(t *table) {
	if !slices.Equal(m.region, t.region()) {
		m.survey(t)
	}
	for column, entry := range t.entries {
		if column == len(m.stations) {
			m.stations = append(m.stations, station{Card: entry.card})
		}
		s := &m.stations[column]
		if s.followed == entry && s.rank == 0 {
			continue
		}
		if s.Card != entry.card {
			m.set(column, coexistence.Off)
			*s = station{Card: entry.card}
		}
		m.set(column, entry.Choice)
		s.followed = entry
	}
}

// survey starts afresh for a new region, with every station off.
func (m *model) survey(t *table) {
	m.region, m.stations, m.fitness = append(m.region[:0], t.region()...), m.stations[:0], 0
	for _, entry := range t.entries {
		m.stations = append(m.stations, station{Card: entry.card})
	}
	room := 0
	for _, n := range m.region {
		room += len(m.stations[n.column].cpes)
	}
	m.places.reset(room)
	for rank, n := range m.region {
		s := &m.stations[n.column]
		s.rank, s.homes = 1<<rank, make([]place, len(s.cpes))
		for i, cpe := range s.cpes {
			s.homes[i] = m.places.add(cpe)
		}
	}
	m.homes = refill(m.homes, int(m.places.count)+1, home{channel: coexistence.NoChannel})
	offers := make([]offer, usualOffers*len(m.homes))
	for i := range m.homes {
		m.homes[i].offers = offers[i*usualOffers:][:0:usualOffers]
	}
	m.bands = refill(m.bands, len(m.homes)*m.channels, band{total: noise})
	for _, n := range m.region {
		s := &m.stations[n.column]
		for i, at := range s.homes[:s.jams] {
			m.homes[at].jammers |= s.rank
			if s.servable[i] {
				m.homes[at].servers |= s.rank
			}
		}
	}
}

func refill[T any](list []T, count int, value T) []T {
	list = slices.Grow(list[:0], count)[:count]
	for i := range list {
		list[i] = value
	}
	return list
}

// set changes one station's choice.
func (m *model) set(column int, choice coexistence.Choice) {
	s := &m.stations[column]
	if s.choice == choice {
		return
	}
	m.evaluations++
	m.radiate(column, -1)
	s.choice = choice
	m.radiate(column, +1)
}

// locate finds the places of so many of a station's CPEs in all.
func (m *model) locate(s *station, cpes int) {
	s.homes = slices.Grow(s.homes, cpes-len(s.homes))
	for _, cpe := range s.cpes[len(s.homes):cpes] {
		s.homes = append(s.homes, m.places.of(cpe))
	}
}

// radiate adds a station's signals, or takes them away.
func (m *model) radiate(column int, sign power) {
	s := &m.stations[column]
	o := &s.options[s.choice]
	if len(s.homes) < len(o.paths) {
		m.locate(s, len(o.paths))
	}
	for i, at := range s.homes[:len(o.paths)] {
		if at == unseen {
			continue
		}
		m.links++
		bands, signal := m.bands[int(at)*m.channels:][:m.channels], o.signal(i)
		h, b := &m.homes[at], &bands[o.channel]
		b.total += sign * signal
		switch serves := o.serves(i); {
		case serves && sign > 0:
			h.offers = append(h.offers, offer{signal, int32(column), int32(o.channel)})
			b.strongest = max(b.strongest, signal)
		case serves:
			if h.withdraw(column); signal == b.strongest {
				b.strongest = h.strongest(o.channel)
				m.links += len(h.offers)
			}
		case b.strongest == 0:
			continue
		}
		b.worth = capacity(b.strongest, b.total)
		m.fitness -= h.best
		h.choose(bands)
		m.fitness += h.best
	}
}
