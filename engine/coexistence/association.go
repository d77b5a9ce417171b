package coexistence

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/parallel"
)

// NoStation is the station of a CPE without service.
const NoStation = -1

// Service is the station that a CPE has joined, and its SINR there as a ratio.
type Service struct {
	Station int
	SINR    float64
}

// SINRdB returns the SINR in decibels.
func (s Service) SINRdB() float64 { return toDB(s.SINR) }

// Outcome is what an allocation does for the CPEs.
type Outcome struct {
	Allocation Allocation
	// Services follows the scenario's CPEs.
	Services    []Service
	Served      int
	Fitness     float64
	SumRateMbps float64
}

// Associate joins each CPE to the permitted station with the best SINR, the first on a tie.
// It uses the links that have been tabulated, and works out only as many others as it needs.
func (p *Problem) Associate(allocation Allocation) Outcome {
	outcome := Outcome{Allocation: allocation, Services: slices.Repeat([]Service{{Station: NoStation}}, len(p.scenario.CPEs))}
	sharing := make([][]int, len(p.channels))
	for station, choice := range allocation {
		if choice != Off {
			channel := p.options[station][choice].Channel
			sharing[channel] = append(sharing[channel], station)
		}
	}
	offers := make([][]channelOffer, len(sharing))
	parallel.For(len(sharing), func(channel int) { offers[channel] = p.channelOffers(allocation, sharing[channel]) })
	for _, onChannel := range offers {
		for _, offer := range onChannel {
			service, sinr := &outcome.Services[offer.cpe], offer.signal/offer.unwanted
			if service.Station == NoStation || sinr > service.SINR || sinr == service.SINR && offer.station < service.Station {
				*service = Service{offer.station, sinr}
			}
		}
	}
	for _, service := range outcome.Services {
		if service.Station != NoStation {
			outcome.Served++
			outcome.Fitness += math.Log2(1 + service.SINR)
		}
	}
	outcome.SumRateMbps = outcome.Fitness * p.scenario.Model.BandwidthMHz
	return outcome
}

// channelOffer is the strongest station on a channel that a CPE may join, which has the best SINR there.
// The signal is kept out of the sum, or a CPE at a mast would lose its interference to rounding.
type channelOffer struct {
	cpe, station     int
	signal, unwanted float64
}

// channelOffers returns an offer for each CPE that may join one of the stations that share a channel.
func (p *Problem) channelOffers(allocation Allocation, stations []int) []channelOffer {
	var offers []channelOffer
	// places holds each CPE's place in offers, counted from 1.
	places := make([]int32, len(p.scenario.CPEs))
	for _, station := range stations {
		signal := p.signalOf(station, allocation[station])
		for _, cpe := range p.joinable(station, allocation[station]) {
			if places[cpe] == 0 {
				offers = append(offers, channelOffer{int(cpe), station, signal(int(cpe)), 1})
				places[cpe] = int32(len(offers))
			} else if offer, own := &offers[places[cpe]-1], signal(int(cpe)); own > offer.signal {
				offer.station, offer.signal = station, own
			}
		}
	}
	for _, station := range stations {
		signal := p.signalOf(station, allocation[station])
		for i := range offers {
			if offer := &offers[i]; offer.station != station {
				offer.unwanted += signal(offer.cpe)
			}
		}
	}
	return offers
}

func (p *Problem) signalOf(station int, choice Choice) func(cpe int) float64 {
	option := &p.options[station][choice]
	r := p.whole.slot(station, option.Channel).Load()
	return func(cpe int) float64 {
		if r != nil && r.gains != nil {
			return option.milliwatts * float64(r.gains[cpe])
		}
		return option.milliwatts * float64(p.whole.gain(station, option.Channel, cpe))
	}
}

func (p *Problem) joinable(station int, choice Choice) (cpes []seat) {
	option := p.options[station][choice]
	if r := p.whole.slot(station, option.Channel).Load(); r != nil {
		return r.joinable(choice)
	}
	for _, cpe := range p.whole.admitted(nil, station, option) {
		cpes = append(cpes, seat(cpe.Index))
	}
	return cpes
}
