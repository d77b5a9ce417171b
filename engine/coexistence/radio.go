package coexistence

import (
	"math"
	"sort"
	"sync"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// fourWattsDBm is the most that a CPE sends, and the power that the distances from television are set for.
const fourWattsDBm = 36.020599913279625

// radio works out what stations and CPEs on one frequency put on a microphone, at F(50, 10).
type radio struct {
	model *scenario.Model
	mhz   float64
	// The paths run from a station to a CPE, from a station to a microphone, and from a CPE to a microphone.
	coverage, protection, uplink *propagation.Curve
	uplinkCeilings               func() []ceiling
}

func newRadio(model *scenario.Model, mhz float64) *radio {
	uplink := curve(mhz, protectionPercent, model.CPEHeightM, model.MicrophoneHeightM)
	return &radio{
		model: model, mhz: mhz, uplink: uplink,
		coverage:       curve(mhz, coveragePercent, model.StationHeightM, model.CPEHeightM),
		protection:     curve(mhz, protectionPercent, model.StationHeightM, model.MicrophoneHeightM),
		uplinkCeilings: sync.OnceValue(func() []ceiling { return ceilingsOf(uplink) }),
	}
}

func limitDBuVm(model *scenario.Model, relation Relation) float64 {
	return model.ProtectionFieldDBuVm + either(relation, 0, model.AdjacentMaskDB)
}

func (r *radio) stationField(eirpDBm, distanceKm float64) float64 {
	return eirpDBm - eirpOfOneKilowattDBm + r.protection.Field(distanceKm)
}

// beam is a CPE's uplink.
type beam struct {
	home, mast scenario.Point
	eirpDBm    float64
}

// aim gives a CPE the power whose coverage would just reach its station, up to 4 W.
func (r *radio) aim(home, mast scenario.Point) beam {
	needed := eirpOfOneKilowattDBm + r.model.CoverageFieldDBuVm - r.coverage.Field(home.DistanceTo(mast))
	return beam{home, mast, min(needed, fourWattsDBm)}
}

func (r *radio) beamField(b beam, at scenario.Point) float64 {
	offAxis := 0.0
	if b.home != b.mast && b.home != at {
		offAxis = math.Remainder(b.home.BearingTo(at)-b.home.BearingTo(b.mast), 2*math.Pi)
	}
	return r.cpeField(b.eirpDBm+AntennaGainDB(offAxis*180/math.Pi), b.home.DistanceTo(at))
}

func (r *radio) cpeField(eirpDBm, distanceKm float64) float64 {
	return eirpDBm - eirpOfOneKilowattDBm + r.uplink.Field(distanceKm)
}

// cpeReachKm returns a distance beyond which a CPE's field is sure to be below a level.
func (r *radio) cpeReachKm(eirpDBm, fieldDBuVm float64) float64 {
	ceilings, level := r.uplinkCeilings(), fieldDBuVm+eirpOfOneKilowattDBm-eirpDBm
	if i := sort.Search(len(ceilings), func(i int) bool { return ceilings[i].field < level }); i < len(ceilings) {
		return ceilings[i].km
	}
	return math.Inf(1)
}

// ceiling is a field that a curve never exceeds from some distance on.
type ceiling struct{ km, field float64 }

// ceilingsOf does not assume that the field falls with distance: from a low mast it can rise again.
func ceilingsOf(c *propagation.Curve) []ceiling {
	// slackDB covers a peak between two samples.
	const nearestKm, farthestKm, stride, slackDB = 0.02, 60000, 1.05, 0.25
	var ceilings []ceiling
	for km := nearestKm; km < farthestKm; km *= stride {
		ceilings = append(ceilings, ceiling{km, c.Field(km) + slackDB})
	}
	for i := len(ceilings) - 2; i >= 0; i-- {
		ceilings[i].field = max(ceilings[i].field, ceilings[i+1].field)
	}
	return ceilings
}
