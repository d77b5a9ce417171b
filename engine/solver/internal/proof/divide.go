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

// The order of a few stations matters little, and that of very many takes long to improve.
const fewStations, manyStations = 15, 64

// startingOrders returns the table's own order and, where they are worth trying, sweeps in four directions, each both ways.
func (t *table) startingOrders() [][]int {
	n := len(t.stations)
	orders := [][]int{upTo(n)}
	if n > fewStations && n <= manyStations {
		for _, direction := range []scenario.Point{{X: 1}, {X: 1, Y: 1}, {Y: 1}, {X: -1, Y: 1}} {
			along := func(i int) float64 {
				at := t.problem.Scenario().Stations[t.stations[i]].Point
				return at.X*direction.X + at.Y*direction.Y
			}
			orders = append(orders, slices.SortedStableFunc(slices.Values(orders[0]), func(a, b int) int { return cmp.Compare(along(a), along(b)) }))
		}
	}
	for _, order := range orders {
		backwards := slices.Clone(order)
		slices.Reverse(backwards)
		orders = append(orders, backwards)
	}
	return orders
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
