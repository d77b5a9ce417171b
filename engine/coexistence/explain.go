package coexistence

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine/internal/objective"
)

// Offer is what one station's signal is to a CPE under an allocation.
type Offer struct {
	Station    int
	Option     Option
	DistanceKm float64
	// Verdict says whether the CPE may join the station.
	Verdict Verdict
	// SNR is the signal over the noise alone, on the lowest channel. Every other station on the channel suffers it as interference.
	// SINR is what the CPE would get by joining, permitted or not, on the worst channel. Both are ratios, and zero from a station that is off.
	SNR, SINR float64
	// LinkMbps is the rate that goes with that.
	LinkMbps float64
}

// Offers explains Associate for one CPE: it returns an offer from every station, in the scenario's order.
func (p *Problem) Offers(allocation Allocation, cpe int) []Offer {
	home := &p.scenario.CPEs[cpe]
	offers := make([]Offer, len(allocation))
	signals := make([]objective.Signal, len(allocation))
	var receiver objective.Receiver
	var downlink path
	receiver.Reset(len(p.channels))
	for station, choice := range allocation {
		option := p.Option(station, choice)
		p.traceDownlink(&downlink, station, home)
		offers[station] = Offer{Station: station, Option: option, DistanceKm: downlink.km, Verdict: p.Admit(station, option, cpe)}
		signals[station] = p.signal(station, choice, func(channel int) float64 { return p.gain(channel, &downlink) })
		receiver.Hear(&signals[station])
	}
	for station := range offers {
		if offer := &offers[station]; offer.Option.On() {
			service := receiver.Service(&signals[station])
			offer.SNR = service.Power[0]
			offer.SINR = service.WorstSINR()
			offer.LinkMbps = p.modes().LinkMbps(&service)
		}
	}
	return offers
}

// Interferers returns those of a CPE's offers that interfere with this one, strongest first.
func (o Offer) Interferers(offers []Offer) []Offer {
	var interferers []Offer
	for _, other := range offers {
		if other.Option.Overlaps(o.Option) && other.Station != o.Station {
			interferers = append(interferers, other)
		}
	}
	slices.SortFunc(interferers, func(a, b Offer) int { return cmp.Or(cmp.Compare(b.SNR, a.SNR), a.Station-b.Station) })
	return interferers
}

// SNROn returns what a CPE receives from a station's option on one channel, as a ratio to the noise. It is zero on a channel that is not in use.
func (p *Problem) SNROn(channel, station int, option Option, cpe int) float64 {
	for _, c := range option.Carriers() {
		if c.Channel == channel {
			var downlink path
			p.traceDownlink(&downlink, station, &p.scenario.CPEs[cpe])
			return c.milliwatts * p.gain(channel, &downlink)
		}
	}
	return 0
}
