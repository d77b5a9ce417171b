// Package relief shades a terrain, as if the sun stood in the north-west.
package relief

import (
	"math"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// A picture has between these many pixels on its longer side, however fine the grid.
const leastSide, mostSide = 400, 800

// Shading is the light on a terrain, in no colour yet.
type Shading struct {
	// northWest and southEast are the picture's outer corners.
	northWest, southEast scenario.Point
	columns, rows        int
	// light runs from 0, in deep shade, to 255.
	light []uint8
}

// Shade exaggerates gentle slopes and tempers steep ones, so that any landscape has about the same contrast.
func Shade(t *scenario.Terrain) *Shading {
	grid := t.Grid()
	longest := max(grid.Columns, grid.Rows)
	stepKm := grid.StepKm * float64(longest) / float64(min(max(longest, leastSide), mostSide))
	pixels := func(samples int) int { return max(1, int(float64(samples)*grid.StepKm/stepKm+0.5)) }
	s := &Shading{columns: pixels(grid.Columns), rows: pixels(grid.Rows)}
	s.northWest = scenario.Point{X: grid.NorthWest.X - grid.StepKm/2, Y: grid.NorthWest.Y + grid.StepKm/2}
	s.southEast = scenario.Point{X: s.northWest.X + float64(s.columns)*stepKm, Y: s.northWest.Y - float64(s.rows)*stepKm}
	slopes, heights := make([]float32, 0, s.columns*s.rows), make([]float32, 0, s.columns*s.rows)
	reach, steepness := 0.6*max(stepKm, grid.StepKm), 0.0
	for row := range s.rows {
		pause.Point()
		for column := range s.columns {
			x, y := s.northWest.X+(float64(column)+0.5)*stepKm, s.northWest.Y-(float64(row)+0.5)*stepKm
			sunward, away := t.At(scenario.Point{X: x - reach, Y: y + reach}), t.At(scenario.Point{X: x + reach, Y: y - reach})
			slope := (away - sunward) / (2000 * math.Sqrt2 * reach)
			slopes = append(slopes, float32(slope))
			heights = append(heights, float32(sunward+away)/2)
			steepness += math.Abs(slope)
		}
	}
	// The floors keep a plain looking like one.
	const leastSlope, leastSpanM, heightShare = 0.006, 200, 0.3
	usual := 3 * max(steepness/float64(len(slopes)), leastSlope)
	lowest, highest := t.Extremes()
	s.light = make([]uint8, len(slopes))
	for i, slope := range slopes {
		if i%s.columns == 0 {
			pause.Point()
		}
		lit := float64(slope) / math.Sqrt(float64(slope*slope)+usual*usual)
		high := (float64(heights[i]) - lowest) / max(highest-lowest, leastSpanM)
		s.light[i] = uint8(255 * ((1-heightShare)*(lit+1)/2 + heightShare*high))
	}
	return s
}

// Paint gives the shading greys close to a theme's ground, into which it fades at the edges.
func (s *Shading) Paint(t *theme.Theme) scanline.Picture {
	var greys [256]canvas.Color
	for i := range greys {
		// Low, level ground has about this much light.
		const level = 0.35
		switch light := float64(i) / 255; {
		case t == theme.Light:
			greys[i] = canvas.Mix(t.Ground, t.Muted, 0.36*max(1-1.45*light, 0))
		case light < level-0.1:
			greys[i] = canvas.Mix(canvas.Color{A: 255}, t.Ground, 0.25+0.75*light/(level-0.1))
		default:
			greys[i] = canvas.Mix(t.Ground, t.Muted, 0.45*(light-level+0.1))
		}
	}
	bitmap := &canvas.Bitmap{W: s.columns, H: s.rows, Pixels: make([]canvas.Color, len(s.light))}
	rim := max(s.columns, s.rows) / 40
	for i, light := range s.light {
		column, row := i%s.columns, i/s.columns
		bitmap.Pixels[i] = greys[light]
		if inset := min(column, row, s.columns-1-column, s.rows-1-row); inset < rim {
			bitmap.Pixels[i] = canvas.Mix(t.Ground, greys[light], float64(inset)/float64(rim))
		}
	}
	return scanline.Picture{Bitmap: bitmap, NorthWest: s.northWest, SouthEast: s.southEast}
}
