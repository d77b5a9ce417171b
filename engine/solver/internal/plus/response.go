package plus

import "github.com/wransim/wransim/engine/coexistence"

// gain returns what a station of the region that is off would add with a choice. It gives up once that cannot exceed a floor.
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
		elsewhere := h.best
		if h.channel == o.channel {
			elsewhere = h.second
		} else if !serves {
			continue
		}
		b, signal := &m.bands[int(at)*m.channels+o.channel], o.signal(i)
		strongest := b.strongest
		if serves {
			strongest = max(strongest, signal)
		}
		gain += max(elsewhere, capacity(strongest, b.total+signal)) - h.best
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
func (m *model) rivals(column int, choice coexistence.Choice) (rivals ranks) {
	s := &m.stations[column]
	o := &s.options[choice]
	for i, at := range s.homes[:o.jams] {
		rivals |= m.homes[at].servers
		if o.serves(i) {
			rivals |= m.homes[at].jammers
		}
	}
	return rivals &^ s.rank
}
