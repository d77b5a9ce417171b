// Package scanline finds the pixels that closed lines on the map enclose, by the even-odd rule.
// The canvas's polygons can have neither holes nor bays, so such areas are drawn as bitmaps.
package scanline

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Area is a rectangle of the map, as a square of pixels.
type Area struct {
	low, high scenario.Point
	// crossings holds, for the middle of each row from the north, the columns at which the lines cross it.
	crossings [][]float64
}

// New takes the south-west and north-east corners.
func New(low, high scenario.Point, side int) *Area { return &Area{low, high, make([][]float64, side)} }

// Add takes one closed line, which may run out of the rectangle.
func (a *Area) Add(ring []scenario.Point) {
	side := float64(len(a.crossings))
	pixel := func(p scenario.Point) (column, row float64) {
		return (p.X-a.low.X)/(a.high.X-a.low.X)*side - 0.5, (a.high.Y-p.Y)/(a.high.Y-a.low.Y)*side - 0.5
	}
	x0, y0 := pixel(ring[len(ring)-1])
	for _, p := range ring {
		x1, y1 := pixel(p)
		for row := max(math.Ceil(min(y0, y1)), 0); row < min(max(y0, y1), side); row++ {
			a.crossings[int(row)] = append(a.crossings[int(row)], x0+(x1-x0)*(row-y0)/(y1-y0))
		}
		x0, y0 = x1, y1
	}
}

// Picture is a bitmap and its outer corners on the map. Its bitmap is nil if there is nothing to draw.
type Picture struct {
	Bitmap               *canvas.Bitmap
	NorthWest, SouthEast scenario.Point
}

// Run is some enclosed pixels in a row, from the column First up to End.
type Run struct{ Row, First, End int }

// Runs returns what is enclosed, row by row.
func (a *Area) Runs() (runs []Run) {
	for row, columns := range a.crossings {
		slices.Sort(columns)
		within := func(i int) int { return int(min(max(math.Ceil(columns[i]), 0), float64(len(a.crossings)))) }
		for i := 0; i+1 < len(columns); i += 2 {
			if r := (Run{row, within(i), within(i + 1)}); r.First < r.End {
				runs = append(runs, r)
			}
		}
	}
	return runs
}

// Paint fills what is enclosed. It leaves out the empty margins, since a bitmap's pixels are dear to draw.
func (a *Area) Paint(ink canvas.Color) Picture {
	runs, side := a.Runs(), len(a.crossings)
	if runs == nil {
		return Picture{}
	}
	left, right := side, 0
	for _, r := range runs {
		left, right = min(left, r.First), max(right, r.End)
	}
	top, bottom := runs[0].Row, runs[len(runs)-1].Row+1
	bitmap := &canvas.Bitmap{W: right - left, H: bottom - top, Pixels: make([]canvas.Color, (right-left)*(bottom-top))}
	inked := slices.Repeat([]canvas.Color{ink}, bitmap.W)
	for _, r := range runs {
		copy(bitmap.Pixels[(r.Row-top)*bitmap.W:][r.First-left:r.End-left], inked)
	}
	corner := func(column, row int) scenario.Point {
		east := (a.high.X - a.low.X) * float64(column) / float64(side)
		south := (a.high.Y - a.low.Y) * float64(row) / float64(side)
		return scenario.Point{X: a.low.X + east, Y: a.high.Y - south}
	}
	return Picture{bitmap, corner(left, top), corner(right, bottom)}
}

// Line is a path on the map, with its south-west and north-east bounds.
type Line struct {
	Points    []scenario.Point
	Low, High scenario.Point
}

// NewLine keeps the points, of which there must be some.
func NewLine(points []scenario.Point) Line {
	l := Line{points, points[0], points[0]}
	for _, p := range points {
		l.Low = scenario.Point{X: min(l.Low.X, p.X), Y: min(l.Low.Y, p.Y)}
		l.High = scenario.Point{X: max(l.High.X, p.X), Y: max(l.High.Y, p.Y)}
	}
	return l
}
