package coexistence_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

func polar(km, degrees float64) scenario.Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return scenario.Point{X: km * cos, Y: km * sin}
}

// cell returns one station at the origin on 617 MHz, with one CPE.
func cell(cpe scenario.Point) *scenario.Scenario {
	return &scenario.Scenario{
		ChannelsMHz: []float64{617}, Model: scenario.DefaultModel(),
		Stations: []scenario.Site{{ID: "BS"}}, CPEs: []scenario.Site{{ID: "CPE", Point: cpe}},
	}
}

func withMicrophone(s *scenario.Scenario, at scenario.Point, mhz float64) *scenario.Scenario {
	site := scenario.Site{ID: fmt.Sprint("WM", len(s.Microphones)), Point: at}
	s.Microphones = append(s.Microphones, scenario.Microphone{Site: site, ChannelMHz: mhz})
	return s
}

func problemOf(s *scenario.Scenario) *coexistence.Problem {
	return reference.Must(coexistence.NewProblem(s))
}

func radii(p *coexistence.Problem) []float64 {
	var list []float64
	for _, option := range p.Options(0) {
		list = append(list, option.RadiusKm)
	}
	return list
}

func TestSectionIV_ChannelsAreSharedOrAdjacentByFrequency(t *testing.T) {
	for mhz, want := range map[float64]coexistence.Relation{
		69: coexistence.CoChannel, 71.9: coexistence.CoChannel, 72: coexistence.Adjacent, 63: coexistence.Adjacent,
		77.9: coexistence.Adjacent, 78: coexistence.Apart, 79: coexistence.Apart,
	} {
		if got := coexistence.Relate(69, mhz, 6); got != want {
			t.Errorf("69 and %g MHz: relation %d, want %d", mhz, got, want)
		}
	}
}

func TestSectionVA_TheLeastPowerReachesTheNearestCPE(t *testing.T) {
	for km, want := range map[float64][]float64{50: {0, 50, 60, 70}, 50.001: {0, 60, 70}, 70.001: {0}} {
		if got := radii(problemOf(cell(polar(km, 0)))); !slices.Equal(got, want) {
			t.Errorf("with a CPE at %g km the radii are %v, want %v", km, got, want)
		}
	}
}

func TestSectionVA_TheGreatestPowerKeepsMicrophonesOutsideR1AndR3(t *testing.T) {
	free := problemOf(cell(polar(5, 0)))
	level := free.Levels(0)[2]
	for _, c := range []struct {
		mhz      float64
		relation coexistence.Relation
		rule     coexistence.Rule
	}{{617, coexistence.CoChannel, coexistence.CoChannelLimit}, {623, coexistence.Adjacent, coexistence.AdjacentLimit}} {
		edgeKm := free.PollutionKm(level, c.relation)
		outside := problemOf(withMicrophone(cell(polar(5, 0)), polar(edgeKm+0.001, 180), c.mhz))
		inside := problemOf(withMicrophone(cell(polar(5, 0)), polar(edgeKm-0.001, 180), c.mhz))
		if !slices.Equal(radii(outside), []float64{0, 10, 20, 30}) || !slices.Equal(radii(inside), []float64{0, 10, 20}) {
			t.Errorf("%g MHz: the radii are %v just outside %.1f km and %v just inside", c.mhz, radii(outside), edgeKm, radii(inside))
		}
		if got := inside.Judge(0, level); got != (coexistence.Verdict{Rule: c.rule, Kind: scenario.KindMicrophone}) {
			t.Errorf("%g MHz: the verdict is %+v", c.mhz, got)
		}
	}
}

func TestSectionVA_RadiiPastTheCapGiveWayToOneOption(t *testing.T) {
	s := cell(polar(5, 0))
	s.Model.MaxEIRPW = 4
	options := problemOf(s).Options(0)
	if last := options[len(options)-1]; len(options) != 3 || math.Abs(last.EIRPdBm-36.02) > 0.01 || last.RadiusKm <= 10 || last.RadiusKm >= 20 {
		t.Errorf("the options are %+v", options)
	}
}

