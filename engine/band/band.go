// Package band converts between television channel numbers and frequencies.
package band

import "math"

// Plan is a region's numbering of television channels.
type Plan uint8

// The channel plans. The zero Plan is US.
const (
	// US has 6 MHz channels 2 to 69, on VHF and UHF.
	US Plan = iota
	// Europe has 8 MHz channels 21 to 69, on UHF.
	Europe
)

// block is a run of channels with no gap between them.
type block struct {
	first, last  int
	lowerEdgeMHz float64
}

var (
	usBlocks       = []block{{2, 4, 54}, {5, 6, 76}, {7, 13, 174}, {14, 69, 470}}
	europeanBlocks = []block{{21, 69, 470}}
)

// ForBandwidth returns the plan whose channels have this width.
func ForBandwidth(mhz float64) (Plan, bool) {
	for _, p := range []Plan{US, Europe} {
		if p.WidthMHz() == mhz {
			return p, true
		}
	}
	return US, false
}

// String returns the word that goes before "channel": US or European.
func (p Plan) String() string {
	if p == Europe {
		return "European"
	}
	return "US"
}

// WidthMHz returns the width of a channel.
func (p Plan) WidthMHz() float64 {
	if p == Europe {
		return 8
	}
	return 6
}

// CentreMHz returns the centre frequency of a channel, or false if the plan has no such number.
func (p Plan) CentreMHz(number int) (float64, bool) {
	for _, b := range p.blocks() {
		if b.first <= number && number <= b.last {
			return b.lowerEdgeMHz + (float64(number-b.first)+0.5)*p.WidthMHz(), true
		}
	}
	return 0, false
}

// Number returns the channel that contains a frequency, or false if none does.
// A frequency on the edge between two channels belongs to the upper one.
func (p Plan) Number(mhz float64) (int, bool) {
	for _, b := range p.blocks() {
		offset := math.Floor((mhz - b.lowerEdgeMHz) / p.WidthMHz())
		if 0 <= offset && offset <= float64(b.last-b.first) {
			return b.first + int(offset), true
		}
	}
	return 0, false
}

func (p Plan) blocks() []block {
	if p == Europe {
		return europeanBlocks
	}
	return usBlocks
}
