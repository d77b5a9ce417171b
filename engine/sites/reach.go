package sites

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// reach tells which incumbents a network could disturb. It goes by distance alone, at the
// greatest radius and with no power cap, so that it errs towards keeping them.
type reach struct {
	// stations are in order of x.
	stations []scenario.Point
	// microphoneKm is from a station to a microphone, and contourKm from one to a TV contour.
	microphoneKm, contourKm float64
}

// newReach allows for a station on the highest of mountains, if there may be terrain.
func newReach(s *scenario.Scenario, hilly bool) (reach, error) {
	var r reach
	for _, station := range s.Stations {
		r.stations = append(r.stations, station.Point)
	}
	slices.SortFunc(r.stations, byX)
	m := s.Model
	m.MaxEIRPW = 0
	lowest, highest := m, m
	for _, station := range s.Stations {
		height := cmp.Or(station.HeightM, m.StationHeightM)
		lowest.StationHeightM = min(lowest.StationHeightM, height)
		highest.StationHeightM = max(highest.StationHeightM, height)
	}
	err := r.widen(s.ChannelsMHz, lowest, hilly)
	if err == nil && highest.StationHeightM != lowest.StationHeightM {
		err = r.widen(s.ChannelsMHz, highest, hilly)
	}
	return r, err
}

func (r *reach) widen(channelsMHz []float64, m scenario.Model, hilly bool) error {
	rules, err := coexistence.NewProblem(&scenario.Scenario{ChannelsMHz: channelsMHz, Model: m})
	if err != nil {
		return err
	}
	const fourWattsDBkW = -24 - propagation.DipoleGainDB
	for channel, mhz := range channelsMHz {
		uplink := propagation.Path{FrequencyMHz: mhz, TimePercent: 10, TxHeightM: m.CPEHeightM, RxHeightM: m.MicrophoneHeightM}
		uplinkKm := uplink.Curve().Distance(m.ProtectionFieldDBuVm - fourWattsDBkW)
		// Any transmitter on the channel will do, as its contour is taken off again.
		tv := scenario.Transmitter{ChannelMHz: mhz, ERPkW: 1, HeightM: defaultHeightM}
		summit := propagation.Path{FrequencyMHz: mhz, TimePercent: 10, TxHeightM: heightRange.Max, RxHeightM: m.CPEHeightM}
		for _, level := range rules.Levels(channel) {
			if hilly {
				const kilowattDBm = 60 + propagation.DipoleGainDB
				r.microphoneKm = max(r.microphoneKm, summit.Curve().Distance(m.ProtectionFieldDBuVm-(level.EIRPdBm-kilowattDBm)))
			}
			r.microphoneKm = max(r.microphoneKm, rules.PollutionKm(level, coexistence.CoChannel), level.RadiusKm+uplinkKm)
			keepOutKm := max(rules.StationKeepOutKm(tv, level), level.RadiusKm+rules.CPEKeepOutKm(tv, channel))
			r.contourKm = max(r.contourKm, keepOutKm-coexistence.ContourKm(tv))
		}
	}
	r.microphoneKm, r.contourKm = math.Ceil(r.microphoneKm), math.Ceil(r.contourKm)
	return nil
}

func byX(a, b scenario.Point) int { return cmp.Compare(a.X, b.X) }

// matters reports whether an incumbent at a point is within reach.
func (r reach) matters(s site, at scenario.Point) bool {
	if s.tv == nil {
		return r.within(r.microphoneKm, at)
	}
	// A contour is slow to find, and none is this wide.
	const widestKm = 1000
	switch {
	case r.within(r.contourKm, at):
		return true
	case !r.within(r.contourKm+widestKm, at):
		return false
	}
	tv := s.transmitter(scenario.Site{})
	return r.within(r.contourKm+coexistence.ContourKm(tv), at)
}

func (r reach) within(km float64, at scenario.Point) bool {
	first, _ := slices.BinarySearchFunc(r.stations, scenario.Point{X: at.X - km}, byX)
	for _, station := range r.stations[first:] {
		if station.X > at.X+km {
			break
		}
		if math.Abs(station.Y-at.Y) <= km && station.DistanceTo(at) <= km {
			return true
		}
	}
	return false
}

// leaveOutDistant also refuses a stray that would matter where it was meant to be.
func (f *File) leaveOutDistant(s *scenario.Scenario) error {
	r, err := newReach(s, s.Terrain != nil || f.options.Heights != LeaveHeights)
	if err != nil {
		return err
	}
	for _, stray := range f.strays {
		if r.matters(stray.site, onMap(s, stray.meant)) {
			return f.strayError(stray)
		}
	}
	if len(f.strays) > 0 {
		f.warn("%v", f.strayError(f.strays[0]))
	}
	if f.options.KeepDistant || f.exported || len(s.Stations) == 0 {
		return nil
	}
	var kept []site
	for _, from := range f.sites {
		pause.Point()
		if r.matters(from, f.pointOf(s, from)) {
			kept = append(kept, from)
		}
	}
	switch distant := len(f.sites) - len(kept); {
	case distant > 0 && f.report.Kind == scenario.KindTV:
		f.skip("%s too far away to matter, with a contour over %g km from every station", count(distant, "TV transmitter"), r.contourKm)
	case distant > 0:
		f.skip("%s too far away to matter, over %g km from every station", count(distant, "microphone"), r.microphoneKm)
	}
	f.sites = kept
	return nil
}
