//go:build unix

package engine_test

import (
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// stopwatch times the calls of a job that is the same on every repetition. It keeps each
// call's shortest time, so that with -benchtime 3x other load on the machine drops out.
type stopwatch struct {
	b     *testing.B
	calls map[string][]float64
	next  map[string]int
}

func (w *stopwatch) time(kind string, call func()) {
	began := processorSeconds(w.b)
	call()
	took, i := processorSeconds(w.b)-began, w.next[kind]
	if i == len(w.calls[kind]) {
		w.calls[kind] = append(w.calls[kind], took)
	}
	w.calls[kind][i] = min(w.calls[kind][i], took)
	w.next[kind]++
}

func (w *stopwatch) run(s *scenario.Scenario, options engine.Options) {
	var run *engine.Run
	w.time("start", func() { run = reference.Must(engine.Start(s, options)) })
	for done := false; !done; {
		w.time("step", func() { done = run.Step() })
	}
	w.time("result", func() { run.Result() })
}

func (w *stopwatch) simulation(s *scenario.Scenario, options engine.Options) {
	var simulation *engine.Simulation
	w.time("start", func() { simulation = reference.Must(engine.NewSimulation(s, options)) })
	simulation.Seek(simulation.End())
	for worked := true; worked; {
		w.time("step", func() { worked = simulation.Work() })
		// A viewer looks once a frame, which is every few steps.
		if w.next["step"]%8 != 0 {
			continue
		}
		var moment engine.Moment
		w.time("moment", func() { moment = simulation.Moment() })
		w.time("workers", func() {
			for station := range s.Stations {
				moment.Worker(station)
			}
		})
	}
}

// BenchmarkLongestStep reports the most processor time that one call of each kind takes on 351 real
// towers, from the start to the result. The target is about 10 ms, since a browser is three times slower.
func BenchmarkLongestStep(b *testing.B) {
	s := oregon(b)
	measure := func(name string, options engine.Options, drive func(*stopwatch, *scenario.Scenario, engine.Options)) {
		b.Run(name, func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			w := stopwatch{b: b, calls: map[string][]float64{}}
			for b.Loop() {
				w.next = map[string]int{}
				drive(&w, s, options)
			}
			for kind, calls := range w.calls {
				b.ReportMetric(1000*slices.Max(calls), kind+"-ms")
			}
		})
	}
	for _, algorithm := range solver.Algorithms() {
		options := using(algorithm.Name)
		options.Now, options.Timeout = time.Now, 3*time.Second
		measure(string(algorithm.Name)+"/run", options, (*stopwatch).run)
		measure(string(algorithm.Name)+"/simulation", options, (*stopwatch).simulation)
	}
}
