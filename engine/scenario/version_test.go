package scenario_test

import (
	_ "embed"
	"reflect"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

//go:embed testdata/version-1.json
var version1 []byte

// Users keep their files, so every release must read this one to mean the same.
func TestAVersion1FileKeepsItsMeaning(t *testing.T) {
	site := func(id string, x, y float64) scenario.Site {
		return scenario.Site{ID: id, Point: scenario.Point{X: x, Y: y}}
	}
	want := &scenario.Scenario{
		Name:        "Every key of version 1. Never edit this file.",
		ChannelsMHz: []float64{474, 482},
		Stations:    []scenario.Site{site("Ridge", 1.5, -2.5)},
		CPEs:        []scenario.Site{site("Farm", 3, 4)},
		Microphones: []scenario.Microphone{{Site: site("Hall", 5, 6), ChannelMHz: 475.25}},
		TV: []scenario.Transmitter{
			{Site: site("Powered", 190, 7), ChannelMHz: 482, ERPkW: 90, HeightM: 245},
			{Site: site("Fenced", -190, 8), ChannelMHz: 490, KeepOutKm: 60},
			{Site: site("Bare", 9, 300), ChannelMHz: 474},
		},
		Model: scenario.Model{
			Coexistence: scenario.Strict, CoverageFieldDBuVm: 30, ProtectionFieldDBuVm: 35, AdjacentMaskDB: 40,
			CoChannelAngleDeg: 50, AdjacentAngleDeg: 25, RadiiKm: []float64{5, 15}, NoiseDBmHz: -165, BandwidthMHz: 8,
			StationHeightM: 60, CPEHeightM: 12, MicrophoneHeightM: 1.5, CPEGainDBi: 9, MaxEIRPW: 4,
		},
		Origin: &scenario.Origin{Latitude: 44.1, Longitude: -120.6},
		Events: []scenario.Event{
			{AtS: 1, Action: scenario.Add, Station: new(site("Mast", 10, 11))},
			{AtS: 2, Action: scenario.Add, CPE: new(site("Mill", 12, 13))},
			{AtS: 3, Action: scenario.Add, Microphone: &scenario.Microphone{Site: site("Church", 14, 15), ChannelMHz: 482}},
			{AtS: 4, Action: scenario.Add, TV: &scenario.Transmitter{Site: site("Relay", 16, 170), ChannelMHz: 474, ERPkW: 0.1, HeightM: 30}},
			{AtS: 5, Action: scenario.Move, ID: "Hall", To: scenario.Point{X: 18, Y: 19}},
			{AtS: 6, Action: scenario.Tune, ID: "Hall", ChannelMHz: 482},
			{AtS: 7, Action: scenario.Remove, ID: "Farm"},
			{AtS: 8, Action: scenario.Stop, ID: "Ridge"},
			{AtS: 9.5, Action: scenario.Start, ID: "Ridge"},
		},
	}
	if got, err := scenario.Parse(version1); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v: %v", got, err)
	}
}
