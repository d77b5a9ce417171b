package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// transmitterLayer draws the TV transmitters.
type transmitterLayer struct{}

func (transmitterLayer) draw(p *pass) {
	radius := p.symbolRadius(scenario.KindTV)
	for i, tv := range p.scenario.TV {
		if at := p.Camera.ToScreen(tv.Point); p.near(at, 20) {
			Television(p.list, p.Theme, FrequencyColour(p.Theme, p.scenario, tv.ChannelMHz), at, radius)
			drawHalo(p, scenario.KindTV, i, at)
		}
	}
}

// fewContours are as many as can be drawn unasked without making a tangle.
const fewContours = 4

// contourLayer draws how far TV transmitters are protected.
type contourLayer struct {
	contoursKm []float64
	// relevant holds the transmitters that are on or beside one of the network's channels.
	relevant map[int]bool
	limiting limitingTV
}

// limitingTV holds the transmitters that bar one station from some option.
type limitingTV struct {
	problem *coexistence.Problem
	station int
	bars    map[int]bool
}

func (l *contourLayer) follow(s *step) {
	if !s.edited() {
		return
	}
	l.contoursKm = contoursKmOf(s.scenario)
	l.relevant = map[int]bool{}
	for tv := range s.scenario.TV {
		if slices.ContainsFunc(s.scenario.ChannelsMHz, func(mhz float64) bool { return onOrBeside(s.scenario, tv, mhz) }) {
			l.relevant[tv] = true
		}
	}
}

func onOrBeside(s *scenario.Scenario, tv int, mhz float64) bool {
	return coexistence.Relate(mhz, s.TV[tv].ChannelMHz, s.Model.BandwidthMHz) != coexistence.Apart
}

func (l *contourLayer) draw(p *pass) {
	for i, tv := range p.scenario.TV {
		chosen := p.chosen(scenario.KindTV, i)
		at, radius := p.Camera.ToScreen(tv.Point), l.contoursKm[i]*p.Camera.Zoom
		if !p.near(at, radius) || !chosen && !l.wanted(p, i) {
			continue
		}
		colour := FrequencyColour(p.Theme, p.scenario, tv.ChannelMHz)
		style := canvas.Style{Stroke: canvas.Fade(colour, 0.8), Width: 1.6, Dash: 9}
		if chosen {
			style = canvas.Style{Fill: canvas.Fade(colour, 0.13), Stroke: colour, Width: 2.5, Dash: 9}
		}
		p.list.Circle(style, at, radius)
	}
}

// wanted reports whether a contour is on show: it is on the chosen channel, or there are only a few, or it limits the selected station.
func (l *contourLayer) wanted(p *pass, tv int) bool {
	if p.ChannelMHz != 0 {
		return onOrBeside(p.scenario, tv, p.ChannelMHz)
	}
	if len(l.relevant) <= fewContours {
		return p.shows(Contours) && l.relevant[tv]
	}
	station, selected := p.selected.station()
	return selected && l.limiting.of(p.problem, station)[tv]
}

func (l *limitingTV) of(problem *coexistence.Problem, station int) map[int]bool {
	if l.problem == problem && l.station == station {
		return l.bars
	}
	*l = limitingTV{problem, station, map[int]bool{}}
	for _, option := range problem.Candidates(station) {
		if verdict := problem.Judge(station, option); verdict.Kind == scenario.KindTV {
			l.bars[verdict.Index] = true
		}
	}
	return l.bars
}
