package datafile

import (
	"bytes"
	"io"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

func TestAnExportImportsBack(t *testing.T) {
	at := func(id string, x, y float64) scenario.Site {
		return scenario.Site{ID: id, Point: scenario.Point{X: x, Y: y}}
	}
	original := &scenario.Scenario{
		ChannelsMHz: []float64{533, 539}, Model: scenario.DefaultModel(),
		Stations: []scenario.Site{at("007", 0, 0), at("'t Hoge  Veld", 20, 5)},
		CPEs:     []scenario.Site{at("=1+1", 3, 1), at("NA", 22, 4), at("Total", -2, 0)},
		Microphones: []scenario.Microphone{{Site: at("131202KEYB7051220", 9, 30), ChannelMHz: 57}, {Site: at("Twin", 9, 30), ChannelMHz: 57},
			{Site: at("Far, \"away\"", 400, 0), ChannelMHz: 533.125}},
		TV: []scenario.Transmitter{{Site: at("KAAA", 50, 50), ChannelMHz: 605, ERPkW: 0.25, HeightM: 27}, {Site: at("KBBB", 60, 50), ChannelMHz: 599, KeepOutKm: 12}},
	}
	for _, original.Origin = range []*scenario.Origin{nil, {Latitude: 44, Longitude: -121}} {
		result, err := engine.Solve(t.Context(), original, engine.DefaultOptions())
		if err != nil {
			t.Fatal(err)
		}
		for name, write := range map[string]func(io.Writer, *scenario.Scenario, *engine.Result) error{"CSV": CSV, "GeoJSON": GeoJSON, "KML": KML} {
			var file bytes.Buffer
			if err := write(&file, original, result); err != nil {
				t.Fatal(err)
			}
			s := &scenario.Scenario{ChannelsMHz: original.ChannelsMHz, Model: original.Model}
			for _, kind := range scenario.Kinds() {
				if s, _, err = sites.Open(s, name, file.Bytes(), kind, sites.Replace); err != nil {
					t.Fatal(err)
				}
			}
			compareSites(t, name, s, original)
		}
	}
}

func compareSites(t *testing.T, format string, got, want *scenario.Scenario) {
	t.Helper()
	if (got.Origin == nil) != (want.Origin == nil) {
		t.Fatalf("%s: the origin is %v, want %v", format, got.Origin, want.Origin)
	}
	for _, kind := range scenario.Kinds() {
		if got.Count(kind) != want.Count(kind) {
			t.Fatalf("%s: %d of kind %v, want %d", format, got.Count(kind), kind, want.Count(kind))
		}
		for i := range want.Count(kind) {
			a, b := got.Site(kind, i), want.Site(kind, i)
			if offKm := a.DistanceTo(got.Stations[0].Point) - b.DistanceTo(want.Stations[0].Point); a.ID != b.ID || max(offKm, -offKm) > 0.005 {
				t.Errorf("%s: got %v, want %v", format, a, b)
			}
		}
	}
	for i, m := range want.Microphones {
		if got.Microphones[i].ChannelMHz != m.ChannelMHz {
			t.Errorf("%s: got %v, want %v", format, got.Microphones[i], m)
		}
	}
	for i, tv := range want.TV {
		if tv.Site = got.TV[i].Site; got.TV[i] != tv {
			t.Errorf("%s: got %v, want %v", format, got.TV[i], tv)
		}
	}
}
