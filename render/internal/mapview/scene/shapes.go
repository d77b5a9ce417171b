package scene

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// drawPicture lays a bitmap on the map, if there is one.
func drawPicture(p *pass, picture scanline.Picture) {
	if picture.Bitmap != nil {
		p.list.Picture(picture.Bitmap, p.Camera.rectOf(picture.NorthWest, picture.SouthEast))
	}
}

// drawLine draws a line on the map, if its bounds are in view. It passes over points that are very near the last.
func drawLine(p *pass, style canvas.Style, line scanline.Line) {
	const leastStep = 2.5
	northWest, southEast := scenario.Point{X: line.Low.X, Y: line.High.Y}, scenario.Point{X: line.High.X, Y: line.Low.Y}
	if !p.Camera.rectOf(northWest, southEast).Inset(-2).Overlaps(p.Camera.View) {
		return
	}
	p.points = p.points[:0]
	var last canvas.Point
	for i, place := range line.Points {
		at := p.Camera.ToScreen(place)
		if i == 0 || i == len(line.Points)-1 || math.Abs(at.X-last.X)+math.Abs(at.Y-last.Y) > leastStep {
			p.points = append(p.points, at)
			last = at
		}
	}
	p.list.Line(style, p.points...)
}

// drawHalo rings a site if it is selected or pointed at.
func drawHalo(p *pass, kind scenario.Kind, index int, at canvas.Point) {
	if !p.chosen(kind, index) {
		return
	}
	style := canvas.Stroked(p.Theme.Text, 2)
	if !p.selected.is(kind, index) {
		style.Dash = 3
	}
	p.list.Circle(style, at, p.symbolRadius(kind)+6)
}
