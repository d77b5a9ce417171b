package scene

import (
	"math"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/words"
)

// signpost points from the edge of a view with no station in it to the nearest one.
func (d *drawing) signpost() {
	view, nearest, distance := d.Camera.View, -1, math.Inf(1)
	for station := range d.stations {
		if d.near(d.mast(station), 0) {
			return
		}
		if away := d.mast(station).Sub(view.Centre()).Length(); away < distance {
			nearest, distance = station, away
		}
	}
	if nearest < 0 {
		return
	}
	const margin = 10
	way := d.mast(nearest).Sub(view.Centre())
	tip := view.Centre().Add(way.Scale(min((view.W/2-margin)/math.Abs(way.X), (view.H/2-margin)/math.Abs(way.Y))))
	angle := math.Atan2(way.Y, way.X)
	d.list.Polygon(canvas.Filled(d.Theme.Text), tip, tip.Polar(15, angle+math.Pi-0.45), tip.Polar(15, angle+math.Pi+0.45))
	text, font := "to station "+words.StationNumber(d.scenario, nearest), d.labelFont()
	size := canvas.Pt(typeface.Width(text, font)+10, font.Size+5)
	at := tip.Polar(8, angle+math.Pi)
	at.Y += math.Copysign(24, view.Centre().Y+1-tip.Y)
	d.tag(text, d.keepInView(at, size), font, d.Theme.Text)
}

// keepInView returns the nearest place at which something of a size is wholly in view.
func (d *drawing) keepInView(at, size canvas.Point) canvas.Point {
	view := d.Camera.View.Inset(2)
	return canvas.Pt(max(min(at.X, view.Right()-size.X/2), view.X+size.X/2), max(min(at.Y, view.Bottom()-size.Y/2), view.Y+size.Y/2))
}
