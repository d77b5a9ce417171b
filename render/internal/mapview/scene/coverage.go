package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/coverage"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// coverageLayer draws how far each station reaches: a circle on level ground, and an outline over terrain.
type coverageLayer struct {
	stations *stationLayer
	fields   *fieldCache
	// generation is that of the fields from which the rest was made.
	generation int
	// areas holds what was last drawn for each station, by id.
	areas map[string]*coverageArea
	ghost ghostCoverage
}

// ghostCoverage is that of a station in the user's hand. Its field is not cached, since it moves all the time.
type ghostCoverage struct {
	key   fieldKey
	field refinement
	area  *coverageArea
	ink   canvas.Color
}

// coverageArea is a field cut at a level.
type coverageArea struct {
	field   *coverage.Field
	levelDB float64
	loops   []scanline.Line
	// fill is painted in ink.
	ink  canvas.Color
	fill scanline.Picture
}

// prepare gives the frame's work on fields first to a station in hand.
func (l *coverageLayer) prepare(p *pass) {
	l.fields.beginFrame(p)
	if l.generation != l.fields.generation {
		l.generation = l.fields.generation
		l.areas = map[string]*coverageArea{}
		l.ghost = ghostCoverage{}
	}
	if p.scenario.Terrain != nil && p.Ghost.Kind == scenario.KindStation {
		l.ghost.update(p, l.fields)
	} else {
		l.ghost.area = nil
	}
}

// update follows the station's present option, or full power if it has none.
func (g *ghostCoverage) update(p *pass, fields *fieldCache) {
	mast, options, ink := scenario.Site{}, p.problem.Levels(0), p.Theme.Muted
	if _, station, moved := p.scenario.Find(p.Ghost.ID); moved {
		mast, options = p.scenario.Stations[station], p.problem.Candidates(station)
		if option := p.moment.Plan.Options[station]; option.On() {
			options, ink = []coexistence.Option{option}, p.Theme.Channel(option.Channel)
		}
	}
	if len(options) == 0 {
		return
	}
	option := options[len(options)-1]
	mast.Point = p.Ghost.At
	if key := keyOf(mast, option); key != g.key {
		g.key, g.field = key, refinement{}
	}
	fields.refine(p, &g.field, mast, option, usualDetail)
	g.area = g.field.cut(option.EIRPdBm, g.area)
	g.ink = ink
}

func (l *coverageLayer) draw(p *pass) {
	for station := range l.stations.looks {
		look, chosen := &l.stations.looks[station], p.chosen(scenario.KindStation, station)
		strength := math.Sqrt(look.news)
		if p.shows(Coverage) {
			strength = 1
		} else if p.withholds(Coverage) {
			strength = 0
		}
		if look.radiusKm == 0 || !chosen && (strength == 0 || p.crowded()) {
			continue
		}
		colour, detail := look.channel.colour(p.Theme), usualDetail
		style := canvas.Stroked(canvas.Fade(colour, strength*(0.24+0.42*min(1, p.scale))), 1)
		if chosen {
			style = canvas.Style{Fill: canvas.Fade(colour, 0.09), Stroke: colour, Width: 2}
			detail = closeDetail
		}
		if p.scenario.Terrain != nil {
			l.drawOverTerrain(p, station, style, detail)
		} else {
			p.list.Circle(style, p.mast(station), look.radiusKm*p.Camera.Zoom)
		}
	}
	l.ghost.area.draw(p, canvas.Style{Fill: l.ghost.ink, Stroke: l.ghost.ink, Width: 2})
}

// drawOverTerrain takes the style that the station's circle would have.
func (l *coverageLayer) drawOverTerrain(p *pass, station int, style canvas.Style, detail int) {
	mast, option := p.scenario.Stations[station], p.moment.Plan.Options[station]
	if !option.On() || mast.ID == p.Ghost.ID || !p.near(p.mast(station), coexistence.MaxCoverageKm*p.Camera.Zoom) {
		return
	}
	// While the radius eases to a new one, the power does too: by about 40 dB for ten times the distance.
	easingDB := 40 * math.Log10(l.stations.looks[station].radiusKm/option.RadiusKm)
	area := l.fields.field(p, mast, option, detail).cut(option.EIRPdBm+easingDB, l.areas[mast.ID])
	l.areas[mast.ID] = area
	area.draw(p, style)
}

// cut returns the area covered at a power. It returns the last one, which may be nil, if that is the same or no field is ready.
func (r *refinement) cut(eirpDBm float64, last *coverageArea) *coverageArea {
	levelDB := r.eirpDBm - eirpDBm
	if r.whole == nil || last != nil && last.field == r.whole && last.levelDB == levelDB {
		return last
	}
	return &coverageArea{field: r.whole, levelDB: levelDB, loops: r.whole.Outlines(levelDB)}
}

// draw leaves the specks out of an area that is not filled, since many stations' would be a tangle. A nil area draws nothing.
func (a *coverageArea) draw(p *pass, style canvas.Style) {
	if a == nil || len(a.loops) == 0 {
		return
	}
	leastKm := 0.0
	if style.Fill.A == 0 {
		leastKm = 0.35 * p.spacingKm
	} else if !p.shows(Heat | Rate) {
		a.paint(canvas.Fade(style.Stroke, 0.24))
		drawPicture(p, a.fill)
	}
	for i, loop := range a.loops {
		if i == 0 || loop.Low.DistanceTo(loop.High) >= leastKm {
			drawLine(p, canvas.Stroked(style.Stroke, min(style.Width, 1.5)), loop)
		}
	}
}

func (a *coverageArea) paint(ink canvas.Color) {
	if a.ink == ink {
		return
	}
	const side = 384
	low, high := boundsOf(a.loops)
	a.ink = ink
	a.fill = enclosedBy(a.loops, low, high, side).Paint(ink)
}

// boundsOf returns the south-west and north-east corners of some loops.
func boundsOf(loops []scanline.Line) (low, high scenario.Point) {
	var corners []scenario.Point
	for _, loop := range loops {
		corners = append(corners, loop.Low, loop.High)
	}
	bounds := scanline.NewLine(corners)
	return bounds.Low, bounds.High
}

func enclosedBy(loops []scanline.Line, low, high scenario.Point, side int) *scanline.Area {
	area := scanline.New(low, high, side)
	for _, loop := range loops {
		area.Add(loop.Points)
	}
	return area
}
