package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The width is that of both columns of an IEEE paper.
const width, rowHeight, legendHeight = 7.16 * vg.Inch, 2.1 * vg.Inch, vg.Length(20)

func (f Figure) rows() int { return (len(f.Panels) + f.Columns - 1) / f.Columns }

func (f Figure) size() (w, h vg.Length) {
	return width, vg.Length(f.rows())*rowHeight + f.legendRoom()
}

func (f Figure) draw(c draw.Canvas) {
	c.SetColor(color.White)
	c.Fill(c.Path())
	plots := make([][]*plot.Plot, f.rows())
	for row := range plots {
		plots[row] = make([]*plot.Plot, f.Columns)
	}
	for i, panel := range f.Panels {
		plots[i/f.Columns][i%f.Columns] = panel.plot(f.sharingScale(panel))
	}
	tiles := draw.Tiles{Rows: f.rows(), Cols: f.Columns, PadX: 12, PadY: 12, PadLeft: 3, PadRight: 5, PadBottom: 3, PadTop: 3 + f.legendRoom()}
	for row, canvases := range plot.Align(plots, tiles, c) {
		for column, canvas := range canvases {
			if p := plots[row][column]; p != nil {
				p.Draw(canvas)
			}
		}
	}
	f.drawLegend(c)
}

func (f Figure) sharingScale(p Panel) []Panel {
	if p.Scale == "" {
		return []Panel{p}
	}
	return slices.DeleteFunc(slices.Clone(f.Panels), func(other Panel) bool { return other.Scale != p.Scale })
}

type entry struct {
	name string
	look Look
	kind Kind
}

// legend lists each series once, unless the panels' titles already name them.
func (f Figure) legend() []entry {
	var entries []entry
	for _, panel := range f.Panels {
		for _, s := range panel.Series {
			if s.Name != panel.Title && !slices.ContainsFunc(entries, func(e entry) bool { return e.name == s.Name }) {
				entries = append(entries, entry{s.Name, s.Look, panel.Kind})
			}
		}
	}
	return entries
}

func (f Figure) legendRoom() vg.Length {
	if len(f.legend()) == 0 {
		return 0
	}
	return legendHeight
}

// drawLegend centres one row above the panels, where it cannot cover data.
func (f Figure) drawLegend(c draw.Canvas) {
	const sample, gap, between = 20, 4, 16
	entries := f.legend()
	style := lettering(8.5)
	style.YAlign = draw.YCenter
	total := vg.Length(-between)
	for _, e := range entries {
		total += sample + gap + style.Width(e.name) + between
	}
	x, y := c.Center().X-total/2, c.Max.Y-legendHeight/2
	for _, e := range entries {
		if e.kind == Bars {
			e.look.bar(c, x+sample/2, x+sample, y-4, y+4)
		}
		if e.kind != Bars && e.kind != Dots {
			e.look.line(c, vg.Point{X: x, Y: y}, vg.Point{X: x + sample, Y: y})
		}
		if e.kind != Bars && e.kind != Bands {
			e.look.mark(c, vg.Point{X: x + sample/2, Y: y})
		}
		c.FillText(style, vg.Point{X: x + sample + gap, Y: y + 1}, e.name)
		x += sample + gap + style.Width(e.name) + between
	}
}
