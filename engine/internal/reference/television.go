package reference

import (
	"cmp"
	"math"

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

// sparesTV checks a place against every transmitter, given the distances from a contour and the power above 4 W.
func (m Model) sparesTV(at scenario.Point, mhz, coChannelKm, adjacentKm, excessDB float64) bool {
	for _, tv := range m.TV {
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
			beyond, field := km-m.contourKm(tv), m.curve(mhz, 10, 10).Field
			if beyond < needed || excessDB > 1e-4 && excessDB+field(beyond) > field(needed) {
				return false
			}
		}
	}
	return true
}

func (m Model) stationSparesTV(station int, c Choice) bool {
	return m.sparesTV(m.Stations[station].Point, c.ChannelMHz, 21.1, 2.1, m.erpDBkW(c)-fourWattsDBkW)
}

func (m Model) cpeSparesTV(cpe int, c Choice) bool {
	return m.sparesTV(m.CPEs[cpe].Point, c.ChannelMHz, 11.1, 1.2, 0)
}
