package scene

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/voronoi"
)

// The limits of zoom, in logical pixels per km.
const (
	minZoom = 0.01
	maxZoom = 2000
)

// Camera maps kilometres, with north up, to a part of the screen.
type Camera struct {
	View   canvas.Rect
	Centre scenario.Point
	// Zoom is logical pixels per km.
	Zoom float64
}

// ToScreen returns where a place is drawn.
func (c Camera) ToScreen(p scenario.Point) canvas.Point {
	return c.View.Centre().Add(canvas.Pt(p.X-c.Centre.X, c.Centre.Y-p.Y).Scale(c.Zoom))
}

// ToMap returns the place under a point of the screen.
func (c Camera) ToMap(p canvas.Point) scenario.Point {
	offset := p.Sub(c.View.Centre()).Scale(1 / c.Zoom)
	return scenario.Point{X: c.Centre.X + offset.X, Y: c.Centre.Y - offset.Y}
}

// rectOf returns where a rectangle of the map is drawn.
func (c Camera) rectOf(northWest, southEast scenario.Point) canvas.Rect {
	from, to := c.ToScreen(northWest), c.ToScreen(southEast)
	return canvas.Rect{X: from.X, Y: from.Y, W: to.X - from.X, H: to.Y - from.Y}
}

// keepInView returns the nearest place at which something of a size is wholly in view.
func (c Camera) keepInView(at, size canvas.Point) canvas.Point {
	view := c.View.Inset(2)
	x := max(min(at.X, view.Right()-size.X/2), view.X+size.X/2)
	y := max(min(at.Y, view.Bottom()-size.Y/2), view.Y+size.Y/2)
	return canvas.Pt(x, y)
}

// Panned returns the camera with the map dragged across the screen.
func (c Camera) Panned(by canvas.Point) Camera {
	c.Centre = c.ToMap(c.View.Centre().Sub(by))
	return c
}

// Zoomed returns the camera closer by a factor, with the place under a point staying there.
func (c Camera) Zoomed(factor float64, about canvas.Point) Camera {
	place := c.ToMap(about)
	c.Zoom = min(max(c.Zoom*factor, minZoom), maxZoom)
	return c.Panned(about.Sub(c.ToScreen(place)))
}

// Towards returns the camera a share of the way to another.
func (c Camera) Towards(goal Camera, share float64) Camera {
	goal.Centre = mixPoints(c.Centre, goal.Centre, share)
	goal.Zoom = c.Zoom * math.Pow(goal.Zoom/c.Zoom, share)
	return goal
}

// Frame returns a camera that shows a stretch of map as large as a view allows.
func Frame(view canvas.Rect, centre scenario.Point, wideKm, highKm float64) Camera {
	return Camera{view, centre, min(max(min(view.W/wideKm, view.H/highKm), minZoom), maxZoom)}
}

// Extent returns the middle and the size of a network with its cells, which is at least one zone.
func Extent(s *scenario.Scenario) (centre scenario.Point, wideKm, highKm float64) {
	low, high := s.Bounds()
	for _, corner := range voronoi.Rim(s.Stations, low, high) {
		low = scenario.Point{X: min(low.X, corner.X), Y: min(low.Y, corner.Y)}
		high = scenario.Point{X: max(high.X, corner.X), Y: max(high.Y, corner.Y)}
	}
	return extentOf(low, high)
}

func extentOf(low, high scenario.Point) (centre scenario.Point, wideKm, highKm float64) {
	return mixPoints(low, high, 0.5), max(high.X-low.X, scenario.ZoneKm), max(high.Y-low.Y, scenario.ZoneKm)
}

// Fit returns a camera that shows a whole network.
func Fit(view canvas.Rect, s *scenario.Scenario) Camera {
	const marginKm = 3
	centre, wideKm, highKm := Extent(s)
	return Frame(view, centre, wideKm*1.03+marginKm, highKm*1.03+marginKm)
}

// FitSites returns a camera that shows every site as large as it can, whatever becomes of the outer cells.
func FitSites(view canvas.Rect, s *scenario.Scenario) Camera {
	const marginPixels = 36
	centre, wideKm, highKm := extentOf(s.Bounds())
	closest := Frame(view.Inset(marginPixels), centre, wideKm, highKm)
	if whole := Fit(view, s); whole.Zoom >= closest.Zoom {
		return whole
	}
	closest.View = view
	return closest
}

// FitBeside is Fit for a view whose left is covered for some width. It keeps clear of that only if a site would lie there.
func FitBeside(view canvas.Rect, covered float64, s *scenario.Scenario) Camera {
	whole := Fit(view, s)
	if west, _ := s.Bounds(); covered == 0 || whole.ToScreen(west).X >= view.X+covered {
		return whole
	}
	beside := Fit(canvas.Rect{W: view.W - covered, H: view.H}, s)
	beside.View = view
	return beside.Panned(canvas.Pt(covered/2, 0))
}

func mixPoints(from, to scenario.Point, share float64) scenario.Point {
	return scenario.Point{X: from.X + (to.X-from.X)*share, Y: from.Y + (to.Y-from.Y)*share}
}
