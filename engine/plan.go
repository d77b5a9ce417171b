package engine

import (
	"cmp"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// Plan is an allocation in terms that outlive its problem.
type Plan struct {
	Scenario *scenario.Scenario
	// Options holds each station's.
	Options []coexistence.Option
	coexistence.Outcome
	audited *audited
}

type audited struct {
	once      pause.Once
	exposures []coexistence.Exposure
}

// NewPlan works out what an allocation does.
func NewPlan(problem *coexistence.Problem, allocation coexistence.Allocation) *Plan {
	return &Plan{
		Scenario: problem.Scenario(),
		Options:  problem.Chosen(allocation),
		Outcome:  problem.Associate(allocation),
		audited:  &audited{},
	}
}

// Audit returns what each microphone receives, in the scenario's order. A plan from NewPlan
// or a Simulation works that out once, so the list must not be changed.
func (p *Plan) Audit() []coexistence.Exposure {
	kept := cmp.Or(p.audited, &audited{})
	kept.once.Do(func() { kept.exposures = coexistence.NewAuditor(p.Scenario, p.Options, p.Services).All() })
	return kept.exposures
}

// Difference is what a re-allocation changed and what it cost. Sites that came or went are not counted.
type Difference struct {
	// Retuned lists the stations with a new channel or power, by index in the later plan.
	Retuned []int
	// Moved, Lost and Gained count the CPEs that changed station, lost service and gained it.
	Moved, Lost, Gained int
	SumRateMbps         float64
	// ThroughputMbps is the change in the total, and MedianThroughputMbps in the median.
	ThroughputMbps, MedianThroughputMbps float64
}

// Since compares the plan with an earlier one.
func (p *Plan) Since(before *Plan) Difference {
	difference := Difference{
		SumRateMbps:          p.SumRateMbps - before.SumRateMbps,
		ThroughputMbps:       p.ThroughputMbps - before.ThroughputMbps,
		MedianThroughputMbps: p.MedianThroughputMbps - before.MedianThroughputMbps,
	}
	earlierStations, earlierCPEs := indexByID(before.Scenario.Stations), indexByID(before.Scenario.CPEs)
	for i, station := range p.Scenario.Stations {
		if j, existed := earlierStations[station.ID]; existed && p.tuning(i) != before.tuning(j) {
			difference.Retuned = append(difference.Retuned, i)
		}
	}
	for i, cpe := range p.Scenario.CPEs {
		j, existed := earlierCPEs[cpe.ID]
		if !existed {
			continue
		}
		switch was, is := before.stationOf(j), p.stationOf(i); {
		case was == is:
		case is == "":
			difference.Lost++
		case was == "":
			difference.Gained++
		default:
			difference.Moved++
		}
	}
	return difference
}

// tuning is a station's option in terms that hold from one scenario to the next. It is zero for off.
type tuning struct {
	lowestMHz float64
	width     int
	radiusKm  float64
}

func (p *Plan) tuning(station int) tuning {
	option := p.Options[station]
	if !option.On() {
		return tuning{}
	}
	return tuning{p.Scenario.ChannelsMHz[option.Channel], option.Width(), option.RadiusKm}
}

// stationOf returns the id of a CPE's station, or nothing.
func (p *Plan) stationOf(cpe int) string {
	if station := p.Services[cpe].Station; station != coexistence.NoStation {
		return p.Scenario.Stations[station].ID
	}
	return ""
}

func indexByID(sites []scenario.Site) map[string]int {
	indices := make(map[string]int, len(sites))
	for i, site := range sites {
		indices[site.ID] = i
	}
	return indices
}
