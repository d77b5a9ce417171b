package viewer

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/trials"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/output/picture"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	seedsTitle = "Running many seeds"
	usualSeeds = 20
)

var seedCounts = scenario.Range{Min: 2, Max: 1000}

// manySeeds is the dialog that does what "wransim compare" does, and plots the spread.
type manySeeds struct {
	doc    *session.Document
	screen *screen
	sharer *sharer
	jobs   *jobRunner

	// algorithms and seeds are chosen for the next study.
	algorithms []solver.Name
	seeds      int
	last       *study
}

// study is the runs that have ended so far, of one episode's world and options.
type study struct {
	trials.Study
	title   string
	episode *engine.Episode
	scores  []trials.Score
	// best is the highest known, and summaries measure the scores against it.
	best      trials.Score
	summaries []trials.Summary
}

func (s *study) updateBest(score trials.Score) {
	s.best = trials.Best(s.best, score)
	s.summaries = trials.Summarise(s.scores, s.best)
}

func (m *manySeeds) open() {
	m.screen.dialog = m.dialog
	if m.last != nil {
		return
	}
	m.algorithms, m.seeds = nil, usualSeeds
	first := m.doc.Episode().Algorithm()
	rival := m.doc.Run[len(m.doc.Run)-1].Episode().Algorithm()
	for _, algorithm := range []solver.Algorithm{first, rival, first.Counterpart()} {
		if len(m.algorithms) < 2 && !algorithm.Exhaustive && !slices.Contains(m.algorithms, algorithm.Name) {
			m.algorithms = append(m.algorithms, algorithm.Name)
		}
	}
}

func (m *manySeeds) dialog(c *ui.Context) {
	c.Dialog("seeds", "Many seeds", 680, m.screen.closeDialog, func(c *ui.Column) {
		c.Note("One run may be lucky. This runs each algorithm again and again on the network as it now stands, with a new seed each time.")
		m.choices(c)
		c.Field(ui.Field{
			ID: "seeds/count", Label: "Seeds", Hint: words.Range(seedCounts),
			Value: strconv.Itoa(m.seeds), Default: strconv.Itoa(usualSeeds),
			Commit: parsed(numberParser(seedCounts, true), func(seeds float64) error {
				m.seeds = int(seeds)
				return nil
			}),
		})
		run := ui.Button{ID: "seeds/run", Text: "Run", On: true, Disabled: len(m.algorithms) == 0, Click: m.start}
		if m.jobs.has(seedsTitle) {
			run = ui.Button{ID: run.ID, Text: "Stop", On: true, Click: func() { m.jobs.cancel(seedsTitle) }}
		}
		c.Buttons(run)
		if m.last != nil && len(m.last.scores) > 0 {
			m.results(c, m.last)
		}
	})
}

// choices leaves out the exhaustive searches, which no seed changes.
func (m *manySeeds) choices(c *ui.Column) {
	var line row
	columns := float64(min(int(c.W/160), 3))
	c.Take(6)
	for _, algorithm := range slices.DeleteFunc(solver.Algorithms(), func(a solver.Algorithm) bool { return a.Exhaustive }) {
		if line.W < 1 {
			line.Rect = c.Take(30)
		}
		i := slices.Index(m.algorithms, algorithm.Name)
		c.Check(ui.Button{ID: "seeds/" + ui.ID(algorithm.Name), Text: algorithm.Title, Tip: algorithm.Summary, On: i >= 0, Click: func() {
			if i >= 0 {
				m.algorithms = slices.Delete(m.algorithms, i, i+1)
			} else {
				m.algorithms = append(m.algorithms, algorithm.Name)
			}
		}}, line.left(c.W/max(columns, 1)))
	}
}

func (m *manySeeds) start() {
	e := m.doc.Episode()
	s := &study{title: m.doc.Title(), episode: e}
	s.Study = trials.Study{Scenario: e.World.Document(), Options: e.Options, Algorithms: slices.Clone(m.algorithms), Seeds: m.seeds}
	s.Options.Now = nil
	m.last = s
	if m.doc.Run[0].UpToDate() {
		s.best.Fitness, s.best.Proven = m.doc.Run[0].Baseline.Best()
	}
	if !m.jobs.machine.Threads {
		s.Rest = pause.Point
	}
	m.jobs.start(seedsTitle, s.run)
}

