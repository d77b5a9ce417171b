package scene

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// OnAir counts the stations that transmit under a plan.
func OnAir(plan *engine.Plan) (count int) {
	for _, option := range plan.Options {
		if option.On() {
			count++
		}
	}
	return count
}

// mostAudited is the most microphones whose audit fits in a frame.
const mostAudited = 2000

// Exposures returns the audit of the plan in force, or nil while nothing transmits or if it would take too long.
func Exposures(m engine.Moment) []coexistence.Exposure {
	if !m.InForce || len(m.Plan.Scenario.Microphones) > mostAudited {
		return nil
	}
	return m.Plan.Audit()
}

// Harmed lists the microphones that Exposures has over their limit, worst first.
func Harmed(m engine.Moment) (microphones []int) {
	exposures := Exposures(m)
	for i, exposure := range exposures {
		if exposure.Over() {
			microphones = append(microphones, i)
		}
	}
	slices.SortStableFunc(microphones, func(a, b int) int {
		return cmp.Compare(exposures[a].MarginDB(), exposures[b].MarginDB())
	})
	return microphones
}

// Mistaken returns the neighbours for which a station's best plan is not what they would really adopt.
func Mistaken(m engine.Moment, station int) []int {
	worker, shown := m.Worker(station)
	if !shown || worker.Central {
		return nil
	}
	var neighbours []int
	for _, neighbour := range m.Problem.Neighbours(station) {
		column, planned := slices.BinarySearch(worker.Stations, neighbour)
		if planned && worker.Plan[column] != m.Plan.Allocation[neighbour] {
			neighbours = append(neighbours, neighbour)
		}
	}
	return neighbours
}

// MistakenStations counts those that are mistaken about some neighbour.
func MistakenStations(m engine.Moment) (count int) {
	for station := range m.Plan.Options {
		if len(Mistaken(m, station)) > 0 {
			count++
		}
	}
	return count
}

// SharesAPlan reports whether the stations improve one plan together, as dga-plus does. They listen before they begin.
func SharesAPlan(m engine.Moment) bool {
	algorithm := m.Episode.Algorithm()
	return algorithm.Distributed && !algorithm.Migrates
}

// Promises reports whether the stations keep to their fixed shares of each microphone's limit until they have made a promise.
func Promises(m engine.Moment) bool {
	return SharesAPlan(m) && m.Problem.Scenario().Model.Coexistence == scenario.Summed
}

// Intention returns what a station would use if it were sure of room at every microphone, and whether it has promised to use no more.
func Intention(m engine.Moment, station int) (planned coexistence.Option, promised bool) {
	if Promises(m) {
		worker, _ := m.Worker(station)
		if column, found := slices.BinarySearch(worker.Stations, station); found {
			return m.Problem.Option(station, worker.Plan[column]), worker.Promised
		}
	}
	return m.Plan.Options[station], false
}
