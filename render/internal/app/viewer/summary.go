package viewer

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// statistic is a headline number.
type statistic struct{ name, value, unit, tip string }

func statistics(plan *engine.Plan) []statistic {
	served := statistic{
		name: "Homes served", value: fmt.Sprintf("%d/%d", plan.Online, len(plan.Services)),
		tip: "Homes that have a station to join, and a signal good enough to use.",
	}
	median := statistic{
		name: "Median home", value: words.Rate(plan.MedianThroughputMbps), unit: "Mb/s",
		tip: "Half of all homes get this or more. A station has a top rate, and its homes share it. " +
			"All of them together get " + words.Mbps(plan.ThroughputMbps) + ".",
	}
	return []statistic{served, median}
}

// score returns what the search maximises.
func score(plan *engine.Plan) statistic {
	label := words.Score(plan.Scenario)
	scale, unit := words.ScoreUnit(plan.Scenario)
	tip := label.Summary
	if plan.Scenario.Model.ObjectiveOrDefault() != scenario.SumRate {
		tip += " The paper's score, the sum rate, is " + words.Grouped(plan.SumRateMbps) + " Mb/s."
	}
	return statistic{name: label.Title, value: words.Grouped(plan.Fitness * scale), unit: unit, tip: tip}
}

// shareOfBest returns how near a pane's score is to the best.
func (s *sidePanel) shareOfBest(p *session.Pane) statistic {
	plan := p.Moment.Plan
	best, proven := s.doc.Best(p)
	share := statistic{name: "of best known", value: "–"}
	share.tip = "The score as a share of the best allocation found so far, by this search or by an exact one in the background."
	if proven {
		share.name = "of optimum"
		share.tip = "The score as a share of the best that any allocation can give, which an exact search has proved in the background."
	}
	if bound := s.doc.Bound(p); !proven && bound > 0 {
		share.tip += " The optimum is not proved, but is at most " + words.ScoreBound(plan.Scenario, bound) + "."
	}
	if s.doc.Rival().HasOwnOptimum() {
		share.name = strings.NewReplacer("of ", "of its ", " known", "").Replace(share.name)
		share.tip += " The two sides solve different problems, so each is measured against its own."
	}
	if best > 0 {
		// Rounded down, so that 100% is only said of the optimum.
		percent := math.Floor(1000*plan.Fitness/best+1e-5) / 10
		share.value = strings.Replace(fmt.Sprintf("%.1f%%", percent), "100.0", "100", 1)
	}
	return share
}

// optimumFact gives the optimum, or the range in which it lies.
// Under the paper's own model the optimum is soon proved, so the line is left out.
func (s *sidePanel) optimumFact(c *ui.Column, p *session.Pane) {
	sites := p.Moment.Plan.Scenario
	if m := sites.Model; m.ObjectiveOrDefault() == scenario.SumRate && m.Bonding() == 1 && m.Coexistence != scenario.Summed {
		return
	}
	scale, unit := words.ScoreUnit(sites)
	best, proven := s.doc.Best(p)
	name, value := "Optimum, unproved", "–"
	switch bound := s.doc.Bound(p); {
	case proven:
		name, value = "Optimum", words.Grouped(best*scale)+" "+unit
	case best > 0 && bound > 0:
		value = words.Grouped(math.Floor(best*scale)) + " to " + words.ScoreBound(sites, bound)
	}
	const tip = "The highest score that any allocation can give. " +
		"Until an exact search has proved it, it lies between the best found and a bound that none can pass."
	c.Fact(name, value, tip)
}

// A pane's figures have its name over them when there are two.
const figuresHeight, comparedHeight, scoreHeight = 76, 86, 20

func (s *sidePanel) headlineHeight() float64 {
	if s.doc.Comparing() {
		return 2 * comparedHeight
	}
	return figuresHeight
}

func (s *sidePanel) headline(c *ui.Column) {
	for _, p := range s.doc.Run {
		size, height := 27.0, float64(figuresHeight)
		if s.doc.Comparing() {
			name := c.Line(s.doc.Name(p), ui.Heading, c.Theme.Text)
			size, height = 19, comparedHeight-name.H
		}
		area := c.Take(height)
		if !p.Ready() {
			continue
		}
		numbers := statistics(p.Moment.Plan)
		upper := canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: area.H - scoreHeight}
		drawStatistics(c.Context, numbers, upper, size)
		s.offerTable(c.Context, p, canvas.Rect{X: upper.X, Y: upper.Y, W: upper.W/float64(len(numbers)) - 10, H: upper.H - 6})
		lower := canvas.Rect{X: area.X, Y: area.Bottom() - scoreHeight - 4, W: area.W, H: scoreHeight}
		drawScore(c.Context, score(p.Moment.Plan), s.shareOfBest(p), lower)
	}
}

