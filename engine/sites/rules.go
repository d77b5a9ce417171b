package sites

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// The US limits for a fixed white-space device, outside the "less congested" areas.
const (
	usMaxEIRPW   = 4   // 47 CFR 15.709(a)(2)
	usMaxHeightM = 250 // 47 CFR 15.709(g)(1), above average terrain
)

// USRulesWarning returns one sentence on how a scenario goes beyond the US rules for white-space devices
// (47 CFR 15.707 and 15.709), or nothing. It judges only a valid scenario that has an origin and channels of the US width.
func USRulesWarning(s *scenario.Scenario) string {
	if s.Origin == nil || s.Model.BandwidthMHz != band.US.WidthMHz() {
		return ""
	}
	var breaches []string
	// A cap of exactly 4 W comes back from decibels with rounding.
	if watts := greatestEIRPW(s); watts > usMaxEIRPW*1.001 {
		power := fmt.Sprintf("%.3g W", watts)
		if watts >= 999.5 {
			power = fmt.Sprintf("%.0f kW", watts/1000)
		}
		const breach = "stations may use up to %s EIRP, where 47 CFR 15.709 allows %d W (16 W in less congested areas)"
		breaches = append(breaches, fmt.Sprintf(breach, power, usMaxEIRPW))
	}
	height, upTo := s.Model.StationHeightM, ""
	if slices.ContainsFunc(s.Stations, func(station scenario.Site) bool { return station.HeightM != 0 }) {
		height, upTo = 0, "up to "
		for i := range s.Stations {
			height = max(height, s.HeightM(scenario.KindStation, i))
		}
	}
	if height > usMaxHeightM {
		const breach = "stations are %s%g m high, where 47 CFR 15.709 allows %d m (500 m in less congested areas)"
		breaches = append(breaches, fmt.Sprintf(breach, upTo, height, usMaxHeightM))
	}
	breaches = append(breaches, channelBreaches(s.ChannelsMHz)...)
	if len(breaches) == 0 {
		return ""
	}
	return "this scenario goes beyond the US white-space rules: " + strings.Join(breaches, "; ")
}

func greatestEIRPW(s *scenario.Scenario) (watts float64) {
	rules, err := coexistence.NewProblem(&scenario.Scenario{ChannelsMHz: s.ChannelsMHz, Model: s.Model})
	if err != nil {
		return 0
	}
	for channel := range s.ChannelsMHz {
		for _, level := range rules.Levels(channel) {
			watts = max(watts, math.Pow(10, (level.EIRPdBm-30)/10))
		}
	}
	return watts
}

func channelBreaches(channelsMHz []float64) (breaches []string) {
	var medical, mobile, outside []string
	for _, mhz := range channelsMHz {
		switch number, exists := band.US.Number(mhz); {
		case !exists:
			outside = append(outside, fmt.Sprintf("%g MHz", mhz))
		// Channel 38 overlaps the guard band, and 44 and 45 the closed part of the duplex gap.
		case number > 51, number == 38, number == 44, number == 45:
			outside = append(outside, fmt.Sprint("channel ", number))
		case number > 37:
			mobile = append(mobile, fmt.Sprint("channel ", number))
		case number == 37:
			medical = []string{"channel 37"}
		}
	}
	add := func(breach string, channels []string) {
		if len(channels) > 0 {
			breaches = append(breaches, fmt.Sprintf(breach, strings.Join(channels, ", ")))
		}
	}
	add("47 CFR 15.709 allows only 40 mW on %s, which radio astronomy and hospitals use", medical)
	add("47 CFR 15.707 allows %s only where no mobile network has begun service", mobile)
	add("47 CFR 15.707 does not allow %s", outside)
	return breaches
}