func (s *study) run(j *timeslice.Job) (err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	add := func(score trials.Score) {
		s.scores = append(s.scores, score)
		s.updateBest(score)
		j.Report(float64(len(s.scores)) / float64(s.Runs()))
	}
	runAll := func(take func(trials.Score)) {
		err = s.Run(ctx, func(result *engine.Result) error {
			take(trials.ScoreOf(result))
			return nil
		})
	}
	j.Report(0)
	if s.Rest != nil {
		j.Offload(func() { runAll(add) })
	} else {
		relay(j, runAll, add)
	}
	if err != nil || s.best.Proven {
		return err
	}
	var reference trials.Score
	j.Offload(func() { reference, err = s.Reference(ctx) })
	s.updateBest(reference)
	return err
}

// relay runs a source on other cores, and passes on what it sends from within the job.
func relay(j *timeslice.Job, source func(send func(trials.Score)), take func(trials.Score)) {
	// There is room for every score, so a source that is given up never waits.
	scores := make(chan trials.Score, len(solver.Algorithms())*int(seedCounts.Max))
	go func() {
		defer close(scores)
		source(func(score trials.Score) { scores <- score })
	}()
	j.Await(func() bool {
		for {
			select {
			case score, more := <-scores:
				if !more {
					return true
				}
				take(score)
			default:
				return false
			}
		}
	})
}

func (s *study) plot() ui.DotPlot {
	plot := ui.DotPlot{Axis: "Score, as a share of the best known"}
	if s.best.Proven {
		plot.Axis = "Score, as a share of the optimum"
	}
	for _, summary := range s.summaries {
		algorithm, _ := solver.Lookup(summary.Algorithm)
		share := summary.Share
		note := fmt.Sprintf("%.1f%% (%.1f to %.1f)", share.Mean, share.Low, share.High)
		if share.N < 2 {
			note = fmt.Sprintf("%.1f%%", share.Mean)
		}
		plot.Rows = append(plot.Rows, ui.DotRow{
			Name: algorithm.Title, Note: note, Values: summary.Shares,
			Mean: share.Mean, Low: share.Low, High: share.High,
		})
	}
	return plot
}

const spreadKey = "A dot is a run. The diamond is the mean, and its bar the 95% confidence interval."

func (m *manySeeds) results(c *ui.Column, s *study) {
	c.Section(fmt.Sprintf("%s: %s of %s", s.title, words.Grouped(len(s.scores)), words.Count(s.Runs(), "run")), "")
	if s.episode != m.doc.Episode() {
		c.Paragraph("These runs are of the network and the settings as they were before.", ui.Heading, c.Theme.Text)
	}
	c.Note(spreadKey)
	plot, spoken := s.plot(), ""
	for _, r := range plot.Rows {
		spoken += r.Name + " " + r.Note + ". "
	}
	c.Take(6)
	area := c.Take(plot.Height())
	c.DotPlot(plot, area)
	c.Add(ui.Region{Control: ui.Control{ID: "seeds/plot", Role: ui.RoleImage, Label: plot.Axis + ". " + spoken, Rect: area}})
	draw := func(c *ui.Context, area canvas.Rect) { c.DotPlot(plot, area) }
	figure := picture.Figure{Setup: picture.Setup{Title: s.title}, Note: spreadKey, Draw: draw}
	scores, best := s.scores, s.best
	buttons := m.sharer.figureButtons("seeds", figure, plot.Height(), func(w io.Writer) error { return writeScores(w, scores, best) })
	for i, b := range buttons {
		buttons[i].Click = func() {
			b.Click()
			m.open() // Saving closes a dialog, but this one holds the results.
		}
	}
	c.Buttons(buttons...)
}

func writeScores(w io.Writer, scores []trials.Score, best trials.Score) error {
	rows := [][]string{{"algorithm", "seed", "fitness", "percent_of_best", "sum_rate_mbps", "throughput_mbps", "cpes_served", "bytes_sent"}}
	for _, s := range scores {
		rows = append(rows, []string{string(s.Algorithm), fmt.Sprint(s.Seed), words.Plain(s.Fitness), fmt.Sprintf("%.4f", s.Share(best)),
			words.Plain(s.SumRateMbps), words.Plain(s.ThroughputMbps), fmt.Sprint(s.Served), fmt.Sprint(s.BytesSent)})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
