package permalink

import (
	"fmt"

	"github.com/wransim/wransim/engine/scenario"
)

// mostZones keeps a permalink from asking a browser for more than it can show.
const mostZones = 30

// Count is one of a deployment's whole numbers.
type Count struct {
	Key, Label, Meaning string
	Range               scenario.Range
	In                  func(*scenario.Deployment) *int
}

// Counts lists the numbers of a deployment, its size and seed aside.
func Counts() []Count {
	return []Count{
		{
			Key: "channel-count", Label: "Channels K", Range: scenario.Range{Min: 1, Max: 16},
			Meaning: "How many adjacent TV channels the network may use.",
			In:      func(d *scenario.Deployment) *int { return &d.Channels },
		},
		{
			Key: "cpes-per-zone", Label: "Homes a zone, N_Z", Range: scenario.Range{Min: 1, Max: 20},
			Meaning: "How many homes each 33.3 km square gets.",
			In:      func(d *scenario.Deployment) *int { return &d.CPEsPerZone },
		},
		{
			Key: "microphones-per-zone", Label: "Mics a zone, L_Z", Range: scenario.Range{Min: 0, Max: 20},
			Meaning: "How many microphones each 33.3 km square gets.",
			In:      func(d *scenario.Deployment) *int { return &d.MicrophonesPerZone },
		},
	}
}

// Generate builds a deployment that is within the viewer's limits.
func Generate(d scenario.Deployment) (*scenario.Scenario, error) {
	if d.Zones.Wide > mostZones || d.Zones.High > mostZones {
		return nil, fmt.Errorf("zones is %v; the viewer makes at most %dx%d", d.Zones, mostZones, mostZones)
	}
	for _, count := range Counts() {
		if err := count.Range.Check(count.Key, float64(*count.In(&d))); err != nil {
			return nil, err
		}
	}
	return scenario.Generate(d)
}
