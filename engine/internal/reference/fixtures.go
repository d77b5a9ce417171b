package reference

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine/scenario"
)

// Case is a scenario from engine/testdata with its optimum, as an independent implementation found it.
type Case struct {
	Name     string
	Scenario *scenario.Scenario
	Optimum  float64
	// Unproven means that Optimum is only the best known.
	Unproven bool
}

// Deployments returns fifteen of the paper's deployments, three of each size, smallest first.
func Deployments(t testing.TB) []Case { return cases(t, "deployments") }

// Awkward returns small scenarios with zero distances, no legal options and the like.
func Awkward(t testing.TB) []Case { return cases(t, "awkward") }

// Extensions returns fifteen scenarios with terrain, the summed model, bonding, the fair objective or all four.
func Extensions(t testing.TB) []Case { return cases(t, "extensions") }

// Deployment returns one of Deployments by name, such as "3x3-a".
func Deployment(t testing.TB, name string) *scenario.Scenario {
	t.Helper()
	return Must(scenario.Parse(File(t, "deployments/"+name+".json")))
}

// File returns the contents of a file in engine/testdata.
func File(t testing.TB, name string) []byte {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	data, err := os.ReadFile(filepath.Join(filepath.Dir(here), "..", "..", "testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Must returns the value of a step that only sets a test up, and panics if that step failed.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func cases(t testing.TB, folder string) []Case {
	t.Helper()
	var all []Case
	for _, row := range Must(csv.NewReader(strings.NewReader(string(File(t, folder+"/optima.csv")))).ReadAll())[1:] {
		s := Must(scenario.Parse(File(t, folder+"/"+row[0])))
		name, optimum := strings.TrimSuffix(row[0], ".json"), Must(strconv.ParseFloat(row[2], 64))
		all = append(all, Case{Name: name, Scenario: s, Optimum: optimum, Unproven: row[len(row)-1] == "no"})
	}
	return all
}

// AnyScenario draws a small scenario with shared positions, off-centre microphones, television, heights, hills and an unusual model.
func AnyScenario(t *rapid.T, mostStations int) *scenario.Scenario {
	s := &scenario.Scenario{Model: anyModel(t)}
	lowest := rapid.SampledFrom([]float64{57, 177, 611, 2400}).Draw(t, "lowest channel")
	for _, step := range rapid.SliceOfNDistinct(rapid.IntRange(0, 4), 1, 3, rapid.ID).Draw(t, "channels") {
		s.ChannelsMHz = append(s.ChannelsMHz, lowest+float64(step)*s.Model.BandwidthMHz)
	}
	var places []scenario.Point
	site := func() scenario.Site {
		// A coarse grid would put sites exactly on the edges of fans, where rounding decides.
		turn := float64(len(places) + 1)
		place := scenario.Point{X: between(t, "x", 0, 70) + 1/(turn+0.37), Y: between(t, "y", 0, 70) + turn*turn/997}
		if len(places) > 0 && rapid.IntRange(0, 7).Draw(t, "shares a place") == 7 {
			place = rapid.SampledFrom(places).Draw(t, "place")
		}
		places = append(places, place)
		return scenario.Site{ID: fmt.Sprint("S", len(places)), Point: place}
	}
	for range rapid.IntRange(1, mostStations).Draw(t, "stations") {
		s.Stations = append(s.Stations, site())
	}
	for range 12 - rapid.IntRange(0, 12).Draw(t, "CPEs fewer than 12") {
		s.CPEs = append(s.CPEs, site())
	}
	for range rapid.IntRange(0, 5).Draw(t, "microphones") {
		mhz := lowest + between(t, "tuning", -12, 36) + 0.025
		microphone := scenario.Microphone{Site: site(), ChannelMHz: mhz}
		if len(s.CPEs) > 0 && rapid.Bool().Draw(t, "beside a CPE") {
			// Circles and uplinks reach only a little way.
			home, km := rapid.SampledFrom(s.CPEs).Draw(t, "CPE"), rapid.SampledFrom([]float64{0.1, 0.4, 2, 5}).Draw(t, "gap")
			sin, cos := math.Sincos(between(t, "radians", 1, 6))
			microphone.Point = scenario.Point{X: home.X + km*cos, Y: home.Y + km*sin}
		}
		s.Microphones = append(s.Microphones, microphone)
	}
	for range rapid.SampledFrom([]int{0, 0, 1, 3}).Draw(t, "TV transmitters") {
		tv := scenario.Transmitter{Site: site(), ChannelMHz: lowest + between(t, "TV tuning", -12, 36) + 0.025}
		tv.X += between(t, "TV offset", 0, 150)
		if rapid.Bool().Draw(t, "powered") {
			tv.ERPkW, tv.HeightM = rapid.SampledFrom([]float64{0.001, 1, 90}).Draw(t, "ERP"), between(t, "TV height", 5, 600)
		} else {
			tv.KeepOutKm = rapid.SampledFrom([]float64{0, 20.5, 60.5}).Draw(t, "keep-out")
		}
		s.TV = append(s.TV, tv)
	}
	anyGround(t, s)
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	return s
}

func anyGround(t *rapid.T, s *scenario.Scenario) {
	if rapid.IntRange(0, 2).Draw(t, "heights") == 2 {
		for kind, heights := range [][]float64{scenario.KindStation: {0, 25, 140}, scenario.KindCPE: {0, 2, 16}, scenario.KindMicrophone: {0, 1.5, 20}} {
			for i := 0; heights != nil && i < s.Count(scenario.Kind(kind)); i++ {
				s.Site(scenario.Kind(kind), i).HeightM = rapid.SampledFrom(heights).Draw(t, "height")
			}
		}
	}
	if rapid.IntRange(0, 2).Draw(t, "hills") == 2 {
		grid := scenario.Grid{NorthWest: scenario.Point{X: -3, Y: 66}, StepKm: 17, Columns: 5, Rows: 5}
		heights := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 131, 317, 823}), 25, 25).Draw(t, "ground")
		s.Terrain = Must(scenario.NewTerrain(grid, heights))
	}
}

