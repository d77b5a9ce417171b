package engine_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// A release's results are recorded once, in a checkout of it, and never edited.
var recordTo = flag.String("record", "", "write the results of the release that -run picks to this file, and check nothing")

// recordedScenarios leaves out television and antennas under 10 m, where the first release was wrong.
func recordedScenarios(t *testing.T) []reference.Case {
	cases := append(reference.Deployments(t), reference.Awkward(t)...)
	for i := range 16 {
		deployment := scenario.PaperDeployment(scenario.Zones{Wide: 2 + i%3, High: 2 + i%2}, uint64(100+i))
		deployment.Channels, deployment.CPEsPerZone = 1+i%5, 2+i%7
		s := reference.Must(scenario.Generate(deployment))
		s.Model.Coexistence = []scenario.Coexistence{scenario.Directional, scenario.Circular, scenario.Vacate, scenario.Strict}[i%4]
		s.Model.MaxEIRPW, s.Model.StationHeightM = []float64{0, 4, 500}[i%3], []float64{75, 30, 400, 75, 10}[i%5]
		s.Model.MicrophoneHeightM = []float64{10, 1.5}[i/8]
		s.Stations[1].Point = s.Stations[i%3].Point
		cases = append(cases, reference.Case{Name: fmt.Sprint("mixed-", i), Scenario: s})
	}
	return cases
}

type recordedVariant struct {
	name   string
	change func(*scenario.Scenario, *engine.Options)
}

func recordedVariants() []recordedVariant {
	script := func(s *scenario.Scenario) {
		first, last := s.Stations[0], s.Stations[len(s.Stations)-1]
		intruder := scenario.Microphone{Site: scenario.Site{ID: "new", Point: scenario.Point{X: first.X + 9, Y: first.Y - 4}}, ChannelMHz: s.ChannelsMHz[0]}
		s.Events = []scenario.Event{
			{AtS: 0.7, Action: scenario.Add, Microphone: &intruder}, {AtS: 3, Action: scenario.Stop, ID: last.ID}, {AtS: 6, Action: scenario.Start, ID: last.ID},
		}
	}
	return []recordedVariant{
		{"default", func(*scenario.Scenario, *engine.Options) {}},
		{"lossy", func(_ *scenario.Scenario, o *engine.Options) { o.Network.Loss = 0.2 }},
		{"silent", func(_ *scenario.Scenario, o *engine.Options) { o.Network.Loss = 1 }},
		{"instant", func(_ *scenario.Scenario, o *engine.Options) { o.Network = network.Conditions{Loss: 0.05} }},
		{"slow", func(_ *scenario.Scenario, o *engine.Options) {
			o.Network = network.Conditions{Loss: 0.1, Delay: 150 * time.Millisecond}
		}},
		{"brief", func(_ *scenario.Scenario, o *engine.Options) { o.Deadline = 3 * time.Millisecond }},
		{"tuned", func(_ *scenario.Scenario, o *engine.Options) {
			o.Population, o.KeepRate, o.MutationRate, o.ExchangePeriod, o.LocalRadiusKm, o.Speed, o.Network.Loss = 9, 0.3, 0.4, 1, 65, 70001, 0.3
		}},
		{"faults", func(s *scenario.Scenario, o *engine.Options) {
			s.Events = []scenario.Event{{Action: scenario.Stop, ID: s.Stations[len(s.Stations)-1].ID}}
			o.Network.Cuts, o.Network.Drops = []network.Link{{A: "BS1", B: "BS2"}}, []network.Drop{{From: "BS3", To: "BS2", Serial: 1}, {From: "BS2", To: "BS3"}}
		}},
		{"warm", func(s *scenario.Scenario, o *engine.Options) { script(s); o.Warm, o.Network.Loss = true, 0.1 }},
	}
}

// fingerprint covers every station, CPE and microphone of a result, by the keys that the first release had.
func fingerprint(r *engine.Result) string {
	hash := sha256.New()
	number := func(x *float64) string {
		if x == nil {
			return "null"
		}
		return fmt.Sprint(*x)
	}
	for _, s := range r.Stations {
		fmt.Fprintln(hash, s.ID, number(s.ChannelMHz), s.RadiusKm, number(s.EIRPdBm))
	}
	for _, c := range r.CPEs {
		if c.Station != nil {
			fmt.Fprintln(hash, c.ID, *c.Station, number(c.SINRdB))
		}
	}
	for _, m := range r.Microphones {
		fmt.Fprintln(hash, m.ID, number(m.StationMarginDB), number(m.SummedMarginDB), number(m.UplinkMarginDB))
	}
	return fmt.Sprintf("%v %d %d %x", r.Fitness, r.Evaluations, r.Messages, hash.Sum(nil)[:5])
}

