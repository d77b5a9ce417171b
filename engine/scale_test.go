//go:build unix

package engine_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"syscall"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// scaleZones gives 27, 295 and 1,003 stations.
var scaleZones = []scenario.Zones{{Wide: 5, High: 5}, {Wide: 16, High: 16}, {Wide: 30, High: 29}}

// processorSeconds does not count the time that other programs take, as a wall clock would.
func processorSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}

func forEachDistributedSearch(b *testing.B, measure func(*testing.B, engine.Options)) {
	fast := using("dga-plus")
	fast.Speed = 2e7
	for _, options := range []engine.Options{using("dga"), using("dga-plus"), fast} {
		b.Run(fmt.Sprintf("%s/speed=%.0e", options.Algorithm, options.Speed), func(b *testing.B) { measure(b, options) })
	}
}

// BenchmarkScale reports the processor time per station of a whole Solve on one core, as a multiple of that
// for 27 stations. The target is under 1.5. Each size solves about a thousand stations in all.
func BenchmarkScale(b *testing.B) {
	forEachDistributedSearch(b, func(b *testing.B, options engine.Options) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
		seconds, stations := make([]float64, len(scaleZones)), make([]int, len(scaleZones))
		for b.Loop() {
			for i, zones := range scaleZones {
				for seed, enough := 1, stations[i]+850; stations[i] < enough; seed++ {
					s, began := deploy(zones, seed), processorSeconds(b)
					reference.Must(engine.Solve(b.Context(), s, options))
					seconds[i], stations[i] = seconds[i]+processorSeconds(b)-began, stations[i]+len(s.Stations)
				}
			}
		}
		each := func(i int) float64 { return seconds[i] / float64(stations[i]) }
		b.ReportMetric(1000*each(0), "ms/station")
		for i := 1; i < len(scaleZones); i++ {
			b.ReportMetric(each(i)/each(0), "x-at-"+scaleZones[i].String())
		}
	})
}

// BenchmarkScaleMemory reports the most that the process holds from the system during
// a Solve. The targets are 64 MB for 27 stations and 1,000 MB for a thousand.
func BenchmarkScaleMemory(b *testing.B) {
	forEachDistributedSearch(b, func(b *testing.B, options engine.Options) {
		peaks := make([]uint64, len(scaleZones))
		for b.Loop() {
			for i, zones := range scaleZones {
				options.OnProgress = func(float64, solver.Progress) {
					var memory runtime.MemStats
					runtime.ReadMemStats(&memory)
					peaks[i] = max(peaks[i], memory.Sys-memory.HeapReleased)
				}
				debug.FreeOSMemory()
				reference.Must(engine.Solve(b.Context(), deploy(zones, 1), options))
				options.OnProgress(1, solver.Progress{})
			}
		}
		for i, zones := range scaleZones {
			b.ReportMetric(float64(peaks[i])/1e6, "MB-at-"+zones.String())
		}
	})
}
