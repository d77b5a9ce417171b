package engine_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// crowd spreads sites evenly over a square.
func crowd(stations, cpes, microphones int, sideKm float64) *scenario.Scenario {
	s := &scenario.Scenario{ChannelsMHz: []float64{617}, Model: scenario.DefaultModel()}
	for i := range stations + cpes + microphones {
		switch site := (scenario.Site{ID: fmt.Sprint("S", i), Point: scenario.Point{X: sideKm * float64(i%211) / 211, Y: sideKm * float64(i%307) / 307}}); {
		case i < stations:
			s.Stations = append(s.Stations, site)
		case i < stations+cpes:
			s.CPEs = append(s.CPEs, site)
		default:
			s.Microphones = append(s.Microphones, scenario.Microphone{Site: site, ChannelMHz: 617})
		}
	}
	return s
}

func onChannels(count int, s *scenario.Scenario) *scenario.Scenario {
	for len(s.ChannelsMHz) < count {
		s.ChannelsMHz = append(s.ChannelsMHz, slices.Max(s.ChannelsMHz)+s.Model.BandwidthMHz)
	}
	return s
}

func liveBytes() float64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	return float64(memory.HeapAlloc)
}

// An estimate that was too low would let a search run out of memory, and one far too high would refuse it for nothing.
func TestTheEstimateOfMemoryIsAboveWhatIsReallyHeld(t *testing.T) {
	shapes := map[string]*scenario.Scenario{
		"crowded": onChannels(3, crowd(150, 1500, 0, 60)),
		"spread":  onChannels(8, crowd(200, 1000, 0, 500)),
		"bonded":  onChannels(16, crowd(50, 300, 0, 60)),
		"fair":    onChannels(12, crowd(40, 3000, 0, 100)),
		"summed":  onChannels(3, crowd(100, 100, 300, 300)),
	}
	shapes["bonded"].Model.MaxBondedChannels = 3
	shapes["fair"].Model.Objective = scenario.Fair
	shapes["summed"].Model.Coexistence = scenario.Summed
	for i := range shapes["summed"].Microphones {
		shapes["summed"].Microphones[i].X += 500
	}
	for name, s := range shapes {
		forEveryAlgorithm(t, func(t *testing.T, algorithm solver.Algorithm, options engine.Options) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			before, held, steps := liveBytes(), 0.0, 0
			options.Speed = 1e7
			options.OnProgress = func(share float64, _ solver.Progress) {
				if steps++; steps == 3 || share == 1 {
					held = liveBytes() - before
					cancel()
				}
			}
			if _, err := engine.Solve(ctx, s, options); !errors.Is(err, context.Canceled) && err != nil {
				t.Fatal(err)
			}
			estimate := algorithm.Bytes(s, options.Settings)
			// A proof reaches its largest only after a long time.
			if estimate < held || estimate > 8*held && !algorithm.Exhaustive {
				t.Errorf("%s: it holds %.1f MB, and the estimate is %.1f", name, held/1e6, estimate/1e6)
			}
		})
	}
}

func TestANetworkTooCrowdedToSearchIsRefusedWithItsCause(t *testing.T) {
	bonded, plus := onChannels(32, crowd(2000, 2000, 0, 60)), using("dga-plus")
	bonded.Model.MaxBondedChannels = 3
	summed, farSighted := crowd(2001, 10, 2000, 1000), engine.DefaultOptions()
	summed.Model.Coexistence, farSighted.LocalRadiusKm = scenario.Summed, 1000
	for want, c := range map[string]struct {
		s       *scenario.Scenario
		options engine.Options
	}{
		"within 70 km":         {crowd(5000, 50000, 0, 100), engine.DefaultOptions()},
		"smaller local radius": {crowd(2000, 40000, 0, 900), farSighted},
		"less bonding":         {bonded, plus},
		"summed model":         {summed, engine.DefaultOptions()},
	} {
		if _, err := engine.Start(c.s, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
		if _, err := engine.NewSimulation(c.s, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("a simulation got the error %v, want one with %q", err, want)
		}
		running := reference.Must(engine.NewSimulation(crowd(2, 2, 0, 10), c.options))
		if err := running.Change(engine.World{Scenario: c.s}, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("a change got the error %v, want one with %q", err, want)
		}
	}
	if _, err := engine.AtStart(crowd(1000, 25000, 0, 600)); err != nil {
		t.Errorf("sites that are spread out: %v", err)
	}
}

func TestASearchCancelledWhileSettingUpReturnsEveryStationOff(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := engine.Solve(ctx, crowd(200, 50, 0, 100), engine.DefaultOptions())
	if !errors.Is(err, context.Canceled) || len(result.Stations) != 200 || slices.ContainsFunc(result.Stations, func(s engine.StationResult) bool { return s.ChannelMHz != nil }) {
		t.Errorf("got %+v, with the error %v", result, err)
	}
}

func TestSettingUpReportsItsProgressUntilItIsDone(t *testing.T) {
	for _, name := range []solver.Name{"dga", "dga-plus", "island", "brute"} {
		options := using(name)
		var shares []float64
		options.OnSetUp = func(share float64) { shares = append(shares, share) }
		reference.Must(engine.Solve(t.Context(), reference.Deployment(t, "2x2-a"), options))
		if len(shares) < 3 || !slices.IsSorted(shares) || slices.Index(shares, 1) != len(shares)-1 {
			t.Errorf("%s reported %v", name, shares)
		}
	}
}
