package permalink

import (
	"cmp"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// View is where a run is looked at from. The zero value leaves everything as the viewer opens it.
type View struct {
	// Look is where the camera goes, unless its Km is zero.
	Look preset.Look
	// Layers are shown if HasLayers.
	Layers    scene.Layers
	HasLayers bool
	Selected  scene.Thing
	// Panel is the tab of a selected station, or empty for the first. The viewer checks it.
	Panel string
	// At is the time on the clock if Paused.
	At     time.Duration
	Paused bool
}

// LayerKeys names some layers as permalinks and tours do. It never returns nil.
func LayerKeys(layers scene.Layers) []string {
	keys := []string{}
	for _, info := range scene.AllLayers() {
		if layers&info.Layer != 0 {
			keys = append(keys, info.Key)
		}
	}
	return keys
}

const noLayers = "none"

func (v View) writeView(q *query) {
	if v.Look.Km > 0 {
		q.add("look", join(words.Plain(v.Look.X), words.Plain(v.Look.Y), words.Plain(v.Look.Km)))
	}
	if v.HasLayers {
		q.add("layers", cmp.Or(strings.Join(LayerKeys(v.Layers), ","), noLayers))
	}
	switch thing := v.Selected; {
	case thing.Message:
		q.add("select", join(thing.ID, thing.To, strconv.Itoa(thing.Serial)))
	case thing.To != "":
		q.add("select", join(thing.ID, thing.To))
	case thing.ID != "":
		q.add("select", join(thing.ID))
	}
	q.unless("", "panel", v.Panel)
	if v.Paused {
		q.add("at", words.Plain(float64(v.At)/1e9))
	}
}

func (v *View) readView(query url.Values) error {
	v.Panel = query.Get("panel")
	return cmp.Or(
		v.readLook(query.Get("look")), v.readLayers(query.Get("layers")),
		v.readSelected(query.Get("select")), v.readTime(query.Get("at")))
}

func (v *View) readLook(text string) error {
	parts := split(text)
	switch {
	case text == "":
		return nil
	case len(parts) != 3:
		return fmt.Errorf("look is %.40q; it must give x, y and the width to show in km, as in 60,45,80", text)
	}
	anywhere := scenario.Range{Min: -1e6, Max: 1e6, Unit: "km"}
	x, badX := words.ParseNumber("look's x", parts[0], anywhere, false)
	y, badY := words.ParseNumber("look's y", parts[1], anywhere, false)
	km, badKm := words.ParseNumber("look's width", parts[2], scenario.Range{Min: 0.01, Max: anywhere.Max, Unit: "km"}, false)
	v.Look = preset.Look{Point: scenario.Point{X: x, Y: y}, Km: km}
	return cmp.Or(badX, badY, badKm)
}

func (v *View) readLayers(text string) (err error) {
	v.HasLayers = text != ""
	if v.HasLayers && text != noLayers {
		v.Layers, err = scene.ParseLayers(split(text))
	}
	return err
}

func (v *View) readSelected(text string) error {
	parts := append(split(text), "", "")
	v.Selected = scene.Thing{ID: parts[0], To: parts[1]}
	if parts[2] == "" {
		return nil
	}
	serial, err := strconv.Atoi(parts[2])
	v.Selected.Message, v.Selected.Serial = true, serial
	if err != nil || serial < 0 {
		return fmt.Errorf("select is %.40q; it must name a site, a link or a message, as in BS1 or BS1,BS2 or BS1,BS2,0", text)
	}
	return nil
}

func (v *View) readTime(text string) error {
	if text == "" {
		return nil
	}
	seconds, err := words.ParseNumber("at", text, scenario.Range{Min: 0, Max: 1e6, Unit: "s"}, false)
	v.At, v.Paused = time.Duration(seconds*1e9+0.5), true
	return err
}
