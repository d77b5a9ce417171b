package reference

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

var fourWattsDBkW = 10*math.Log10(4000) - dBkWToEIRPdBm

// angleDeg returns the angle at a corner between two points, or 0 if either lies on it.
func angleDeg(corner, a, b scenario.Point) float64 {
	if a == corner || b == corner {
		return 0
	}
	ax, ay, bx, by := a.X-corner.X, a.Y-corner.Y, b.X-corner.X, b.Y-corner.Y
	return math.Atan2(math.Abs(ax*by-ay*bx), ax*bx+ay*by) * 180 / math.Pi
}

// MayJoin applies condition C1, television and the scenario's coexistence model.
func (m Model) MayJoin(cpe, station int, c Choice) bool {
	mast, home := m.Stations[station].Point, m.CPEs[cpe].Point
	if c == (Choice{}) || !m.covers(station, c, cpe) || !m.cpeSparesTV(cpe, c) {
		return false
	}
	for _, microphone := range m.Microphones {
		inFan := slices.ContainsFunc(m.channels(c), func(mhz float64) bool {
			_, fanDeg, concerned := m.protection(mhz, microphone)
			inFan := microphone.Point == mast || angleDeg(mast, home, microphone.Point) <= fanDeg
			return concerned && inFan && mast.DistanceTo(microphone.Point) <= mast.DistanceTo(home)
		})
		blocked := false
		switch m.Model.Coexistence {
		case scenario.Directional:
			blocked = inFan
		case scenario.Circular:
			blocked = m.summedMarginDB(c, microphone, func(mhz float64) float64 {
				return fourWattsDBkW - 16 + m.field(nil, m.home(cpe), m.stage(microphone), mhz, 10)
			}) < 0
		case scenario.Strict, scenario.Summed:
			blocked = inFan || m.UplinkMarginDB(cpe, station, c, microphone) < 0
		case scenario.Vacate:
		}
		if blocked {
			return false
		}
	}
	return true
}

// UplinkMarginDB returns a microphone's limit less the field from one CPE that has joined a station, or +Inf.
func (m Model) UplinkMarginDB(cpe, station int, c Choice, microphone scenario.Microphone) float64 {
	gain := -min(12*math.Pow(angleDeg(m.CPEs[cpe].Point, m.Stations[station].Point, microphone.Point)/60, 2), 16)
	return m.summedMarginDB(c, microphone, func(mhz float64) float64 {
		erp := min(m.Model.CoverageFieldDBuVm-m.field(m.Terrain, m.mast(station), m.home(cpe), mhz, 99.9), fourWattsDBkW)
		return erp + gain + m.field(m.Terrain, m.home(cpe), m.stage(microphone), mhz, 10)
	})
}

// Margins are a microphone's, from the strongest station, all stations and the strongest CPE.
type Margins struct{ StationDB, SummedDB, UplinkDB float64 }

// Audit returns a microphone's margins, given each CPE's station or -1.
func (m Model) Audit(microphone scenario.Microphone, allocation []Choice, homes []int) Margins {
	margins, sum := Margins{StationDB: math.Inf(1), UplinkDB: math.Inf(1)}, 0.0
	for station, c := range allocation {
		margin := m.MarginDB(station, c, microphone)
		margins.StationDB = min(margins.StationDB, margin)
		sum += math.Pow(10, (m.Model.ProtectionFieldDBuVm-margin)/10)
	}
	margins.SummedDB = m.Model.ProtectionFieldDBuVm - 10*math.Log10(sum)
	for cpe, station := range homes {
		if station >= 0 {
			margins.UplinkDB = min(margins.UplinkDB, m.UplinkMarginDB(cpe, station, allocation[station], microphone))
		}
	}
	return margins
}
