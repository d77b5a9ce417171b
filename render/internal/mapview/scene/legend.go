package scene

import (
	"math"
	"strings"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

const (
	keyHeight     = 21
	legendPadding = 9
)

var legendFont = canvas.Font{Size: 12.5}

// LegendSize returns the size of the legend for some keys, with room for text that is wider by a share.
func LegendSize(keys []Key, slack float64) canvas.Point {
	width := 0.0
	for _, key := range keys {
		width = max(width, typeface.Width(key.Text, legendFont))
	}
	return canvas.Pt(math.Ceil(width*(1+slack))+30+2*legendPadding, float64(len(keys))*keyHeight+2*legendPadding-4)
}

// Legend draws some keys from a top left corner, at their LegendSize, and returns the row of each.
func Legend(list *canvas.List, options Options, keys []Key, corner, size canvas.Point) []canvas.Rect {
	list.Box(canvas.Filled(canvas.Fade(options.Theme.Panel, 0.94)), canvas.Rect{X: corner.X, Y: corner.Y, W: size.X, H: size.Y}, 9)
	rows := make([]canvas.Rect, len(keys))
	for i, key := range keys {
		rows[i] = canvas.Rect{X: corner.X, Y: corner.Y + legendPadding - 2 + float64(i)*keyHeight, W: size.X, H: keyHeight}
		key.draw(list, options.Theme, key.Text, canvas.Pt(corner.X+legendPadding, rows[i].Centre().Y))
	}
	return rows
}

func (key Key) draw(list *canvas.List, t *theme.Theme, text string, left canvas.Point) {
	key.symbol(list, left.Add(canvas.Pt(11, 0)))
	list.Text(text, left.Add(canvas.Pt(29, 0)), legendFont, t.Text, canvas.Left)
}

// FlowingLegend sets shortened keys like words in a paragraph. It returns the place of each that an area has room for.
func FlowingLegend(list *canvas.List, options Options, keys []Key, area canvas.Rect) (places []canvas.Rect) {
	const gap = 12
	place := canvas.Rect{X: area.X, Y: area.Y + 3, H: keyHeight}
	for _, key := range keys {
		text := key.Text
		for _, tail := range []string{" · ", " and its ", " (CPE)"} {
			text, _, _ = strings.Cut(text, tail)
		}
		place.W = 29 + typeface.Width(text, legendFont)
		if place.Right() > area.Right() && place.X > area.X {
			place.X, place.Y = area.X, place.Bottom()
		}
		if place.Bottom() > area.Bottom() {
			break
		}
		key.draw(list, options.Theme, text, canvas.Pt(place.X, place.Centre().Y))
		places = append(places, place)
		place.X += place.W + gap
	}
	return places
}

// Scale draws a bar of a round length that ends at a point.
func Scale(list *canvas.List, options Options, end canvas.Point) {
	most := 130 / options.Camera.Zoom
	power := math.Pow(10, math.Floor(math.Log10(most)))
	km := power
	for _, longer := range []float64{2 * power, 5 * power} {
		if longer <= most*1.000001 {
			km = longer
		}
	}
	start := end.Sub(canvas.Pt(km*options.Camera.Zoom, 0))
	up := canvas.Pt(0, -5)
	list.Line(canvas.Stroked(options.Theme.Muted, 1.5), start.Add(up), start, end, end.Add(up))
	text, at := words.Km(km), start.Towards(end, 0.5).Add(canvas.Pt(0, -12))
	plate := canvas.Around(at, typeface.Width(text, legendFont)+tagPadding, 17)
	list.Box(canvas.Filled(canvas.Fade(options.Theme.Ground, 0.85)), plate, 5)
	list.Text(text, at, legendFont, options.Theme.Muted, canvas.Centre)
}
