package proof

import "math"

// tagged is the bits of a quality, with the last few replaced by one more than its channel, or by floorTag.
type tagged uint64

const (
	tagBits = 1<<7 - 1
	// floorTag is the highest, so that a channel that offers nothing wins nothing.
	floorTag = tagBits

	noChannel = -1
)

func tag(quality float64, with int) tagged {
	return tagged(math.Float64bits(quality))&^tagBits | tagged(with)
}

func (t tagged) quality() float64 { return math.Float64frombits(uint64(t &^ tagBits)) }

// standing ranks the channels for each CPE, so that an option can be weighed by only the CPEs that it affects.
type standing struct {
	bands []*band
	// best and second are a CPE's two highest qualities, counting its floor as one.
	best, second []tagged
	// won lists the CPEs whose best is on one channel, wonOn. It is made when first needed.
	won   []int32
	wonOn int
}

func newStanding(t *table) *standing {
	return &standing{best: make([]tagged, len(t.cpes)), second: make([]tagged, len(t.cpes)), won: make([]int32, len(t.cpes))}
}

// rank returns the sum of log2 of the best quality, over as many CPEs as there are floors.
func (s *standing) rank(bands []*band, floors []float64) float64 {
	s.bands, s.wonOn = bands, noChannel
	s.best, s.second = s.best[:len(floors)], s.second[:len(floors)]
	start(s.best, s.second, floors, bands[0].quality)
	for channel := 1; channel < len(bands); channel++ {
		challenge(s.best, s.second, bands[channel].quality, channel+1)
	}
	return productOf(s.best).log2()
}

// The inner loops have no branches, and are not inlined so that each has the registers to itself.

//go:noinline
func start(best, second []tagged, floors, qualities []float64) {
	best, second, qualities = best[:len(floors)], second[:len(floors)], qualities[:len(floors)]
	for cpe, floor := range floors {
		here, top := tag(qualities[cpe], 1), tag(floor, floorTag)
		best[cpe], second[cpe] = max(top, here), min(top, here)
	}
}

//go:noinline
func challenge(best, second []tagged, qualities []float64, with int) {
	second, qualities = second[:len(best)], qualities[:len(best)]
	for cpe, top := range best {
		here := tag(qualities[cpe], with)
		best[cpe], second[cpe] = max(top, here), max(second[cpe], min(top, here))
	}
}

// productOf multiplies in fours, which a processor can overlap.
func productOf(best []tagged) product {
	total := one()
	for ; len(best) >= 4; best = best[4:] {
		total = total.times((best[0].quality() * best[1].quality()) * (best[2].quality() * best[3].quality()))
	}
	for _, top := range best {
		total = total.times(top.quality())
	}
	return total
}

// wonBy returns the CPEs whose best is on a channel.
func (s *standing) wonBy(channel int) []int32 {
	if s.wonOn != channel {
		won, count := s.won[:len(s.best)], 0
		for cpe, top := range s.best {
			won[count] = int32(cpe)
			count += int(((top&tagBits ^ tagged(channel+1)) - 1) >> 63)
		}
		s.won, s.wonOn = won[:count], channel
	}
	return s.won
}

// change returns what an option would add to the sum that rank returned.
func (s *standing) change(o *option) float64 { return s.withHarm(o, s.service(o)).log2() }

// service returns what an option would multiply the product of the best qualities by, at the CPEs that may join it.
// It can only harm the others, so most options are ruled out by this alone.
func (s *standing) service(o *option) product {
	b, own, n := s.bands[o.channel], tagged(o.channel+1), len(s.best)
	best, second, signals, rests, useful := s.best, s.second[:n], b.signal[:n], b.rest[:n], o.useful[:n]
	before, after := one(), one()
	for _, cpe := range o.links {
		top, runnerUp := best[cpe], second[cpe]
		elsewhere := top
		if top&tagBits == own {
			elsewhere = runnerUp
		}
		signal, weaker := ordered(signals[cpe], useful[cpe])
		before, after = before.times(top.quality()), after.times(max(elsewhere, tag(1+signal/(rests[cpe]+weaker), 0)).quality())
	}
	return after.over(before)
}

// withHarm adds to an option's service what it would do to the other CPEs on its channel.
func (s *standing) withHarm(o *option, service product) product {
	b, n := s.bands[o.channel], len(s.best)
	best, second, signals, rests, stray := s.best, s.second[:n], b.signal[:n], b.rest[:n], o.stray[:n]
	before, after := one(), service
	// A CPE that may join has no stray signal, and so is not counted again.
	for _, cpe := range s.wonBy(o.channel) {
		with := tag(1+signals[cpe]/(rests[cpe]+stray[cpe]), 0)
		before, after = before.times(best[cpe].quality()), after.times(max(second[cpe], with).quality())
	}
	return after.over(before)
}
