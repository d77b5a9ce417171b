package solver_test

import (
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

// BenchmarkFastPaths reports how many times quicker each objective is with its fast paths than without,
// at 5x5: for whole allocations, for single changes, and for the nodes of a search tree.
func BenchmarkFastPaths(b *testing.B) {
	for _, name := range scenario.Objectives() {
		b.Run(string(name), func(b *testing.B) {
			s := reference.Deployment(b, "5x5-a")
			s.Model.Objective = name
			problem := reference.Must(coexistence.NewProblem(s))
			network, goal := problem.LinkTable()
			var allocations []links.Allocation
			for _, genes := range randomAllocations(problem, 300) {
				allocations = append(allocations, links.Convert(links.Allocation{}, genes))
			}
			for unit, work := range map[string]func(*links.Table, objective.Objective, []links.Allocation){
				"x-whole": scoreWhole, "x-change": scoreChanges, "x-node": scoreNodes,
			} {
				times := pace{}
				// The first round also fills the link table, so only a later one can be the quickest.
				for range b.N + 1 {
					times.time(0, func() { work(network.Table, goal, allocations) })
					times.time(1, func() { work(network.Table, reference.WithoutFastPaths(goal), allocations) })
				}
				b.ReportMetric(float64(times[1])/float64(times[0]), unit)
			}
		})
	}
}

func scoreWhole(table *links.Table, goal objective.Objective, allocations []links.Allocation) {
	evaluator := objective.NewEvaluator(table, goal, &objective.Meter{})
	for _, genes := range allocations {
		evaluator.Fitness(genes)
	}
}

// scoreChanges tries every choice of every column, as a search for the best response does.
func scoreChanges(table *links.Table, goal objective.Objective, allocations []links.Allocation) {
	moves := objective.NewMoves(table, goal, &objective.Meter{})
	for _, genes := range allocations[:20] {
		moves.Reset(genes)
		for column, options := range table.Options() {
			for choice := range links.Choice(len(options)) {
				moves.Try(column, choice, moves.Fitness())
			}
		}
	}
}

// scoreNodes goes down a tree, and weighs every branch on the way.
func scoreNodes(table *links.Table, goal objective.Objective, allocations []links.Allocation) {
	t, meter := tree.New(table, goal), &objective.Meter{}
	for !t.Complete() {
		t.TabulateNext(meter)
	}
	path := t.NewPath(meter)
	for _, genes := range allocations[:100] {
		path.Truncate(0)
		for column, options := range table.Options() {
			path.Value(nil)
			for choice := links.Off + 1; int(choice) < len(options); choice++ {
				path.Gain(column, choice, 0)
			}
			path.Push(column, genes[column])
		}
	}
}

// BenchmarkBounds reports how many times sooner exact proves the optimum at 3x3 with each objective's bound than without.
func BenchmarkBounds(b *testing.B) {
	exact := reference.Must(solver.Lookup("exact"))
	for _, name := range scenario.Objectives() {
		b.Run(string(name), func(b *testing.B) {
			s := reference.Deployment(b, "3x3-a")
			s.Model.Objective = name
			network, goal := reference.Must(coexistence.NewProblem(s)).LinkTable()
			times := pace{}
			for column := range network.Stations() {
				network.Prepare(column)
			}
			for b.Loop() {
				for i, goal := range []objective.Objective{goal, reference.WithoutFastPaths(goal)} {
					times.time(i, func() { solver.StartOn(exact, network, goal, solver.DefaultSettings()).Advance(1e5 * time.Hour) })
				}
			}
			b.ReportMetric(float64(times[1])/float64(times[0]), "x-proof")
		})
	}
}
