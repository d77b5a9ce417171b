package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// beamLayer draws each home's antenna pattern, and the link to its station.
type beamLayer struct{ looks []beamLook }

type beamLook struct {
	channel           blend
	bearing, strength float64
	// dark eases to 1 while the home is cut off.
	dark float64
}

func (l *beamLayer) follow(s *step) {
	l.looks = carryOver(s, scenario.KindCPE, l.looks, func(int) beamLook { return beamLook{channel: noChannel} })
	for cpe := range l.looks {
		look, station := &l.looks[cpe], s.moment.Plan.Services[cpe].Station
		if station != coexistence.NoStation {
			look.turn(s, s.scenario.CPEs[cpe].BearingTo(s.scenario.Stations[station].Point))
			look.channel.follow(s, s.moment.Plan.Options[station].Channel)
		}
		s.fade(&look.strength, station != coexistence.NoStation)
		s.fade(&look.dark, s.change.cutOff(cpe))
	}
}

// turn eases to a bearing by the shorter way round. A beam that is not yet drawn starts there.
func (look *beamLook) turn(s *step, bearing float64) {
	if look.strength == 0 {
		look.bearing = bearing
	}
	look.bearing = bearing + math.Remainder(look.bearing-bearing, 2*math.Pi)
	s.ease(&look.bearing, bearing, 0.002)
}

func (l *beamLayer) draw(p *pass) {
	// Beams are fainter while the stations talk, since no traffic flows.
	opacity := 0.55
	if p.talking() {
		opacity = 0.3
	}
	// Until the decision is adopted a link is only a plan.
	linkOpacity, linkWidth := 0.5, 1.0
	if p.moment.InForce {
		linkOpacity, linkWidth = 0.85, max(1, 1.6*p.scale)
	}
	fullLength := 44 * min(p.scale, p.spacing/130+0.15)
	for cpe, look := range l.looks {
		selected := p.selected.is(scenario.KindCPE, cpe)
		if look.strength == 0 || !selected && !p.shows(Beams) {
			continue
		}
		home, length := p.Camera.ToScreen(p.scenario.CPEs[cpe].Point), fullLength
		colour := canvas.Fade(canvas.Mix(look.channel.colour(p.Theme), p.Theme.Idle, look.dark), look.strength)
		if station := p.moment.Plan.Services[cpe].Station; station != coexistence.NoStation {
			distance := p.mast(station).Sub(home).Length()
			length = min(length, max(distance*0.8, 0.4*length))
			p.list.Line(canvas.Stroked(canvas.Fade(colour, linkOpacity), linkWidth), home, home.Polar(distance, -look.bearing))
		}
		if p.near(home, length) && (selected || !p.overview()) {
			Beam(p.list, canvas.Fade(colour, opacity), home, -look.bearing, length*look.strength)
		}
	}
}
