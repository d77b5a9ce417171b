package report

import (
	"fmt"

	"github.com/wransim/wransim/cmd/wransim/internal/report/chart"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
	"github.com/wransim/wransim/engine/solver"
)

func solversFigure(v study.Variant) chart.Figure {
	figure := chart.Figure{Columns: 4}
	for _, algorithm := range study.Heuristics() {
		s := shareSeries(algorithm, v.Sizes, zones)
		s.Look = chart.Blue
		panel := chart.Panel{Title: s.Name, XLabel: sizeLabel, YLabel: shareLabel(v.Sizes...), Scale: "share", Series: []chart.Series{s}}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure
}

func trialPoint(c *study.Case, t *study.Trial, x float64) chart.Point {
	return chart.Point{Label: number(x, 0), X: x, Interval: estimate.Percent(ofOptimum(c, fitness(t)))}
}

func speedFigure(r *study.Results) chart.Figure {
	figure := chart.Figure{Columns: 2}
	for i, c := range squares(r.Variants[0]) {
		panel := chart.Panel{
			Title: sizeTitle(i, c), XLabel: "Station speed (thousand links/s)", YLabel: shareLabel(c),
			Kind: chart.LogLines, Scale: "share", Upright: new(r.Speed / 1000),
		}
		for _, algorithm := range []solver.Name{"cga", "dga"} {
			s := chart.Series{Name: string(algorithm), Look: looks[algorithm]}
			for _, speed := range r.Speeds {
				point := trialPoint(c, c.Trial(study.Setup{Algorithm: algorithm, Speed: speed}), speed/1000)
				point.Label = fmt.Sprint(point.X)
				s.Points = append(s.Points, point)
			}
			panel.Series = append(panel.Series, s)
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure
}

func lossFigure(r *study.Results) chart.Figure {
	figure := chart.Figure{Columns: 2}
	for i, c := range sized(r.Variants[0], "3x3", "5x5") {
		panel := chart.Panel{Title: sizeTitle(i, c), XLabel: "Messages lost (%)", YLabel: shareLabel(c), Scale: "share"}
		for _, algorithm := range distributed {
			s := chart.Series{Name: string(algorithm), Look: looks[algorithm]}
			for _, loss := range r.Losses {
				s.Points = append(s.Points, trialPoint(c, c.Trial(study.Setup{Algorithm: algorithm, Loss: loss}), 100*loss))
			}
			panel.Series = append(panel.Series, s)
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure
}

func assumptionsFigure(r *study.Results) chart.Figure {
	figure := chart.Figure{Columns: len(r.Variants)}
	for i, v := range r.Variants {
		figure.Panels = append(figure.Panels, chart.Panel{
			Title: lettered(i, v.Name), XLabel: sizeLabel, YLabel: shareLabel(v.Sizes...), Scale: "share",
			Series: []chart.Series{shareSeries("cga", v.Sizes, zones), shareSeries("dga", v.Sizes, zones), shareSeries("dga-plus", v.Sizes, zones)},
		})
	}
	return figure
}

func coexistenceFigure(r *study.Results) chart.Figure {
	figure := chart.Figure{Columns: 2}
	variantLooks := []chart.Look{chart.Blue, chart.Orange, chart.Pale}
	add := func(title, yLabel string, measure func(*study.Case) estimate.Interval) {
		panel := chart.Panel{Title: lettered(len(figure.Panels), title), XLabel: "Coexistence model", YLabel: yLabel, Kind: chart.Bars}
		for i, v := range r.Variants {
			panel.Series = append(panel.Series, series(v.Name, variantLooks[i], v.Models, modelName, measure))
		}
		figure.Panels = append(figure.Panels, panel)
	}
	add("The paper's score", "Sum rate (Mb/s)", sumRate.mean)
	add("Throughput", "Throughput (Mb/s)", throughput.mean)
	add("Homes served", "Homes (%)", served.mean)
	for _, by := range []cause{anyCause, allStations, uplink} {
		add("Over the limit from "+by.name, "Microphones (%)", func(c *study.Case) estimate.Interval { return estimate.Percent(by.share(c)) })
	}
	return figure
}

func modelName(c *study.Case) string { return string(c.Model.Coexistence) }
