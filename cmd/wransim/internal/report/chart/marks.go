package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// marks draws a panel's data.
type marks struct{ Panel }

// placed is a point on the canvas, with the ends of its interval.
type placed struct {
	vg.Point
	low, high vg.Length
}

func (m marks) Plot(c draw.Canvas, pl *plot.Plot) {
	x, y := pl.Transforms(&c)
	// Series stand side by side, so that one error bar does not hide another.
	apart := vg.Length(3)
	switch m.Kind {
	case Bars:
		apart = (x(1) - x(0)) * 0.75 / vg.Length(len(m.Series))
	case Dots:
		apart = 8
	case Bands:
		apart = 0
	}
	all := make([][]placed, len(m.Series))
	for s, series := range m.Series {
		shift := apart * (vg.Length(s) - vg.Length(len(m.Series)-1)/2)
		for i, p := range series.Points {
			centre := vg.Point{X: x(m.place(i, p.X)) + shift, Y: y(m.height(p.Mean))}
			all[s] = append(all[s], placed{centre, y(m.height(p.Low)), y(m.height(p.High))})
		}
		if m.Kind == Bands {
			series.Look.shade(c, outline(all[s]))
		}
	}
	if m.Upright != nil {
		at := x(m.place(0, *m.Upright))
		c.StrokeLine2(dotted, at, c.Min.Y, at, c.Max.Y)
	}
	m.drawText(c)
	for s, series := range m.Series {
		if m.Kind == Bands {
			// An edge shows where one band runs under another.
			c.StrokeLines(draw.LineStyle{Color: series.Look.colour, Width: 0.25}, outline(all[s]))
		}
		if m.Kind != Bars && m.Kind != Dots {
			series.Look.line(c, centres(all[s])...)
		}
		for _, p := range all[s] {
			ink := series.Look.colour
			switch m.Kind {
			case Bands:
				continue
			case Bars:
				series.Look.bar(c, p.X-apart/2, p.X+apart/2, y(0), p.Y)
				ink = color.Black
			default:
				series.Look.mark(c, p.Point)
			}
			if p.high > p.low {
				errorBar(c, ink, p.X, p.low, p.high)
			}
		}
	}
}

func (m marks) drawText(c draw.Canvas) {
	style := lettering(9)
	style.XAlign = draw.XCenter
	c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y + 7}, m.Title)
	if low, high := extent([]Panel{m.Panel}); low == 0 && high == 0 {
		c.FillText(style, c.Center(), "None in any deployment")
	}
}

func centres(points []placed) (line []vg.Point) {
	for _, p := range points {
		line = append(line, p.Point)
	}
	return line
}

func outline(points []placed) (ring []vg.Point) {
	for _, p := range points {
		ring = append(ring, vg.Point{X: p.X, Y: p.low})
	}
	for _, p := range slices.Backward(points) {
		ring = append(ring, vg.Point{X: p.X, Y: p.high})
	}
	return ring
}
