package ui

import (
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// at returns points given as x, y pairs about a centre.
func at(centre canvas.Point, xy ...float64) []canvas.Point {
	points := make([]canvas.Point, len(xy)/2)
	for i := range points {
		points[i] = centre.Add(canvas.Pt(xy[2*i], xy[2*i+1]))
	}
	return points
}

func pen(ink canvas.Color) canvas.Style { return canvas.Stroked(ink, 1.7) }

// PlayIcon is a triangle.
func PlayIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Polygon(canvas.Filled(ink), at(c, -5, -7.5, 7.5, 0, -5, 7.5)...)
}

// PauseIcon is two bars.
func PauseIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Box(canvas.Filled(ink), canvas.Around(c.Add(canvas.Pt(-4, 0)), 4, 14), 1)
	list.Box(canvas.Filled(ink), canvas.Around(c.Add(canvas.Pt(4, 0)), 4, 14), 1)
}

// UndoIcon is an arrow that turns back to the left.
func UndoIcon(list *canvas.List, c canvas.Point, ink canvas.Color) { turningArrow(list, c, ink, 1) }

// RedoIcon is its mirror image.
func RedoIcon(list *canvas.List, c canvas.Point, ink canvas.Color) { turningArrow(list, c, ink, -1) }

func turningArrow(list *canvas.List, c canvas.Point, ink canvas.Color, side float64) {
	list.Sector(pen(ink), c.Add(canvas.Pt(1.5*side, 1.5)), 4.5, 4.5, -side*math.Pi/2, math.Pi)
	list.Line(pen(ink), at(c, 1.5*side, -3, -6*side, -3)...)
	list.Line(pen(ink), at(c, 1.5*side, 6, -2.5*side, 6)...)
	list.Line(pen(ink), at(c, -2.5*side, -6.5, -6*side, -3, -2.5*side, 0.5)...)
}

// CloseIcon is a cross.
func CloseIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, -5, -5, 5, 5)...)
	list.Line(pen(ink), at(c, -5, 5, 5, -5)...)
}

// MinusIcon is a dash.
func MinusIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, -6, 0, 6, 0)...)
}

// PlusIcon is a plus sign.
func PlusIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	MinusIcon(list, c, ink)
	list.Line(pen(ink), at(c, 0, -6, 0, 6)...)
}

// FitIcon is the four corners of a frame.
func FitIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	for _, x := range []float64{-1, 1} {
		for _, y := range []float64{-1, 1} {
			list.Line(pen(ink), at(c, 7*x, 2.5*y, 7*x, 7*y, 2.5*x, 7*y)...)
		}
	}
}

// MenuIcon is three bars.
func MenuIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	for _, y := range []float64{-5.5, 0, 5.5} {
		list.Line(pen(ink), at(c, -7.5, y, 7.5, y)...)
	}
}

// ArrowIcon is a mouse pointer.
func ArrowIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Polygon(canvas.Filled(ink), at(c, -6, -8, 7, 1, 0.5, 2, -3.5, 7.5)...)
}

// EraseIcon is a bin.
func EraseIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, -7, -5, 7, -5)...)
	list.Line(pen(ink), at(c, -2.5, -7.5, 2.5, -7.5)...)
	list.Line(pen(ink), at(c, -5, -3, -4, 7, 4, 7, 5, -3)...)
}

// LayersIcon is a stack of sheets.
func LayersIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Polygon(pen(ink), at(c, 0, -7, 8, -2.5, 0, 2, -8, -2.5)...)
	list.Line(pen(ink), at(c, -8, 2.5, 0, 7, 8, 2.5)...)
}

// FindIcon is a magnifying glass.
func FindIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Circle(pen(ink), c.Add(canvas.Pt(-1.5, -1.5)), 5.5)
	list.Line(pen(ink), at(c, 2.5, 2.5, 7.5, 7.5)...)
}

// ThemeIcon is a disc, half light and half dark.
func ThemeIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Circle(pen(ink), c, 7)
	list.Polygon(canvas.Filled(ink), at(c, 0, -7, 3.5, -6.1, 6.1, -3.5, 7, 0, 6.1, 3.5, 3.5, 6.1, 0, 7)...)
}

// UpIcon points up.
func UpIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, -5, 3, 0, -3, 5, 3)...)
}

// DownIcon points down.
func DownIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, -5, -3, 0, 3, 5, -3)...)
}

func leftIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, 2.5, -5, -2.5, 0, 2.5, 5)...)
}

func rightIcon(list *canvas.List, c canvas.Point, ink canvas.Color) {
	list.Line(pen(ink), at(c, -2.5, -5, 2.5, 0, -2.5, 5)...)
}
