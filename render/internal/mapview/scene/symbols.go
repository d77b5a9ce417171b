package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// House draws a CPE.
func House(list *canvas.List, style canvas.Style, at canvas.Point, radius float64) {
	w := 0.72 * radius
	list.Polygon(style,
		at.Add(canvas.Pt(0, -radius)), at.Add(canvas.Pt(w, -0.25*radius)), at.Add(canvas.Pt(w, 0.72*radius)),
		at.Add(canvas.Pt(-w, 0.72*radius)), at.Add(canvas.Pt(-w, -0.25*radius)))
}

// HouseStyle is solid for a CPE with service, and hollow for one without.
func HouseStyle(t *theme.Theme, served bool) canvas.Style {
	if served {
		return canvas.Style{Fill: t.Text, Stroke: t.Ground, Width: 1}
	}
	return canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1.2}
}

// TowerGlyph draws a mast that is on the air.
func TowerGlyph(list *canvas.List, ink canvas.Color, at canvas.Point, radius float64) {
	point := func(x, y float64) canvas.Point { return at.Add(canvas.Pt(x, y).Scale(radius)) }
	pen, top := canvas.Stroked(ink, 0.15*radius), point(0, -0.38)
	list.Line(pen, point(-0.4, 0.92), top, point(0.4, 0.92))
	list.Line(pen, point(-0.26, 0.5), point(0.26, 0.5))
	list.Circle(canvas.Filled(ink), top, 0.2*radius)
	for _, side := range []float64{0, math.Pi} {
		list.Sector(pen, top, 0.58*radius, 0.58*radius, side-0.7, 1.4)
	}
}

// PlanGlyph draws a small plan, in the colours of so many channels.
func PlanGlyph(list *canvas.List, t *theme.Theme, channels int, at canvas.Point, scale float64) {
	list.Box(canvas.Style{Fill: t.Ground, Stroke: t.Text, Width: 1}, canvas.Around(at, 21*scale, 15*scale), 3)
	for i, km := range []float64{3, 3, 2, 3} {
		slot := canvas.Around(at.Add(canvas.Pt(4.2*scale*(float64(i)-1.5), 0)), 3.4*scale, 10*scale)
		Gene(list, t, coexistence.Option{Channel: i % channels, RadiusKm: km}, 3, slot)
	}
}

// MicrophoneGlyph draws a microphone on its stand.
func MicrophoneGlyph(list *canvas.List, ink canvas.Color, at canvas.Point, radius float64) {
	list.Box(canvas.Filled(ink), canvas.Around(at.Add(canvas.Pt(0, -0.18*radius)), 0.56*radius, 0.9*radius), 0.28*radius)
	list.Line(canvas.Stroked(ink, 0.17*radius), at, at.Add(canvas.Pt(0, 0.66*radius)))
}

// Microphone draws a microphone in its channel's colour, in a red ring.
func Microphone(list *canvas.List, t *theme.Theme, channel canvas.Color, at canvas.Point, radius float64) {
	list.Circle(canvas.Style{Fill: t.Ground, Stroke: t.Microphone, Width: 1.7}, at, radius)
	MicrophoneGlyph(list, channel, at, radius)
}

// ChannelOf returns the index of the network's channel that a frequency lies in, or NoChannel.
func ChannelOf(s *scenario.Scenario, mhz float64) int {
	for i, channel := range s.ChannelsMHz {
		if coexistence.Relate(channel, mhz, s.Model.BandwidthMHz) == coexistence.CoChannel {
			return i
		}
	}
	return coexistence.NoChannel
}

// FrequencyColour returns the colour of the channel that a frequency lies in, or grey if the network has no such channel.
func FrequencyColour(t *theme.Theme, s *scenario.Scenario, mhz float64) canvas.Color {
	if channel := ChannelOf(s, mhz); channel != coexistence.NoChannel {
		return t.Channel(channel)
	}
	return t.Muted
}

