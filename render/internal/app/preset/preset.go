// Package preset reads the scenarios that are built into the viewer.
package preset

import (
	"encoding/json"

	"github.com/wransim/wransim/assets"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

const (
	// Default is the key of the preset of an address that names none.
	Default = "3x3"
	// Story is the key of the opening story's.
	Story = "towers"
)

// Preset is a scenario that an address can name. Permalinks depend on it, so a released one must never change.
type Preset struct {
	Key    string `json:"key"`
	Title  string `json:"title"`
	Detail string `json:"detail"`
	// Zones and Seed give one of the paper's deployments. Each preset's seed is the one below 1,000 that leaves
	// the most room between symbols, with two exceptions. 5x5 has the runner-up, whose optimum is far quicker
	// to prove. The preset "objectives" has a roomy one on which the two objectives differ clearly.
	Zones string `json:"zones"`
	Seed  uint64 `json:"seed"`
	// At, if given, is the real place on which that deployment is centred.
	At *scenario.Origin `json:"at"`
	// File names a scenario among the assets instead.
	File string `json:"file"`
	// Hills, if given, go under the file's sites.
	Hills *Hills `json:"hills"`
	// Settings are written as in an address, and hold where the address itself gives none.
	Settings string `json:"settings"`
	// Look, if given, is where the camera starts.
	Look *Look `json:"look"`
	// Speed, if not zero, is how fast it plays.
	Speed float64 `json:"speed"`
	// Point is what the preset shows, said once its search has ended.
	Point string `json:"point"`
}

// Look is a place for the camera, and how much of the map about it to show.
type Look struct {
	scenario.Point
	Km float64 `json:"km"`
}

// All lists the presets in menu order.
var All = pause.OnceValue(func() []Preset {
	var presets []Preset
	data, err := assets.Read("presets.json")
	if err == nil {
		err = json.Unmarshal(data, &presets)
	}
	if err != nil {
		panic(err) // The file is built in, and tested.
	}
	return presets
})

// Lookup returns the preset with a key.
func Lookup(key string) (Preset, error) {
	var keys []string
	for _, p := range All() {
		if p.Key == key {
			return p, nil
		}
		keys = append(keys, p.Key)
	}
	return Preset{}, scenario.Unknown("preset", key, keys)
}

// Deployment returns the deployment that the preset is, if it is one.
func (p Preset) Deployment() (scenario.Deployment, bool) {
	zones, err := scenario.ParseZones(p.Zones)
	return scenario.PaperDeployment(zones, p.Seed), err == nil
}

// Scenario returns a new copy of the preset's scenario.
func (p Preset) Scenario() (*scenario.Scenario, error) {
	if deployment, generated := p.Deployment(); generated {
		if p.At != nil {
			return scenario.GenerateAt(deployment, *p.At)
		}
		return scenario.Generate(deployment)
	}
	data, err := assets.Read(p.File)
	if err != nil {
		return nil, err
	}
	s, err := scenario.Parse(data)
	if err == nil && p.Hills != nil {
		s.Terrain, err = p.Hills.under(s)
	}
	return s, err
}
