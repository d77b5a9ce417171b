package scene

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// fanLayer shades where a microphone bars homes from a station: its fans, or under the circular model its circles.
type fanLayer struct {
	stations    *stationLayer
	microphones *microphoneLayer
	// all holds each station's fans, under the last option for which they were drawn.
	all map[int]optionFans
	// barring holds, by station, the fans that leave a home without service under barringPlan.
	barring     [][]fanSlice
	barringPlan *engine.Plan
	// farthestKm is the distance to the farthest home that a station covers over terrain.
	farthestKm map[stationOption]float64
}

type optionFans struct {
	option coexistence.Option
	slices []fanSlice
}

type stationOption struct {
	station int
	option  coexistence.Option
}

func (l *fanLayer) follow(s *step) {
	if s.edited() {
		l.all = map[int]optionFans{}
		l.farthestKm = map[stationOption]float64{}
	}
}

func (l *fanLayer) draw(p *pass) {
	if p.withholds(Fans) {
		return
	}
	for station := range p.scenario.Stations {
		if strength := fanStrength(p, station); strength > 0 && l.inView(p, station) {
			l.drawFor(p, station, l.fansOf(p, station), strength)
		}
	}
	if !p.shows(Fans) && !p.crowded() && p.selected.kind != scenario.KindStation {
		for station, fans := range l.barringFans(p) {
			if fans != nil && l.inView(p, station) {
				l.drawFor(p, station, fans, 0.7)
			}
		}
	}
	for _, look := range l.microphones.looks {
		drawCircles(p, look.at, look.mhz, 0.8)
	}
}

// fanStrength says how boldly all of a station's fans are drawn, from 0 to 1.
func fanStrength(p *pass, station int) float64 {
	switch {
	case p.chosen(scenario.KindStation, station):
		return 1
	case p.crowded() || !p.shows(Fans):
		return 0
	case p.selected.kind != 0 || p.Ghost.Kind != 0:
		return 0.15
	}
	return min(max(p.spacing/380, 0.45), 0.9) // The closer the view, the fewer overlap.
}

func (l *fanLayer) inView(p *pass, station int) bool {
	return p.near(p.mast(station), l.stations.looks[station].radiusKm*p.Camera.Zoom)
}

// drawFor fades fans in with their station's colour, since they belong to its channel.
func (l *fanLayer) drawFor(p *pass, station int, fans []fanSlice, strength float64) {
	drawFans(p, station, fans, l.reachKm(p, station), strength*l.stations.looks[station].channel.share)
}

// reachKm is how far a station's fans are drawn: to its radius, or over terrain past every home that it covers.
func (l *fanLayer) reachKm(p *pass, station int) float64 {
	option, radiusKm := p.moment.Plan.Options[station], l.stations.looks[station].radiusKm
	if p.scenario.Terrain == nil || !option.On() {
		return radiusKm
	}
	key := stationOption{station, option}
	km, known := l.farthestKm[key]
	if !known {
		for cpe := range p.problem.Covered(station, option) {
			km = p.scenario.Stations[station].DistanceTo(p.scenario.CPEs[cpe].Point)
		}
		l.farthestKm[key] = km
	}
	return max(radiusKm, 1.1*km*radiusKm/option.RadiusKm)
}

func (l *fanLayer) fansOf(p *pass, station int) []fanSlice {
	option := p.moment.Plan.Options[station]
	if kept, known := l.all[station]; known && kept.option == option {
		return kept.slices
	}
	var fans []coexistence.Fan
	for _, i := range p.problem.Blockers(station, option) {
		if fan, cast := p.problem.FanOf(p.scenario.Microphones[i], station, option); cast {
			fans = append(fans, fan)
		}
	}
	merged := mergeFans(fans)
	l.all[station] = optionFans{option, merged}
	return merged
}

// barringFans returns, by station, only the fans that matter: those with a home in them that no other station serves.
func (l *fanLayer) barringFans(p *pass) [][]fanSlice {
	if l.barringPlan == p.moment.Plan {
		return l.barring
	}
	l.barringPlan = p.moment.Plan
	l.barring = make([][]fanSlice, len(p.scenario.Stations))
	for station := range l.barring {
		if fans := fansThatBar(p, station); fans != nil {
			l.barring[station] = mergeFans(fans)
		}
	}
	return l.barring
}

func fansThatBar(p *pass, station int) (fans []coexistence.Fan) {
	plan := p.moment.Plan
	option := plan.Options[station]
	if !option.On() || plan.Served == len(plan.Services) {
		return nil
	}
	for _, cpe := range p.problem.CPEsWithin(station, p.problem.ReachKm(option)) {
		if plan.Services[cpe].Station != coexistence.NoStation {
			continue
		}
		if verdict := p.problem.Admit(station, option, cpe); verdict.Kind == scenario.KindMicrophone {
			if fan, cast := p.problem.FanOf(p.scenario.Microphones[verdict.Index], station, option); cast {
				fans = append(fans, fan)
			}
		}
	}
	return fans
}
