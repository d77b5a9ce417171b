package coexistence

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
)

// Rule is the reason that an option is illegal, or that a CPE may not join a station.
type Rule uint8

// The rules.
const (
	Allowed Rule = iota
	// NoCPE is Eq. 1's lower bound: the coverage would hold no CPE.
	NoCPE
	// CoChannelLimit and AdjacentLimit are its upper bound: a microphone would lie within R1 or R3.
	CoChannelLimit
	AdjacentLimit
	// OutOfRange is C1: the CPE lies beyond R0, or the station is off.
	OutOfRange
	// CoChannelFan and AdjacentFan are C2 and C3: the CPE's uplink would pass a microphone.
	CoChannelFan
	AdjacentFan
)

// Verdict is a rule with the site, if any, that brings it into play.
type Verdict struct {
	Rule Rule
	// Kind is zero when no site is to blame.
	Kind  scenario.Kind
	Index int
}

// From a mast outside these heights, P.1546's field can rise slightly with distance, up to unsteadyKm.
const lowestSteadyM, highestSteadyM, unsteadyKm = 10, 300, 200

// surroundings holds the only sites that bound a station's power on a channel:
// where a field falls with distance, the nearest of each sort decides.
type surroundings struct {
	nearestCPEKm float64
	microphones  []int
}

func (p *Problem) surroundings(station, channel int) surroundings {
	mast := p.scenario.Stations[station].Point
	near := surroundings{nearestCPEKm: math.Inf(1)}
	if cpe, ok := p.cpes.Nearest(mast); ok {
		near.nearestCPEKm = cpe.DistanceKm
	}
	for _, index := range []scenario.Index{p.channels[channel].coChannel, p.channels[channel].adjacent} {
		if microphone, ok := index.Nearest(mast); ok {
			near.microphones = append(near.microphones, microphone.Index)
		}
		if height := p.scenario.Model.StationHeightM; height < lowestSteadyM || height > highestSteadyM {
			for _, microphone := range index.Within(mast, unsteadyKm) {
				near.microphones = append(near.microphones, microphone.Index)
			}
		}
	}
	return near
}

// Judge says whether a station may use one of the Levels, and if not, why.
func (p *Problem) Judge(station int, level Option) Verdict {
	return p.judge(station, level, p.surroundings(station, level.Channel))
}

func (p *Problem) judge(station int, level Option, near surroundings) Verdict {
	for _, i := range near.microphones {
		if rule := p.Forbids(p.scenario.Microphones[i], station, level); rule != Allowed {
			return Verdict{rule, scenario.KindMicrophone, i}
		}
	}
	if near.nearestCPEKm > level.RadiusKm {
		return Verdict{Rule: NoCPE}
	}
	return Verdict{}
}

// Relation says how a microphone's frequency stands to an option's channel.
func (p *Problem) Relation(microphone scenario.Microphone, option Option) Relation {
	if !option.On() {
		return Apart
	}
	return Relate(p.channels[option.Channel].mhz, microphone.ChannelMHz, p.scenario.Model.BandwidthMHz)
}

// LimitDBuVm returns the most that a microphone may receive from a transmitter in that relation to it.
func (p *Problem) LimitDBuVm(relation Relation) float64 {
	if relation == Adjacent {
		return p.scenario.Model.ProtectionFieldDBuVm + p.scenario.Model.AdjacentMaskDB
	}
	return p.scenario.Model.ProtectionFieldDBuVm
}

// FieldDBuVm returns the field at F(50, 10) that a station using an option puts on a microphone at a place.
func (p *Problem) FieldDBuVm(station int, option Option, at scenario.Point) float64 {
	distanceKm := p.scenario.Stations[station].DistanceTo(at)
	return option.EIRPdBm - eirpOfOneKilowattDBm + p.channels[option.Channel].protection.Field(distanceKm)
}

