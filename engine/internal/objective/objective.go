// Package objective says what an allocation is worth, and counts the work of finding out.
//
// The model has two parts. Each CPE joins the permitted station that gives it the most capacity (Service), and an
// Objective scores the services that result. Evaluator applies the two to a whole allocation, and Moves to one change.
//
// An objective needs only its Fitness method. The other interfaces in this file are optional: with them it offers
// quicker ways to the same numbers, and the tests hold each to Fitness.
package objective

import (
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/scenario"
)

// Objective scores what the CPEs get. It must be safe for concurrent use, and give the same bits on every processor.
type Objective interface {
	// Fitness takes a service for each CPE. It is never negative.
	Fitness(services []Service) float64
}

// Wholesale is an objective with its own way to score whole allocations. Without it, Evaluator associates every CPE.
type Wholesale interface {
	// NewScorer returns nil if its way does not suit the table.
	NewScorer(table *links.Table) Scorer
}

// Scorer gives the fitness of a choice for each of a table's columns, rounded by arith.OnGrid.
type Scorer interface {
	Score(genes []links.Choice) float64
}

// Incremental is an objective that can score a change from the CPEs that it affects. Without it, Moves scores them all again.
type Incremental interface {
	// NewTally starts with no CPE served. The tally charges the meter for any CPE that it reads beyond those that it is handed.
	NewTally(table *links.Table, meter *Meter) Tally
}

// Tally follows the services of one Moves. Its results are rounded by arith.OnGrid.
type Tally interface {
	// Note is told of each change in a CPE's service.
	Note(cpe links.CPE, service *Service)
	// Fitness scores the services noted, which are also handed to it.
	Fitness(services []Service) float64
	// Gain returns what a trial would add to that fitness, and changes nothing. It may return -Inf for any gain below least.
	Gain(trial *Trial, least float64) float64
}

// Additive is an objective that is the sum of the CPEs' capacities. Stations then only take from each other: two groups
// together never score more than the sum of what each scores alone. That gives the exact search its bound.
type Additive interface {
	SumsCapacities()
}

// Relaxable is an objective that gives the exact search a bound by Lagrangian relaxation. With neither this nor
// Additive, that search tries every allocation.
//
// Each CPE has a price. Let every station pick whichever CPEs it likes and pay their prices, and call the most that it can
// then make its profit. A real association picks no CPE twice, so its fitness is at most all the prices plus all the profits.
// A profit can only fall when another station switches on, so profits bound a search as an Additive objective does.
type Relaxable interface {
	// AddRates adds to each rate what one more channel gives at the matching SINR, which must be no less at a higher one.
	// No CPE may be worth more than log2(1 + rate).
	AddRates(rates, sinrs []float64)
	NewPicker(meter *Meter) Picker
}

// Picker finds a station's profit. Each goroutine needs its own.
type Picker interface {
	// Profit takes the rate of each CPE that the station may serve. Prices are by CPE: each is at least 1, and
	// what is paid is its log2. Unless picked is nil, it adds one there for each CPE that the station picks.
	Profit(cpes []links.CPE, rates, prices []float64, picked []int) float64
}

// makers has an entry for each of scenario.Objectives, which the objective's own file adds.
var makers = map[scenario.Objective]func(scenario.Model) Objective{}

// Of returns the objective of a valid model.
func Of(model scenario.Model) Objective { return makers[model.ObjectiveOrDefault()](model) }
