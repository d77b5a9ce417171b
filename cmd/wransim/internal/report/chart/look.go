package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Look tells a series from the others by colour, and in grey by lightness, marker and dashes.
type Look struct {
	colour color.Color
	marker draw.GlyphDrawer
	dashes []vg.Length
}

// The colours are Okabe and Ito's, which stay apart in every common colour blindness.
var (
	Blue   = Look{color.RGBA{0x00, 0x72, 0xb2, 255}, draw.CircleGlyph{}, nil}
	Orange = Look{color.RGBA{0xe6, 0x9f, 0x00, 255}, draw.BoxGlyph{}, []vg.Length{4, 2}}
	Green  = Look{color.RGBA{0x00, 0x9e, 0x73, 255}, draw.PyramidGlyph{}, []vg.Length{5, 1.5, 1, 1.5}}
	Pale   = Look{color.Gray{0xe2}, draw.SquareGlyph{}, nil}
	Black  = Look{color.Black, draw.CrossGlyph{}, []vg.Length{1, 2}}
)

var (
	thin   = draw.LineStyle{Color: color.Black, Width: 0.5}
	dotted = draw.LineStyle{Color: color.Gray{0x40}, Width: 0.7, Dashes: []vg.Length{1, 2}}
)

func lettering(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: sans(size), Handler: plot.DefaultTextHandler}
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func (l Look) line(c draw.Canvas, points ...vg.Point) {
	c.StrokeLines(draw.LineStyle{Color: l.colour, Width: 1.1, Dashes: l.dashes}, points)
}

func (l Look) mark(c draw.Canvas, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: l.colour, Radius: 2.5, Shape: l.marker}, at)
}

func (l Look) bar(c draw.Canvas, left, right, bottom, top vg.Length) {
	outline := []vg.Point{{X: left, Y: bottom}, {X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}
	c.FillPolygon(l.colour, outline)
	c.StrokeLines(thin, outline)
}

func (l Look) shade(c draw.Canvas, outline []vg.Point) {
	tint, _ := color.NRGBAModel.Convert(l.colour).(color.NRGBA)
	// An opaque tint, since journals often refuse transparency.
	lighten := func(v uint8) uint8 { return 255 - (255-v)/4 }
	c.FillPolygon(color.RGBA{lighten(tint.R), lighten(tint.G), lighten(tint.B), 255}, outline)
}

func errorBar(c draw.Canvas, colour color.Color, x, low, high vg.Length) {
	const serif = 1.8
	style := draw.LineStyle{Color: colour, Width: 0.7}
	c.StrokeLine2(style, x, low, x, high)
	c.StrokeLine2(style, x-serif, low, x+serif, low)
	c.StrokeLine2(style, x-serif, high, x+serif, high)
}
