package viewer

import (
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

const panelPadding = 18

// sheetHeight returns the height of the panel when it lies under the map.
func (a *App) sheetHeight(available float64) float64 { return min(0.36*available, 230) }

func (a *App) sidePanel(area canvas.Rect) {
	edge := canvas.Rect{X: area.X, Y: area.Y, W: 1, H: area.H}
	if a.screen.upright {
		edge = canvas.Rect{X: area.X, Y: area.Y, W: area.W, H: 1}
	}
	a.ui.List.Box(canvas.Filled(a.ui.Theme.Border), edge, 0)
	if !a.panes[0].ready() {
		return
	}
	a.ui.Scroll("side", canvas.Rect{X: area.X + panelPadding, Y: area.Y + 1, W: area.W - 2*panelPadding, H: area.H - 2}, func(c *ui.Column) {
		c.Take(12)
		a.headline(c, a.panes[0])
		a.chart(c.Take(160))
		a.searchFacts(c, a.panes[0])
		c.Take(12)
	})
}

func (a *App) searchFacts(c *ui.Column, p *pane) {
	algorithm, progress := p.moment.Episode.Algorithm(), p.moment.Progress
	c.Section(algorithm.Title, "")
	c.Note(algorithm.Summary)
	c.Take(6)
	if progress.Generation > 0 {
		c.Fact("Generation", words.Grouped(float64(progress.Generation)), "A generation keeps the best plans and breeds the rest from them. This is the furthest that any station has got.")
	}
	c.Fact("Plans evaluated", words.Grouped(float64(progress.Evaluations)), "How many plans have been scored, by all stations together.")
	if algorithm.Distributed {
		c.Fact("Broadcasts", words.Grouped(float64(progress.Messages)), "A station sends one message, and all its neighbours hear it.")
	}
}
