package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// columns is a set of a model's stations, one bit for each.
type columns uint64

// model is a worker's picture of its surroundings, built from cards alone. It keeps the
// fitness up to date as single stations change, and counts the links that this touches.
type model struct {
	channels int
	stations []station
	homes    []home
	homeOf   map[int]int32
	// totals holds the noise and all signals, for each home and channel.
	totals  []power
	fitness worth

	links       int
	evaluations int64
}

type station struct {
	*Card
	// homes gives the place in the model of each of the card's CPEs.
	homes  []int32
	choice coexistence.Choice
}

// home is a CPE.
type home struct {
	// offers come from the stations that it may join now. The best is worth this much, on this channel.
	offers  []offer
	worth   worth
	channel int
	// servers could serve it with some option, and jammers could reach it strongly.
	servers, jammers columns
}

type offer struct {
	signal          power
	column, channel int32
}

// place puts a station, switched off, in a new column or in place of another.
func (m *model) place(column int, card *Card) {
	self := columns(1) << column
	if column == len(m.stations) {
		m.stations = append(m.stations, station{})
	} else {
		m.set(column, coexistence.Off)
	}
	s := &m.stations[column]
	for _, at := range s.homes {
		m.homes[at].servers &^= self
		m.homes[at].jammers &^= self
	}
	s.Card, s.homes = card, slices.Grow(s.homes[:0], len(card.cpes))
	for i, cpe := range card.cpes {
		at := m.home(cpe)
		s.homes = append(s.homes, at)
		if i < card.jams {
			m.homes[at].jammers |= self
		}
		if card.servable[i] {
			m.homes[at].servers |= self
		}
	}
}

func (m *model) home(cpe int) int32 {
	at, known := m.homeOf[cpe]
	if !known {
		at = int32(len(m.homes))
		m.homeOf[cpe] = at
		m.homes = append(m.homes, home{channel: coexistence.NoChannel})
		for range m.channels {
			m.totals = append(m.totals, noise)
		}
	}
	return at
}

// follow brings the model into line with a table.
func (m *model) follow(entries []Entry) {
	for column, entry := range entries {
		if column == len(m.stations) || m.stations[column].Card != entry.card {
			m.place(column, entry.card)
		}
		m.set(column, entry.Choice)
	}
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

// radiate adds a station's signals, or takes them away.
func (m *model) radiate(column int, sign power) {
	s := &m.stations[column]
	o := &s.options[s.choice]
	m.links += len(o.paths)
	for i, at := range s.homes[:len(o.paths)] {
		h, signal := &m.homes[at], o.signal(i)
		m.totals[int(at)*m.channels+o.channel] += sign * signal
		switch serves := o.serves(i); {
		case serves && sign > 0:
			h.offers = append(h.offers, offer{signal, int32(column), int32(o.channel)})
		case serves:
			h.withdraw(column)
		case len(h.offers) == 0:
			continue
		}
		m.fitness -= h.worth
		h.worth, h.channel = m.bestOffer(at, o.channel, 0)
		m.fitness += h.worth
	}
}

func (h *home) withdraw(column int) {
	last := len(h.offers) - 1
	for i := range last {
		if int(h.offers[i].column) == column {
			h.offers[i] = h.offers[last]
		}
	}
	h.offers = h.offers[:last]
}

// bestOffer returns what a home would get with some more interference on one channel, and on which channel.
func (m *model) bestOffer(at int32, jammed int, more power) (best worth, channel int) {
	offers, totals := m.homes[at].offers, m.totals[int(at)*m.channels:]
	m.links += len(offers)
	channel = coexistence.NoChannel
	for _, offer := range offers {
		total := totals[offer.channel]
		if int(offer.channel) == jammed {
			total += more
		}
		if w := capacity(offer.signal, total); w > best {
			best, channel = w, int(offer.channel)
		}
	}
	return best, channel
}

// gain returns what a station that is off would add with a choice. It gives up once that cannot exceed a floor.
func (m *model) gain(column int, choice coexistence.Choice, floor worth) (gain worth) {
	s := &m.stations[column]
	o := &s.options[choice]
	m.evaluations++
	for i, at := range s.homes[:len(o.paths)] {
		if i >= o.covered && gain <= floor {
			break // Beyond its coverage a station only does harm.
		}
		m.links++
		h, serves := &m.homes[at], o.serves(i)
		if !serves && h.channel != o.channel {
			continue
		}
		signal, best := o.signal(i), h.worth
		if h.channel == o.channel {
			best, _ = m.bestOffer(at, o.channel, signal)
		}
		if serves {
			best = max(best, capacity(signal, m.totals[int(at)*m.channels+o.channel]+signal))
		}
		gain += best - h.worth
	}
	return gain
}

// respond gives one station its best choice while the others keep theirs.
func (m *model) respond(column int) {
	s := &m.stations[column]
	was, with := s.choice, m.fitness
	m.set(column, coexistence.Off)
	best, most := was, with-m.fitness
	if most <= 0 {
		best, most = coexistence.Off, 0
	}
	for _, choice := range s.useful {
		if choice == was {
			continue
		}
		if gain := m.gain(column, choice, most); gain > most {
			best, most = choice, gain
		}
	}
	m.set(column, best)
}

// rivals returns the stations whose best choice may depend much on whether a station makes this one.
func (m *model) rivals(column int, choice coexistence.Choice) (rivals columns) {
	s := &m.stations[column]
	o := &s.options[choice]
	for i, at := range s.homes[:o.jams] {
		rivals |= m.homes[at].servers
		if o.serves(i) {
			rivals |= m.homes[at].jammers
		}
	}
	return rivals &^ (1 << column)
}
