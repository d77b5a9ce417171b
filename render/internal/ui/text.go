package ui

import (
	"math"
	"strings"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Write puts one line in a box, cut short if need be.
func (c *Context) Write(text string, in canvas.Rect, font canvas.Font, ink canvas.Color, align canvas.Align) {
	anchor := canvas.Pt(in.X+in.W*float64(align)/2, in.Centre().Y)
	c.List.Text(typeface.Truncate(text, font, in.W), anchor, font, ink, align)
}

// Fitted returns a font small enough for a text to fit a width.
func Fitted(text string, font canvas.Font, width float64) canvas.Font {
	if natural := typeface.Width(text, font); natural > width {
		font.Size = math.Floor(font.Size * width / natural)
	}
	return font
}

// Status writes a line that never wraps, so that nothing below it moves. If it is cut short, its tooltip gives it in full.
func (c *Column) Status(id ID, text string, ink canvas.Color, tip string) {
	if typeface.Width(text, Body) > c.W {
		tip = strings.TrimSpace(strings.TrimSuffix(text, ".") + ". " + tip)
	}
	c.Explain(id, c.Line(text, Body, ink), tip)
}

// Footnote writes a muted paragraph in small type.
func (c *Column) Footnote(text string) { c.Paragraph(text, Small, c.Theme.Muted) }

// Steady is a part of a column that grows with its content but never shrinks, so that what follows it holds still.
type Steady struct{ height float64 }

// Pad ends a part that began at top, and makes it as high as it has ever been.
func (s *Steady) Pad(c *Column, top float64) {
	s.height = max(s.height, c.Y-top)
	c.Y = top + s.height
}

// Paragraph writes wrapped text in the room of at least some lines.
func (s *Steady) Paragraph(c *Column, lines int, text string, ink canvas.Color) {
	top := c.Y
	s.height = max(s.height, float64(lines)*Body.Size*lineSpacing)
	c.Paragraph(text, Body, ink)
	s.Pad(c, top)
}