// drawStatistics sets statistics in a row, in the largest type up to a size at which they fit.
func drawStatistics(c *ui.Context, statistics []statistic, area canvas.Rect, size float64) {
	width, font := area.W/float64(len(statistics)), canvas.Font{Size: size, Bold: true}
	for _, f := range statistics {
		for font.Size > 11 && typeface.Width(f.value, font)+typeface.Width(f.unit, ui.Small)+10 > width {
			font.Size--
		}
	}
	r, y := row{Rect: area}, area.Y+18+size*0.62
	for i, f := range statistics {
		box := r.left(width)
		c.List.Text(f.name, canvas.Pt(box.X, box.Y+size/3), ui.Body, c.Theme.Muted, canvas.Left)
		c.List.Text(f.value, canvas.Pt(box.X, y), font, c.Theme.Text, canvas.Left)
		c.List.Text(f.unit, canvas.Pt(box.X+typeface.Width(f.value, font)+4, y-4+font.Size/3), ui.Small, c.Theme.Muted, canvas.Left)
		c.Explain(ui.ID(fmt.Sprint("figure/", box.Y, i)), box, f.tip)
	}
}

// drawScore writes the score and its share at the two ends of a line.
func drawScore(c *ui.Context, score, share statistic, area canvas.Rect) {
	left := score.name + " " + score.value + " " + score.unit
	right := share.value + " " + share.name
	font := ui.Small
	for font.Size > 9 && typeface.Width(left+right, font)+8 > area.W {
		font.Size -= 0.5
	}
	r := row{Rect: area}
	c.List.Text(left, canvas.Pt(area.X, area.Centre().Y), font, c.Theme.Muted, canvas.Left)
	c.List.Text(right, canvas.Pt(area.Right(), area.Centre().Y), font, c.Theme.Text, canvas.Right)
	c.Explain(ui.ID(fmt.Sprint("figure/share/", area.Y)), r.right(typeface.Width(right, font)), share.tip)
	c.Explain(ui.ID(fmt.Sprint("figure/score/", area.Y)), r.Rect, score.tip)
}

// series returns the course of a search up to a time into it. The scale turns its fitness into a score.
func series(name string, samples []engine.Sample, until time.Duration, scale float64) ui.Series {
	s := ui.Series{Name: name}
	for _, sample := range samples {
		if sample.After <= until {
			s.Points = append(s.Points, canvas.Pt(sample.After.Seconds(), sample.Fitness*scale))
		}
	}
	return s
}

// chart draws the searches' convergence as far as the timeline's thumb.
func (s *sidePanel) chart(c *ui.Context, area canvas.Rect) {
	if first := s.doc.Run[0]; first.Ready() {
		c.Chart(s.convergence(), area)
		name := words.Capital(words.ScoreName(first.Moment.Plan.Scenario))
		if s.doc.ScoresDiffer() {
			name = "Each side's own score as a share of the best known for it"
		}
		const about = ", if the stations adopted their plans at each moment. No station sees it, so a distributed search can dip. " +
			"The start of the search gets the most room."
		c.Explain("chart", area, name+about)
	}
}

// convergence returns the chart of the score over time. The first pane must be ready.
func (s *sidePanel) convergence() ui.Chart {
	first := s.doc.Run[0]
	e := first.Moment.Episode
	scale, unit := words.ScoreUnit(first.Moment.Plan.Scenario)
	chart := ui.Chart{Seconds: e.Options.Deadline.Seconds(), Unit: unit}
	for _, p := range s.doc.Run {
		if !p.Ready() {
			continue
		}
		m := p.Moment
		if s.doc.ScoresDiffer() {
			best, _ := s.doc.Best(p)
			chart.Unit = "%"
			scale = 100 / best
			if best == 0 {
				continue
			}
		}
		line := series(s.doc.Name(p), m.Episode.Samples, m.Elapsed(), scale)
		if p.Carried != nil {
			line.Points = nil
		}
		line.Points = append(line.Points, canvas.Pt(m.Elapsed().Seconds(), m.Plan.Fitness*scale))
		chart.Series = append(chart.Series, line)
	}
	// A newcomer has not yet been told of the central search, and would take it for a fault in the distributed one.
	if trace := first.Baseline.Central(); len(s.doc.Run) == 1 && s.doc.Source.Preset != preset.Story && len(trace) > 0 {
		chart.Series = append(chart.Series, series(e.Algorithm().Counterpart().Title, trace, first.Moment.Elapsed(), scale))
	}
	if best, proven := s.doc.Best(first); !s.doc.Rival().HasOwnOptimum() {
		chart.Goal, chart.GoalName = best*scale, "best known"
		if proven {
			chart.GoalName = "optimum"
		}
	}
	return chart
}

// offerTable makes a pane's count of homes a way into their table.
func (s *sidePanel) offerTable(c *ui.Context, p *session.Pane, box canvas.Rect) {
	pane, plan := slices.Index(s.doc.Run, p), p.Moment.Plan
	b := ui.Button{
		ID: paneID("served", pane), Spoken: "List the " + words.Count(len(plan.Services), "home"),
		Tip:   statistics(plan)[0].tip + " Click for a table of them all, worst first.",
		Click: func() { s.listSites(pane, scenario.KindCPE) },
	}
	c.AddButton(b, box)
	if c.Hovered(b.ID) {
		c.List.Box(canvas.Stroked(c.Theme.Muted, 1), canvas.Rect{X: box.X - 6, Y: box.Y - 4, W: box.W + 10, H: box.H + 2}, 7)
	}
}
