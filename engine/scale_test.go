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

// scaleZones gives 27 stations, about 300 and about 1,000.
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

// BenchmarkScale reports the processor time per station on one core, as a multiple of that for 27 stations.
// The target is under 1.5. Each size solves about a thousand stations in all. The search includes its
// tables; the whole adds the true fitness and the audit, which take in every pair of sites.
func BenchmarkScale(b *testing.B) {
	forEachDistributedSearch(b, func(b *testing.B, options engine.Options) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
		var searched float64
		options.OnProgress = func(float64, solver.Progress) { searched = processorSeconds(b) }
		sums := make([]struct{ search, whole, stations float64 }, len(scaleZones))
		for b.Loop() {
			for i, zones := range scaleZones {
				sum := &sums[i]
				for seed, enough := 1, sum.stations+850; sum.stations < enough; seed++ {
					s, began := deploy(zones, seed), processorSeconds(b)
					reference.Must(engine.Solve(b.Context(), s, options))
					sum.search, sum.whole = sum.search+searched-began, sum.whole+processorSeconds(b)-began
					sum.stations += float64(len(s.Stations))
				}
			}
		}
		small := sums[0]
		b.ReportMetric(1000*small.search/small.stations, "ms/station")
		for i, sum := range sums[1:] {
			times := sum.stations / small.stations
			b.ReportMetric(sum.search/small.search/times, "x-search-"+scaleZones[i+1].String())
			b.ReportMetric(sum.whole/small.whole/times, "x-whole-"+scaleZones[i+1].String())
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
