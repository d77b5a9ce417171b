package coexistence_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

func TestAProfileCostsWhatTheGroundTakesFromTheField(t *testing.T) {
	site := func(id string, x, y, heightM float64) scenario.Site {
		return scenario.Site{ID: id, Point: scenario.Point{X: x, Y: y}, HeightM: heightM}
	}
	s := &scenario.Scenario{
		Model: scenario.DefaultModel(), ChannelsMHz: []float64{473, 695},
		Stations:    []scenario.Site{site("BS1", 2, 5, 0), site("BS2", 31, 38, 140)},
		CPEs:        []scenario.Site{site("near", 9, 8, 0), site("far", 39, 20, 16)},
		Microphones: []scenario.Microphone{{Site: site("WM1", 38, 4, 0)}, {Site: site("WM2", 6, 33, 1.5)}},
	}
	for i := range s.Microphones {
		s.Microphones[i].ChannelMHz = s.ChannelsMHz[i]
	}
	level := problemOf(s.Clone())
	grid := scenario.Grid{NorthWest: scenario.Point{Y: 40}, StepKm: 20, Columns: 3, Rows: 3}
	s.Terrain = reference.Must(scenario.NewTerrain(grid, []float64{40, 300, 10, 120, 820, 200, 0, 500, 60}))
	hilly := problemOf(s)

	check := func(station, channel int, kind scenario.Kind, index int, wantDB float64) {
		t.Helper()
		profile, to := hilly.Profile(station, channel, kind, index), s.Site(kind, index)
		if math.Abs(profile.CostDB-wantDB) > 1e-4 || math.Abs(wantDB) < 0.1 {
			t.Errorf("station %d to %s costs %g dB, and the ground takes %g dB", station, to.ID, profile.CostDB, wantDB)
		}
		end := profile.Points[len(profile.Points)-1]
		antennaM := s.Terrain.At(to.Point) + s.HeightM(kind, index)
		if !near(end.Km, s.Stations[station].DistanceTo(to.Point)) || !near(end.SightM, antennaM) {
			t.Errorf("station %d to %s ends at %+v", station, to.ID, end)
		}
		if cost := level.Profile(station, channel, kind, index).CostDB; cost != 0 {
			t.Errorf("station %d to %s costs %g dB with no terrain", station, to.ID, cost)
		}
	}
	for station := range s.Stations {
		for channel, microphone := range s.Microphones {
			option := level.Levels(channel)[0]
			shelterDB := hilly.MarginDB(microphone, station, option) - level.MarginDB(microphone, station, option)
			check(station, channel, scenario.KindMicrophone, channel, shelterDB)
			for cpe := range s.CPEs {
				ratio := level.SNROn(channel, station, option, cpe) / hilly.SNROn(channel, station, option, cpe)
				check(station, channel, scenario.KindCPE, cpe, 10*math.Log10(ratio))
			}
		}
	}
}
