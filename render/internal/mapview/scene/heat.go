package scene

import (
	"math"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

const (
	heatCellPixels = 7
	// hottestDB is the SINR that gets a channel's full colour.
	hottestDB = 50
	// heatLinksPerFrame takes a few milliseconds in a browser.
	heatLinksPerFrame = 150_000
	// linksPerTrace is how many level links cost as much as a path over terrain, and roughFrames how long a first picture of those may take.
	linksPerTrace, roughFrames = 100, 6
)

// heatMap is the SINR or the link rate at every place in view. It is surveyed a little in each frame, and shown when whole.
type heatMap struct {
	shown, next heatPicture
	survey      *coexistence.Survey
}

type heatPicture struct {
	heatSubject
	bitmap *canvas.Bitmap
	// rough means that a finer one is to follow.
	rough bool
}

type heatSubject struct {
	plan   *engine.Plan
	camera Camera
	theme  *theme.Theme
	// rate shows the link rate in place of the SINR.
	rate bool
	// carried is a station that is being dragged over terrain, if its Kind is not zero.
	carried Ghost
	// clear lets the land show through.
	clear bool
}

// heatColour keeps colour for the channel, and shows a share of the scale as its strength.
func heatColour(t *theme.Theme, channel int, share float64) canvas.Color {
	return canvas.Mix(t.Ground, t.Channel(channel), heatStrength(share))
}

func heatStrength(share float64) float64 { return 0.06 + 0.7*min(max(share, 0), 1) }

// hottestMbps is the link rate that gets a channel's full colour: a round figure just over 802.22's fastest.
func hottestMbps(model scenario.Model) float64 {
	return 4 * model.BandwidthMHz * float64(model.Bonding())
}

func (d *drawing) heat() {
	h, subject := &d.heatMap, heatSubject{d.moment.Plan, d.Camera, d.Theme, d.shows(Rate), Ghost{}, d.onLand()}
	if !d.shows(Heat | Rate) {
		*h = heatMap{}
		return
	}
	if d.scenario.Terrain != nil && d.Ghost.Kind == scenario.KindStation && d.Ghost.ID != "" {
		subject.carried = d.Ghost
	}
	// A fine survey of terrain takes seconds, so it is given up for a rough one of what is now wanted.
	if stale := d.scenario.Terrain != nil && !h.next.rough && h.next.heatSubject != subject; stale {
		h.survey = nil
	}
	cost := 1 + len(d.stations)
	if d.scenario.Terrain != nil {
		const mostInReach = 40
		cost += linksPerTrace * min(OnAir(subject.plan), mostInReach)
	}
	if h.survey == nil && (h.shown.heatSubject != subject || h.shown.rough) {
		d.beginSurvey(subject, cost)
	}
	for links := 0; h.survey != nil && (links < heatLinksPerFrame || d.Still); links += cost {
		if h.surveyPixel(); links >= heatLinksPerFrame {
			links = 0
			d.rest()
		}
	}
	d.unsettled = d.unsettled || h.shown.heatSubject != subject || h.shown.rough
	if was := h.shown.camera; h.shown.bitmap != nil {
		corner := d.Camera.ToScreen(was.ToMap(canvas.Pt(was.View.X, was.View.Y)))
		scale := d.Camera.Zoom / was.Zoom
		d.list.Picture(h.shown.bitmap, canvas.Rect{X: corner.X, Y: corner.Y, W: was.View.W * scale, H: was.View.H * scale})
	}
}

func (d *drawing) beginSurvey(subject heatSubject, cost int) {
	h, view, pixels := &d.heatMap, d.Camera.View, 20000
	rough := d.scenario.Terrain != nil && !d.Still && h.shown.heatSubject != subject
	if rough {
		pixels = min(max(roughFrames*heatLinksPerFrame/cost, 1000), pixels)
	}
	cell := max(heatCellPixels, math.Sqrt(view.W*view.H/float64(pixels)))
	h.next = heatPicture{subject, &canvas.Bitmap{W: int(view.W/cell) + 1, H: int(view.H/cell) + 1}, rough}
	h.survey = d.problem.Survey(subject.plan.Allocation)
	if kind, station, _ := d.scenario.Find(subject.carried.ID); kind == scenario.KindStation {
		h.survey.Move(station, subject.carried.At)
	}
}

func (h *heatMap) surveyPixel() {
	bitmap, view := h.next.bitmap, h.next.camera.View
	column, row := float64(len(bitmap.Pixels)%bitmap.W)+0.5, float64(len(bitmap.Pixels)/bitmap.W)+0.5
	bitmap.Pixels = append(bitmap.Pixels, h.colourAt(h.next.camera.ToMap(canvas.Pt(view.X+view.W*column/float64(bitmap.W), view.Y+view.H*row/float64(bitmap.H)))))
	if len(bitmap.Pixels) == bitmap.W*bitmap.H {
		h.shown, h.survey = h.next, nil
	}
}

func (h *heatMap) colourAt(place scenario.Point) canvas.Color {
	service := h.survey.At(place)
	if service.Station == coexistence.NoStation || h.next.rate && service.LinkMbps == 0 {
		if h.next.clear {
			return canvas.Color{}
		}
		return h.next.theme.Ground
	}
	share := service.SINRdB() / hottestDB
	if h.next.rate {
		share = service.LinkMbps / hottestMbps(h.next.plan.Scenario.Model)
	}
	channel := h.next.plan.Options[service.Station].Channel
	if h.next.clear {
		return canvas.Fade(h.next.theme.Channel(channel), heatStrength(share))
	}
	return heatColour(h.next.theme, channel, share)
}
