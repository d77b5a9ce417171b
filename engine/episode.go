package engine

import (
	"sort"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// samplesPerSearch is how finely a search is recorded for the chart and for scrubbing.
const samplesPerSearch = 100

// Episode is one re-allocation: a change to the world, and the search that follows
// it. Traffic is suspended from its start until its decision is adopted.
type Episode struct {
	Start   time.Duration
	World   World
	Options Options
	// Events are the changes that began it, if any.
	Events []scenario.Event
	// Document is the scenario to save: played from time zero, it passes through this world.
	Document *scenario.Scenario
	// Before is the allocation that was last in force, or nil.
	Before *Plan
	// Samples record the search as far as it has ever been run.
	Samples []Sample
	// Adopted is the decision, or nil if the search has never been run to its end.
	Adopted *Plan

	// serial counts the episodes before it, forgotten ones included.
	serial int
	memory *solver.Memory
}

// Sample is what the stations would have adopted some time into a search, with its true fitness.
type Sample struct {
	After      time.Duration
	Allocation coexistence.Allocation
	Fitness    float64
	Progress   solver.Progress
}

// Deadline returns the time at which the search must end.
func (e *Episode) Deadline() time.Duration { return e.Start + e.Options.Deadline }

// Algorithm returns the way that it searches.
func (e *Episode) Algorithm() solver.Algorithm {
	algorithm, _ := solver.Lookup(e.Options.Algorithm)
	return algorithm
}

// inForceAt reports whether the decision has been adopted by a time. An exhaustive search takes no simulated time.
func (e *Episode) inForceAt(at time.Duration) bool {
	return e.Adopted != nil && (at >= e.Deadline() || e.Algorithm().Exhaustive)
}

func (e *Episode) nextSampleAfter() time.Duration {
	return e.Options.Deadline * time.Duration(len(e.Samples)) / samplesPerSearch
}

// SamplesUntil returns the samples taken by a time.
func (e *Episode) SamplesUntil(at time.Duration) []Sample {
	return e.Samples[:sort.Search(len(e.Samples), func(i int) bool { return e.Start+e.Samples[i].After > at })]
}

// Plan is an allocation in terms that outlive its problem.
type Plan struct {
	Scenario *scenario.Scenario
	// Options holds each station's.
	Options []coexistence.Option
	coexistence.Outcome
}

func newPlan(problem *coexistence.Problem, allocation coexistence.Allocation) *Plan {
	plan := &Plan{problem.Scenario(), make([]coexistence.Option, len(allocation)), problem.Associate(allocation)}
	for station, choice := range allocation {
		plan.Options[station] = problem.Option(station, choice)
	}
	return plan
}

// Difference is what a re-allocation changed and what it cost. Sites that came or went are not counted.
type Difference struct {
	// Retuned lists the stations with a new channel or power, by index in the later plan.
	Retuned []int
	// Moved, Lost and Gained count the CPEs that changed station, lost service and gained it.
	Moved, Lost, Gained int
	SumRateMbps         float64
}

// Since compares the plan with an earlier one.
func (p *Plan) Since(before *Plan) Difference {
	difference := Difference{SumRateMbps: p.SumRateMbps - before.SumRateMbps}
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
		switch was, is := before.home(j), p.home(i); {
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

// tuning returns a station's frequency and radius.
func (p *Plan) tuning(station int) [2]float64 {
	option := p.Options[station]
	if !option.On() {
		return [2]float64{}
	}
	return [2]float64{p.Scenario.ChannelsMHz[option.Channel], option.RadiusKm}
}

func (p *Plan) home(cpe int) string {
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
