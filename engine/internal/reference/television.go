package reference

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

func (m Model) contourKm(tv scenario.Transmitter) float64 {
	field := 41.0
	if tv.ChannelMHz < 174 {
		field = 28
	} else if tv.ChannelMHz < 300 {
		field = 36
	}
	return m.curveFrom(tv.HeightM, tv.ChannelMHz, 90, 10).Distance(field - 10*math.Log10(tv.ERPkW))
}

// separationKm returns the US distances from a contour for a height.
func separationKm(heightM float64) (coChannel, adjacent float64) {
	coChannel, adjacent = 4, 0.2
	rows := [][3]float64{
		{3, 7.3, 0.3}, {10, 11.1, 0.5}, {30, 14.3, 0.7}, {50, 18, 0.8},
		{75, 21.1, 1}, {100, 25.3, 1.2}, {150, 28.5, 1.4}, {200, 31.2, 1.5},
	}
	for _, row := range rows {
		if heightM >= row[0] {
			coChannel, adjacent = row[1], row[2]
		}
	}
	return coChannel, adjacent
}

// sparesTV checks an antenna against every transmitter, given its power above 4 W.
func (m Model) sparesTV(at propagation.Antenna, mhz, excessDB float64) bool {
	for _, tv := range m.TV {
		heightM := at.HeightM
		if m.Terrain != nil {
			heightM = propagation.Trace(m.Terrain.At, at, propagation.Antenna{Point: tv.Point, HeightM: 10}).Terms().EffectiveHeightM
		}
		coChannelKm, adjacentKm := separationKm(heightM)
		apart, km, needed := math.Abs(mhz-tv.ChannelMHz)/m.Model.BandwidthMHz, at.DistanceTo(tv.Point), adjacentKm
		if apart < 0.5 {
			needed = coChannelKm
		}
		switch {
		case apart >= 1.5:
		case tv.ERPkW == 0:
			if km < cmp.Or(tv.KeepOutKm, 150.3) {
				return false
			}
		default:
			beyond, field := km-m.contourKm(tv), m.curveFrom(heightM, mhz, 10, 10).Field
			if beyond < needed || excessDB > 1e-4 && excessDB+field(beyond) > field(needed) {
				return false
			}
		}
	}
	return true
}

func (m Model) stationSparesTV(station int, c Choice) bool {
	return !slices.ContainsFunc(m.channels(c), func(mhz float64) bool {
		return !m.sparesTV(m.mast(station), mhz, m.erpDBkW(station, mhz, c.RadiusKm)-fourWattsDBkW)
	})
}

func (m Model) cpeSparesTV(cpe int, c Choice) bool {
	return !slices.ContainsFunc(m.channels(c), func(mhz float64) bool { return !m.sparesTV(m.home(cpe), mhz, 0) })
}
