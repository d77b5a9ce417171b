package coexistence

import (
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// separations holds the US distances from a contour for 4 W, by height: 47 CFR 15.712(a)(2), as of January 2021.
var separations = [...]struct{ fromM, coChannelKm, adjacentKm float64 }{
	{0, 4.0, 0.2},
	{3, 7.3, 0.3},
	{10, 11.1, 0.5},
	{30, 14.3, 0.7},
	{50, 18.0, 0.8},
	{75, 21.1, 1.0},
	{100, 25.3, 1.2},
	{150, 28.5, 1.4},
	{200, 31.2, 1.5},
}

// lastRowEndsM is the greatest height that the separations are meant for. Higher antennas are given the last row all the same.
const lastRowEndsM = 250

func separationKm(heightM float64, relation Relation) float64 {
	row := len(separations) - 1
	for row > 0 && heightM < separations[row].fromM {
		row--
	}
	return either(relation, separations[row].coChannelKm, separations[row].adjacentKm)
}

// heightTowards returns the effective height h1 of a site's antenna, on the way to a place.
func heightTowards(place scenario.Point, s *scenario.Scenario, kind scenario.Kind, index int) float64 {
	from := propagation.Antenna{Point: s.Site(kind, index).Point, HeightM: s.HeightM(kind, index)}
	if s.Terrain == nil {
		return from.HeightM
	}
	to := propagation.Antenna{Point: place, HeightM: tvReceiverHeightM}
	return propagation.Trace(s.Terrain.At, from, to).Terms().EffectiveHeightM
}

// TVHeightWarning names the first station of a valid scenario that is near television and higher than the US distances
// from a contour reach, so that it may be allowed too close. It is a sentence without its capital and full stop, or empty.
func TVHeightWarning(s *scenario.Scenario) string {
	// nearKm is measured from the contour. It is generous: about three times the longest separation.
	const nearKm = 100
	for _, tv := range s.TV {
		related := func(mhz float64) bool { return Relate(mhz, tv.ChannelMHz, s.Model.BandwidthMHz) != Apart }
		if tv.ERPkW == 0 || !slices.ContainsFunc(s.ChannelsMHz, related) {
			continue
		}
		pause.Point()
		withinKm := ContourKm(tv) + nearKm
		for i, station := range s.Stations {
			if station.DistanceTo(tv.Point) > withinKm {
				continue
			}
			pause.Point()
			if heightM := heightTowards(tv.Point, s, scenario.KindStation, i); heightM > lastRowEndsM {
				const warning = "station %.40q stands %.0f m above the ground towards TV transmitter %.40q, but the distances " +
					"kept from television are for heights up to %d m, so stations that high may be allowed too near it"
				return fmt.Sprintf(warning, station.ID, math.Ceil(heightM), tv.ID, lastRowEndsM)
			}
		}
	}
	return ""
}
