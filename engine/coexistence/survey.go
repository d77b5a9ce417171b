package coexistence

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/scenario"
)

// On level ground a survey's gains are tabulated by the square root of distance, so that the steps are short where they change fast.
const surveySteps, surveyKm = 1024, 1000

// Survey gives the SINR that a CPE would have anywhere, to about 0.1 dB. It is fast enough for a map,
// and is not safe for concurrent use.
type Survey struct {
	problem    *Problem
	allocation Allocation
	// gains is by channel and step.
	gains     [][]float64
	receiver  objective.Receiver
	permitted []objective.Signal
	// others lists the stations on the air that do not cover the place in hand.
	others   []int
	downlink path
}

// Survey returns a survey of an allocation.
func (p *Problem) Survey(allocation Allocation) *Survey {
	return &Survey{problem: p, allocation: allocation, gains: make([][]float64, len(p.channels))}
}

// Move makes the survey show what would happen if a station stood elsewhere and kept its option, legal there or not.
func (s *Survey) Move(station int, to scenario.Point) {
	moved := *s.problem.scenario
	moved.Stations = slices.Clone(moved.Stations)
	moved.Stations[station].Point = to
	environment := *s.problem.environment
	environment.scenario = &moved
	shared := *s.problem.shared
	shared.environment = &environment
	s.problem = &Problem{shared: &shared, network: s.problem.network}
}

// At returns the best service among the stations that cover a place, whether or not a microphone would block it. It has no throughput.
func (s *Survey) At(place scenario.Point) Service {
	p, home := s.problem, scenario.Site{Point: place}
	s.receiver.Reset(len(p.channels))
	s.permitted, s.others = s.permitted[:0], s.others[:0]
	var offered links.Channels
	for station, choice := range s.allocation {
		switch {
		case choice == Off:
		case p.firstCovering(station, p.options[station][choice:choice+1], &home) == 0:
			s.permitted = append(s.permitted, s.hear(station, &home))
			offered |= p.network.Options()[station][choice].Channels()
		default:
			s.others = append(s.others, station)
		}
	}
	for _, station := range s.others {
		if p.network.Options()[station][s.allocation[station]].Channels()&offered != 0 {
			s.hear(station, &home)
		}
	}
	best := s.receiver.Join(s.permitted)
	return p.serviceOf(&best)
}

func (s *Survey) hear(station int, home *scenario.Site) objective.Signal {
	s.problem.traceDownlink(&s.downlink, station, home)
	signal := s.problem.signal(station, s.allocation[station], s.gain)
	s.receiver.Hear(&signal)
	return signal
}

func (s *Survey) gain(channel int) float64 {
	if s.downlink.traced {
		return s.problem.gain(channel, &s.downlink)
	}
	for step := len(s.gains[channel]); step <= surveySteps+1; step++ {
		share := float64(step) / surveySteps
		s.gains[channel] = append(s.gains[channel], s.problem.gain(channel, &path{km: share * share * surveyKm}))
	}
	gains := s.gains[channel]
	position := math.Sqrt(min(s.downlink.km, surveyKm)/surveyKm) * surveySteps
	step := int(position)
	return gains[step] + (gains[step+1]-gains[step])*(position-float64(step))
}
