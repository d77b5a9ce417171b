package viewer

import (
	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const scoreboardWidth = 296

// scoreboard is the column beside a presenter's map: the numbers, the chart and the caption, if one is given.
// It returns the room that is left under them.
func (s *sidePanel) scoreboard(c *ui.Context, area canvas.Rect, text string) canvas.Rect {
	const padding, captionHeight, legendHeight = 14, 124, 130
	c.List.Box(canvas.Filled(c.Theme.Panel), canvas.Rect{X: area.X, Y: area.Y, W: scoreboardWidth, H: area.H}, 0)
	column := &ui.Column{Context: c, X: area.X + padding, Y: area.Y + 2, W: scoreboardWidth - 2*padding}
	spare := area.H - s.headlineHeight() - legendHeight - 50
	if text != "" {
		spare -= captionHeight
	}
	s.summary(column, min(max(spare, 110), 190))
	column.Take(4)
	column.Line(caption.Clock(s.doc.Run)+", "+caption.Traffic(s.doc.Run), ui.Heading, c.Theme.Text)
	if text != "" {
		column.Take(8)
		writeFitted(c, text, column.Take(min(captionHeight, area.Bottom()-column.Y)), canvas.Left)
	}
	return canvas.Rect{X: column.X, Y: column.Y + 6, W: column.W, H: area.Bottom() - column.Y - 6 - padding/2}
}
