package coexistence

import (
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// Profile is the ground along a path from a station, and what it does to the signal.
type Profile struct {
	// Points are evenly spaced, from the station to the other end.
	Points []propagation.ProfilePoint
	// CostDB is how much more the path loses than it would between the same antennas on level ground. It may be negative.
	CostDB float64
}

// Profile returns the path from a station to a CPE or a microphone, on a channel. Its cost is the one
// that the rules apply: to a CPE's signal at F(50, 50), and to a microphone's interference at F(50, 10).
func (p *Problem) Profile(station, channel int, kind scenario.Kind, index int) Profile {
	const points = 100
	s := p.scenario
	tx := propagation.Antenna{Point: s.Stations[station].Point, HeightM: s.HeightM(scenario.KindStation, station)}
	rx := propagation.Antenna{Point: s.Site(kind, index).Point, HeightM: s.HeightM(kind, index)}
	predictor := p.radios[channel].signal.traced
	if kind == scenario.KindMicrophone {
		predictor = p.radios[channel].protection.traced
	}
	overGround := predictor.Loss(propagation.Trace(p.ground, tx, rx))
	level := predictor.Loss(propagation.Trace(nil, tx, rx))
	return Profile{Points: propagation.Profile(p.ground, tx, rx, points), CostDB: overGround - level}
}
