package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

func oneOf[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }

// summedScenario draws one of the paper's deployments under the summed model, with other extensions now and then.
func summedScenario(random *rand.Rand) *scenario.Scenario {
	deployment := scenario.PaperDeployment(scenario.Zones{Wide: oneOf(random, 2, 3, 4), High: oneOf(random, 2, 3)}, random.Uint64())
	deployment.MicrophonesPerZone = oneOf(random, 1, 2)
	s := reference.Must(scenario.Generate(deployment))
	s.Model.Coexistence, s.Model.MicrophoneHeightM = scenario.Summed, oneOf[float64](random, 10, 1.5)
	s.Model.Objective, s.Model.MaxBondedChannels = oneOf(random, scenario.SumRate, scenario.SumRate, scenario.Fair), oneOf(random, 1, 1, 2, 3)
	if random.IntN(4) == 0 {
		heights := make([]float64, 36)
		for i := range heights {
			heights[i] = 300 * random.Float64()
		}
		s.Terrain = reference.Must(scenario.NewTerrain(scenario.Grid{NorthWest: scenario.Point{Y: 110}, StepKm: 25, Columns: 6, Rows: 6}, heights))
	}
	return s
}

func faultyTask(random *rand.Rand, p *coexistence.Problem) solver.Task {
	task, stations := solver.Task{Problem: p, Settings: solver.DefaultSettings()}, p.Scenario().Stations
	task.Seed, task.Speed, task.Population = random.Uint64(), oneOf(random, 3e3, 2e4), oneOf(random, 4, 14)
	task.Deadline = oneOf(random, time.Millisecond, 300*time.Millisecond, 2*time.Second, 2*time.Second)
	task.Network = network.Conditions{
		Loss: oneOf(random, 0, 0.2, 0.6, 1), Delay: oneOf(random, 0, 93*time.Microsecond, 150*time.Millisecond, time.Minute),
		Medium: oneOf(random, network.Ideal, network.Beacon), BeaconBytes: oneOf(random, 8, 73),
	}
	for range oneOf(random, 0, 0, 2, 6) {
		if station := random.IntN(len(stations)); len(p.Neighbours(station)) > 0 {
			task.Network.Cuts = append(task.Network.Cuts, network.Link{A: stations[station].ID, B: stations[oneOf(random, p.Neighbours(station)...)].ID})
		}
	}
	if random.IntN(4) == 0 {
		task.Problem = p.WithStopped(random.IntN(len(stations)))
	}
	return task
}

func plainAllocation(p *coexistence.Problem, allocation coexistence.Allocation) []reference.Choice {
	return reference.ChoicesOf(p.Scenario(), p.Chosen(allocation)...)
}

// A search could be stopped at any moment, so each is judged at many. Half the runs are of dga-plus, which has most to get wrong.
func TestUnderTheSummedModelNoSearchEverAdoptsAHarmfulAllocation(t *testing.T) {
	const scenarios, runsOnEach, moments = 100, 30, 12
	algorithms, temptations, trades := solver.Algorithms(), 0, 0
	for seed := range uint64(scenarios) {
		random := rand.New(rand.NewPCG(seed, 13))
		s := summedScenario(random)
		p, model := problemOf(s), reference.New(s)
		// A warm start remembers the loudest allocation, which is seldom safe.
		loudest := make(coexistence.Allocation, p.Stations())
		for station := range loudest {
			loudest[station] = coexistence.Choice(len(p.Options(station)) - 1)
		}
		if model.Safe(plainAllocation(p, loudest)) != nil {
			temptations++
		}
		for run := range runsOnEach {
			task, name := faultyTask(random, p), solver.Name("dga-plus")
			if run%2 == 1 {
				name = algorithms[run/2%len(algorithms)].Name
			}
			if random.IntN(3) == 0 {
				task.Memory = solver.RememberDecision(loudest, p, task.Problem)
			}
			search, judged := runFor(task, name, 0), coexistence.Allocation(nil)
			for moment := range moments + 1 {
				if search.Advance(task.Deadline * time.Duration(moment) / moments); slices.Equal(judged, search.Decision()) {
					continue
				}
				judged = search.Decision()
				if err := model.Safe(plainAllocation(p, judged)); err != nil {
					t.Fatalf("scenario %d, run %d: %s with %+v, at moment %d: %v", seed, run, name, task.Settings, moment, err)
				}
			}
			if name == "dga-plus" && passesAFixedShare(p, judged) {
				trades++
			}
		}
	}
	if temptations < scenarios/2 || trades < scenarios {
		t.Errorf("the sum mattered in only %d scenarios, and stations traded shares in only %d runs", temptations, trades)
	}
}

func passesAFixedShare(p *coexistence.Problem, allocation coexistence.Allocation) bool {
	table, _ := p.LinkTable()
	for station, choice := range allocation {
		if int(table.WithinFixedParts(station)[choice]) != int(choice) {
			return true
		}
	}
	return false
}
