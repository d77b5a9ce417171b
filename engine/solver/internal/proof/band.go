package proof

import "slices"

// band is what the CPEs receive on one channel, in units of the noise.
type band struct {
	// signal is the strongest that a CPE may join, rest the noise and all others, and quality 1 + SINR.
	signal, rest, quality []float64
}

func newBand(cpes int) *band { return &band{make([]float64, cpes), ones(cpes), ones(cpes)} }

// add sets b to another band, which may be b, with one more station on it.
func (b *band) add(before *band, o *option) {
	n := len(b.signal)
	signals, rests, useful, stray := before.signal[:n], before.rest[:n], o.useful[:n], o.stray[:n]
	newSignals, newRests, qualities := b.signal, b.rest[:n], b.quality[:n]
	for cpe := range n {
		signal, weaker := ordered(signals[cpe], useful[cpe])
		rest := rests[cpe] + weaker + stray[cpe]
		newSignals[cpe], newRests[cpe], qualities[cpe] = signal, rest, 1+signal/rest
	}
}

// stack holds the bands before each station of a table, as a depth-first search descends through them.
type stack struct {
	bands [][]*band
	// changed is the storage for the one band that each station changes.
	changed []*band
	path    []int
}

func newStack(t *table) stack {
	s := stack{bands: make([][]*band, len(t.stations)+1), changed: make([]*band, len(t.stations)), path: t.allOff()}
	silence := newBand(len(t.cpes))
	for depth := range s.bands {
		s.bands[depth] = slices.Repeat([]*band{silence}, t.channels)
	}
	return s
}

// choose gives the station at a depth an option, and works out the bands before the next.
func (s *stack) choose(t *table, depth, option int) {
	s.path[depth] = option
	copy(s.bands[depth+1], s.bands[depth])
	if option == off {
		return
	}
	if s.changed[depth] == nil {
		s.changed[depth] = newBand(len(t.cpes))
	}
	o := &t.options[depth][option]
	s.changed[depth].add(s.bands[depth][o.channel], o)
	s.bands[depth+1][o.channel] = s.changed[depth]
}
