package engine_test

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// eventful has searches at 0, 3 (which is abandoned), 3.1 and 3.4 s, given a deadline of 0.3 s.
func eventful(t *testing.T) *scenario.Scenario {
	s := reference.Deployment(t, "2x2-a")
	s.Events = []scenario.Event{
		{AtS: 3.4, Action: scenario.Start, ID: "BS3"},
		{Action: scenario.Stop, ID: "BS3"},
		{AtS: 3, Action: scenario.Remove, ID: "CPE1"},
		{AtS: 3.1, Action: scenario.Remove, ID: "WM1"},
		{AtS: 3.1, Action: scenario.Move, ID: "WM2", To: scenario.Point{X: 9, Y: 9}},
	}
	return s
}

func simulateAll(t *testing.T, s *scenario.Scenario, options engine.Options) (all []engine.Reallocation, times []float64) {
	t.Helper()
	for r, err := range engine.Simulate(t.Context(), s, options) {
		if err != nil {
			t.Fatal(err)
		}
		all, times = append(all, r), append(times, r.AtS)
	}
	return all, times
}

func TestSimulateYieldsWhatASimulationAdopts(t *testing.T) {
	for _, algorithm := range solver.Algorithms() {
		for _, warm := range []bool{false, true} {
			options, want := using(algorithm.Name), []float64{0, 3.1, 3.4}
			options.Deadline, options.Warm, options.Network.Loss = 300*time.Millisecond, warm, 0.1
			if algorithm.Exhaustive {
				want = []float64{0, 3, 3.1, 3.4}
			}
			all, times := simulateAll(t, eventful(t), options)
			s := reference.Must(engine.NewSimulation(eventful(t), options))
			for range 4 {
				travel(t, s, s.End())
			}
			adopted := slices.DeleteFunc(slices.Clone(s.Episodes()), func(e *engine.Episode) bool { return e.Adopted == nil })
			if !slices.Equal(times, want) || len(adopted) != len(want) {
				t.Fatalf("%s: searches began at %v, and the simulation adopted %d", algorithm.Name, times, len(adopted))
			}
			for i, e := range adopted {
				if !slices.Equal(e.Adopted.Allocation, all[i].Plan.Allocation) || e.Samples[len(e.Samples)-1].Progress.Evaluations != all[i].Evaluations {
					t.Errorf("%s, warm %t, at %v: %v, but the simulation adopted %v", algorithm.Name, warm, e.Start, all[i].Plan.Allocation, e.Adopted.Allocation)
				}
			}
		}
	}
}

func TestSolveIsTheFirstSearchOfSimulate(t *testing.T) {
	options := using("cga")
	options.Deadline = 300 * time.Millisecond
	all, _ := simulateAll(t, eventful(t), options)
	got := reference.Must(engine.Solve(t.Context(), eventful(t), options))
	if !reflect.DeepEqual(got, all[0].Result) || got.Stations[2].ChannelMHz != nil || got.Fitness == 0 {
		t.Errorf("Solve gives %+v, and Simulate %+v", got, all[0].Result)
	}
}

func TestAnEventAbandonsASearchOnTheWallClock(t *testing.T) {
	options := using("dga")
	options.Deadline, options.Warm, options.Clock, options.Now = 300*time.Millisecond, true, engine.Wall, ticking(30*time.Millisecond)
	if all, times := simulateAll(t, eventful(t), options); !slices.Equal(times, []float64{0, 3.1, 3.4}) || len(all[1].Events) != 3 {
		t.Errorf("searches began at %v", times)
	}
}

func TestAnEditAtTheMomentOfAScriptedEventKeepsBoth(t *testing.T) {
	s := reference.Must(engine.NewSimulation(eventful(t), using("cga")))
	s.Seek(3 * time.Second)
	if err := s.Apply(scenario.Event{Action: scenario.Remove, ID: "CPE2"}); err != nil {
		t.Fatal(err)
	}
	if cpes := travel(t, s, 3*time.Second).Plan.Scenario.CPEs; cpes[0].ID != "CPE3" {
		t.Errorf("the CPEs are %v", cpes)
	}
}
