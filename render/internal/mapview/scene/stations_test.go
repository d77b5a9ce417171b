package scene

import (
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

func TestTheWorkRingFollowsTheFormingGeneration(t *testing.T) {
	s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 3, High: 3}, 1))
	if err != nil {
		t.Fatal(err)
	}
	simulation, err := engine.NewSimulation(s, engine.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	simulation.Seek(30 * time.Millisecond)
	for simulation.Work() {
	}
	partWay := 0
	for station := range s.Stations {
		worker, _ := simulation.Moment().Worker(station)
		want := 0.0
		if generation, kept, evaluated := worker.Pool.Forming(); evaluated > kept {
			want = float64(evaluated-kept) / float64(len(generation)-kept)
			partWay++
		}
		if got := evaluatedShare(worker.Pool); got != want {
			t.Errorf("station %d has evaluated %v of its generation, not %v", station, want, got)
		}
	}
	if partWay == 0 {
		t.Error("no station is part of the way through a generation")
	}
}
