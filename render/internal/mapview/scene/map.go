// Package scene turns a moment of a simulation into shapes and labels. It has
// no ebiten in it, so the window, exported pictures and tests all share it.
package scene

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
)

// easeTime is the time constant with which what is drawn follows the engine's state.
const easeTime = 110 * time.Millisecond

// Map is what lasts between frames: the shape of the cells, and how far each change has eased.
// The zero value is ready for Follow.
type Map struct {
	moment   engine.Moment
	scenario *scenario.Scenario
	outlines [][]scenario.Point
	// spacingKm is the usual distance between neighbours, which with the zoom sets the level of detail.
	spacingKm   float64
	stations    []stationLook
	beams       []beamLook
	microphones []microphoneLook
	// transmitters follows the scenario's TV.
	transmitters []transmitterLook
	labels       labelPlaces
	heatMap      heatMap
	land         land
	footprints   footprints
	limiting     limitingTV
	barring      barredFans
	unsettled    bool
	// impact is that of the change that began episode.
	episode *engine.Episode
	impact  impact.Impact
}

// Unsettled reports whether the last Draw put work off, so that another would look different.
func (m *Map) Unsettled() bool { return m.unsettled }

type transmitterLook struct {
	contourKm float64
	// matters means that it is on or beside one of the network's channels.
	matters bool
}

// blend eases from one channel's colour to another's.
type blend struct {
	from, to int
	share    float64
}

type stationLook struct {
	channel  blend
	radiusKm float64
	// fans are those of the option fansOf.
	fans   []fanSlice
	fansOf coexistence.Option
	// option is the last that was followed, and news falls from 1 to 0 after it has changed.
	option coexistence.Option
	news   float64
	// dark eases to 1 while it is silenced, and retuned means that the decision in force has changed it.
	dark    float64
	retuned bool
}

type beamLook struct {
	// station is the one aimed at, or last aimed at.
	station           int
	channel           blend
	bearing, strength float64
	// dark eases to 1 while the home is cut off.
	dark float64
}

type microphoneLook struct {
	at scenario.Point
	// age runs from 0, when it appears or is changed, to 1.
	age float64
	mhz float64
}

// Follow eases what is drawn towards a moment, and reports whether it is still on its way.
// A long elapsed time arrives at once.
func (m *Map) Follow(moment engine.Moment, elapsed time.Duration) bool {
	first, wasInForce := m.scenario == nil, m.moment.InForce
	m.moment = moment
	if s := moment.Problem.Scenario(); s != m.scenario {
		m.adopt(s)
	}
	e := easer{share: 1 - math.Exp(-float64(elapsed)/float64(easeTime))}
	if first {
		e.share = 1
	}
	plan := moment.Plan
	m.followChange(&e, elapsed, wasInForce)
	for i := range m.stations {
		look, option := &m.stations[i], plan.Options[i]
		e.blend(&look.channel, option.Channel)
		e.ease(&look.radiusKm, option.RadiusKm, 0.02)
	}
	for i := range m.beams {
		m.followBeam(&e, i)
	}
	for i, microphone := range m.scenario.Microphones {
		look := &m.microphones[i]
		e.ease(&look.at.X, microphone.X, 0.001)
		e.ease(&look.at.Y, microphone.Y, 0.001)
		if look.age < 1 {
			const rippleTime = 1200 * time.Millisecond
			look.age, e.moving = min(1, look.age+float64(elapsed)/float64(rippleTime)), true
		}
	}
	return e.moving
}

func (m *Map) followBeam(e *easer, cpe int) {
	look, station := &m.beams[cpe], m.moment.Plan.Services[cpe].Station
	if station == coexistence.NoStation {
		e.ease(&look.strength, 0, 0.01)
		return
	}
	bearing := m.scenario.CPEs[cpe].BearingTo(m.scenario.Stations[station].Point)
	if look.strength == 0 {
		look.bearing = bearing
	}
	look.station, look.bearing = station, bearing+math.Remainder(look.bearing-bearing, 2*math.Pi)
	e.ease(&look.bearing, bearing, 0.002)
	e.ease(&look.strength, 1, 0.01)
	e.blend(&look.channel, m.moment.Plan.Options[station].Channel)
}

