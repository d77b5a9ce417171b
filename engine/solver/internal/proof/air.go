package proof

// band is what the CPEs receive on one channel, in units of the noise.
type band struct {
	// signal is the strongest that a CPE may join, rest the noise and all others, and quality 1 + SINR.
	signal, rest, quality []float64
}

func newBand(cpes int) *band {
	all := make([]float64, 3*cpes)
	b := &band{all[:cpes], all[cpes : 2*cpes], all[2*cpes:]}
	for cpe := range cpes {
		b.rest[cpe], b.quality[cpe] = 1, 1
	}
	return b
}

// add sets b to another band, which may be b, with one more station on it.
func (b *band) add(before *band, o *option) {
	n := len(b.signal)
	signals, rests, useful, stray := before.signal[:n], before.rest[:n], o.useful[:n], o.stray[:n]
	newSignals, newRests, qualities := b.signal, b.rest[:n], b.quality[:n]
	for cpe := range n {
		signal, weaker := signals[cpe], useful[cpe]
		if weaker > signal {
			signal, weaker = weaker, signal
		}
		rest := rests[cpe] + weaker + stray[cpe]
		newSignals[cpe], newRests[cpe], qualities[cpe] = signal, rest, 1+signal/rest
	}
}

// with returns a CPE's 1 + SINR on the band if one more station came on.
func (b *band) with(o *option, cpe int) float64 {
	signal, weaker := b.signal[cpe], o.useful[cpe]
	if weaker > signal {
		signal, weaker = weaker, signal
	}
	return 1 + signal/(b.rest[cpe]+weaker+o.stray[cpe])
}

// standing ranks the channels for each CPE, so that an option can be weighed by only the CPEs that it affects.
type standing struct {
	bands []*band
	// best and second are a CPE's two highest qualities, counting its floor as one, and winner the channel of the best.
	best, second []float64
	winner       []int
	// won lists the CPEs of each winner.
	won [][]int
}

const noChannel = -1

func newStanding(t *table) *standing {
	n := len(t.cpes)
	return &standing{best: make([]float64, n), second: make([]float64, n), winner: make([]int, n), won: make([][]int, t.channels)}
}

// rank returns the sum over the CPEs of log2 of the best quality.
func (s *standing) rank(bands []*band, floors []float64) float64 {
	s.bands = bands
	n := len(floors)
	best, second, winner := s.best[:n], s.second[:n], s.winner[:n]
	copy(best, floors)
	copy(second, floors)
	for cpe := range winner {
		winner[cpe] = noChannel
	}
	for channel, b := range bands {
		s.won[channel] = s.won[channel][:0]
		for cpe, quality := range b.quality[:n] {
			if quality > second[cpe] {
				if second[cpe] = quality; quality > best[cpe] {
					best[cpe], second[cpe], winner[cpe] = quality, best[cpe], channel
				}
			}
		}
	}
	total := one()
	for cpe, channel := range winner {
		if total = total.times(best[cpe]); channel != noChannel {
			s.won[channel] = append(s.won[channel], cpe)
		}
	}
	return total.log2()
}

// change returns what an option would add to the sum that rank returned.
func (s *standing) change(o *option) float64 {
	b, before, after := s.bands[o.channel], one(), one()
	for _, cpe := range s.won[o.channel] {
		before, after = before.times(s.best[cpe]), after.times(max(s.second[cpe], b.with(o, cpe)))
	}
	for _, cpe := range o.links {
		if s.winner[cpe] != o.channel {
			before, after = before.times(s.best[cpe]), after.times(max(s.best[cpe], b.with(o, cpe)))
		}
	}
	return product{after.scaled / before.scaled, after.exponent - before.exponent}.log2()
}
