package solver_test

import (
	"math"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/solver"
)

func TestEverySearchNeedsOnlyALinkTableAndAnObjective(t *testing.T) {
	settings := solver.DefaultSettings()
	for seed := range uint64(9) {
		table := reference.AnyTable(seed, 4, 10, 1+int(seed%3))
		for _, goal := range reference.Goals() {
			score := func(allocation links.Allocation) float64 { return goal.Fitness(table.Services(allocation)) }
			optimum := table.Best(score)
			for _, algorithm := range solver.Algorithms() {
				search, least := solver.StartOn(algorithm, table.Network, goal.Objective, settings), 0.5
				if search.Advance(settings.Deadline / 4); algorithm.Exhaustive {
					search.Advance(time.Hour)
					least = 1 - 1e-9
				}
				if got := score(links.Convert(links.Allocation{}, search.Decision())); got < math.Floor(least*optimum*1e6)/1e6 {
					t.Errorf("table %d, %s: %s reached %g of %g", seed, goal.Name, algorithm.Name, got, optimum)
				}
			}
		}
	}
}

// counting is an objective that counts, apart from any meter, the services that it scores.
type counting struct{ scored *atomic.Int64 }

func (c counting) Fitness(services []objective.Service) float64 {
	c.scored.Add(int64(len(services)))
	return objective.SumRate{}.Fitness(services)
}

// A search that scored on a meter of its own, or forgot to pay, would get more done than its time allows.
func TestNoSearchScoresMoreThanItsTimePaysFor(t *testing.T) {
	const stations, cpes = 6, 40
	settings := solver.DefaultSettings()
	for _, algorithm := range solver.Algorithms() {
		goal := counting{new(atomic.Int64)}
		search := solver.StartOn(algorithm, reference.AnyTable(1, stations, cpes, 1).Network, goal, settings)
		computers := 1.0
		if runtime := solver.RuntimeOf(search); runtime != nil {
			computers = float64(runtime.Nodes)
		}
		search.Advance(settings.Deadline)
		// Each computer may have begun one step that it has yet to pay for.
		allowed := 1.1 * computers * settings.Speed * settings.Deadline.Seconds()
		if scored := float64(goal.scored.Load()); scored == 0 || scored > allowed {
			t.Errorf("%s scored %g services, and had time for %g", algorithm.Name, scored, allowed)
		}
	}
}

func TestEverySearchHasADecisionBeforeItIsAdvanced(t *testing.T) {
	task := taskOn(t, "3x3-a")
	for _, algorithm := range solver.Algorithms() {
		if got := algorithm.Start(task).Decision(); len(got) != task.Problem.Stations() {
			t.Errorf("%s decided %v", algorithm.Name, got)
		}
	}
}
