package coexistence

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// fourWattsDBm is the most that a CPE sends, and the power that the distances from television are set for.
const fourWattsDBm = 36.020599913279625

// environment works out what one site receives from another.
type environment struct {
	scenario *scenario.Scenario
	// ground is nil without terrain. irregular is the scenario's Irregular, worked out once.
	ground    propagation.Ground
	irregular bool
	// The paths run from a station to a CPE, from a station to a microphone, and from a CPE to a microphone.
	downlinkHeights, protectionHeights, uplinkHeights heights
	// radios follows the scenario's channels.
	radios []*radio
	// bondingDB is the most by which the sum over an option's channels can exceed the strongest of them.
	bondingDB float64
}

// radio holds one channel's predictions. Coverage and signal are for a downlink, and the others for the paths to a microphone.
type radio struct {
	mhz                                  float64
	coverage, signal, protection, uplink prediction
}

func newEnvironment(s *scenario.Scenario) *environment {
	m := &s.Model
	e := &environment{
		scenario:          s,
		irregular:         s.Irregular(),
		downlinkHeights:   heights{m.StationHeightM, m.CPEHeightM},
		protectionHeights: heights{m.StationHeightM, m.MicrophoneHeightM},
		uplinkHeights:     heights{m.CPEHeightM, m.MicrophoneHeightM},
		bondingDB:         toDB(float64(m.Bonding())),
	}
	if s.Terrain != nil {
		e.ground = s.Terrain.At
	}
	for _, mhz := range s.ChannelsMHz {
		e.radios = append(e.radios, &radio{
			mhz:        mhz,
			coverage:   newPrediction(mhz, coveragePercent, e.downlinkHeights, e.irregular),
			signal:     newPrediction(mhz, signalPercent, e.downlinkHeights, e.irregular),
			protection: newPrediction(mhz, protectionPercent, e.protectionHeights, e.irregular),
			uplink:     newPrediction(mhz, protectionPercent, e.uplinkHeights, e.irregular),
		})
	}
	return e
}

func (e *environment) traceDownlink(p *path, station int, home *scenario.Site) {
	p.trace(e.ground, e.downlinkHeights, &e.scenario.Stations[station], home)
}

func (e *environment) traceProtection(p *path, station int, microphone *scenario.Microphone) {
	p.trace(e.ground, e.protectionHeights, &e.scenario.Stations[station], &microphone.Site)
}

// gain returns the signal-to-noise ratio along a downlink per milliwatt of a station's EIRP.
func (e *environment) gain(channel int, downlink *path) float64 {
	m := &e.scenario.Model
	return portable(fromDB(m.CPEGainDBi-e.radios[channel].signal.loss(downlink)-m.NoiseDBmHz) / (m.BandwidthMHz * 1e6))
}

// neededDBm returns the EIRP that just covers the far end of a downlink.
func (e *environment) neededDBm(channel int, downlink *path) float64 {
	return eirpOfOneKilowattDBm + e.scenario.Model.CoverageFieldDBuVm - e.radios[channel].coverage.field(downlink)
}

func (e *environment) relate(channel int, mhz float64) Relation {
	return Relate(e.radios[channel].mhz, mhz, e.scenario.Model.BandwidthMHz)
}

// relation returns how a frequency stands to the closest of an option's channels.
func (e *environment) relation(option Option, mhz float64) (closest Relation) {
	for _, c := range option.Carriers() {
		if relation := e.relate(c.Channel, mhz); relation != Apart && closest != CoChannel {
			closest = relation
		}
	}
	return closest
}

func (e *environment) limitDBuVm(relation Relation) float64 {
	return e.scenario.Model.ProtectionFieldDBuVm + either(relation, 0, e.scenario.Model.AdjacentMaskDB)
}

// marginDB returns a microphone's limit less the power sum of the fields on an option's channels, adjacent ones less the mask.
// It is +Inf if they are all apart from the microphone's.
func (e *environment) marginDB(microphone *scenario.Microphone, option Option, field func(i int, carrier Option) float64) float64 {
	margin := math.Inf(1)
	for i, c := range option.Carriers() {
		relation := e.relate(c.Channel, microphone.ChannelMHz)
		if relation == Apart {
			continue
		}
		own := e.limitDBuVm(relation) - field(i, c)
		if math.IsInf(margin, 1) {
			margin = own
		} else {
			margin = -toDB(fromDB(-margin) + fromDB(-own))
		}
	}
	return margin
}

func (e *environment) stationMarginDB(microphone *scenario.Microphone, option Option, along *path) float64 {
	return e.marginDB(microphone, option, func(_ int, c Option) float64 {
		return c.EIRPdBm - eirpOfOneKilowattDBm + e.radios[c.Channel].protection.field(along)
	})
}

// beam is a CPE's uplink, with its EIRP on each channel of its station's option.
type beam struct {
	home    *scenario.Site
	mast    scenario.Point
	eirpDBm [links.MaxWidth]float64
}

// aim gives a CPE the power with which its station would just cover it, up to 4 W.
func (e *environment) aim(cpe, station int, option Option) beam {
	b := beam{home: &e.scenario.CPEs[cpe], mast: e.scenario.Stations[station].Point}
	var downlink path
	e.traceDownlink(&downlink, station, b.home)
	for i, c := range option.Carriers() {
		b.eirpDBm[i] = min(e.neededDBm(c.Channel, &downlink), fourWattsDBm)
	}
	return b
}

func (e *environment) beamMarginDB(microphone *scenario.Microphone, option Option, b *beam) float64 {
	offAxis := 0.0
	if b.home.Point != b.mast && b.home.Point != microphone.Point {
		offAxis = math.Remainder(b.home.BearingTo(microphone.Point)-b.home.BearingTo(b.mast), 2*math.Pi)
	}
	var along path
	along.trace(e.ground, e.uplinkHeights, b.home, &microphone.Site)
	gainDB := AntennaGainDB(offAxis * 180 / math.Pi)
	return e.marginDB(microphone, option, func(i int, c Option) float64 {
		return b.eirpDBm[i] + gainDB - eirpOfOneKilowattDBm + e.radios[c.Channel].uplink.field(&along)
	})
}
