package ui

import (
	"math"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// DotPlot shows samples of percentages on one axis. Each is a row of dots, with its mean and the mean's confidence interval.
type DotPlot struct {
	Rows []DotRow
	// Axis names what 100% is of.
	Axis string
}

// DotRow is one sample. Its note stands at the end of the line that names it.
type DotRow struct {
	Name, Note      string
	Values          []float64
	Mean, Low, High float64
}

const dotRow, dotAxis = 68, 40

// dotLanes are the places across a row that dots of one value take in turn.
var dotLanes = [...]float64{0, 1, -1, 2, -2, 3, -3}

// mostInBin dots of one value already look solid, so no more are drawn.
const mostInBin = 4 * len(dotLanes)

// Height returns the room that it needs.
func (s DotPlot) Height() float64 { return float64(len(s.Rows))*dotRow + dotAxis }

// axis returns a round floor under every value, and a step between marks.
func (s DotPlot) axis() (low, step float64) {
	low = 99
	for _, row := range s.Rows {
		low = min(low, row.Low)
		for _, value := range row.Values {
			low = min(low, value)
		}
	}
	for _, step = range []float64{0.25, 0.5, 1, 2, 5, 10, 20} {
		if (100-low)/step <= 5 {
			break
		}
	}
	return math.Floor(low/step) * step, step
}

// DotPlot draws a plot from the top of an area.
func (c *Context) DotPlot(s DotPlot, area canvas.Rect) {
	const inset, nameHeight, dotsHeight, dot = 18, 22, 28, 2.6
	t := c.Theme
	low, step := s.axis()
	x := func(value float64) float64 { return area.X + inset + (area.W-2*inset)*(value-low)/(100-low) }
	foot := area.Y + float64(len(s.Rows))*dotRow
	for level := low; level < 100+step/2; level += step {
		for i := range s.Rows {
			rule := canvas.Rect{X: math.Round(x(level)), Y: area.Y + float64(i)*dotRow + nameHeight, W: 1, H: dotRow - nameHeight - 2}
			c.List.Box(canvas.Filled(t.Border), rule, 0)
		}
		c.List.Text(words.Round(level, 4)+"%", canvas.Pt(x(level), foot+9), Small, t.Muted, canvas.Centre)
	}
	c.List.Text(s.Axis, canvas.Pt(area.Centre().X, foot+28), Small, t.Muted, canvas.Centre)
	for i, row := range s.Rows {
		top := area.Y + float64(i)*dotRow
		name := typeface.Truncate(row.Name, Heading, area.W-typeface.Width(row.Note, Body)-8)
		c.List.Text(name, canvas.Pt(area.X, top+11), Heading, t.Text, canvas.Left)
		c.List.Text(row.Note, canvas.Pt(area.Right(), top+11), Body, t.Text, canvas.Right)
		// Dots at one value fan out from the middle, and pile up once the band is full.
		inBin := map[int]int{}
		for _, value := range row.Values {
			bin := int(x(value) / (2 * dot))
			if earlier := inBin[bin]; earlier < mostInBin {
				offset := dotLanes[earlier%len(dotLanes)] * (dotsHeight - 2*dot) / 6
				c.List.Circle(canvas.Filled(canvas.Fade(t.Text, 0.5)), canvas.Pt(x(value), top+nameHeight+dotsHeight/2+2+offset), dot)
			}
			inBin[bin]++
		}
		y := top + nameHeight + dotsHeight + 9
		c.List.Line(canvas.Stroked(t.Text, 2), canvas.Pt(x(row.Low), y), canvas.Pt(x(row.High), y))
		c.List.Polygon(canvas.Filled(t.Text), at(canvas.Pt(x(row.Mean), y), 0, -5, 5, 0, 0, 5, -5, 0)...)
	}
}
