package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

const warningRadius = 7

// violationLayer marks each microphone that is over its limit, the worst on top, with a line from whoever puts it there.
type violationLayer struct{ microphones *microphoneLayer }

func (l violationLayer) draw(p *pass) {
	t, radius, exposures := p.Theme, p.symbolRadius(scenario.KindMicrophone), Exposures(p.moment)
	for _, i := range slices.Backward(Harmed(p.moment)) {
		at, exposure := l.microphones.onScreen(p, i), exposures[i]
		if !p.near(at, 80) {
			continue
		}
		// It is drawn again, since it may lie under a safe one on another channel.
		Microphone(p.list, t, FrequencyColour(t, p.scenario, l.microphones.looks[i].mhz), at, radius)
		if exposure.UplinkMarginDB < 0 {
			drawBlame(p, scenario.KindCPE, exposure.CPE, at)
		}
		if exposure.SummedMarginDB < 0 {
			drawBlame(p, scenario.KindStation, exposure.Station, at)
		}
		warning(p.list, t, warningAt(p, at))
		if p.spacing >= 2.5*spacingForLabels || p.chosen(scenario.KindMicrophone, i) {
			text := words.Decibels(-exposure.MarginDB(), "dB") + " over its limit"
			drawTag(p, text, at.Add(canvas.Pt(0, -radius-22)), labelFont(p), t.Microphone)
		}
	}
}

// drawBlame rings a site, and joins it to the microphone that it harms.
func drawBlame(p *pass, kind scenario.Kind, index int, microphone canvas.Point) {
	red, site := p.Theme.Microphone, p.site(kind, index)
	ring, radius := p.symbolRadius(kind)+4, p.symbolRadius(scenario.KindMicrophone)
	p.list.Circle(canvas.Stroked(red, 1.7), site, ring)
	if gap := microphone.Sub(site).Length(); gap > ring+radius {
		dashed := canvas.Style{Stroke: red, Width: 2, Dash: 3}
		p.list.Line(dashed, site.Towards(microphone, ring/gap), microphone.Towards(site, radius/gap))
	}
}

func warningAt(p *pass, microphone canvas.Point) canvas.Point {
	return microphone.Polar(p.symbolRadius(scenario.KindMicrophone)+2, -math.Pi/4)
}

func warning(list *canvas.List, t *theme.Theme, at canvas.Point) {
	list.Circle(canvas.Style{Fill: t.Microphone, Stroke: t.Ground, Width: 1}, at, warningRadius)
	list.Text("!", at, canvas.Font{Size: 11, Bold: true}, t.Ground, canvas.Centre)
}
