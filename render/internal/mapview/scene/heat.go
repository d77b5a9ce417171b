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
	// A heat map has at most mostSamples, which are at least samplePixels apart.
	mostSamples, samplePixels = 20000, 7
	// hottestDB is the SINR that gets a channel's full colour.
	hottestDB = 50
	// heatLinksPerFrame takes a few milliseconds in a browser.
	heatLinksPerFrame = 150_000
	// linksPerPath is how many level links cost as much as a path over terrain.
	linksPerPath = 100
	// roughFrames is how long a first picture over terrain may take.
	roughFrames = 6
)

// heatLayer draws the SINR or the link rate at every place in view. It surveys a little in each frame, and shows a picture when whole.
type heatLayer struct {
	land        *landLayer
	shown, next heatPicture
	// survey is nil unless next is under way.
	survey *coexistence.Survey
}

type heatPicture struct {
	heatSubject
	bitmap *canvas.Bitmap
	// rough means that a finer one is to follow.
	rough bool
}

// heatSubject is all that a picture depends on.
type heatSubject struct {
	plan   *engine.Plan
	camera Camera
	theme  *theme.Theme
	// rate shows the link rate in place of the SINR.
	rate bool
	// dragged is a station that is being moved over terrain, if its Kind is not zero.
	dragged Ghost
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

func (l *heatLayer) draw(p *pass) {
	if !p.shows(Heat | Rate) {
		*l = heatLayer{land: l.land}
		return
	}
	subject := heatSubject{plan: p.moment.Plan, camera: p.Camera, theme: p.Theme, rate: p.shows(Rate), clear: l.land.visible()}
	if p.scenario.Terrain != nil && p.Ghost.Kind == scenario.KindStation && p.Ghost.ID != "" {
		subject.dragged = p.Ghost
	}
	l.work(p, subject)
	if !l.finished(subject) {
		p.unsettled = true
	}
	// A picture that was made for another camera is moved and stretched to suit this one.
	if was := l.shown.camera; l.shown.bitmap != nil {
		corner := p.Camera.ToScreen(was.ToMap(canvas.Pt(was.View.X, was.View.Y)))
		scale := p.Camera.Zoom / was.Zoom
		p.list.Picture(l.shown.bitmap, canvas.Rect{X: corner.X, Y: corner.Y, W: was.View.W * scale, H: was.View.H * scale})
	}
}

func (l *heatLayer) finished(subject heatSubject) bool {
	return l.shown.heatSubject == subject && !l.shown.rough
}

// work does one frame's surveying, or for a still all of it.
func (l *heatLayer) work(p *pass, subject heatSubject) {
	linksPerSample := 1 + len(p.scenario.Stations)
	if p.scenario.Terrain != nil {
		const mostInReach = 40
		linksPerSample += linksPerPath * min(OnAir(subject.plan), mostInReach)
		// A fine survey of terrain takes seconds, so it is given up for a rough one of what is now wanted.
		if !l.next.rough && l.next.heatSubject != subject {
			l.survey = nil
		}
	}
	if l.survey == nil && !l.finished(subject) {
		l.begin(p, subject, linksPerSample)
	}
	for links := 0; l.survey != nil && (links < heatLinksPerFrame || p.Still); links += linksPerSample {
		l.sample()
		if links >= heatLinksPerFrame {
			links = 0
			p.rest()
		}
	}
}

func (l *heatLayer) begin(p *pass, subject heatSubject, linksPerSample int) {
	view, samples := p.Camera.View, mostSamples
	rough := p.scenario.Terrain != nil && !p.Still && l.shown.heatSubject != subject
	if rough {
		samples = min(max(roughFrames*heatLinksPerFrame/linksPerSample, 1000), samples)
	}
	pitch := max(samplePixels, math.Sqrt(view.W*view.H/float64(samples)))
	l.next = heatPicture{subject, &canvas.Bitmap{W: int(view.W/pitch) + 1, H: int(view.H/pitch) + 1}, rough}
	l.survey = p.problem.Survey(subject.plan.Allocation)
	if kind, station, _ := p.scenario.Find(subject.dragged.ID); kind == scenario.KindStation {
		l.survey.Move(station, subject.dragged.At)
	}
}

// sample adds one pixel to the next picture.
func (l *heatLayer) sample() {
	bitmap, view := l.next.bitmap, l.next.camera.View
	column, row := float64(len(bitmap.Pixels)%bitmap.W)+0.5, float64(len(bitmap.Pixels)/bitmap.W)+0.5
	at := canvas.Pt(view.X+view.W*column/float64(bitmap.W), view.Y+view.H*row/float64(bitmap.H))
	service := l.survey.At(l.next.camera.ToMap(at))
	bitmap.Pixels = append(bitmap.Pixels, l.next.colourOf(service))
	if len(bitmap.Pixels) == bitmap.W*bitmap.H {
		l.shown, l.survey = l.next, nil
	}
}

func (s *heatSubject) colourOf(service coexistence.Service) canvas.Color {
	if service.Station == coexistence.NoStation || s.rate && service.LinkMbps == 0 {
		if s.clear {
			return canvas.Color{}
		}
		return s.theme.Ground
	}
	share := service.SINRdB() / hottestDB
	if s.rate {
		share = service.LinkMbps / hottestMbps(s.plan.Scenario.Model)
	}
	channel := s.plan.Options[service.Station].Channel
	if s.clear {
		return canvas.Fade(s.theme.Channel(channel), heatStrength(share))
	}
	return heatColour(s.theme, channel, share)
}