// Place shows a microphone at a place at once, so that one just dropped there does not slide to it.
func (m *Map) Place(id string, at scenario.Point) {
	if m.scenario == nil {
		return
	}
	if kind, i, found := m.scenario.Find(id); found && kind == scenario.KindMicrophone {
		m.microphones[i].at = at
	}
}

// adopt changes scenario, carrying each site's look over by id.
func (m *Map) adopt(s *scenario.Scenario) {
	old := m.scenario
	if old == nil {
		old = &scenario.Scenario{}
	}
	if m.scenario == nil || !slices.Equal(old.Stations, s.Stations) {
		m.outlines, m.spacingKm = outlinesOf(s), usualSpacingKm(m.moment.Problem)
	}
	idle := blend{coexistence.NoChannel, coexistence.NoChannel, 1}
	m.stations = carryOver(old, s, scenario.KindStation, m.stations, func(int) stationLook { return stationLook{channel: idle} })
	for i := range m.stations {
		m.stations[i].fans, m.stations[i].fansOf = nil, coexistence.Option{}
	}
	m.beams = carryOver(old, s, scenario.KindCPE, m.beams, func(int) beamLook { return beamLook{channel: idle} })
	m.microphones = carryOver(old, s, scenario.KindMicrophone, m.microphones, func(i int) microphoneLook {
		look := microphoneLook{at: s.Microphones[i].Point, mhz: s.Microphones[i].ChannelMHz}
		if m.scenario == nil {
			look.age = 1
		}
		return look
	})
	for i, microphone := range s.Microphones {
		if look := &m.microphones[i]; look.mhz != microphone.ChannelMHz || look.at != microphone.Point {
			look.mhz, look.age = microphone.ChannelMHz, 0
		}
	}
	if m.scenario == nil || !slices.Equal(old.TV, s.TV) || !slices.Equal(old.ChannelsMHz, s.ChannelsMHz) {
		m.transmitters = make([]transmitterLook, len(s.TV))
		for i, km := range contoursKmOf(s) {
			near := func(mhz float64) bool {
				return coexistence.Relate(mhz, s.TV[i].ChannelMHz, s.Model.BandwidthMHz) != coexistence.Apart
			}
			m.transmitters[i] = transmitterLook{km, slices.ContainsFunc(s.ChannelsMHz, near)}
		}
	}
	m.scenario = s
}

func carryOver[Look any](old, next *scenario.Scenario, kind scenario.Kind, looks []Look, fresh func(int) Look) []Look {
	byID := make(map[string]int, len(looks))
	for i := range looks {
		byID[old.Site(kind, i).ID] = i
	}
	carried := make([]Look, next.Count(kind))
	for i := range carried {
		if j, existed := byID[next.Site(kind, i).ID]; existed {
			carried[i] = looks[j]
		} else {
			carried[i] = fresh(i)
		}
	}
	return carried
}

// usualSpacingKm returns the median distance between neighbours on different masts.
func usualSpacingKm(problem *coexistence.Problem) float64 {
	var distances []float64
	stations := problem.Scenario().Stations
	for a := range stations {
		for _, b := range problem.Neighbours(a) {
			if distance := stations[a].DistanceTo(stations[b].Point); b > a && distance > 0 {
				distances = append(distances, distance)
			}
		}
	}
	if len(distances) == 0 {
		return scenario.ZoneKm
	}
	slices.Sort(distances)
	return distances[len(distances)/2]
}

// easer moves values a share of the way to their goals, and notes whether any has yet to arrive.
type easer struct {
	share  float64
	moving bool
}

func (e *easer) ease(value *float64, goal, near float64) {
	if *value == goal {
		return
	}
	e.moving = true
	if *value += (goal - *value) * e.share; math.Abs(goal-*value) < near {
		*value = goal
	}
}

func (e *easer) blend(b *blend, channel int) {
	switch {
	case channel == b.to:
	case channel == b.from:
		*b = blend{b.to, channel, 1 - b.share}
	case b.share < 0.5:
		b.to = channel
	default:
		*b = blend{b.to, channel, 0}
	}
	e.ease(&b.share, 1, 0.01)
}

// OnAir counts the stations that transmit under a plan.
func OnAir(plan *engine.Plan) (count int) {
	for _, option := range plan.Options {
		if option.On() {
			count++
		}
	}
	return count
}
