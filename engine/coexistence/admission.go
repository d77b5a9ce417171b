package coexistence

import (
	"iter"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// Fan is the area behind a microphone, seen from a station, whose CPEs may not join that station.
type Fan struct {
	Rule    Rule
	InnerKm float64
	// Bearing and HalfAngle are in radians. A half-angle of π is the whole circle.
	Bearing, HalfAngle float64
}

// FanOf returns the fan that one microphone casts within the reach of a station's option, if any: the widest
// among the option's channels. The circular and vacate models have no fans.
func (p *Problem) FanOf(microphone scenario.Microphone, station int, option Option) (Fan, bool) {
	mast, model := &p.scenario.Stations[station], &p.scenario.Model
	fan := Fan{InnerKm: mast.DistanceTo(microphone.Point), HalfAngle: -1}
	if !p.hasFans() || fan.InnerKm > p.ReachKm(option) {
		return Fan{}, false
	}
	for _, c := range option.Carriers() {
		relation := p.relate(c.Channel, microphone.ChannelMHz)
		halfAngle := either(relation, model.CoChannelAngleDeg, model.AdjacentAngleDeg) * math.Pi / 180
		if relation != Apart && halfAngle > fan.HalfAngle {
			fan.Rule = either(relation, CoChannelFan, AdjacentFan)
			fan.HalfAngle = halfAngle
		}
	}
	if fan.Rule == Allowed {
		return Fan{}, false
	}
	fan.Bearing = mast.BearingTo(microphone.Point)
	if fan.InnerKm == 0 {
		fan.HalfAngle = math.Pi // A microphone on the mast lies in every direction.
	}
	return fan, true
}

func (e *environment) hasFans() bool {
	return e.scenario.Model.Coexistence != scenario.Circular && e.scenario.Model.Coexistence != scenario.Vacate
}

func (f Fan) covers(mast, home scenario.Point) bool {
	// The fan's edge belongs to it, however the two bearings were rounded.
	const slack = 1e-12
	if mast.DistanceTo(home) < f.InnerKm {
		return false
	}
	offAxis := math.Remainder(mast.BearingTo(home)-f.Bearing, 2*math.Pi)
	return math.Abs(offAxis) <= f.HalfAngle+slack
}

func backLobeDBm() float64 { return fourWattsDBm + AntennaGainDB(180) }

// uplinkRule says whether the model judges what a CPE puts on a microphone: at what power at most, and over what ground.
func (e *environment) uplinkRule() (mostDBm float64, ground propagation.Ground, applies bool) {
	switch e.scenario.Model.Coexistence {
	case scenario.Circular:
		return backLobeDBm(), nil, true
	case scenario.Strict, scenario.Summed:
		return fourWattsDBm, e.ground, true
	}
	return 0, nil, false
}

// CircleKm returns the radius of the circular model's circle about a microphone in that relation to a channel, at the
// model's heights: the distance within which a 4 W CPE's back lobe would put it over its limit.
func (p *Problem) CircleKm(channel int, relation Relation) float64 {
	if relation == Apart {
		return 0
	}
	return p.overLimitKm(p.radios[channel].uplink.usual, backLobeDBm(), relation)
}

// Blocks returns the rule by which one microphone, which need not be in the scenario,
// bars a CPE within a station's coverage from joining it. The station's power plays no part.
func (p *Problem) Blocks(microphone scenario.Microphone, station int, option Option, cpe int) Rule {
	fan, cast := p.FanOf(microphone, station, option)
	if cast && fan.covers(p.scenario.Stations[station].Point, p.scenario.CPEs[cpe].Point) {
		return fan.Rule
	}
	return p.judgeUplink(&microphone, station, option, cpe)
}

func (p *Problem) judgeUplink(microphone *scenario.Microphone, station int, option Option, cpe int) Rule {
	mostDBm, ground, applies := p.uplinkRule()
	relation := p.relation(option, microphone.ChannelMHz)
	switch {
	case !applies || relation == Apart:
	case p.scenario.Model.Coexistence == scenario.Circular:
		var along path
		along.trace(ground, p.uplinkHeights, &p.scenario.CPEs[cpe], &microphone.Site)
		backLobeField := func(_ int, c Option) float64 {
			return mostDBm - eirpOfOneKilowattDBm + p.radios[c.Channel].uplink.field(&along)
		}
		if p.marginDB(microphone, option, backLobeField) < 0 {
			return either(relation, CoChannelCircle, AdjacentCircle)
		}
	default:
		b := p.aim(cpe, station, option)
		if p.beamMarginDB(microphone, option, &b) < 0 {
			return either(relation, CoChannelUplink, AdjacentUplink)
		}
	}
	return Allowed
}

// threats returns the microphones that a CPE on a channel might put over their limit, whichever station it joins.
func (p *Problem) threats(channel, cpe int) []int {
	c, home := &p.channels[channel], &p.scenario.CPEs[cpe]
	if c.threats == nil {
		return nil
	}
	if kept := c.threats[cpe].Load(); kept != nil {
		return *kept
	}
	var threats []int
	var along path
	mostDBm, ground, _ := p.uplinkRule()
	for _, relation := range nearRelations {
		for _, near := range c.microphones[relation].Within(home.Point, c.threatKm[relation]) {
			along.trace(ground, p.uplinkHeights, home, &p.scenario.Microphones[near.Index].Site)
			field := mostDBm + p.bondingDB - eirpOfOneKilowattDBm + p.radios[channel].uplink.field(&along)
			if field >= p.limitDBuVm(relation) {
				threats = append(threats, near.Index)
			}
		}
	}
	c.threats[cpe].Store(&threats)
	return threats
}

// Blockers returns the microphones that could bar a CPE from a station using an option.
// Under the circular, strict and summed models some lie outside its coverage.
func (p *Problem) Blockers(station int, option Option) []int {
	if p.scenario.Model.Coexistence == scenario.Vacate {
		return nil
	}
	return p.microphonesNear(station, option, func(channel int) byRelation { return p.channels[channel].threatKm })
}

// microphonesNear returns those on or beside an option's channels that lie within its reach, or some distance more.
func (p *Problem) microphonesNear(station int, option Option, moreKm func(channel int) byRelation) (microphones []int) {
	mast := p.scenario.Stations[station].Point
	for _, relation := range nearRelations {
		for _, c := range option.Carriers() {
			withinKm := p.ReachKm(option) + moreKm(c.Channel)[relation]
			for _, near := range p.channels[c.Channel].microphones[relation].Within(mast, withinKm) {
				microphones = append(microphones, near.Index)
			}
		}
	}
	if option.Width() > 1 {
		slices.Sort(microphones)
	}
	return slices.Compact(microphones)
}

// admission decides which CPEs in a station's coverage may join it, on the channels of an option and up to its power.
type admission struct {
	*Problem
	station int
	option  Option
	fans    []castFan
}

// castFan is a fan, with the index of the microphone that casts it.
type castFan struct {
	Fan
	microphone int
}

func (p *Problem) admission(station int, option Option) *admission {
	a := &admission{Problem: p, station: station, option: option}
	if p.hasFans() {
		for _, i := range p.microphonesNear(station, option, func(int) byRelation { return byRelation{} }) {
			if fan, cast := p.FanOf(p.scenario.Microphones[i], station, option); cast {
				a.fans = append(a.fans, castFan{fan, i})
			}
		}
	}
	return a
}

func (a *admission) judge(cpe int) Verdict {
	for _, c := range a.option.Carriers() {
		if verdict := a.channels[c.Channel].television.judgeCPE(cpe); verdict.Rule != Allowed {
			return verdict
		}
	}
	for _, fan := range a.fans {
		if fan.covers(a.scenario.Stations[a.station].Point, a.scenario.CPEs[cpe].Point) {
			return Verdict{fan.Rule, scenario.KindMicrophone, fan.microphone}
		}
	}
	for _, c := range a.option.Carriers() {
		for _, i := range a.threats(c.Channel, cpe) {
			if rule := a.judgeUplink(&a.scenario.Microphones[i], a.station, a.option, cpe); rule != Allowed {
				return Verdict{rule, scenario.KindMicrophone, i}
			}
		}
	}
	return Verdict{}
}

// Admit says whether a CPE may join a station that uses an option, and if not, why.
func (p *Problem) Admit(station int, option Option, cpe int) Verdict {
	if !p.Covers(station, option, p.scenario.CPEs[cpe]) {
		return Verdict{Rule: OutOfRange}
	}
	return p.admission(station, option).judge(cpe)
}

// Covered yields each CPE that a station covers with an option, nearest first, and whether it may join.
func (p *Problem) Covered(station int, option Option) iter.Seq2[int, Verdict] {
	return func(yield func(int, Verdict) bool) {
		a := p.admission(station, option)
		for _, cpe := range p.CPEsWithin(station, p.ReachKm(option)) {
			if p.Covers(station, option, p.scenario.CPEs[cpe]) && !yield(cpe, a.judge(cpe)) {
				return
			}
		}
	}
}

// Admitted returns the CPEs that may join a station that uses an option, nearest first.
func (p *Problem) Admitted(station int, option Option) (cpes []int) {
	for cpe, verdict := range p.Covered(station, option) {
		if verdict.Rule == Allowed {
			cpes = append(cpes, cpe)
		}
	}
	return cpes
}