func between(t *rapid.T, name string, least, most int) float64 {
	return float64(rapid.IntRange(least, most).Draw(t, name))
}

func anyModel(t *rapid.T) scenario.Model {
	m := scenario.DefaultModel()
	m.Coexistence = rapid.SampledFrom(scenario.Coexistences()).Draw(t, "coexistence")
	m.Objective = rapid.SampledFrom([]scenario.Objective{"", "", scenario.Fair}).Draw(t, "objective")
	m.MaxBondedChannels = rapid.SampledFrom([]int{0, 0, 2, 3}).Draw(t, "bonding")
	if rapid.Bool().Draw(t, "default model") {
		return m
	}
	m.RadiiKm = slices.Clone(rapid.SampledFrom([][]float64{m.RadiiKm, {25}, {0.5, 5, 45}, {60, 15, 30}, {20, 120}}).Draw(t, "radii"))
	// With no cap, a CPE on the mast could get more than the 190 dB above the noise up to which single changes are scored exactly.
	m.MaxEIRPW = rapid.SampledFrom([]float64{5e4, 0.01, 4, 500}).Draw(t, "cap")
	m.StationHeightM = rapid.SampledFrom([]float64{75, 10, 30, 400}).Draw(t, "station height")
	m.CPEHeightM = rapid.SampledFrom([]float64{10, 3, 30}).Draw(t, "CPE height")
	m.MicrophoneHeightM = rapid.SampledFrom([]float64{10, 1.5}).Draw(t, "microphone height")
	m.BandwidthMHz = rapid.SampledFrom([]float64{6, 8}).Draw(t, "bandwidth")
	m.CoverageFieldDBuVm, m.ProtectionFieldDBuVm = between(t, "coverage", 20, 40), between(t, "protection", 25, 70)
	m.AdjacentMaskDB, m.CPEGainDBi, m.NoiseDBmHz = between(t, "mask", 0, 50), between(t, "gain", 0, 15), between(t, "noise", -174, -150)
	m.CoChannelAngleDeg, m.AdjacentAngleDeg = between(t, "Θ1", 0, 180), between(t, "Θ2", 0, 180)
	return m
}
