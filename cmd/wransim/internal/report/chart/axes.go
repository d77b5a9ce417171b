package chart

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
)

// plot sets up a panel, with a y axis that takes in some others too.
func (p Panel) plot(sharing []Panel) *plot.Plot {
	pl := plot.New()
	pl.BackgroundColor = nil
	// A blank title keeps room for the real one. Plot would centre that over the labels too, so marks draws it.
	pl.Title.Text = " "
	pl.Title.TextStyle.Font = sans(9)
	pl.Title.Padding = 5
	pl.X.Label.Text, pl.Y.Label.Text = p.XLabel, p.YLabel
	for _, axis := range []*plot.Axis{&pl.X, &pl.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(8.5), sans(8)
		axis.Label.Padding, axis.Padding, axis.Tick.Length = 3, 0, 3
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{0xe4}
	pl.Add(grid, marks{p})
	p.setX(&pl.X)
	low, high := extent(sharing)
	if p.LogY {
		setDecades(&pl.Y, low, high)
	} else {
		setRound(&pl.Y, low, high)
	}
	return pl
}

// margins gives the room beyond the first and last points, in units of the x axis.
var margins = map[Kind]float64{Lines: 0.5, Dots: 0.5, Bars: 0.5, LogLines: 0.2}

func (p Panel) setX(axis *plot.Axis) {
	points := p.Series[0].Points
	var ticks plot.ConstantTicks
	for i, point := range points {
		if p.Kind != Bands || i%2 == 0 {
			ticks = append(ticks, plot.Tick{Value: p.place(i, point.X), Label: point.Label})
		}
	}
	last := len(points) - 1
	axis.Tick.Marker = ticks
	axis.Min = p.place(0, points[0].X) - margins[p.Kind]
	axis.Max = p.place(last, points[last].X) + margins[p.Kind]
}

// place and height take logarithms themselves, since plot.Align misjudges the size of a logarithmic axis.
func (p Panel) place(index int, x float64) float64 {
	if p.Kind == Bands || p.Kind == LogLines {
		return math.Log10(x)
	}
	return float64(index)
}

func (p Panel) height(y float64) float64 {
	if p.LogY {
		return math.Log10(y)
	}
	return y
}

func extent(panels []Panel) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range panels {
		if p.Kind == Bars {
			low = min(low, 0)
		}
		for _, series := range p.Series {
			for _, point := range series.Points {
				low, high = min(low, point.Low), max(high, point.High)
			}
		}
	}
	return low, high
}

// setRound makes an axis begin and end on a tick, in steps of 1, 2 or 5 times a power of ten.
func setRound(axis *plot.Axis, low, high float64) {
	const mostSteps, slack = 6, 1e-6
	if high-low < slack {
		low, high = max(0, high-1), max(1, high)
	}
	exponent := math.Floor(math.Log10((high - low) / mostSteps))
	step := math.Pow(10, exponent)
	for _, factor := range []float64{2, 2.5, 2} {
		if step*mostSteps < high-low {
			step *= factor
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+slack)))
	var ticks plot.ConstantTicks
	for i := int(math.Floor(low/step + slack)); i <= int(math.Ceil(high/step-slack)); i++ {
		ticks = append(ticks, plot.Tick{Value: float64(i) * step, Label: strconv.FormatFloat(float64(i)*step, 'f', decimals, 64)})
	}
	axis.Tick.Marker = ticks
	axis.Min, axis.Max = ticks[0].Value, ticks[len(ticks)-1].Value
}

func setDecades(axis *plot.Axis, low, high float64) {
	first, last := int(math.Floor(math.Log10(low))), int(math.Floor(math.Log10(high)))+1
	var ticks plot.ConstantTicks
	for exponent := first; exponent <= last; exponent++ {
		tick := plot.Tick{Value: float64(exponent)}
		if exponent%(1+(last-first)/9) == 0 {
			tick.Label = strconv.FormatFloat(math.Pow10(exponent), 'f', -1, 64)
		}
		ticks = append(ticks, tick)
	}
	axis.Tick.Marker = ticks
	axis.Min, axis.Max = float64(first), float64(last)
}
