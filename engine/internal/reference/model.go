// Package reference supports the engine's tests. It states the radio model in the plainest
// way, with no tables and no shortcuts, so that the real code can be compared with it.
package reference

import (
	"fmt"
	"math"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// Choice is what one station transmits. The zero value is off.
type Choice struct{ ChannelMHz, RadiusKm float64 }

// Service is what one CPE gets. Station is -1 without service.
type Service struct {
	Station int
	SINR    float64
}

// Model answers questions about one scenario.
type Model struct {
	*scenario.Scenario
	curves map[propagation.Path]*propagation.Curve
}

// New returns the model of a scenario.
func New(s *scenario.Scenario) Model {
	return Model{s, map[propagation.Path]*propagation.Curve{}}
}

func (m Model) curve(mhz, percent, rxHeightM float64) *propagation.Curve {
	return m.curveFrom(m.Model.StationHeightM, mhz, percent, rxHeightM)
}

func (m Model) curveFrom(txHeightM, mhz, percent, rxHeightM float64) *propagation.Curve {
	path := propagation.Path{FrequencyMHz: mhz, TimePercent: percent, TxHeightM: txHeightM, RxHeightM: rxHeightM}
	if m.curves[path] == nil {
		m.curves[path] = path.Curve()
	}
	return m.curves[path]
}

// dBkWToEIRPdBm is what to add to an ERP in dB(kW) for the EIRP in dBm.
const dBkWToEIRPdBm = 60 + 2.15

func (m Model) erpDBkW(c Choice) float64 {
	return m.Model.CoverageFieldDBuVm - m.curve(c.ChannelMHz, 99.9, m.Model.CPEHeightM).Field(c.RadiusKm)
}

// EIRPdBm returns the power that covers a choice's radius.
func (m Model) EIRPdBm(c Choice) float64 { return m.erpDBkW(c) + dBkWToEIRPdBm }

// protection returns a microphone's field limit and its fan's half-width, if the channel concerns it.
func (m Model) protection(mhz float64, microphone scenario.Microphone) (limit, fanDeg float64, concerned bool) {
	switch apart := math.Abs(mhz-microphone.ChannelMHz) / m.Model.BandwidthMHz; {
	case apart < 0.5:
		return m.Model.ProtectionFieldDBuVm, m.Model.CoChannelAngleDeg, true
	case apart < 1.5:
		return m.Model.ProtectionFieldDBuVm + m.Model.AdjacentMaskDB, m.Model.AdjacentAngleDeg, true
	}
	return 0, 0, false
}

// MarginDB returns a microphone's limit less the field from one station, or +Inf if there is none to speak of.
func (m Model) MarginDB(station int, c Choice, microphone scenario.Microphone) float64 {
	limit, _, concerned := m.protection(c.ChannelMHz, microphone)
	if c == (Choice{}) || !concerned {
		return math.Inf(1)
	}
	km := m.Stations[station].DistanceTo(microphone.Point)
	return limit - m.erpDBkW(c) - m.curve(c.ChannelMHz, 10, m.Model.MicrophoneHeightM).Field(km)
}

// Options returns a station's legal choices, off first.
func (m Model) Options(station int) []Choice {
	options := []Choice{{}}
	for _, mhz := range m.ChannelsMHz {
		for _, radius := range m.radii(mhz) {
			if c := (Choice{mhz, radius}); m.reachesACPE(station, c) && m.sparesMicrophones(station, c) && m.stationSparesTV(station, c) {
				options = append(options, c)
			}
		}
	}
	return options
}

func (m Model) radii(mhz float64) []float64 {
	capDBm := 10*math.Log10(m.Model.MaxEIRPW) + 30
	var radii []float64
	for _, radius := range m.Model.RadiiKm {
		if m.Model.MaxEIRPW == 0 || m.EIRPdBm(Choice{mhz, radius}) <= capDBm {
			radii = append(radii, radius)
		}
	}
	if len(radii) < len(m.Model.RadiiKm) {
		field := m.Model.CoverageFieldDBuVm - (capDBm - dBkWToEIRPdBm)
		radii = append(radii, m.curve(mhz, 99.9, m.Model.CPEHeightM).Distance(field))
	}
	return radii
}

func (m Model) reachesACPE(station int, c Choice) bool {
	for _, cpe := range m.CPEs {
		if m.Stations[station].DistanceTo(cpe.Point) <= c.RadiusKm {
			return true
		}
	}
	return false
}

func (m Model) sparesMicrophones(station int, c Choice) bool {
	for _, microphone := range m.Microphones {
		_, _, concerned := m.protection(c.ChannelMHz, microphone)
		covered := concerned && m.Stations[station].DistanceTo(microphone.Point) <= c.RadiusKm
		if m.MarginDB(station, c, microphone) < 0 || covered && m.Model.Coexistence == scenario.Vacate {
			return false
		}
	}
	return true
}

// Check returns an error unless every station's choice is one of its options.
func (m Model) Check(allocation []Choice) error {
	if len(allocation) != len(m.Stations) {
		return fmt.Errorf("%d choices for %d stations", len(allocation), len(m.Stations))
	}
	for station, c := range allocation {
		legal := false
		for _, option := range m.Options(station) {
			legal = legal || option.ChannelMHz == c.ChannelMHz && math.Abs(option.RadiusKm-c.RadiusKm) < 1e-4
		}
		if !legal {
			return fmt.Errorf("%s chose %v, but its options are %v", m.Stations[station].ID, c, m.Options(station))
		}
	}
	return nil
}

func (m Model) receivedMilliwatts(cpe, station int, c Choice) float64 {
	loss := m.curve(c.ChannelMHz, 50, m.Model.CPEHeightM).Loss(m.Stations[station].DistanceTo(m.CPEs[cpe].Point))
	return math.Pow(10, (m.EIRPdBm(c)+m.Model.CPEGainDBi-loss)/10)
}

// Associate joins a CPE to the permitted station with the best SINR, the first on a tie.
func (m Model) Associate(cpe int, allocation []Choice) Service {
	best := Service{Station: -1}
	for station, c := range allocation {
		if !m.MayJoin(cpe, station, c) {
			continue
		}
		unwanted := math.Pow(10, m.Model.NoiseDBmHz/10) * m.Model.BandwidthMHz * 1e6
		for other, theirs := range allocation {
			if other != station && theirs.ChannelMHz == c.ChannelMHz {
				unwanted += m.receivedMilliwatts(cpe, other, theirs)
			}
		}
		if sinr := m.receivedMilliwatts(cpe, station, c) / unwanted; sinr > best.SINR {
			best = Service{station, sinr}
		}
	}
	return best
}

// Fitness returns the sum over CPEs of log2(1 + SINR).
func (m Model) Fitness(allocation []Choice) float64 {
	sum := 0.0
	for cpe := range m.CPEs {
		sum += math.Log2(1 + m.Associate(cpe, allocation).SINR)
	}
	return sum
}

// Optimum returns the best fitness by trying every allocation. It suits a handful of stations.
func (m Model) Optimum() float64 {
	var from func([]Choice) float64
	from = func(chosen []Choice) float64 {
		if len(chosen) == len(m.Stations) {
			return m.Fitness(chosen)
		}
		best := 0.0
		for _, option := range m.Options(len(chosen)) {
			best = max(best, from(append(chosen, option)))
		}
		return best
	}
	return from(nil)
}
