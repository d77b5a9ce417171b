package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// radiusLayer draws a station's other circles: R1 and R3, and the local area that it plans for.
type radiusLayer struct{}

func (radiusLayer) draw(p *pass) {
	for station := range p.scenario.Stations {
		selected := p.selected.is(scenario.KindStation, station)
		// Over terrain no circle is true, so R1 and R3 are drawn only when asked for.
		if p.shows(Pollution) || selected && !p.withholds(Pollution) && p.scenario.Terrain == nil {
			drawPollution(p, station, selected)
		}
		if selected || p.shows(LocalAreas) {
			drawLocalArea(p, station, selected)
		}
	}
}

// drawPollution draws R1 and R3, within which a microphone on the station's channel, or beside it, would be harmed.
func drawPollution(p *pass, station int, named bool) {
	option := p.moment.Plan.Options[station]
	if !option.On() {
		return
	}
	caveat := ""
	if p.scenario.Terrain != nil {
		caveat = " on level ground,"
	}
	mast, red := p.mast(station), canvas.Fade(p.Theme.Microphone, 0.85)
	r1 := p.problem.HarmKm(station, option, coexistence.CoChannel)
	p.list.Circle(canvas.Style{Stroke: red, Width: 1.2, Dash: 7}, mast, r1*p.Camera.Zoom)
	if named {
		nameCircle(p, mast, r1, "R1"+caveat, 1.1)
	}
	r3 := p.problem.HarmKm(station, option, coexistence.Adjacent)
	p.list.Circle(canvas.Style{Stroke: red, Width: 1.2, Dash: 3}, mast, r3*p.Camera.Zoom)
	if named {
		nameCircle(p, mast, r3, "R3"+caveat, 2.2)
	}
	if named && p.scenario.Terrain == nil {
		nameCircle(p, mast, option.RadiusKm, "R0", -0.9) // coverageLayer draws this one.
	}
}

func drawLocalArea(p *pass, station int, named bool) {
	worker, shown := p.moment.Worker(station)
	if !shown || worker.LocalRadiusKm <= 0 {
		return
	}
	mast := p.mast(station)
	p.list.Circle(canvas.Style{Stroke: p.Theme.Muted, Width: 1.2, Dash: 2}, mast, worker.LocalRadiusKm*p.Camera.Zoom)
	if named {
		nameCircle(p, mast, worker.LocalRadiusKm, "local area", 0.5)
	}
}

// nameCircle writes on a circle that is large enough, at the first clear place from an angle on.
func nameCircle(p *pass, centre canvas.Point, radiusKm float64, name string, angle float64) {
	radius := radiusKm * p.Camera.Zoom
	if radius < 60 {
		return
	}
	for turn := 0.0; turn < 2*math.Pi; turn += 0.2 {
		at := centre.Polar(radius, angle+turn)
		if p.Camera.View.Inset(60).Contains(at) && clearOfSites(p, canvas.Around(at, 124, 48)) {
			drawTag(p, name+" "+words.Km(radiusKm), at, labelFont(p), p.Theme.Muted)
			return
		}
	}
}

// clearOfSites reports whether no site is in an area, and no station so near that its label might be.
func clearOfSites(p *pass, area canvas.Rect) bool {
	for _, kind := range scenario.Kinds() {
		reach := area
		if kind == scenario.KindStation {
			reach = area.Inset(-34)
		}
		for i := range p.scenario.Count(kind) {
			if reach.Contains(p.site(kind, i)) {
				return false
			}
		}
	}
	return true
}
