package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// Layers is a set of the things that a user can switch on for every site. The selected site's are drawn regardless.
type Layers uint16

// The layers.
const (
	Coverage Layers = 1 << iota
	Fans
	Beams
	Messages
	Pollution
	LocalAreas
	Disagreement
	Heat
	Contours
	Rate
	// DefaultLayers is what an exported picture or a tour's step shows, unless it names others.
	DefaultLayers = Coverage | Fans | QuietLayers
	// QuietLayers is what the viewer opens with. A circle then appears when it changes, and a fan where it bars a home.
	QuietLayers = Beams | Messages | Contours
)

// LayerInfo describes one layer.
type LayerInfo struct {
	Layer Layers
	// Key is its name in an address or a tour.
	Key, Title, Meaning string
}

// AllLayers lists the layers in menu order.
func AllLayers() []LayerInfo {
	return []LayerInfo{
		{Coverage, "coverage", "All circles, R0", "How far each station reaches"},
		{Fans, "fans", "All fans", "Wherever a microphone would bar a home from a station"},
		{Beams, "beams", "Beams", "Each home's antenna, aimed at its station"},
		{Messages, "messages", "Messages", "Plans on their way between neighbours"},
		{Pollution, "pollution", "Pollution, R1 and R3", "Where a station would harm a microphone"},
		{LocalAreas, "local", "Local areas", "The homes that each station plans for"},
		{Disagreement, "disagreement", "Disagreement", "Neighbours whose plans for each other differ"},
		{Heat, "heat", "Signal quality, SINR", "How good a signal a home would have"},
		{Rate, "rate", "Link rate", "How fast a home's link would be, before it is shared"},
		{Contours, "contours", "TV contours", "How far each TV transmitter is protected"},
	}
}

// ParseLayers returns the layers with some keys.
func ParseLayers(keys []string) (Layers, error) {
	var layers Layers
	var known []string
	for _, info := range AllLayers() {
		known = append(known, info.Key)
		if slices.Contains(keys, info.Key) {
			layers |= info.Layer
		}
	}
	for _, key := range keys {
		if !slices.Contains(known, key) {
			return 0, scenario.Unknown("layer", key, known)
		}
	}
	return layers, nil
}