// lobePoint is the CPE antenna's power at an angle, as a share of its peak.
type lobePoint struct{ angle, share float64 }

var lobe = func() (shape []lobePoint) {
	for degrees := -72.0; degrees <= 72; degrees += 9 {
		shape = append(shape, lobePoint{degrees * math.Pi / 180, math.Pow(10, coexistence.AntennaGainDB(degrees)/10)})
	}
	return shape
}()

// Beam draws a CPE's antenna pattern, at an angle in radians clockwise from the right.
func Beam(list *canvas.List, colour canvas.Color, at canvas.Point, angle, length float64) {
	corners := make([]canvas.Point, 0, 20)
	stride := 1
	if length < 16 {
		stride = 2
	}
	for i := 0; i < len(lobe); i += stride {
		corners = append(corners, at.Polar(length*lobe[i].share, angle+lobe[i].angle))
	}
	list.Polygon(canvas.Filled(colour), corners...)
}

// Gene draws one column of a chromosome as a bar: its colour is the channel and its height the radius.
func Gene(list *canvas.List, t *theme.Theme, option coexistence.Option, longestKm float64, slot canvas.Rect) {
	if !option.On() {
		list.Box(canvas.Filled(t.Muted), canvas.Rect{X: slot.X, Y: slot.Bottom() - 2, W: slot.W, H: 2}, 0)
		return
	}
	// Bonded channels are stacked.
	height := slot.H * (0.3 + 0.7*min(1, option.RadiusKm/longestKm)) / float64(option.Width())
	for i, carrier := range option.Carriers() {
		bar := canvas.Rect{X: slot.X, Y: slot.Bottom() - float64(i+1)*height, W: slot.W, H: height}
		list.Box(canvas.Filled(t.Channel(carrier.Channel)), bar, 0)
	}
}

// BondedSectors draws, on a disc in the colour of an option's lowest channel, a sector for each further one.
func BondedSectors(list *canvas.List, t *theme.Theme, option coexistence.Option, at canvas.Point, radius float64) {
	const steps = 10
	for i, carrier := range option.Carriers() {
		if i == 0 {
			continue
		}
		corners := [steps + 2]canvas.Point{at}
		for step := range steps + 1 {
			corners[step+1] = at.Polar(radius, math.Pi/2+2*math.Pi*(float64(i)+float64(step)/steps)/float64(option.Width()))
		}
		list.Polygon(canvas.Filled(t.Channel(carrier.Channel)), corners[:]...)
	}
}

// Cross draws a mark for something lost or broken.
func Cross(list *canvas.List, ink canvas.Color, at canvas.Point, reach float64) {
	style := canvas.Stroked(ink, max(1.5, reach/3))
	list.Line(style, at.Add(canvas.Pt(-reach, -reach)), at.Add(canvas.Pt(reach, reach)))
	list.Line(style, at.Add(canvas.Pt(-reach, reach)), at.Add(canvas.Pt(reach, -reach)))
}

// TelevisionGlyph draws a TV set.
func TelevisionGlyph(list *canvas.List, ink canvas.Color, at canvas.Point, radius float64) {
	top := at.Add(canvas.Pt(0, -0.25*radius))
	list.Box(canvas.Filled(ink), canvas.Around(at.Add(canvas.Pt(0, 0.2*radius)), 1.25*radius, 0.85*radius), 0.15*radius)
	left, right := top.Add(canvas.Pt(-0.35, -0.42).Scale(radius)), top.Add(canvas.Pt(0.35, -0.42).Scale(radius))
	list.Line(canvas.Stroked(ink, 0.14*radius), left, top, right)
}

// Television draws a TV transmitter in its channel's colour, in a square.
func Television(list *canvas.List, t *theme.Theme, channel canvas.Color, at canvas.Point, radius float64) {
	list.Box(canvas.Style{Fill: t.Ground, Stroke: t.Text, Width: 1.3}, canvas.Around(at, 2*radius, 2*radius), 0.3*radius)
	TelevisionGlyph(list, channel, at, radius)
}
