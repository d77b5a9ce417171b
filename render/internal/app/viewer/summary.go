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
	return []statistic{
		{"Homes served", fmt.Sprintf("%d/%d", plan.Online, len(plan.Services)), "", "Homes that have a station to join, and a signal good enough to use."},
		{"Median home", words.Rate(plan.MedianThroughputMbps), "Mb/s", "Half of all homes get this or more. A station has a top rate, and its homes share it. All of them together get " + words.Mbps(plan.ThroughputMbps) + "."},
	}
}

// score returns what the search maximises, and how near that is to the best.
func (s *sidePanel) score(p *session.Pane) (score, share statistic) {
	plan := p.Moment.Plan
	score = statistic{"Paper's score", words.Grouped(plan.SumRateMbps), "Mb/s", "The sum rate, which the search maximises: every home's Shannon rate, added up as if each had a whole channel. No real network carries this much."}
	if plan.Scenario.Model.ObjectiveOrDefault() != scenario.SumRate {
		score = statistic{"Fairness", words.Grouped(plan.Fitness), "points", "What the search maximises: log2(1 + throughput), added up over the homes. The paper's score, the sum rate, is " + words.Grouped(plan.SumRateMbps) + " Mb/s."}
	}
	best, proven := s.doc.Best(p)
	share = statistic{"of best known", "–", "", "The score as a share of the best allocation found so far, by this search or by an exact one in the background."}
	if proven {
		share.name, share.tip = "of optimum", "The score as a share of the best that any allocation can give, which an exact search has proved in the background."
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
		share.value = strings.Replace(fmt.Sprintf("%.1f%%", math.Floor(1000*plan.Fitness/best+1e-5)/10), "100.0", "100", 1)
	}
	return score, share
}

// optimumFact says between what the optimum lies, where there is only a bound. The paper's own model is soon proved, and is spared the line.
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
	c.Fact(name, value, "The highest score that any allocation can give. Until an exact search has proved it, it lies between the best found and a bound that none can pass.")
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
			size, height = 19, comparedHeight-c.Line(s.doc.Name(p), ui.Heading, c.Theme.Text).H
		}
		if area := c.Take(height); p.Ready() {
			drawStatistics(c.Context, statistics(p.Moment.Plan), canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: area.H - scoreHeight}, size)
			s.offerTable(c.Context, p, canvas.Rect{X: area.X, Y: area.Y, W: area.W/float64(len(statistics(p.Moment.Plan))) - 10, H: area.H - scoreHeight - 6})
			score, share := s.score(p)
			drawScore(c.Context, score, share, canvas.Rect{X: area.X, Y: area.Bottom() - scoreHeight - 4, W: area.W, H: scoreHeight})
		}
	}
}

// drawStatistics sets figures in a row, in the largest type up to a size at which they fit.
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
	left, right, font := score.name+" "+score.value+" "+score.unit, share.value+" "+share.name, ui.Small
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
		c.Explain("chart", area, name+", if the stations adopted their plans at each moment. No station sees it, so a distributed search can dip. The start of the search gets the most room.")
	}
}

// convergence needs the first pane to be ready.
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
			if chart.Unit, scale = "%", 100/best; best == 0 {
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
	b := ui.Button{ID: [...]ui.ID{"served", "served/rival"}[pane], Spoken: "List the " + words.Count(len(plan.Services), "home"),
		Tip: statistics(plan)[0].tip + " Click for a table of them all, worst first.", Click: func() { s.listSites(pane, scenario.KindCPE) }}
	if c.AddButton(b, box); c.Hovered(b.ID) {
		c.List.Box(canvas.Stroked(c.Theme.Muted, 1), canvas.Rect{X: box.X - 6, Y: box.Y - 4, W: box.W + 10, H: box.H + 2}, 7)
	}
}
