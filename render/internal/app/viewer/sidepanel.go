package viewer

import (
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	panelPadding       = 18
	detailsID    ui.ID = "details"
)

// sidePanel shows the figures and the chart, and under them whatever is selected.
type sidePanel struct {
	doc       *session.Document
	screen    *screen
	selection *selection
	settings  *settings
	// listSites opens the table of one pane's sites of a kind.
	listSites func(pane int, kind scenario.Kind)
}

// showsGeneration reports whether the panel plays a generation, whose caption must stay in sight under its picture.
func (s *sidePanel) showsGeneration() bool {
	return s.selection.isStation() && s.selection.inspector.Section() == inspect.Generation
}

// extent returns the panel's width beside the map, or its height under it.
func (s *sidePanel) extent(middle canvas.Rect) float64 {
	switch figures := 14 + s.headlineHeight(); {
	case !s.screen.portrait && s.screen.Present && !s.selection.detailed():
		return 0
	case !s.screen.portrait:
		return min(max(middle.W/4, 300), 380)
	case s.showsGeneration():
		return max(0.52*middle.H, min(0.75*middle.H, 460))
	case s.selection.detailed():
		return 0.52 * middle.H
	case middle.H > 540 && !s.doc.Comparing():
		return figures + 116
	default:
		return figures
	}
}

func (s *sidePanel) draw(c *ui.Context, area canvas.Rect) {
	s.screen.drawSideEdge(c)
	// The numbers stay put over the details, where there is room for both.
	fixed := &ui.Column{Context: c, X: area.X + panelPadding, Y: area.Y + 1, W: area.W - 2*panelPadding}
	roomy := area.H >= 560
	if roomy {
		chartHeight := 150.0
		switch spare := area.H - s.headlineHeight(); {
		case s.selection.detailed() && spare < 580:
			chartHeight = 0
		case !s.selection.detailed() && !s.doc.Comparing():
			chartHeight = min(max(spare-400, chartHeight), 230)
		}
		s.summary(fixed, chartHeight)
		c.List.Box(canvas.Filled(c.Theme.Border), canvas.Rect{X: area.X, Y: fixed.Take(6).Bottom() - 1, W: area.W, H: 1}, 0)
	}
	c.Scroll(detailsID, fixed.Take(area.Bottom()-fixed.Y-1), func(c *ui.Column) {
		if !roomy && !s.selection.detailed() {
			s.summary(c, 114)
		}
		c.Take(12)
		s.details(c)
		c.Take(14)
	})
}

func (s *sidePanel) summary(c *ui.Column, chartHeight float64) {
	c.Take(10)
	s.headline(c)
	if chartHeight > 0 {
		s.chart(c.Context, c.Take(chartHeight))
	}
}

func (s *sidePanel) details(c *ui.Column) {
	corner := canvas.Rect{X: c.X + c.W - 28, Y: c.Y - 2, W: 30, H: 30}
	if s.selection.detailed() && !s.screen.touring() {
		b := ui.Button{ID: "details/close", Spoken: "Close the panel", Tip: "Close (Esc)", Icon: ui.CloseIcon, Quiet: true, Click: s.selection.clear}
		c.Button(b, corner)
	}
	switch p := s.doc.Run[s.selection.pane]; {
	case s.selection.tuning:
		s.settings.tunePanel(c)
	case !p.Ready():
	case s.selection.detailed():
		if _, _, exists := p.Moment.Problem.Scenario().Find(s.selection.selected.ID); exists {
			s.selection.inspector.Draw(c, p.Moment, s.selection.selected, s.selection)
		}
	default:
		s.overview(c)
	}
}

func (s *sidePanel) overview(c *ui.Column) {
	for i, p := range s.doc.Run {
		if i > 0 {
			c.Take(14)
		}
		if p.Ready() {
			s.searchFacts(c, p)
		}
	}
	if s.screen.touring() || s.screen.Present {
		return
	}
	c.Section("Try it", "")
	c.Note("Drag a microphone onto a beam, and watch the network make way. Click a station, a home or a message to ask why.")
	c.Take(4)
	s.settings.liveSwitch(c)
}

func (s *sidePanel) searchFacts(c *ui.Column, p *session.Pane) {
	algorithm, progress := p.Moment.Episode.Algorithm(), p.Moment.Progress
	c.Line(s.doc.Name(p), ui.Heading, c.Theme.Text)
	c.Note(session.Contrast(s.doc.Rival(), p.Episode()).Summary)
	c.Take(6)
	onAir := words.Grouped(scene.OnAir(p.Moment.Plan)) + " of " + words.Grouped(len(p.Moment.Plan.Options))
	c.Fact("Stations on air", onAir, "A station may do most good by staying off.")
	c.Fact("Throughput in all", words.Mbps(p.Moment.Plan.ThroughputMbps), "What all the homes really get, added up.")
	s.optimumFact(c, p)
	c.Fact("Plans scored", words.Grouped(progress.Evaluations), "How many plans have been evaluated, by all stations together.")
	if algorithm.Distributed {
		c.Fact("Broadcasts", words.Grouped(progress.Messages), "A station sends one message, and all its neighbours hear it.")
		if p.Moment.Episode.Options.Network.Medium == network.Beacon || s.doc.Rival().Medium != "" {
			sent, largest := words.Count(int(progress.BytesSent), "byte"), words.Count(progress.LargestMessageBytes, "byte")
			c.Fact("Sent in all", sent, "A broadcast counts once, however many hear it. The largest had "+largest+".")
		}
		mistaken := "–" // The workers cannot be seen while a search is replayed, and have no plans before it starts.
		if p.Moment.Search != nil && p.Carried == nil {
			mistaken = words.Count(scene.MistakenStations(p.Moment), "station")
		}
		c.Fact("Wrong about a neighbour", mistaken, "Stations whose best plan has a neighbour doing something other than what that neighbour would adopt.")
	}
	over := "–"
	if exposures := scene.Exposures(p.Moment); exposures != nil {
		over = words.Grouped(len(scene.Harmed(p.Moment))) + " of " + words.Grouped(len(exposures))
	}
	protection := words.Protection(p.Moment.Plan.Scenario.Model.Coexistence)
	c.Fact("Microphones over the limit", over, "What each microphone really receives once traffic flows. "+protection)
}
