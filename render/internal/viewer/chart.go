package viewer

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// series returns the course of a search up to a time into it, in Mb/s.
func series(name string, samples []engine.Sample, until time.Duration, bandwidthMHz float64) ui.Series {
	s := ui.Series{Name: name}
	for _, sample := range samples {
		if sample.After <= until {
			s.Points = append(s.Points, canvas.Pt(sample.After.Seconds(), sample.Fitness*bandwidthMHz))
		}
	}
	return s
}

// chart draws the searches' convergence as far as the timeline's thumb.
func (a *App) chart(area canvas.Rect) {
	first := a.panes[0]
	if !first.ready() {
		return
	}
	e, bandwidth := first.moment.Episode, first.moment.Problem.Scenario().Model.BandwidthMHz
	chart := ui.Chart{Seconds: e.Options.Deadline.Seconds(), Unit: "Mb/s"}
	for _, p := range a.panes {
		if !p.ready() {
			continue
		}
		m := p.moment
		s := series(a.name(p), m.Episode.Samples, m.Elapsed(), bandwidth)
		s.Points = append(s.Points, canvas.Pt(m.Elapsed().Seconds(), m.Plan.SumRateMbps))
		chart.Series = append(chart.Series, s)
	}
	if trace := first.yardstick.trace; len(a.panes) == 1 && len(trace) > 0 {
		chart.Series = append(chart.Series, series("Central GA", trace, first.moment.Elapsed(), bandwidth))
	}
	if best, proven := a.best(first); !a.comparingModels() {
		chart.Goal, chart.GoalName = best*bandwidth, "best known"
		if proven {
			chart.GoalName = "optimum"
		}
	}
	a.ui.Chart(chart, area)
	a.ui.Explain("chart", area, "The true sum rate of what the stations would adopt at each moment. No station sees it, so a distributed search can dip.")
}
