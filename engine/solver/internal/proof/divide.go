package proof

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// sweep sorts stations along the longer side of the box that holds them.
func sweep(problem *coexistence.Problem, stations []int) {
	at := func(station int) scenario.Point { return problem.Scenario().Stations[station].Point }
	byX := func(a, b int) int { return cmp.Or(cmp.Compare(at(a).X, at(b).X), cmp.Compare(at(a).Y, at(b).Y), a-b) }
	byY := func(a, b int) int { return cmp.Or(cmp.Compare(at(a).Y, at(b).Y), cmp.Compare(at(a).X, at(b).X), a-b) }
	wide := at(slices.MaxFunc(stations, byX)).X - at(slices.MinFunc(stations, byX)).X
	high := at(slices.MaxFunc(stations, byY)).Y - at(slices.MinFunc(stations, byY)).Y
	if wide > high {
		slices.SortFunc(stations, byX)
	} else {
		slices.SortFunc(stations, byY)
	}
}

// divide splits stations into compact groups of at most some size, each in the order of a sweep.
func divide(problem *coexistence.Problem, stations []int, size int) [][]int {
	if len(stations) == 0 {
		return nil
	}
	sweep(problem, stations)
	groups := (len(stations) + size - 1) / size
	if groups == 1 {
		return [][]int{stations}
	}
	cut := len(stations) * (groups / 2) / groups
	return append(divide(problem, stations[:cut], size), divide(problem, stations[cut:], size)...)
}
