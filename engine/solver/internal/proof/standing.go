package proof

import "math"

// tagged is the bits of a quality, with the last few replaced by one more than its channel, or by zero for a floor.
type tagged uint64

const tagBits = 1<<7 - 1

func tag(quality float64, with int) tagged {
	return tagged(math.Float64bits(quality))&^tagBits | tagged(with)
}

func (t tagged) quality() float64 { return math.Float64frombits(uint64(t &^ tagBits)) }

// standing ranks the channels for each CPE, so that an option can be weighed by only the CPEs that it affects.
type standing struct {
	bands []*band
	// best and second are a CPE's two highest qualities, counting its floor as one.
	best, second []tagged
	// won lists the CPEs by the tag of their best.
	won [][]int32
}

func newStanding(t *table) *standing {
	return &standing{best: make([]tagged, len(t.cpes)), second: make([]tagged, len(t.cpes)), won: make([][]int32, t.channels+1)}
}

// rank returns the sum over the CPEs of log2 of the best quality.
func (s *standing) rank(bands []*band, floors []float64) float64 {
	s.bands = bands
	best, second, won := s.best[:len(floors)], s.second[:len(floors)], s.won
	for cpe, floor := range floors {
		best[cpe], second[cpe] = tag(floor, 0), tag(floor, 0)
	}
	for channel, b := range bands {
		for cpe, quality := range b.quality[:len(floors)] {
			here, top := tag(quality, channel+1), best[cpe]
			best[cpe], second[cpe] = max(top, here), max(second[cpe], min(top, here))
		}
	}
	for i := range won {
		won[i] = won[i][:0]
	}
	total := one()
	for cpe, top := range best {
		if quality := top.quality(); quality > 1 {
			total, won[top&tagBits] = total.times(quality), append(won[top&tagBits], int32(cpe))
		} else {
			best[cpe] = top &^ tagBits
		}
	}
	return total.log2()
}

// change returns what an option would add to the sum that rank returned.
func (s *standing) change(o *option) float64 { return s.factor(o).log2() }

// factor returns what an option would multiply the product of the best qualities by.
func (s *standing) factor(o *option) product {
	b, own, n := s.bands[o.channel], tagged(o.channel+1), len(s.best)
	best, second, signals, rests, useful, stray := s.best, s.second[:n], b.signal[:n], b.rest[:n], o.useful[:n], o.stray[:n]
	with := func(cpe int) tagged {
		signal, weaker := ordered(signals[cpe], useful[cpe])
		return tag(1+signal/(rests[cpe]+weaker+stray[cpe]), 0)
	}
	before, after := one(), one()
	for _, cpe := range s.won[own] {
		before, after = before.times(best[cpe].quality()), after.times(max(second[cpe], with(int(cpe))).quality())
	}
	for _, cpe := range o.links {
		if top := best[cpe]; top&tagBits != own {
			before, after = before.times(top.quality()), after.times(max(top, with(cpe)).quality())
		}
	}
	return product{after.scaled / before.scaled, after.exponent - before.exponent}
}
