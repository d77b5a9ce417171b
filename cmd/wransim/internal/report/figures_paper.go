package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/wransim/wransim/cmd/wransim/internal/report/chart"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
	"github.com/wransim/wransim/engine/solver"
)

const fitnessLabel, sizeLabel = "Fitness (bit/s/Hz)", "Network size (zones)"

var looks = map[solver.Name]chart.Look{"dga": chart.Blue, "cga": chart.Orange, "dga-plus": chart.Green}

// series has a point for each case.
func series(name string, look chart.Look, cases []*study.Case, label func(*study.Case) string, measure func(*study.Case) estimate.Interval) chart.Series {
	s := chart.Series{Name: name, Look: look}
	for _, c := range cases {
		s.Points = append(s.Points, chart.Point{Label: label(c), Interval: measure(c)})
	}
	return s
}

func shareSeries(algorithm solver.Name, cases []*study.Case, label func(*study.Case) string) chart.Series {
	reached := func(c *study.Case) estimate.Interval { return estimate.Percent(share(c, algorithm)) }
	return series(string(algorithm), looks[algorithm], cases, label, reached)
}

// fitnessBars sets some algorithms beside the optimum.
func fitnessBars(cases []*study.Case, label func(*study.Case) string, best string, algorithms ...solver.Name) (all []chart.Series) {
	for _, algorithm := range algorithms {
		all = append(all, series(string(algorithm), looks[algorithm], cases, label,
			func(c *study.Case) estimate.Interval { return estimate.Mean(fitness(usual(c, algorithm))) }))
	}
	return append(all, series(best, chart.Pale, cases, label, func(c *study.Case) estimate.Interval { return estimate.Mean(optimum(c)) }))
}

func fig8(v study.Variant) chart.Figure {
	sizes := smallSizes(v)
	const paper = "as the paper reports"
	return chart.Figure{Columns: 3, Panels: []chart.Panel{
		{Title: "(a) Fitness at 2 s", XLabel: sizeLabel, YLabel: fitnessLabel, Kind: chart.Bars, Series: fitnessBars(sizes, zones, yardstick(sizes...), "dga")},
		{Title: "(b) Share reached", XLabel: sizeLabel, YLabel: shareLabel(sizes...), Kind: chart.Dots, Series: []chart.Series{
			shareSeries("dga", sizes, zones),
			series(paper, chart.Black, sizes, zones, func(c *study.Case) estimate.Interval { return estimate.Given(fromPaper[zones(c)].share) }),
		}},
		{Title: "(c) Brute force", XLabel: sizeLabel, YLabel: "Time (s)", Kind: chart.Dots, LogY: true, Series: []chart.Series{
			series("brute, computed", chart.Green, sizes, zones, func(c *study.Case) estimate.Interval { return estimate.Geometric(bruteForceSeconds(c)) }),
			series(paper, chart.Black, sizes, zones, func(c *study.Case) estimate.Interval { return estimate.Given(fromPaper[zones(c)].bruteForceSeconds) }),
		}},
	}}
}

func fig9(v study.Variant) chart.Figure {
	sizes := squares(v)
	bars := fitnessBars(sizes, zones, yardstick(sizes...), "cga", "dga")
	shares := []chart.Series{shareSeries("cga", sizes, zones), shareSeries("dga", sizes, zones)}
	return chart.Figure{Columns: 2, Panels: []chart.Panel{
		{Title: "(a) Fitness at 2 s", XLabel: sizeLabel, YLabel: fitnessLabel, Kind: chart.Bars, Series: bars},
		{Title: "(b) Share reached", XLabel: sizeLabel, YLabel: shareLabel(sizes...), Series: shares},
	}}
}

// lettered puts (a), (b) and so on before a panel's title.
func lettered(index int, title string) string { return fmt.Sprintf("(%c) %s", 'a'+index, title) }

func sizeTitle(index int, c *study.Case) string { return lettered(index, zones(c)+" zones") }

func fig10(r *study.Results) chart.Figure {
	figure := chart.Figure{Columns: 2}
	for i, c := range squares(r.Variants[0]) {
		panel := chart.Panel{
			Title: sizeTitle(i, c), XLabel: "Simulated time (s)", YLabel: shareLabel(c),
			Kind: chart.Bands, Scale: "share", Upright: new(defaults.Deadline.Seconds()),
		}
		for _, algorithm := range []solver.Name{"cga", "dga"} {
			s := chart.Series{Name: string(algorithm), Look: looks[algorithm]}
			for moment, at := range r.Times {
				reached := estimate.Percent(shareAt(c, algorithm, moment))
				s.Points = append(s.Points, chart.Point{Label: fmt.Sprint(at.Seconds()), X: at.Seconds(), Interval: reached})
			}
			panel.Series = append(panel.Series, s)
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return figure
}

func fig11(r *study.Results) chart.Figure {
	var above, below []chart.Panel
	channels, cpes, microphones := sweeps(r)
	all := slices.Concat(r.Sweeps[:]...)
	for _, s := range []sweep{channels, cpes, microphones} {
		label := func(c *study.Case) string { return strconv.Itoa(s.value(c)) }
		above = append(above, chart.Panel{
			Title: "(a) Fitness, by " + s.noun, XLabel: s.axis, YLabel: fitnessLabel,
			Kind: chart.Bars, Scale: "fitness", Series: fitnessBars(s.cases, label, yardstick(all...), "dga"),
		})
		below = append(below, chart.Panel{
			Title: "(b) Share, by " + s.noun, XLabel: s.axis, YLabel: shareLabel(all...),
			Scale: "share", Series: []chart.Series{shareSeries("dga", s.cases, label)},
		})
	}
	return chart.Figure{Columns: 3, Panels: slices.Concat(above, below)}
}
