package viewer

import (
	"fmt"
	"math"
	"strings"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

// figure is a headline number.
type figure struct{ name, value, unit, tip string }

func (a *App) figures(p *pane) []figure {
	plan := p.moment.Plan
	best, proven := a.best(p)
	share := figure{"Of best known", "–", "", "The sum rate as a share of the best allocation found so far, by this search or by an exact one in the background."}
	if proven {
		share.name, share.tip = "Of optimum", "The sum rate as a share of the best that any allocation can give, which an exact search has proved in the background."
	}
	if a.comparingModels() {
		share.name = strings.NewReplacer("Of ", "Of its ", " known", "").Replace(share.name)
		share.tip += " Each model allows different allocations, so each is measured against its own."
	}
	if best > 0 {
		// Rounded down, so that 100% is only said of the optimum.
		share.value = strings.Replace(fmt.Sprintf("%.1f%%", math.Floor(1000*plan.Fitness/best+1e-5)/10), "100.0", "100", 1)
	}
	return []figure{
		{"Sum rate", words.Grouped(plan.SumRateMbps), "Mb/s", "The true total of every home's Shannon rate if the stations adopted their plans now. As in the paper, each home counts a whole channel."},
		share,
		{"Served", fmt.Sprintf("%d/%d", plan.Served, len(plan.Services)), "", "Homes that have a station to join."},
	}
}

// A pane's figures have its name over them when there are two.
const figuresHeight, comparedHeight = 56, 70

func (a *App) headlineHeight() float64 {
	if a.comparing() {
		return 2 * comparedHeight
	}
	return figuresHeight
}

func (a *App) headline(c *ui.Column) {
	for _, p := range a.panes {
		size, height := 27.0, float64(figuresHeight)
		if a.comparing() {
			size, height = 19, comparedHeight-c.Line(a.name(p), ui.Heading, c.Theme.Text).H
		}
		if area := c.Take(height); p.ready() {
			drawFigures(c.Context, a.figures(p), area, size)
		}
	}
}

// drawFigures sets figures in a row, in the largest type up to a size at which they fit.
func drawFigures(c *ui.Context, figures []figure, area canvas.Rect, size float64) {
	middle := max(0.36, (typeface.Width(figures[1].name, ui.Body)+12)/area.W)
	shares := []float64{0.56 - middle/2, middle, 0.44 - middle/2}
	font := canvas.Font{Size: size, Bold: true}
	for i, f := range figures {
		for font.Size > 11 && typeface.Width(f.value, font)+typeface.Width(f.unit, ui.Small)+10 > shares[i]*area.W {
			font.Size--
		}
	}
	r, y := row{Rect: area}, area.Y+17+size*0.66
	for i, f := range figures {
		cell := r.left(shares[i] * area.W)
		c.List.Text(f.name, canvas.Pt(cell.X, cell.Y+size/3), ui.Body, c.Theme.Muted, canvas.Left)
		c.List.Text(f.value, canvas.Pt(cell.X, y), font, c.Theme.Text, canvas.Left)
		c.List.Text(f.unit, canvas.Pt(cell.X+typeface.Width(f.value, font)+4, y-4+font.Size/3), ui.Small, c.Theme.Muted, canvas.Left)
		c.Explain(ui.ID(fmt.Sprint("figure/", cell.Y, i)), cell, f.tip)
	}
}

const scoreboardWidth = 264

func (a *App) showsScoreboard() bool { return a.display.Present && a.screen.side.Bounds.Empty() }

// scoreboard sets the numbers and the chart beside the map, for a presenter who has hidden the panel.
func (a *App) scoreboard(area canvas.Rect) {
	const margins = 40
	spare := area.H - 3*mapMargin - a.headlineHeight() - margins
	if p := a.panes[0]; a.legendShown() && p.ready() {
		spare -= scene.LegendSize(p.picture.Keys(a.sceneOptions(p))).Y
	}
	chartHeight := min(max(spare, 120), 190)
	frame := canvas.Rect{X: area.X + mapMargin, Y: area.Y + mapMargin, W: scoreboardWidth, H: a.headlineHeight() + chartHeight + margins}
	a.ui.List.Box(canvas.Filled(canvas.Fade(a.ui.Theme.Panel, 0.94)), frame, 10)
	c := &ui.Column{Context: a.ui, X: frame.X + 12, Y: frame.Y, W: frame.W - 24}
	a.summary(c, chartHeight)
	c.Line(a.clockText()+", "+a.trafficText(), ui.Heading, c.Theme.Text)
}
