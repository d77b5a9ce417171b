package plus

import "github.com/wransim/wransim/engine/coexistence"

// home is a CPE in a model.
type home struct {
	// It gets the best on this channel, and would get the second best on another.
	best, second worth
	channel      int
	// offers come from the stations that it may join now.
	offers []offer
	// servers could serve it with some option, and jammers could reach it strongly.
	servers, jammers ranks
}

type offer struct {
	signal          power
	column, channel int32
}

// band is what a home receives on one channel: the noise and all signals, the strongest offer, and what that is worth.
type band struct {
	total, strongest power
	worth            worth
}

func (h *home) choose(bands []band) {
	best, second, chosen := worth(0), worth(0), coexistence.NoChannel
	for channel := range bands {
		w := bands[channel].worth
		if w > best {
			chosen = channel
		}
		best, second = max(best, w), max(second, min(best, w))
	}
	h.best, h.second, h.channel = best, second, chosen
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

func (h *home) strongest(channel int) (signal power) {
	for _, offer := range h.offers {
		if int(offer.channel) == channel {
			signal = max(signal, offer.signal)
		}
	}
	return signal
}
