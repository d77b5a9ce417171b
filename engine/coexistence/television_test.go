package coexistence_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

func broadcaster(mhz float64) scenario.Transmitter {
	return scenario.Transmitter{Site: scenario.Site{ID: "TV"}, ChannelMHz: mhz, ERPkW: 90, HeightM: 245}
}

func withTV(s *scenario.Scenario, tv scenario.Transmitter, eastKm float64) *scenario.Scenario {
	tv.X = eastKm
	s.TV = append(s.TV, tv)
	return s
}

func TestAContourLiesAtItsBandsField(t *testing.T) {
	for mhz, want := range map[float64]float64{57: 28, 85: 28, 177: 36, 213: 36, 473: 41} {
		km := coexistence.ContourKm(broadcaster(mhz))
		field := propagation.Path{FrequencyMHz: mhz, TimePercent: 90, TxHeightM: 245, RxHeightM: 10}.Curve().Field(km) + 10*math.Log10(90)
		if math.Abs(field-want) > 1e-3 {
			t.Errorf("%g MHz: %.3f dBµV/m at %.1f km, want %g", mhz, field, km, want)
		}
	}
}

func TestStationsAndCPEsKeepTheUSDistancesFromAContour(t *testing.T) {
	for _, c := range []struct {
		mhz, stationM, stationKm, cpeM, cpeKm float64
		rule                                  coexistence.Rule
	}{
		{617, 0, 21.1, 0, 11.1, coexistence.CoChannelTV}, {623, 0, 1.0, 0, 0.5, coexistence.AdjacentTV},
		{617, 30, 14.3, 2.9, 4.0, coexistence.CoChannelTV}, {623, 250, 1.5, 3, 0.3, coexistence.AdjacentTV},
		{617, 149, 25.3, 50, 18.0, coexistence.CoChannelTV},
	} {
		tv := broadcaster(c.mhz)
		for offsetKm, want := range map[float64]coexistence.Verdict{0.001: {}, -0.001: {Rule: c.rule, Kind: scenario.KindTV}} {
			edgeKm := coexistence.ContourKm(tv) + offsetKm
			s := withTV(cell(polar(5, 180)), tv, edgeKm+c.stationKm)
			s.Model.MaxEIRPW, s.Stations[0].HeightM = 4, c.stationM
			p := problemOf(s)
			for _, level := range p.Candidates(0) {
				if got := p.Judge(0, level); got != want {
					t.Errorf("%g MHz, %+g km: the station's verdict at %.1f dBm is %+v", c.mhz, offsetKm, level.EIRPdBm, got)
				}
			}
			s = withTV(cell(polar(15, 0)), tv, 15+edgeKm+c.cpeKm)
			s.CPEs[0].HeightM = c.cpeM
			p = problemOf(s)
			if got := p.Admit(0, p.Levels(0)[6], 0); got != want {
				t.Errorf("%g MHz, %+g km: the CPE's verdict is %+v", c.mhz, offsetKm, got)
			}
		}
	}
}

func TestAStationAboveFourWattsKeepsFarther(t *testing.T) {
	tv, free := broadcaster(617), problemOf(cell(polar(5, 180)))
	keepOutKm := free.StationKeepOutKm(tv, free.Levels(0)[2])
	for offsetKm, want := range map[float64][]float64{0.001: {0, 10, 20, 30}, -0.001: {0, 10, 20}} {
		if got := radii(problemOf(withTV(cell(polar(5, 180)), tv, keepOutKm+offsetKm))); !slices.Equal(got, want) {
			t.Errorf("%+g km from the keep-out distance the radii are %v", offsetKm, got)
		}
	}
	if reach, widest := free.TVReachKm(tv), free.StationKeepOutKm(tv, free.Levels(0)[6]); reach != widest || free.TVReachKm(broadcaster(629)) != 0 {
		t.Errorf("the reach is %g km, and the widest keep-out %g", reach, widest)
	}
}

