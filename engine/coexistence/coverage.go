package coexistence

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// MaxCoverageKm is the farthest that a station covers a CPE over terrain, or one with a height of its own.
const MaxCoverageKm = 100

// byField reports whether the field decides if a CPE is covered. Otherwise coverage is the option's circle.
func (e *environment) byField(home *scenario.Site) bool { return e.ground != nil || home.HeightM != 0 }

// FarthestReachKm returns a distance beyond which no station of a valid scenario covers a CPE.
func FarthestReachKm(s *scenario.Scenario) float64 {
	km := slices.Max(s.Model.RadiiKm)
	if s.Irregular() {
		return max(km, MaxCoverageKm)
	}
	return km
}

// ReachKm returns a distance beyond which an option covers no CPE.
func (p *Problem) ReachKm(option Option) float64 {
	if p.irregular && option.On() {
		return max(option.RadiusKm, MaxCoverageKm)
	}
	return option.RadiusKm
}

// firstCovering is condition C1. Among a station's options on the same channels, by radius,
// it returns the first that covers a CPE, or their number if none does.
func (e *environment) firstCovering(station int, levels []Option, home *scenario.Site) int {
	km := e.scenario.Stations[station].DistanceTo(home.Point)
	first := -1
	switch {
	case !e.byField(home):
		first = slices.IndexFunc(levels, func(o Option) bool { return km <= o.RadiusKm })
	case km <= MaxCoverageKm:
		var downlink path
		e.traceDownlink(&downlink, station, home)
		first = e.firstStrongEnough(levels, &downlink)
	}
	if first < 0 {
		return len(levels)
	}
	return first
}

// firstStrongEnough returns the first of some levels that covers the far end of a downlink, or -1.
func (e *environment) firstStrongEnough(levels []Option, downlink *path) (first int) {
	// The edge belongs to the coverage, however the two powers were rounded.
	const slackDB = 1e-9
	for i, c := range levels[0].Carriers() {
		needed := e.neededDBm(c.Channel, downlink) - slackDB
		for levels[first].eirpDBm(i) < needed {
			first++
			if first == len(levels) {
				return -1
			}
		}
	}
	return first
}

// Covers reports whether a station that uses an option covers a CPE, which need not be in the scenario.
func (p *Problem) Covers(station int, option Option, home scenario.Site) bool {
	return option.On() && p.firstCovering(station, []Option{option}, &home) == 0
}

// CoverageMarginFromDB returns by how much a mast's field at a CPE exceeds the coverage field, on the weakest of an option's
// channels. Neither need be in the scenario. It is -Inf for a station that is off. Covers also applies MaxCoverageKm.
func (p *Problem) CoverageMarginFromDB(mast scenario.Site, option Option, home scenario.Site) float64 {
	if !option.On() {
		return math.Inf(-1)
	}
	var downlink path
	downlink.trace(p.ground, p.downlinkHeights, &mast, &home)
	margin := math.Inf(1)
	for _, c := range option.Carriers() {
		margin = min(margin, c.EIRPdBm-p.neededDBm(c.Channel, &downlink))
	}
	return margin
}

// firstWithACPE is firstCovering for any CPE at all.
func (p *Problem) firstWithACPE(station int, levels []Option) int {
	mast := p.scenario.Stations[station].Point
	nearest, found := p.cpes.Nearest(mast)
	if !found {
		return len(levels)
	}
	first := p.firstCovering(station, levels, &p.scenario.CPEs[nearest.Index])
	if !p.irregular || first == 0 {
		return first // On level ground, and at one height, the nearest CPE is the easiest to cover.
	}
	reachKm := p.ReachKm(levels[len(levels)-1])
	p.cpes.Narrow(mast, reachKm, func(cpe scenario.Nearby) float64 {
		if first > 0 {
			first = p.firstCovering(station, levels[:first], &p.scenario.CPEs[cpe.Index])
		}
		if first == 0 {
			return 0 // No other CPE can do better.
		}
		return reachKm
	})
	return first
}
