package engine_test

import (
	"runtime"
	"testing"
	"time"
	"weak"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
)

func liveSimulation(t testing.TB, deployment string, deadline time.Duration) *engine.Simulation {
	options := using("dga")
	options.Deadline, options.Warm = deadline, true
	s := reference.Must(engine.NewSimulation(reference.Deployment(t, deployment), options))
	s.SetLive(true)
	return s
}

func reallocate(t testing.TB, s *engine.Simulation, times int) {
	for range times {
		travel(t, s, s.End())
	}
}

func TestLiveModeLetsGoOfItsPast(t *testing.T) {
	s := liveSimulation(t, "2x2-a", time.Millisecond)
	reallocate(t, s, 2)
	episode, plan, problem := weak.Make(s.Episode()), weak.Make(s.Episode().Before), weak.Make(s.Moment().Problem)
	reallocate(t, s, 50)
	remembered := len(s.Episodes())
	reallocate(t, s, 100)
	runtime.GC()
	if episode.Value() != nil || plan.Value() != nil || problem.Value() != nil {
		t.Errorf("still held: the episode %p, its plan %p, its problem %p", episode.Value(), plan.Value(), problem.Value())
	}
	if microphones := len(s.Episode().World.Scenario.Microphones); len(s.Episodes()) != remembered || microphones > 8+3 {
		t.Errorf("history grew from %d episodes to %d, and there are %d microphones", remembered, len(s.Episodes()), microphones)
	}
}

// BenchmarkLiveMemory reports the live heap after 1,000 re-allocations as a multiple of that after 100.
func BenchmarkLiveMemory(b *testing.B) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	for b.Loop() {
		s := liveSimulation(b, "3x3-a", 2*time.Second)
		reallocate(b, s, 100)
		early := heap()
		reallocate(b, s, 900)
		b.ReportMetric(heap()/early, "late/early")
		b.ReportMetric(early/1e6, "early-MB")
		runtime.KeepAlive(s)
	}
}