func TestATransmitterWithoutPowerHasOneKeepOutDistance(t *testing.T) {
	for given, km := range map[float64]float64{0: 150.3, 40: 40} {
		tv := scenario.Transmitter{Site: scenario.Site{ID: "TV"}, ChannelMHz: 617, KeepOutKm: given}
		inside, outside := problemOf(withTV(cell(polar(5, 180)), tv, km-0.001)), problemOf(withTV(cell(polar(5, 180)), tv, km+0.001))
		if len(radii(inside)) != 1 || len(radii(outside)) != 8 || inside.CPEKeepOutKm(tv, 0) != km {
			t.Errorf("the radii are %v inside %g km and %v outside", radii(inside), km, radii(outside))
		}
	}
}

func TestAnImpasseNamesItsCause(t *testing.T) {
	nearCPEOnly := scenario.Transmitter{Site: scenario.Site{ID: "TV"}, ChannelMHz: 617, KeepOutKm: 2}
	both := withTV(withMicrophone(cell(polar(5, 0)), polar(1, 0), 641), broadcaster(617), 9)
	both.ChannelsMHz = []float64{617, 641}
	for _, c := range []struct {
		problem *coexistence.Problem
		want    string
	}{
		{problemOf(cell(polar(71, 0))), "no running station has a CPE in reach"},
		{problemOf(cell(polar(5, 0))).WithStopped(0), "no running station"},
		{problemOf(withTV(cell(polar(5, 0)), broadcaster(617), 9)), `: TV transmitters (such as "TV") bar`},
		{problemOf(withTV(cell(polar(5, 0)), nearCPEOnly, 6)), `: TV transmitters (such as "TV") bar`},
		{problemOf(withMicrophone(cell(polar(5, 0)), polar(1, 0), 617)), `: microphones (such as "WM0") bar`},
		{problemOf(both), `"TV") and microphones`},
	} {
		if impasse, stuck := c.problem.Impasse(); !stuck || !strings.Contains(impasse.String(), c.want) {
			t.Errorf("got %q (%t), want %q", impasse, stuck, c.want)
		}
	}
}

func TestAnImpasseIsAnOptimumOfZero(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := reference.AnyScenario(t, 2)
		s.Model.Objective = scenario.SumRate // The fair one gains nothing by a signal too weak for data.
		p := problemOf(s)
		if impasse, stuck := p.Impasse(); stuck != (optimum(p).Served == 0) {
			t.Fatalf("%v (%t), but the optimum serves %d", impasse, stuck, optimum(p).Served)
		}
	})
}

func TestAStationNearTelevisionAndAboveTheLastRowIsWarnedOf(t *testing.T) {
	// The ground falls by 300 m just east of the station.
	grid := scenario.Grid{NorthWest: scenario.Point{X: -1, Y: 1}, StepKm: 2, Columns: 3, Rows: 2}
	cliff := reference.Must(scenario.NewTerrain(grid, []float64{300, 300, 0, 300, 300, 0}))
	contourKm := coexistence.ContourKm(broadcaster(617))
	powerless := scenario.Transmitter{Site: scenario.Site{ID: "TV"}, ChannelMHz: 617}
	for name, c := range map[string]struct {
		heightM, eastKm float64
		tv              scenario.Transmitter
		terrain         *scenario.Terrain
		want            string
	}{
		"at the row's end":    {250, 120, broadcaster(617), nil, ""},
		"just above it":       {250.2, 120, broadcaster(617), nil, `station "BS" stands 251 m above the ground towards TV transmitter "TV"`},
		"an adjacent channel": {400, 120, broadcaster(623), nil, "400 m"},
		"channels apart":      {400, 120, broadcaster(629), nil, ""},
		"just near":           {400, contourKm + 99, broadcaster(617), nil, "400 m"},
		"far":                 {400, contourKm + 101, broadcaster(617), nil, ""},
		"no contour":          {400, 120, powerless, nil, ""},
		"facing the drop":     {30, 120, broadcaster(617), cliff, "330 m"},
		"facing the plateau":  {30, -120, broadcaster(617), cliff, ""},
	} {
		s := withTV(cell(polar(5, 180)), c.tv, c.eastKm)
		s.Stations[0].HeightM, s.Terrain = c.heightM, c.terrain
		if got := coexistence.TVHeightWarning(s); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
