package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// mostAudited is the most microphones whose audit fits in a frame.
const mostAudited = 2000

// contours draws how far each TV transmitter is protected. One that no channel of the network is near is left bare.
func (d *drawing) contours() {
	wanted := d.wantedContours()
	for i, tv := range d.scenario.TV {
		chosen := d.selected.is(scenario.KindTV, i) || d.pointed.is(scenario.KindTV, i)
		if !chosen && !wanted(i) {
			continue
		}
		d.contour(tv, d.transmitters[i].contourKm, chosen)
	}
}

func (d *drawing) contour(tv scenario.Transmitter, km float64, chosen bool) {
	at, colour := d.Camera.ToScreen(tv.Point), FrequencyColour(d.Theme, d.scenario, tv.ChannelMHz)
	style := canvas.Style{Stroke: canvas.Fade(colour, 0.8), Width: 1.6, Dash: 9}
	if chosen {
		style.Fill, style.Stroke, style.Width = canvas.Fade(colour, 0.13), colour, 2.5
	}
	if d.near(at, km*d.Camera.Zoom) {
		d.list.Circle(style, at, km*d.Camera.Zoom)
	}
}

func (d *drawing) allTransmitters() {
	for i, tv := range d.scenario.TV {
		if at := d.Camera.ToScreen(tv.Point); d.near(at, 20) {
			Television(d.list, d.Theme, FrequencyColour(d.Theme, d.scenario, tv.ChannelMHz), at, d.symbolRadius(scenario.KindTV))
			d.halo(scenario.KindTV, i, at)
		}
	}
}

// circles shades where the circular model bars homes from a microphone's channel, or from those beside it.
func (d *drawing) circles(at scenario.Point, mhz, strength float64) {
	if d.scenario.Model.Coexistence != scenario.Circular {
		return
	}
	var widest [coexistence.Adjacent + 1]float64
	for channel, own := range d.scenario.ChannelsMHz {
		if relation := coexistence.Relate(own, mhz, d.scenario.Model.BandwidthMHz); relation != coexistence.Apart {
			widest[relation] = max(widest[relation], d.problem.CircleKm(channel, relation))
		}
	}
	red := d.Theme.Microphone
	for _, km := range widest {
		if centre, radius := d.Camera.ToScreen(at), km*d.Camera.Zoom; radius > 3 && d.near(centre, radius) {
			d.list.Circle(canvas.Style{Fill: canvas.Fade(red, 0.22*strength), Stroke: canvas.Fade(red, strength), Width: 1.3}, centre, radius)
		}
	}
}

// Exposures returns the audit of the plan in force, or nil while nothing transmits or if it would take too long.
func Exposures(m engine.Moment) []coexistence.Exposure {
	if !m.InForce || len(m.Plan.Scenario.Microphones) > mostAudited {
		return nil
	}
	return m.Plan.Audit()
}

// Harmed lists the microphones that Exposures has over their limit, worst first.
func Harmed(m engine.Moment) (microphones []int) {
	exposures := Exposures(m)
	for i, exposure := range exposures {
		if exposure.Over() {
			microphones = append(microphones, i)
		}
	}
	slices.SortStableFunc(microphones, func(a, b int) int { return cmp.Compare(exposures[a].MarginDB(), exposures[b].MarginDB()) })
	return microphones
}

// violations marks each microphone that is over its limit, the worst on top, with a line from whoever puts it there.
func (d *drawing) violations() {
	t, radius := d.Theme, d.symbolRadius(scenario.KindMicrophone)
	for _, i := range slices.Backward(Harmed(d.moment)) {
		at, exposure := d.Camera.ToScreen(d.microphones[i].at), Exposures(d.moment)[i]
		if !d.near(at, 80) {
			continue
		}
		// It may lie under a safe one, on another channel.
		Microphone(d.list, t, FrequencyColour(t, d.scenario, d.microphones[i].mhz), at, radius)
		blame := func(kind scenario.Kind, index int) {
			from := d.Camera.ToScreen(d.scenario.Site(kind, index).Point)
			reach, gap := d.symbolRadius(kind)+4, at.Sub(from).Length()
			d.list.Circle(canvas.Stroked(t.Microphone, 1.7), from, reach)
			if gap > reach+radius {
				d.list.Line(canvas.Style{Stroke: t.Microphone, Width: 2, Dash: 3}, from.Towards(at, reach/gap), at.Towards(from, radius/gap))
			}
		}
		if exposure.UplinkMarginDB < 0 {
			blame(scenario.KindCPE, exposure.CPE)
		}
		if exposure.SummedMarginDB < 0 {
			blame(scenario.KindStation, exposure.Station)
		}
		warning(d.list, t, d.warningAt(at))
		if d.cell >= 2.5*cellForLabels || d.selected.is(scenario.KindMicrophone, i) || d.pointed.is(scenario.KindMicrophone, i) {
			d.tag(words.Decibels(-exposure.MarginDB(), "dB")+" over its limit", at.Add(canvas.Pt(0, -radius-22)), d.labelFont(), t.Microphone)
		}
	}
}

const warningRadius = 7

func (d *drawing) warningAt(microphone canvas.Point) canvas.Point {
	return microphone.Polar(d.symbolRadius(scenario.KindMicrophone)+2, -math.Pi/4)
}

func warning(list *canvas.List, t *theme.Theme, at canvas.Point) {
	list.Circle(canvas.Style{Fill: t.Microphone, Stroke: t.Ground, Width: 1}, at, warningRadius)
	list.Text("!", at, canvas.Font{Size: 11, Bold: true}, t.Ground, canvas.Centre)
}
