package coexistence

import "math"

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
func (p *Problem) Associate(allocation Allocation) Outcome {
	e := p.Evaluator()
	strongest, others := e.splitReceived(allocation)

	outcome := Outcome{Allocation: allocation, Services: make([]Service, len(p.scenario.CPEs))}
	for cpe := range outcome.Services {
		outcome.Services[cpe].Station = NoStation
	}
	for station, choice := range allocation {
		if choice == Off {
			continue
		}
		option := e.option(station, choice)
		for _, link := range e.view.reach(station, option.Channel).links {
			if link.distanceKm > option.RadiusKm {
				break
			}
			signal := option.milliwatts * link.gain
			sinr := signal / (1 + others[option.Channel][link.cpe] + (strongest[option.Channel][link.cpe] - signal))
			if service := &outcome.Services[link.cpe]; service.Station == NoStation || sinr > service.SINR {
				*service = Service{station, sinr}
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

// splitReceived returns, by channel and CPE, the strongest signal and the sum of the others.
// Kept in one sum, a CPE at a mast would lose its interference to rounding.
func (e *Evaluator) splitReceived(allocation Allocation) (strongest, others [][]float64) {
	strongest, others = make([][]float64, len(e.received)), e.received
	for station, choice := range allocation {
		if choice == Off {
			continue
		}
		option := e.option(station, choice)
		if strongest[option.Channel] == nil {
			strongest[option.Channel] = make([]float64, len(e.view.cpes))
		}
		top, rest := strongest[option.Channel], others[option.Channel]
		for cpe, gain := range e.gains(station, option.Channel) {
			signal := option.milliwatts * gain
			if signal > top[cpe] {
				signal, top[cpe] = top[cpe], signal
			}
			rest[cpe] += signal
		}
	}
	return strongest, others
}
