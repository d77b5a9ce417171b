package reference

import (
	"math"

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
	if c == (Choice{}) || mast.DistanceTo(home) > c.RadiusKm || !m.cpeSparesTV(cpe, c) {
		return false
	}
	for _, microphone := range m.Microphones {
		limit, fanDeg, concerned := m.protection(c.ChannelMHz, microphone)
		if !concerned {
			continue
		}
		inFan := mast.DistanceTo(microphone.Point) <= mast.DistanceTo(home) &&
			(microphone.Point == mast || angleDeg(mast, home, microphone.Point) <= fanDeg)
		blocked := false
		switch m.Model.Coexistence {
		case scenario.Directional:
			blocked = inFan
		case scenario.Circular:
			blocked = fourWattsDBkW-16+m.fieldFromCPE(cpe, c, microphone) > limit
		case scenario.Strict:
			blocked = inFan || m.UplinkMarginDB(cpe, station, c, microphone) < 0
		case scenario.Vacate:
		}
		if blocked {
			return false
		}
	}
	return true
}

func (m Model) fieldFromCPE(cpe int, c Choice, microphone scenario.Microphone) float64 {
	return m.curveFrom(m.Model.CPEHeightM, c.ChannelMHz, 10, m.Model.MicrophoneHeightM).Field(m.CPEs[cpe].DistanceTo(microphone.Point))
}

// UplinkMarginDB returns a microphone's limit less the field from one CPE that has joined a station, or +Inf.
func (m Model) UplinkMarginDB(cpe, station int, c Choice, microphone scenario.Microphone) float64 {
	limit, _, concerned := m.protection(c.ChannelMHz, microphone)
	if !concerned {
		return math.Inf(1)
	}
	mast, home := m.Stations[station].Point, m.CPEs[cpe].Point
	erp := min(m.erpDBkW(Choice{c.ChannelMHz, mast.DistanceTo(home)}), fourWattsDBkW)
	gain := -min(12*math.Pow(angleDeg(home, mast, microphone.Point)/60, 2), 16)
	return limit - erp - gain - m.fieldFromCPE(cpe, c, microphone)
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