// geneticRuns describes each result of dga and cga, in each variant of a scenario.
func geneticRuns(t *testing.T, c reference.Case, firstSeed int, variants []recordedVariant, describe func(*engine.Result) string) (lines []string) {
	for j, variant := range variants {
		for _, name := range []solver.Name{"dga", "cga"} {
			s, options := c.Scenario.Clone(), using(name)
			options.Seed = uint64(firstSeed + j)
			variant.change(s, &options)
			for r, err := range engine.Simulate(t.Context(), s, options) {
				if err != nil {
					t.Fatal(err)
				}
				lines = append(lines, fmt.Sprintf("%s %s %s %v: %s", c.Name, variant.name, name, r.AtS, describe(r.Result)))
			}
		}
	}
	return lines
}

func firstReleaseRuns(t *testing.T) (lines []string) {
	for i, c := range recordedScenarios(t) {
		lines = append(lines, geneticRuns(t, c, 10*i, recordedVariants(), fingerprint)...)
		if problem := reference.Must(reference.Must(engine.AtStart(c.Scenario)).Problem()); solver.Allocations(problem) < 1e14 {
			for _, name := range []solver.Name{"exact", "brute"} {
				if name == "exact" || solver.Allocations(problem) < 3e6 {
					lines = append(lines, fmt.Sprintf("%s %s: %.5f", c.Name, name, reference.Must(engine.Solve(t.Context(), c.Scenario, using(name))).Fitness))
				}
			}
		}
	}
	return lines
}

// extendedScenarios have what the second release added or put right. Stations stay under 200 m, above which it was wrong about television.
func extendedScenarios(t *testing.T) []reference.Case {
	cases := reference.Extensions(t)
	for i := range 12 {
		deployment := scenario.PaperDeployment(scenario.Zones{Wide: 2 + i%3, High: 2 + i%2}, uint64(200+i))
		deployment.Channels, deployment.CPEsPerZone = 2+i%4, 2+i%5
		s := reference.Must(scenario.Generate(deployment))
		s.Model.Coexistence = []scenario.Coexistence{scenario.Directional, scenario.Summed, scenario.Circular, scenario.Strict}[i%4]
		s.Model.Objective = []scenario.Objective{"", scenario.Fair, ""}[i%3]
		s.Model.MaxBondedChannels = []int{0, 2, 3}[i/4]
		s.Stations[0].HeightM, s.CPEs[0].HeightM = []float64{6, 25, 140}[i%3], []float64{2, 16}[i%2]
		mast := scenario.Site{ID: "TV", Point: scenario.Point{X: -40 - 5*float64(i), Y: 30}}
		s.TV = []scenario.Transmitter{{Site: mast, ChannelMHz: s.ChannelsMHz[i%2], ERPkW: 5, HeightM: 150}}
		cases = append(cases, reference.Case{Name: fmt.Sprint("television-", i), Scenario: s})
	}
	return cases
}

func beaconVariants() []recordedVariant {
	return []recordedVariant{
		{"beacons", func(_ *scenario.Scenario, o *engine.Options) { o.Network.Medium, o.Network.Loss = network.Beacon, 0.2 }},
		{"small-beacons", func(_ *scenario.Scenario, o *engine.Options) {
			o.Network.Medium, o.Network.BeaconBytes, o.Network.BeaconInterval = network.Beacon, 20, 10*time.Millisecond
		}},
	}
}

// extendedFingerprint adds the keys of the second release.
func extendedFingerprint(r *engine.Result) string {
	hash := sha256.New()
	for _, s := range r.Stations {
		fmt.Fprintln(hash, s.Channels)
	}
	for _, c := range r.CPEs {
		fmt.Fprintln(hash, c.LinkMbps, c.ThroughputMbps, c.Reason, c.BarredBy)
	}
	fmt.Fprintln(hash, r.SumRateMbps, r.ThroughputMbps, r.MedianThroughputMbps, r.LargestMessageBytes)
	return fmt.Sprintf("%s %d %x", fingerprint(r), r.BytesSent, hash.Sum(nil)[:5])
}

func secondReleaseRuns(t *testing.T) (lines []string) {
	variants := append(recordedVariants(), beaconVariants()...)
	for i, c := range extendedScenarios(t) {
		lines = append(lines, geneticRuns(t, c, 20*i, variants, extendedFingerprint)...)
	}
	return lines
}

func TestTheReleasedResultsAreReproduced(t *testing.T) {
	for release, runs := range map[string]func(*testing.T) []string{"0a968b9": firstReleaseRuns, "2ba9b17": secondReleaseRuns} {
		t.Run(release, func(t *testing.T) {
			got := runs(t)
			if *recordTo != "" {
				if err := os.WriteFile(*recordTo, []byte(strings.Join(got, "\n")+"\n"), 0o600); err != nil {
					t.Fatal(err)
				}
				t.Skip("recorded")
			}
			recorded := reference.File(t, "released/"+release+".txt")
			want := strings.Split(strings.TrimSpace(string(recorded)), "\n")
			if len(got) != len(want) {
				t.Fatalf("%d results, want %d", len(got), len(want))
			}
			for i := range want {
				if got[i] != strings.TrimSpace(want[i]) {
					t.Errorf("got  %s\nwant %s", got[i], want[i])
				}
			}
		})
	}
}
