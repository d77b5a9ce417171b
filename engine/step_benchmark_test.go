package engine_test

import (
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/solver"
)

// stopwatch times the calls of a job that is the same on every repetition. It keeps each
// call's shortest time, so that with -benchtime 3x other load on the machine drops out.
type stopwatch struct {
	calls []time.Duration
	next  int
}

func (w *stopwatch) time(call func()) {
	began := time.Now()
	call()
	took := time.Since(began)
	if w.next == len(w.calls) {
		w.calls = append(w.calls, took)
	}
	w.calls[w.next] = min(w.calls[w.next], took)
	w.next++
}

// BenchmarkLongestStep reports the longest that one call holds up a frame on 351 real
// towers, from the start to the result. The target is a few tens of milliseconds.
func BenchmarkLongestStep(b *testing.B) {
	s := oregon(b)
	drivers := []struct {
		name  string
		drive func(*stopwatch, engine.Options)
	}{
		{"run", func(w *stopwatch, options engine.Options) {
			var run *engine.Run
			w.time(func() { run = reference.Must(engine.Start(s, options)) })
			for done := false; !done; {
				w.time(func() { done = run.Step() })
			}
			w.time(func() { run.Result() })
		}},
		{"simulation", func(w *stopwatch, options engine.Options) {
			var simulation *engine.Simulation
			w.time(func() { simulation = reference.Must(engine.NewSimulation(s, options)) })
			simulation.Seek(simulation.End())
			for worked := true; worked; {
				w.time(func() { worked = simulation.Work(); simulation.Moment() })
			}
		}},
	}
	for _, driver := range drivers {
		for _, algorithm := range []solver.Name{"dga", "cga"} {
			b.Run(driver.name+"/"+string(algorithm), func(b *testing.B) {
				var w stopwatch
				for b.Loop() {
					w.next = 0
					driver.drive(&w, using(algorithm))
				}
				b.ReportMetric(slices.Max(w.calls).Seconds()*1000, "longest-ms")
				b.ReportMetric(float64(len(w.calls)), "steps")
			})
		}
	}
}
