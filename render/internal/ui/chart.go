package ui

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Series is a line on a chart. Its points are seconds and values.
type Series struct {
	Name   string
	Points []canvas.Point
}

// Chart is a few series against time. Colour means channel, so they differ in weight instead.
type Chart struct {
	Series  []Series
	Seconds float64
	Unit    string
	// Goal, if not zero, is a level to rule off and name.
	Goal     float64
	GoalName string
}

// Spread maps a share of a search's time to a share of the time axis.
// Most happens early, so the first tenth gets a third of the room.
func Spread(share float64) float64 { return math.Sqrt(min(max(share, 0), 1)) }

// Unspread is its inverse.
func Unspread(along float64) float64 { return math.Pow(min(max(along, 0), 1), 2) }

// axis returns round bounds and a step that hold every value but the first few, which are random guesses.
func (chart Chart) axis() (low, high, step float64) {
	low, high = math.Inf(1), chart.Goal
	for _, s := range chart.Series {
		for i, p := range s.Points {
			high = max(high, p.Y)
			if p.X >= chart.Seconds/50 || i == len(s.Points)-1 {
				low = min(low, p.Y)
			}
		}
	}
	high = max(high, 1)
	low = min(low, 0.8*high)
	step = math.Pow(10, math.Floor(math.Log10((high-low)/3)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 4 {
			step *= factor
		}
	}
	return math.Floor(low/step) * step, math.Ceil(high/step) * step, step
}

// Chart draws a chart with its key along the top.
func (c *Context) Chart(chart Chart, area canvas.Rect) {
	t := c.Theme
	low, high, step := chart.axis()
	gutter := max(typeface.Width(words.Grouped(high), Small), typeface.Width(chart.Unit, Small)) + 8
	styles := []canvas.Style{canvas.Stroked(t.Text, 2.2), canvas.Stroked(canvas.Mix(t.Muted, t.Panel, 0.25), 1.3)}
	chart.Series = chart.Series[:min(len(chart.Series), len(styles))]
	key := canvas.Pt(area.X+gutter+2, area.Y+10)
	for i, s := range chart.Series {
		width := 19 + typeface.Width(s.Name, Small)
		if i > 0 && key.X+width > area.Right() {
			key = canvas.Pt(area.X+gutter+2, key.Y+15)
		}
		c.List.Line(styles[i], key, key.Add(canvas.Pt(14, 0)))
		c.List.Text(s.Name, key.Add(canvas.Pt(19, 0)), Small, t.Text, canvas.Left)
		key.X += width + 10
	}
	plot := canvas.Rect{X: area.X + gutter, Y: key.Y + 24, W: area.W - gutter - 3, H: area.Bottom() - key.Y - 44}
	place := func(p canvas.Point) canvas.Point {
		return canvas.Pt(plot.X+plot.W*Spread(p.X/chart.Seconds), plot.Bottom()-plot.H*(p.Y-low)/(high-low))
	}
	c.List.Text(chart.Unit, canvas.Pt(plot.X-8, area.Y+10), Small, t.Muted, canvas.Right)
	stride := step
	if plot.H*step/(high-low) < 17 {
		stride *= 2
	}
	for level := low; level < high+step/2; level += stride {
		y := math.Round(place(canvas.Pt(0, level)).Y)
		c.List.Box(canvas.Filled(canvas.Fade(t.Border, 0.7)), canvas.Rect{X: plot.X, Y: y, W: plot.W, H: 1}, 0)
		label := words.Grouped(level)
		if step < 1 {
			label = words.Round(level, 3)
		}
		c.List.Text(label, canvas.Pt(plot.X-8, y), Small, t.Muted, canvas.Right)
	}
	for _, tick := range []struct {
		share float64
		align canvas.Align
	}{{0, canvas.Left}, {0.1, canvas.Centre}, {0.5, canvas.Centre}, {1, canvas.Right}} {
		x := plot.X + plot.W*Spread(tick.share)
		c.List.Box(canvas.Filled(canvas.Fade(t.Border, 0.7)), canvas.Rect{X: math.Round(x), Y: plot.Y, W: 1, H: plot.H + 4}, 0)
		label := words.Duration(time.Duration(chart.Seconds * tick.share * 1e9))
		if chart.Seconds >= 1 {
			label = words.Round(chart.Seconds*tick.share, 3) + " s"
		}
		c.List.Text(label, canvas.Pt(x, plot.Bottom()+13), Small, t.Muted, tick.align)
	}
	if chart.Goal > 0 {
		at := place(canvas.Pt(0, chart.Goal))
		c.List.Line(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 4}, at, canvas.Pt(plot.Right(), at.Y))
		c.List.Text(chart.GoalName, canvas.Pt(plot.Right(), at.Y-8), canvas.Font{Size: 11}, t.Muted, canvas.Right)
	}
	for i, s := range slices.Backward(chart.Series) {
		if len(s.Points) == 0 {
			continue
		}
		points := above(s.Points, low)
		for j, p := range points {
			points[j] = place(p)
		}
		c.List.Line(styles[i], points...)
		c.List.Circle(canvas.Filled(styles[i].Stroke), points[len(points)-1], 3)
	}
}

// above returns the part of a line after it last rises through a floor. The line must not end below the floor.
func above(line []canvas.Point, floor float64) []canvas.Point {
	for i := len(line) - 2; i >= 0; i-- {
		if from, to := line[i], line[i+1]; from.Y < floor {
			return append([]canvas.Point{from.Towards(to, (floor-from.Y)/(to.Y-from.Y))}, line[i+1:]...)
		}
	}
	return slices.Clone(line)
}
