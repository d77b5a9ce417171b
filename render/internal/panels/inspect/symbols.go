package inspect

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// stationIcon draws a station as the map does.
func stationIcon(f *frame, station int) func(canvas.Point) {
	return func(at canvas.Point) {
		option, number := f.moment.Plan.Options[station], f.number(station)
		disc(f, option, at, 13)
		f.List.Text(number, at, ui.Fitted(number, geneFont, 23), f.Theme.On(option.Channel), canvas.Centre)
	}
}

func homeIcon(f *frame, cpe int) func(canvas.Point) {
	return func(at canvas.Point) {
		served := f.moment.Plan.Services[cpe].ThroughputMbps > 0
		scene.House(f.List, scene.HouseStyle(f.Theme, served), at, 9)
	}
}

// disc fills a circle with an option's colours.
func disc(f *frame, option coexistence.Option, at canvas.Point, radius float64) {
	f.List.Circle(canvas.Filled(f.Theme.Channel(option.Channel)), at, radius)
	scene.BondedSectors(f.List, f.Theme, option, at, radius)
}

// stripes fills a box with an option's colours, side by side. A strength below 1 fades them.
func stripes(f *frame, option coexistence.Option, rect canvas.Rect, strength float64) {
	fill := func(channel int) canvas.Style { return canvas.Filled(canvas.Fade(f.Theme.Channel(channel), strength)) }
	if option.Width() < 2 {
		f.List.Box(fill(option.Channel), rect, min(4, rect.W/2, rect.H/4))
		return
	}
	width := rect.W / float64(option.Width())
	for i, carrier := range option.Carriers() {
		f.List.Box(fill(carrier.Channel), canvas.Rect{X: rect.X + float64(i)*width, Y: rect.Y, W: width, H: rect.H}, 0)
	}
}

// bands fills a bar with an option's colours, one above another. Side by side they would read as parts of its length.
func bands(f *frame, option coexistence.Option, rect canvas.Rect) {
	rect.H /= float64(max(1, option.Width()))
	for _, carrier := range option.Carriers() {
		stripes(f, carrier, rect, 1)
		rect.Y += rect.H
	}
}
