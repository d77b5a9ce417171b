// Package links holds the link table, which is all that a search sees of a network: for each station
// and option, its channels, its gain at each CPE, the CPEs that it may serve, and its share of each
// microphone's limit. A radio model fills the table, and only that model knows geometry.
package links

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// Choice is an index into one station's options: a gene.
type Choice uint16

// Off is every station's first option, and is always legal.
const Off Choice = 0

// Allocation holds a choice for each station, in the table's order.
type Allocation []Choice

// CPE is an index into a table's CPEs.
type CPE = uint16

const _ CPE = scenario.MaxCPEs

// MaxWidth is the most channels that one option may use.
const MaxWidth = 3

// Channels is a set of a table's channels, with a bit for each.
type Channels uint64

const _ Channels = 1 << (scenario.MaxChannels - 1)

// Option is what a station transmits. A station's options are off, and then in order of their lowest channel.
type Option struct {
	// Width is the number of channels in use: 0 when off, and at most MaxWidth.
	Width uint8
	// Channel and Milliwatts give each channel in use, lowest frequency first, and the EIRP there.
	// A power is rounded to single precision, so that its product with a gain is exact on every processor.
	Channel    [MaxWidth]uint8
	Milliwatts [MaxWidth]float64
}

// Channels returns the set in use.
func (o *Option) Channels() (set Channels) {
	for _, channel := range o.Channel[:o.Width] {
		set |= 1 << channel
	}
	return set
}

// Indices returns 0, 1, … up to count - 1.
func Indices[T ~int | ~int32 | ~uint16](count int) []T {
	indices := make([]T, count)
	for i := range indices {
		indices[i] = T(i)
	}
	return indices
}

// Convert appends choices of one type to a list of another. Package coexistence, which imports this one, has its own public type for them.
func Convert[To ~[]T, T, From ~uint16](list To, choices []From) To {
	list = slices.Grow(list, len(choices))
	added := list[len(list):][:len(choices)]
	for i, choice := range choices {
		added[i] = T(choice)
	}
	return list[:len(list)+len(choices)]
}
