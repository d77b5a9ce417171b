package coexistence

import (
	"cmp"
	"math"
	"slices"
)

// Offer is what one station's signal is to a CPE under an allocation.
type Offer struct {
	Station    int
	Option     Option
	DistanceKm float64
	// Verdict says whether the CPE may join the station.
	Verdict Verdict
	// SNR is the signal over the noise alone. Every other station on the channel suffers it as interference.
	// SINR is what the CPE would get by joining, permitted or not. Both are ratios, and zero from a station that is off.
	SNR, SINR float64
}

// Offers explains Associate for one CPE: it returns an offer from every station, in the scenario's order.
func (p *Problem) Offers(allocation Allocation, cpe int) []Offer {
	s := p.Scenario()
	home := s.CPEs[cpe].Point
	offers := make([]Offer, len(allocation))
	// The strongest signal is kept apart, or at a mast the others would be lost to rounding.
	strongest, others := make([]float64, len(s.ChannelsMHz)), make([]float64, len(s.ChannelsMHz))
	for station, choice := range allocation {
		option := p.Option(station, choice)
		offer := Offer{Station: station, Option: option, DistanceKm: s.Stations[station].DistanceTo(home), Verdict: Verdict{Rule: OutOfRange}}
		if channel := option.Channel; option.On() {
			offer.SNR = math.Pow(10, option.EIRPdBm/10) * p.gain(station, channel, home)
			others[channel] += min(offer.SNR, strongest[channel])
			strongest[channel] = max(offer.SNR, strongest[channel])
			if offer.DistanceKm <= option.RadiusKm {
				offer.Verdict = p.Admit(station, option, cpe)
			}
		}
		offers[station] = offer
	}
	for i := range offers {
		if offer, channel := &offers[i], offers[i].Option.Channel; offer.Option.On() {
			offer.SINR = offer.SNR / (1 + others[channel] + (strongest[channel] - offer.SNR))
		}
	}
	return offers
}

// Interferers returns those of a CPE's offers that interfere with this one, strongest first.
func (o Offer) Interferers(offers []Offer) []Offer {
	var interferers []Offer
	for _, other := range offers {
		if other.Option.On() && other.Option.Channel == o.Option.Channel && other.Station != o.Station {
			interferers = append(interferers, other)
		}
	}
	slices.SortFunc(interferers, func(a, b Offer) int { return cmp.Or(cmp.Compare(b.SNR, a.SNR), a.Station-b.Station) })
	return interferers
}
