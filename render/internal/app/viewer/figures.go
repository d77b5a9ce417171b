package viewer

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/output/picture"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// figureButtons save a plot of some height as SVG or PNG, and its numbers as CSV.
func (sh *sharer) figureButtons(name string, figure picture.Figure, height float64, numbers func(io.Writer) error) []ui.Button {
	button := func(extension, text, tip string, write exporter) ui.Button {
		return ui.Button{ID: ui.ID(name + "/" + extension), Text: text, Spoken: text + " of the " + name, Tip: tip,
			Click: func() { sh.write(fileName(name+" "+figure.Title, extension), write, func() {}) }}
	}
	drawn := func(scale int, write func(picture.Figure, io.Writer) error) exporter {
		return func(j *timeslice.Job, w io.Writer) error {
			figure.Theme = sh.screen.theme()
			figure.Rest = j.Pause
			figure.Width, figure.Height = scale*picture.FigureWidth, scale*int(height+picture.FigureFrame)
			return write(figure, w)
		}
	}
	return []ui.Button{
		button("png", "PNG", "The plot as it is now", drawn(3, picture.Figure.PNG)),
		button("svg", "SVG", "The plot as it is now, in shapes and text that can be edited", drawn(2, picture.Figure.SVG)),
		button("csv", "CSV", "A row for each point of the plot", func(_ *timeslice.Job, w io.Writer) error { return numbers(w) }),
	}
}

// Chart is the course of the search on screen, to be saved.
type Chart struct {
	picture.Figure
	chart ui.Chart
}

// chartHeight makes the figure 16 wide to 9 high.
const chartHeight = picture.FigureWidth*9/16 - picture.FigureFrame

// exportedChart needs the first pane to be ready.
func (s *sidePanel) exportedChart() Chart {
	chart := s.convergence()
	note := fmt.Sprintf("The score of what the stations would adopt at each moment, with seed %d. Time is on a square-root scale.", s.doc.Options().Seed)
	draw := func(c *ui.Context, area canvas.Rect) { c.Chart(chart, area) }
	return Chart{picture.Figure{Setup: picture.Setup{Title: s.doc.Title()}, Note: note, Draw: draw}, chart}
}

// CSV writes a row for each point. The chart's goal, a level line, becomes a series of two points.
func (c Chart) CSV(w io.Writer) error {
	series := c.chart.Series
	if goal := c.chart.Goal; goal > 0 {
		level := []canvas.Point{{Y: goal}, {X: c.chart.Seconds, Y: goal}}
		series = append(slices.Clip(series), ui.Series{Name: c.chart.GoalName, Points: level})
	}
	rows := [][]string{{"series", "time_s", "score", "unit"}}
	for _, s := range series {
		for i, p := range s.Points {
			if i+1 == len(s.Points) || s.Points[i+1].X != p.X {
				timeS, score := math.Round(p.X*1e9)/1e9, math.Round(p.Y*1e6)/1e6
				rows = append(rows, []string{s.Name, words.Plain(timeS), words.Plain(score), c.chart.Unit})
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