func TestSectionVB_ConditionsC1ToC3(t *testing.T) {
	for name, c := range map[string]struct {
		cpe, microphone scenario.Point
		mhz             float64
		want            coexistence.Rule
	}{
		"C1 on the edge":       {polar(30, 0), polar(99, 0), 617, coexistence.Allowed},
		"C1 past the edge":     {polar(30.001, 0), polar(99, 0), 617, coexistence.OutOfRange},
		"C2 within Θ1":         {polar(20, 59), polar(10, 0), 617, coexistence.CoChannelFan},
		"C2 on the other side": {polar(20, -59), polar(10, 0), 617, coexistence.CoChannelFan},
		"C2 past Θ1":           {polar(20, 61), polar(10, 0), 617, coexistence.Allowed},
		"C2 across due west":   {polar(20, 170), polar(10, -170), 617, coexistence.CoChannelFan},
		"C2 equally far":       {polar(20, 0), polar(20, 0), 617, coexistence.CoChannelFan},
		"C2 behind the CPE":    {polar(20, 0), polar(20.001, 0), 617, coexistence.Allowed},
		"C3 within Θ2":         {polar(20, 29), polar(10, 0), 611, coexistence.AdjacentFan},
		"C3 past Θ2":           {polar(20, 31), polar(10, 0), 623, coexistence.Allowed},
		"C3 on the mast":       {polar(20, 180), polar(0, 0), 623, coexistence.AdjacentFan},
		"two channels away":    {polar(20, 0), polar(10, 0), 629, coexistence.Allowed},
	} {
		p := problemOf(withMicrophone(cell(c.cpe), c.microphone, c.mhz))
		if got := p.Admit(0, p.Levels(0)[2], 0).Rule; got != c.want {
			t.Errorf("%s: rule %d, want %d", name, got, c.want)
		}
	}
}

func TestSectionVB_ACPEJoinsTheBestSINRAndTheFirstOnATie(t *testing.T) {
	s := cell(polar(5, 0))
	s.ChannelsMHz = []float64{617, 641}
	s.Stations = append(s.Stations, scenario.Site{ID: "twin", Point: polar(10, 0)}, scenario.Site{ID: "farther", Point: polar(14, 0)})
	p := problemOf(s)
	const on617, on641 = 1, 8
	if got := p.Associate(coexistence.Allocation{on617, on617, coexistence.Off}).Services[0]; got.Station != 0 || got.SINR < 0.95 || got.SINR > 1 {
		t.Errorf("between two equal stations: %+v", got)
	}
	if got := p.Associate(coexistence.Allocation{on617, on617, on641}).Services[0]; got.Station != 2 {
		t.Errorf("with a weaker station on a clear channel: %+v", got)
	}
}

func TestSectionVC_FitnessAndSumRateOfOneLink(t *testing.T) {
	// 0.44 W of EIRP, 12 dBi of gain and the reference's 117.65 dB of loss, against -163 dBm/Hz over 6 MHz.
	wantDB := 26.43 + 12 - 117.65 - (-163 + 67.78)
	outcome := problemOf(cell(polar(5, 0))).Associate(coexistence.Allocation{1})
	if got := outcome.Services[0].SINRdB(); math.Abs(got-wantDB) > 0.1 {
		t.Errorf("the SINR is %.2f dB, want %.2f", got, wantDB)
	}
	if want := math.Log2(1 + outcome.Services[0].SINR); outcome.Fitness != want || outcome.SumRateMbps != 6*want || outcome.Served != 1 {
		t.Errorf("got %+v, want a fitness of %g", outcome, want)
	}
}

func TestAStoppedStationCanOnlyBeOff(t *testing.T) {
	running := problemOf(cell(polar(5, 0)))
	if stopped := running.WithStopped(0); len(stopped.Options(0)) != 1 || len(running.Options(0)) != 8 {
		t.Errorf("stopped it has %v, and running %v", radii(stopped), radii(running))
	}
}
