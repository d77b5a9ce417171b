package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Pick returns what is drawn at a point, or within reach of it.
// It prefers the worst harmed microphone, then another site, then a message, then a link.
func (m *Map) Pick(options Options, at canvas.Point, reach float64) Thing {
	if m.scenario == nil {
		return Thing{}
	}
	p := m.newPass(nil, options)
	picked, gap := nearestSite(p, at, reach)
	if harmed, hit := harmedAt(p, at, gap); hit {
		return harmed
	}
	if gap <= 0 {
		return picked
	}
	for k := range m.messages.packets(p) {
		if k.frame.Inset(-2).Contains(at) {
			picked = k.thing
		}
	}
	if picked != (Thing{}) || p.spacing < spacingForNumbers {
		return picked
	}
	for a, b := range neighbourPairs(p.problem) {
		if at.DistanceToSegment(p.mast(a), p.mast(b)) <= reach {
			picked = Thing{ID: p.scenario.Stations[a].ID, To: p.scenario.Stations[b].ID}
		}
	}
	return picked
}

// nearestSite returns the site within reach whose symbol is nearest to a point, and the gap between them, or else the reach.
func nearestSite(p *pass, at canvas.Point, reach float64) (site Thing, nearest float64) {
	nearest = reach
	for _, kind := range scenario.Kinds() {
		radius := p.symbolRadius(kind)
		for i := range p.scenario.Count(kind) {
			if gap := p.site(kind, i).Sub(at).Length() - radius; gap <= nearest {
				site, nearest = Thing{ID: p.scenario.Site(kind, i).ID}, gap
			}
		}
	}
	return site, nearest
}

// harmedAt returns the worst harmed microphone that is as near to a point as the nearest site, or whose warning is there.
func harmedAt(p *pass, at canvas.Point, nearest float64) (microphone Thing, hit bool) {
	for _, i := range Harmed(p.moment) {
		centre := p.site(scenario.KindMicrophone, i)
		gap := centre.Sub(at).Length() - p.symbolRadius(scenario.KindMicrophone)
		onWarning := warningAt(p, centre).Sub(at).Length() <= warningRadius
		// Half a pixel keeps it ahead of others at its spot.
		if gap <= max(0, nearest+0.5) || onWarning {
			return Thing{ID: p.scenario.Microphones[i].ID}, true
		}
	}
	return Thing{}, false
}
