package coexistence

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/propagation"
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
	// OutOfRange is C1: the CPE is not covered, or the station is off.
	OutOfRange
	// CoChannelFan and AdjacentFan are C2 and C3: the CPE's uplink would pass a microphone.
	CoChannelFan
	AdjacentFan
	// Vacated is the vacate model's: a microphone on or beside the channel would lie within R0.
	Vacated
	// CoChannelCircle and AdjacentCircle are the circular model's: the CPE lies in a microphone's circle.
	CoChannelCircle
	AdjacentCircle
	// CoChannelUplink and AdjacentUplink are the strict and summed models': the CPE would put a microphone over its limit.
	CoChannelUplink
	AdjacentUplink
	// CoChannelTV and AdjacentTV mean that the station, or the CPE, lies within a TV transmitter's keep-out distance.
	CoChannelTV
	AdjacentTV
)

// Verdict is a rule with the site, if any, that brings it into play.
type Verdict struct {
	Rule Rule
	// Kind is zero when no site is to blame.
	Kind  scenario.Kind
	Index int
}

// surroundings judges one station's options by the only sites that bound its power.
type surroundings struct {
	*Problem
	station int
	// strongestDBm and bounds are by channel. A bound is worked out when first needed.
	strongestDBm []float64
	bounds       []*bound
}

// bound is what limits a station's power on one channel.
type bound struct {
	television tvLimit
	// microphones holds, of those on the channel and of those beside it, the nearest and those that receive most.
	microphones []int
}

func (p *Problem) surroundings(station int) *surroundings {
	s := &surroundings{
		Problem:      p,
		station:      station,
		strongestDBm: slices.Repeat([]float64{math.Inf(-1)}, len(p.channels)),
		bounds:       make([]*bound, len(p.channels)),
	}
	raiseToStrongest(s.strongestDBm, p.Candidates(station))
	return s
}

func (s *surroundings) on(channel int) *bound {
	if s.bounds[channel] == nil {
		s.bounds[channel] = &bound{
			television:  s.channels[channel].television.limit(scenario.KindStation, s.station),
			microphones: append(s.mostExposed(channel, CoChannel), s.mostExposed(channel, Adjacent)...),
		}
	}
	return s.bounds[channel]
}

// mostExposed returns the microphone that receives most, then any that bonded channels could make the worst, then the nearest.
func (s *surroundings) mostExposed(channel int, relation Relation) (microphones []int) {
	mast := s.scenario.Stations[s.station].Point
	index := s.channels[channel].microphones[relation]
	protection := &s.radios[channel].protection
	nearest, found := index.Nearest(mast)
	if !found {
		return nil
	}
	type exposed struct {
		microphone int
		field      float64
	}
	var candidates []exposed
	var along path
	// A field from 1 kW of less than least cannot matter.
	least := s.limitDBuVm(relation) + eirpOfOneKilowattDBm - s.strongestDBm[channel] - s.bondingDB
	visit := func(near scenario.Nearby) float64 {
		s.traceProtection(&along, s.station, &s.scenario.Microphones[near.Index])
		if field := protection.field(&along); field > least {
			candidates = append(candidates, exposed{near.Index, field})
			least = max(least, field-s.bondingDB)
		}
		return protection.reachKm(eirpOfOneKilowattDBm, least)
	}
	index.Narrow(mast, visit(nearest), visit)
	candidates = slices.DeleteFunc(candidates, func(c exposed) bool { return c.field < least })
	slices.SortStableFunc(candidates, func(a, b exposed) int { return cmp.Compare(b.field, a.field) })
	for _, c := range candidates {
		microphones = append(microphones, c.microphone)
	}
	return slices.Compact(append(microphones, nearest.Index))
}

