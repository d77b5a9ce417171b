package engine_test

import (
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

func travel(t rapid.TB, s *engine.Simulation, to time.Duration) engine.Moment {
	t.Helper()
	s.Seek(to)
	for steps := 0; s.Work(); steps++ {
		if steps > 100_000 {
			t.Fatalf("the simulation does not arrive at %v", to)
		}
	}
	return s.Moment()
}

func TestASimulationAdoptsWhatSolveFinds(t *testing.T) {
	s := reference.Deployment(t, "2x2-b")
	for _, algorithm := range solver.Algorithms() {
		options := using(algorithm.Name)
		options.Network.Loss = 0.1
		m := travel(t, reference.Must(engine.NewSimulation(s, options)), options.Deadline)
		got, want := engine.NewResult(m.Problem, m.Plan.Outcome, options.Settings, m.Progress), solveAndCheck(t, s, options)
		if !m.InForce || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v (in force: %t), want %+v", got, m.InForce, want)
		}
	}
}

func TestGoingBackShowsTheSameMomentAgain(t *testing.T) {
	const moment = 123456 * time.Microsecond
	s := reference.Must(engine.NewSimulation(reference.Deployment(t, "3x3-a"), using("dga")))
	first := travel(t, s, moment)
	travel(t, s, s.End())
	if again := travel(t, s, moment); again.InForce || again.Progress != first.Progress || !slices.Equal(again.Plan.Allocation, first.Plan.Allocation) {
		t.Errorf("first %+v, then %+v", first, again)
	}
	for _, sample := range first.Episode.Samples {
		if want := first.Problem.Associate(sample.Allocation).Fitness; math.Abs(sample.Fitness-want) > 1e-6 {
			t.Errorf("the chart shows %g at %v, but the true fitness is %g", sample.Fitness, sample.After, want)
		}
	}
}

func TestSectionVIC_AChangeSuspendsTrafficAndStartsANewSearch(t *testing.T) {
	world := reference.Deployment(t, "2x2-a")
	world.Events = []scenario.Event{{AtS: 3, Action: scenario.Stop, ID: "BS1"}, {AtS: 4, Action: scenario.Remove, ID: "CPE1"}}
	s := reference.Must(engine.NewSimulation(world, using("dga")))
	for _, step := range []struct {
		second  int
		inForce bool
	}{{2, true}, {3, false}, {4, false}, {5, false}, {6, true}} {
		if m := travel(t, s, time.Duration(step.second)*time.Second); m.InForce != step.inForce {
			t.Errorf("at %v traffic flows: %t", m.At, m.InForce)
		}
	}
	episodes := s.Episodes()
	if len(episodes) != 3 || episodes[1].Adopted != nil || episodes[2].Before != episodes[0].Adopted {
		t.Fatalf("the second of three searches should be abandoned: %+v", episodes)
	}
	if plan := episodes[2].Adopted; plan.Options[0].On() || len(plan.Services) != len(world.CPEs)-1 {
		t.Errorf("the last plan ignores the events: %+v", plan)
	}
}

func TestAChangeInThePastForksHistoryAndABadOneChangesNothing(t *testing.T) {
	s := reference.Must(engine.NewSimulation(reference.Deployment(t, "2x2-a"), using("cga")))
	s.SetLive(true)
	for range 3 {
		travel(t, s, s.End())
	}
	travel(t, s, time.Second)
	if err := s.Apply(scenario.Event{Action: scenario.Remove, ID: "nobody"}); err == nil || len(s.Episodes()) != 4 {
		t.Errorf("%d episodes after the error %v", len(s.Episodes()), err)
	}
	if err := s.Apply(scenario.Event{Action: scenario.Remove, ID: "WM1"}); err != nil || len(s.Episodes()) != 2 || s.Episode().Start != time.Second {
		t.Errorf("%d episodes after the fork: %v", len(s.Episodes()), err)
	}
}
