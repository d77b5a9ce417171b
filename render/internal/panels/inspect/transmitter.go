package inspect

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// transmitterPanel says how far a TV transmitter is protected, and whom that keeps off its channels.
type transmitterPanel struct {
	heading      siteHeading
	tuner        tuner
	homesTooNear memo[*coexistence.Problem, int]
	limits       limitsSection
}

func (p *transmitterPanel) draw(f *frame, s subject) {
	const tip = "Television has first claim on its channel. " +
		"The network must keep away from its viewers, there and on the channels to either side."
	tv := f.scenario.TV[s.index]
	p.heading.draw(f, s, "Transmitter "+tv.ID)
	f.Status("inspect/channel", "Sends TV on "+words.ChannelInFull(f.scenario, tv.ChannelMHz), f.Theme.Text, tip)
	p.tuner.draw(f, s, tv.ChannelMHz)
	f.Take(8)
	transmitterFacts(f, tv)

	channels := related(f.scenario, tv.ChannelMHz)
	if len(channels) == 0 {
		f.Section("It bars nothing", "")
		f.Note("The network uses neither its channel nor one beside it.")
		return
	}
	f.Section("Homes must keep away", "How far from the transmitter a home of the usual height, on level ground, must be to use each channel.")
	for _, channel := range channels {
		keepOut := words.Km(f.problem.CPEKeepOutKm(tv, channel))
		f.Fact("On "+channelName(f.scenario, channel), keepOut, "A home nearer than this may not use the channel.")
	}
	homes := p.homesTooNear.get(f.problem, func() int { return f.problem.CPEsTooNear(tv) })
	f.Fact("Too near for some channel", words.Count(homes, "home"), "Each home is judged by its own height over the ground.")
	p.limits.draw(f, s.kind, func() []limit { return televisionLimits(f.problem, tv) })
}

func transmitterFacts(f *frame, tv scenario.Transmitter) {
	contour := words.Km(coexistence.ContourKm(tv))
	if tv.ERPkW == 0 {
		f.Fact("Power", "not given", "With no power, a transmitter is protected out to a fixed distance.")
		f.Fact("Keep-out radius", contour, "Within this no station or home may use its channel, or one beside it.")
		return
	}
	f.Fact("Power", words.Round(tv.ERPkW, 3)+" kW ERP", "ERP is the power that a plain dipole antenna would need to give the same signal.")
	f.Fact("Height", words.Round(tv.HeightM, 3)+" m", "The antenna's height above the average terrain.")
	f.Fact("Protected contour", contour, "Its viewers are protected out to here. Stations and homes keep a further distance from this circle.")
}

func televisionLimits(problem *coexistence.Problem, tv scenario.Transmitter) []limit {
	s := problem.Scenario()
	// On level ground, stations of the usual height all keep the same distances.
	usualKm := make(map[coexistence.Option]float64)
	for _, channel := range related(s, tv.ChannelMHz) {
		for _, level := range problem.Levels(channel) {
			usualKm[level] = problem.StationKeepOutKm(tv, level)
		}
	}
	return limitsOf(problem, tv.Point, tv.ChannelMHz, func(station int, level coexistence.Option) bool {
		km := usualKm[level]
		if s.Terrain != nil || s.Stations[station].HeightM != 0 {
			km = problem.SiteKeepOutKm(tv, scenario.KindStation, station, level)
		}
		return s.Stations[station].DistanceTo(tv.Point) < km
	})
}
