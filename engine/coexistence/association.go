package coexistence

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/objective"
)

// NoStation is the station of a CPE without service.
const NoStation = objective.NoColumn

// Service is the station that a CPE has joined, and what it gets there.
type Service struct {
	Station int
	// SINR is a ratio, on the worst of the station's channels.
	SINR float64
	// LinkMbps is the rate of 802.22's fastest mode that works, summed over those channels. It is 0 if the signal is too weak for any.
	// ThroughputMbps is the CPE's part of that, since a station divides its time equally among the CPEs that have a rate.
	LinkMbps, ThroughputMbps float64
}

// SINRdB returns the SINR in decibels.
func (s Service) SINRdB() float64 { return toDB(s.SINR) }

// Outcome is what an allocation does for the CPEs.
type Outcome struct {
	Allocation Allocation
	// Services follows the scenario's CPEs.
	Services []Service
	// Served counts the CPEs that have joined a station, and Online those of them whose throughput is not 0.
	Served, Online int
	// Fitness is by the scenario's objective. SumRateMbps is the paper's score whatever the objective.
	Fitness     float64
	SumRateMbps float64
	// ThroughputMbps is the total. The median is over all CPEs, those without service as 0.
	ThroughputMbps, MedianThroughputMbps float64
}

// Associate joins each CPE to the permitted station that gives it the most capacity, the first on a tie.
// It uses the links that have been tabulated, and works out only as many others as it needs.
func (p *Problem) Associate(allocation Allocation) Outcome {
	services := objective.Associate(p.network.Table, allocation.forTable())
	outcome := Outcome{Allocation: allocation, Services: make([]Service, len(services))}
	throughputs := p.modes().Throughputs(services)
	for cpe, mbps := range throughputs {
		service := &outcome.Services[cpe]
		*service = p.serviceOf(&services[cpe])
		if service.Station != NoStation {
			outcome.Served++
		}
		service.ThroughputMbps = mbps
		if mbps > 0 {
			outcome.Online++
			outcome.ThroughputMbps += mbps
		}
	}
	if n := len(throughputs); n > 0 {
		slices.Sort(throughputs)
		outcome.MedianThroughputMbps = (throughputs[(n-1)/2] + throughputs[n/2]) / 2
	}
	outcome.Fitness = p.objective.Fitness(services)
	outcome.SumRateMbps = objective.SumRate{}.Fitness(services) * p.scenario.Model.BandwidthMHz
	return outcome
}

func (e *environment) modes() objective.Modes {
	return objective.Modes{BandwidthMHz: e.scenario.Model.BandwidthMHz}
}

// serviceOf leaves out the throughput, which depends on other CPEs.
func (e *environment) serviceOf(s *objective.Service) Service {
	return Service{Station: int(s.Column), SINR: s.WorstSINR(), LinkMbps: e.modes().LinkMbps(s)}
}

// signal returns what a station using a choice other than off puts on a place, given its gain there on each channel.
func (p *Problem) signal(station int, choice Choice, gain func(channel int) float64) objective.Signal {
	option := &p.network.Options()[station][choice]
	signal := objective.Signal{Column: int32(station), Width: option.Width, Channel: option.Channel}
	for i, channel := range option.Channel[:option.Width] {
		signal.Power[i] = option.Milliwatts[i] * gain(int(channel))
	}
	return signal
}
