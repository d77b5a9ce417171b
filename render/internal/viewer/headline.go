package viewer

import (
	"fmt"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/typeface"
	"github.com/wransim/wransim/render/internal/ui"
	"github.com/wransim/wransim/render/internal/words"
)

// figure is a headline number.
type figure struct{ name, value, unit, tip string }

func (p *pane) figures() []figure {
	plan, on := p.moment.Plan, 0
	for _, option := range plan.Options {
		if option.On() {
			on++
		}
	}
	return []figure{
		{"Sum rate", words.Grouped(plan.SumRateMbps), "Mb/s", "The true total of every home's Shannon rate if the stations adopted their plans now. As in the paper, each home counts a whole channel."},
		{"On air", fmt.Sprintf("%d/%d", on, len(plan.Options)), "", "Stations that transmit. One may do most good by staying off."},
		{"Served", fmt.Sprintf("%d/%d", plan.Served, len(plan.Services)), "", "Homes that have a station to join."},
	}
}

// headline sets the figures in a row, in the largest type at which they fit.
func (a *App) headline(c *ui.Column, p *pane) {
	t, area, figures := c.Theme, c.Take(56), p.figures()
	shares := []float64{0.39, 0.33, 0.28}
	font := canvas.Font{Size: 27, Bold: true}
	for i, f := range figures {
		for font.Size > 12 && typeface.Width(f.value, font)+typeface.Width(f.unit, ui.Small)+12 > shares[i]*area.W {
			font.Size--
		}
	}
	r := row{Rect: area}
	for i, f := range figures {
		cell := r.left(shares[i] * area.W)
		c.List.Text(f.name, canvas.Pt(cell.X, cell.Y+10), ui.Body, t.Muted, canvas.Left)
		c.List.Text(f.value, canvas.Pt(cell.X, cell.Y+36), font, t.Text, canvas.Left)
		c.List.Text(f.unit, canvas.Pt(cell.X+typeface.Width(f.value, font)+4, cell.Y+32+font.Size/3), ui.Small, t.Muted, canvas.Left)
		c.Explain(ui.ID(fmt.Sprint("figure/", cell.Y, i)), cell, f.tip)
	}
}
