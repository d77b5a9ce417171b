package coexistence

import "math"

// reception is what one CPE receives on one channel, in units of the noise.
type reception struct {
	// wanted is the strongest signal among the stations that it may join, which is also their best SINR.
	wanted float64
	// coarse and fine add up to the noise and all other signals. Each is a multiple of its own
	// fixed step, so neither is ever rounded, up to 190 dB above the noise.
	coarse, fine float64
	rate         rate
}

var silence = reception{fine: 1, rate: rateOf(0, 1)}

// suffer adds a signal to the unwanted ones. Adding its negative undoes that exactly.
func (r *reception) suffer(signal float64) {
	// Adding and subtracting these rounds to a multiple of 2^14 and of 2^-24.
	const toCoarse, toFine = 0x1.8p66, 0x1.8p28
	coarse := (signal + toCoarse) - toCoarse
	r.coarse += coarse
	r.fine += ((signal - coarse) + toFine) - toFine
}

// want makes another signal the wanted one.
func (r *reception) want(signal float64) {
	r.suffer(r.wanted)
	r.suffer(-signal)
	r.wanted = signal
}

func (r *reception) unwanted() float64 { return math.Abs(r.coarse + r.fine) }

// In a standing, the last bits of a rate name its channel.
const (
	channelBits = 1<<7 - 1
	// unserved is a rate of 1 on no channel.
	unserved rate = 1023<<52 | channelBits
)

func rateOf(wanted, unwanted float64) rate {
	return asRate(1+wanted/unwanted) &^ channelBits
}

func (r rate) channel() int { return int(r & channelBits) }

// rates are a CPE's on its best channel and on its next best.
type rates struct{ best, second rate }

// standing is how every CPE fares under one chromosome.
type standing struct {
	// receptions is by channel and CPE.
	receptions [][]reception
	rates      []rates
	// served lists the CPEs on each channel.
	served  [][]seat
	fitness float64
}

func newStanding(channels, cpes int) standing {
	return standing{receptions: make([][]reception, channels), rates: make([]rates, cpes), served: make([][]seat, channels)}
}

// rank puts each CPE on its best channel.
func (s *standing) rank() {
	for channel := range s.served {
		s.served[channel] = s.served[channel][:0]
	}
	total := one
	for cpe := range s.rates {
		best, second := unserved, unserved
		for channel, row := range s.receptions {
			here := row[cpe].rate | rate(channel)
			best, second = max(best, here), max(second, min(best, here))
		}
		s.rates[cpe] = rates{best, second}
		if best != unserved {
			s.served[best.channel()] = append(s.served[best.channel()], seat(cpe))
			total = total.times(best.ratio())
		}
	}
	s.fitness = total.log2()
}