// judge leaves out the rule NoCPE.
func (s *surroundings) judge(level Option) Verdict {
	for _, c := range level.Carriers() {
		if limit := s.on(c.Channel).television; c.EIRPdBm > limit.mostDBm {
			return limit.Verdict
		}
	}
	for _, c := range level.Carriers() {
		for _, i := range s.on(c.Channel).microphones {
			if rule := s.Forbids(s.scenario.Microphones[i], s.station, level); rule != Allowed {
				return Verdict{rule, scenario.KindMicrophone, i}
			}
		}
	}
	return Verdict{}
}

// Judge says whether a station may use one of its Candidates, and if not, why.
func (p *Problem) Judge(station int, level Option) Verdict {
	near := p.surroundings(station)
	raiseToStrongest(near.strongestDBm, []Option{level})
	verdict := near.judge(level)
	if verdict.Rule == Allowed && p.firstWithACPE(station, []Option{level}) > 0 {
		verdict.Rule = NoCPE
	}
	return verdict
}

// Relation says how a microphone's frequency stands to an option's channel, or to the closest of them.
func (p *Problem) Relation(microphone scenario.Microphone, option Option) Relation {
	return p.relation(option, microphone.ChannelMHz)
}

// LimitDBuVm returns the most that a microphone may receive from a transmitter in that relation to it.
func (p *Problem) LimitDBuVm(relation Relation) float64 { return p.limitDBuVm(relation) }

// FieldDBuVm returns the field at F(50, 10) that a station puts on a place at the model's
// microphone height, on an option's lowest channel. MarginDB allows for bonding and a microphone's own height.
func (p *Problem) FieldDBuVm(station int, option Option, at scenario.Point) float64 {
	var along path
	p.traceProtection(&along, station, &scenario.Microphone{Site: scenario.Site{Point: at}})
	return option.EIRPdBm - eirpOfOneKilowattDBm + p.radios[option.Channel].protection.field(&along)
}

// MarginDB returns the limit of a microphone, which need not be in the scenario, less the field at F(50, 10)
// from a station that uses an option. It is +Inf if their channels are apart.
func (p *Problem) MarginDB(microphone scenario.Microphone, station int, option Option) float64 {
	if p.Relation(microphone, option) == Apart {
		return math.Inf(1)
	}
	var along path
	p.traceProtection(&along, station, &microphone)
	return p.stationMarginDB(&microphone, option, &along)
}

// PollutionKm returns the radius within which an option's lowest channel would harm a
// microphone, on level ground and at the model's heights: R1 or R3.
func (p *Problem) PollutionKm(option Option, relation Relation) float64 {
	return p.overLimitKm(p.radios[option.Channel].protection.usual, option.EIRPdBm, relation)
}

// HarmKm is PollutionKm from a station's own height, for whichever of an option's channels carries furthest.
func (p *Problem) HarmKm(station int, option Option, relation Relation) (km float64) {
	heightM := p.scenario.Stations[station].HeightM
	for _, c := range option.Carriers() {
		protection := p.radios[c.Channel].protection.usual
		if heightM != 0 {
			protection = curve(p.radios[c.Channel].mhz, protectionPercent, heightM, p.scenario.Model.MicrophoneHeightM)
		}
		km = max(km, p.overLimitKm(protection, c.EIRPdBm, relation))
	}
	return km
}

// overLimitKm returns the distance along a curve within which a transmitter puts a microphone over its limit.
func (e *environment) overLimitKm(along *propagation.Curve, eirpDBm float64, relation Relation) float64 {
	return along.Distance(e.limitDBuVm(relation) + eirpOfOneKilowattDBm - eirpDBm)
}

// Forbids returns the rule by which one microphone, which need not be in the scenario, bars a station from an option.
func (p *Problem) Forbids(microphone scenario.Microphone, station int, option Option) Rule {
	relation := p.Relation(microphone, option)
	mast := &p.scenario.Stations[station]
	switch {
	case relation == Apart:
	case p.MarginDB(microphone, station, option) < 0:
		return either(relation, CoChannelLimit, AdjacentLimit)
	case p.scenario.Model.Coexistence == scenario.Vacate && mast.DistanceTo(microphone.Point) <= option.RadiusKm:
		return Vacated
	}
	return Allowed
}