// PollutionKm returns the radius within which an option would harm a microphone: R1 or R3.
func (p *Problem) PollutionKm(option Option, relation Relation) float64 {
	return p.channels[option.Channel].protection.Distance(p.LimitDBuVm(relation) + eirpOfOneKilowattDBm - option.EIRPdBm)
}

// Forbids returns the rule by which one microphone, which need not be in the scenario, bars a station from an option.
func (p *Problem) Forbids(microphone scenario.Microphone, station int, option Option) Rule {
	relation := p.Relation(microphone, option)
	switch {
	case relation == Apart || p.FieldDBuVm(station, option, microphone.Point) <= p.LimitDBuVm(relation):
		return Allowed
	case relation == CoChannel:
		return CoChannelLimit
	}
	return AdjacentLimit
}

// Fan is the area behind a microphone, seen from a station, whose CPEs may not join that station.
type Fan struct {
	Rule    Rule
	InnerKm float64
	// Bearing and HalfAngle are in radians. A half-angle of π is the whole circle.
	Bearing, HalfAngle float64
}

// FanOf returns the fan that one microphone casts within the coverage of a station's option, if any.
func (p *Problem) FanOf(microphone scenario.Microphone, station int, option Option) (Fan, bool) {
	mast, model := p.scenario.Stations[station], &p.scenario.Model
	relation, distanceKm := p.Relation(microphone, option), mast.DistanceTo(microphone.Point)
	if relation == Apart || distanceKm > option.RadiusKm {
		return Fan{}, false
	}
	fan := Fan{CoChannelFan, distanceKm, mast.BearingTo(microphone.Point), model.CoChannelAngleDeg * math.Pi / 180}
	if relation == Adjacent {
		fan.Rule, fan.HalfAngle = AdjacentFan, model.AdjacentAngleDeg*math.Pi/180
	}
	if distanceKm == 0 {
		fan.HalfAngle = math.Pi // A microphone on the mast lies in every direction.
	}
	return fan, true
}

// Blocks returns the rule by which one microphone, which need not be in the scenario,
// bars a CPE within a station's coverage from joining it.
func (p *Problem) Blocks(microphone scenario.Microphone, station int, option Option, cpe int) Rule {
	mast, home := p.scenario.Stations[station], p.scenario.CPEs[cpe].Point
	fan, cast := p.FanOf(microphone, station, option)
	if !cast || fan.InnerKm > mast.DistanceTo(home) {
		return Allowed
	}
	// The fan's edge belongs to it, however the two bearings were rounded.
	const slack = 1e-12
	if math.Abs(math.Remainder(mast.BearingTo(home)-fan.Bearing, 2*math.Pi)) > fan.HalfAngle+slack {
		return Allowed
	}
	return fan.Rule
}

// Blockers returns the microphones that could bar a CPE from a station using an option.
func (p *Problem) Blockers(station int, option Option) []int {
	if !option.On() {
		return nil
	}
	var microphones []int
	for _, index := range []scenario.Index{p.channels[option.Channel].coChannel, p.channels[option.Channel].adjacent} {
		for _, near := range index.Within(p.scenario.Stations[station].Point, option.RadiusKm) {
			microphones = append(microphones, near.Index)
		}
	}
	return microphones
}

// Admit says whether a CPE may join a station that uses an option, and if not, why.
func (p *Problem) Admit(station int, option Option, cpe int) Verdict {
	return p.admit(station, option, cpe, p.Blockers(station, option))
}

func (p *Problem) admit(station int, option Option, cpe int, blockers []int) Verdict {
	if !option.On() || p.scenario.Stations[station].DistanceTo(p.scenario.CPEs[cpe].Point) > option.RadiusKm {
		return Verdict{Rule: OutOfRange}
	}
	for _, i := range blockers {
		if rule := p.Blocks(p.scenario.Microphones[i], station, option, cpe); rule != Allowed {
			return Verdict{rule, scenario.KindMicrophone, i}
		}
	}
	return Verdict{}
}
