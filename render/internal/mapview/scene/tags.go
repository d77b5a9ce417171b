package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

func labelFont(p *pass) canvas.Font {
	if p.Plain {
		return canvas.Font{Size: math.Round(min(max(11*p.scale, 12), 16))}
	}
	return canvas.Font{Size: math.Round(min(max(13*p.scale, 11), 14))}
}

// tagPadding is how much wider a tag is than its text.
const tagPadding = 10

func tagSize(text string, font canvas.Font) canvas.Point {
	return canvas.Pt(typeface.Width(text, font)+tagPadding, font.Size+5)
}

func centred(at, size canvas.Point) canvas.Rect { return canvas.Around(at, size.X, size.Y) }

// drawTag writes text on a plate that keeps lines from running through it.
func drawTag(p *pass, text string, at canvas.Point, font canvas.Font, ink canvas.Color) {
	opacity := 0.78
	if p.talking() {
		opacity = 1 // Messages pass under it.
	}
	p.list.Box(canvas.Filled(canvas.Fade(p.Theme.Ground, opacity)), centred(at, tagSize(text, font)), 5)
	p.list.Text(text, at, font, ink, canvas.Centre)
}

// drawCallout writes by a point, at the first of some distances below it that hides no station.
func drawCallout(p *pass, text string, at canvas.Point, drops ...float64) {
	t, font := p.Theme, labelFont(p)
	size := tagSize(text, font)
	place := p.Camera.keepInView(at.Add(canvas.Pt(0, drops[0])), size)
	for _, dy := range drops {
		tried := p.Camera.keepInView(at.Add(canvas.Pt(0, dy)), size)
		frame := centred(tried, size).Inset(-p.symbolRadius(scenario.KindStation))
		hides := func(station scenario.Site) bool { return frame.Contains(p.Camera.ToScreen(station.Point)) }
		if !frame.Contains(at) && !slices.ContainsFunc(p.scenario.Stations, hides) {
			place = tried
			break
		}
	}
	p.list.Box(canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1}, canvas.Around(place, size.X+2, size.Y+2), 5)
	p.list.Text(text, place, font, t.Text, canvas.Centre)
}
