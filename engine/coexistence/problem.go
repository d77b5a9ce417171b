// Package coexistence holds the rules by which a network shares channels with
// microphones and television (sections IV and V of the paper): the options that each station
// may choose from, the station that each CPE joins, and the fitness that results.
//
// Options depend on positions alone, so a search that picks only from them keeps each station within every
// microphone's limit, whatever else goes wrong. The summed model also limits the stations together: see Problem.Safe.
package coexistence

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// Choice is an index into one station's options: a gene.
type Choice uint16

// Off is every station's first option, and is always legal.
const Off Choice = 0

// Allocation holds a choice for each station, in the scenario's order.
type Allocation []Choice

func (a Allocation) forTable() links.Allocation { return links.Convert(links.Allocation{}, a) }

// Problem is a scenario with its options tabulated. It is safe for concurrent use.
type Problem struct {
	*shared
	network *links.Network
}

// shared is all that does not depend on which stations are running.
type shared struct {
	*environment
	objective objective.Objective
	channels  []channel
	// byHeight holds the candidate options for the model's station height, and for each station's own.
	byHeight map[float64][]Option
	// options holds each station's legal ones.
	options    [][]Option
	cpes       scenario.Index
	stations   func() scenario.Index
	neighbours func() [][]int
}

// NewProblem validates a scenario and tabulates its options. The scenario must not change afterwards.
func NewProblem(s *scenario.Scenario) (*Problem, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	p := &Problem{shared: &shared{
		environment: newEnvironment(s),
		objective:   objective.Of(s.Model),
		cpes:        s.Index(scenario.KindCPE),
		neighbours:  pause.OnceValue(s.Neighbours),
		stations:    pause.OnceValue(func() scenario.Index { return s.Index(scenario.KindStation) }),
	}}
	p.byHeight = map[float64][]Option{s.Model.StationHeightM: p.candidates(s.Model.StationHeightM)}
	for station := range s.Stations {
		if heightM := s.HeightM(scenario.KindStation, station); p.byHeight[heightM] == nil {
			p.byHeight[heightM] = p.candidates(heightM)
		}
	}
	mostDBm := slices.Repeat([]float64{math.Inf(-1)}, len(s.ChannelsMHz))
	for _, candidates := range p.byHeight {
		raiseToStrongest(mostDBm, candidates)
	}
	for channel, eirpDBm := range mostDBm {
		p.channels = append(p.channels, newChannel(p.environment, channel, eirpDBm))
	}
	p.options = make([][]Option, len(s.Stations))
	parallel.For(len(p.options), func(station int) { p.options[station] = p.legalOptions(station) })
	p.network = p.newNetwork()
	return p, nil
}

// raiseToStrongest raises each channel's EIRP in a list to the most that any of some options has there.
func raiseToStrongest(eirpDBm []float64, options []Option) {
	for _, option := range options {
		for _, c := range option.Carriers() {
			eirpDBm[c.Channel] = max(eirpDBm[c.Channel], c.EIRPdBm)
		}
	}
}

func (p *Problem) legalOptions(station int) []Option {
	options := []Option{{Channel: NoChannel}}
	near := p.surroundings(station)
	for levels := range byChannels(p.Candidates(station)) {
		for _, level := range levels[p.firstWithACPE(station, levels):] {
			if near.judge(level).Rule == Allowed {
				options = append(options, level)
			}
		}
	}
	return slices.Clone(options) // Growing has left it too much room.
}

// Scenario returns the scenario, which must not be changed.
func (p *Problem) Scenario() *scenario.Scenario { return p.scenario }

// Stations returns the number of stations.
func (p *Problem) Stations() int { return len(p.options) }

// Options returns a station's legal options: off, then by lowest channel, by width and by radius.
// A stopped station has only off.
func (p *Problem) Options(station int) []Option {
	return p.options[station][:p.network.Choices(station)]
}

// Option returns what a choice means at a station.
func (p *Problem) Option(station int, choice Choice) Option { return p.options[station][choice] }

// Chosen returns what an allocation means at every station.
func (p *Problem) Chosen(allocation Allocation) []Option {
	options := make([]Option, len(allocation))
	for station, choice := range allocation {
		options[station] = p.Option(station, choice)
	}
	return options
}

// Candidates returns every option but off that a station could have, legal or not, in the order of Options.
func (p *Problem) Candidates(station int) []Option {
	return p.byHeight[p.scenario.HeightM(scenario.KindStation, station)]
}

// Levels returns every option on one channel alone, legal or not, by radius, for a station of the model's height.
func (p *Problem) Levels(channel int) []Option {
	for levels := range byChannels(p.byHeight[p.scenario.Model.StationHeightM]) {
		if levels[0].SameChannels(Option{Channel: channel}) {
			return slices.Clip(levels)
		}
	}
	return nil
}

// Neighbours returns the stations that a station can exchange messages with, in ascending order.
func (p *Problem) Neighbours(station int) []int { return p.neighbours()[station] }

// Cluster returns a new list of a station and its neighbours, in ascending order.
func (p *Problem) Cluster(station int) []int { return p.network.Cluster(station) }

// CPEsWithin returns the CPEs no farther from a station than a radius, nearest first.
func (p *Problem) CPEsWithin(station int, radiusKm float64) []int {
	return nearest[int](p.cpes, p.scenario.Stations[station].Point, scenario.MaxCPEs, radiusKm)
}

// Stopped reports whether a station is out of service.
func (p *Problem) Stopped(station int) bool { return p.network.Stopped(station) }

// WithStopped returns the same problem with exactly these stations out of service.
// A choice means the same in both.
func (p *Problem) WithStopped(stations ...int) *Problem {
	return &Problem{p.shared, p.network.WithStopped(stations...)}
}

// Safe reports whether an allocation of legal options is legal as a whole. Only under the summed model can it fail to be.
func (p *Problem) Safe(allocation Allocation) bool {
	loads := objective.NewLoads(p.network.Table, &objective.Meter{})
	loads.Reset(allocation.forTable())
	return loads.Safe()
}
