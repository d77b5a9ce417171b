// Package theme holds the colours. Colour means channel and nothing else, and
// red is kept for microphones and what they forbid.
package theme

import "github.com/wransim/wransim/render/internal/gfx/canvas"

// Theme is a set of colours.
type Theme struct {
	Name string
	// Ground lies under the map, Panel under controls, and Well is a control's own fill.
	Ground, Panel, Well, Hover canvas.Color
	Border                     canvas.Color
	Text, Muted                canvas.Color
	// Idle fills what is switched off.
	Idle       canvas.Color
	Microphone canvas.Color
	// OnChannel is text on a channel's colour.
	OnChannel canvas.Color
	Channels  []canvas.Color
	// Tint is the strength of a channel's colour in a cell.
	Tint float64
}

func rgb(hex uint32) canvas.Color {
	return canvas.Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// The first channels take Okabe and Ito's sky blue, orange and bluish green, which stay apart in
// every common colour blindness. A label always stands beside a colour, so later ones may repeat.
var (
	// Dark is the default.
	Dark = &Theme{
		Name: "dark", Ground: rgb(0x0c121a), Panel: rgb(0x151d29), Well: rgb(0x0f1620), Hover: rgb(0x243044),
		Border: rgb(0x334158), Text: rgb(0xeaf0f7), Muted: rgb(0xa3b1c4), Idle: rgb(0x354154),
		Microphone: rgb(0xff6b81), OnChannel: rgb(0x0a0f16), Tint: 0.17,
		Channels: []canvas.Color{
			rgb(0x56b4e9), rgb(0xe69f00), rgb(0x2fc79b), rgb(0xb9a0f5),
			rgb(0xf0e442), rgb(0x7f95ff), rgb(0xc9b79c), rgb(0xa6e3e9),
		},
	}
	// Light suits a washed-out projector, and print.
	Light = &Theme{
		Name: "light", Ground: rgb(0xfcfcfa), Panel: rgb(0xeef1f5), Well: rgb(0xffffff), Hover: rgb(0xdde3eb),
		Border: rgb(0xb4bfcd), Text: rgb(0x121a26), Muted: rgb(0x46546a), Idle: rgb(0xd0d7e1),
		Microphone: rgb(0xbf1238), OnChannel: rgb(0xffffff), Tint: 0.15,
		Channels: []canvas.Color{
			rgb(0x0b66b0), rgb(0xa35f00), rgb(0x007a5a), rgb(0x7447c9),
			rgb(0x6f6a00), rgb(0x2b3a9e), rgb(0x6b5537), rgb(0x1b6f7d),
		},
	}
)

// Channel returns the colour of one of a network's channels. A negative index is none of them.
func (t *Theme) Channel(index int) canvas.Color {
	if index < 0 {
		return t.Idle
	}
	return t.Channels[index%len(t.Channels)]
}

// On returns the colour of text on Channel(index).
func (t *Theme) On(index int) canvas.Color {
	if index < 0 {
		return t.Text
	}
	return t.OnChannel
}
