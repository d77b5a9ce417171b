package inspect

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

func (v *view) transmitter(index int) {
	tv := v.scenario.TV[index]
	found := v.held.limits.get(v.problem, func() *limits { return televisionLimits(v.problem, tv) })
	v.title("Transmitter "+tv.ID, v.deleteButton(scenario.KindTV))
	v.line("inspect/channel", "Sends TV on "+words.ChannelInFull(v.scenario, tv.ChannelMHz), v.Theme.Text,
		"Television has first claim on its channel. The network must keep away from its viewers, there and on the channels to either side.")
	v.tuner(tv.ChannelMHz)
	v.Take(8)
	if tv.ERPkW == 0 {
		v.Fact("Power", "not given", "With no power, a transmitter is protected out to a fixed distance.")
		v.Fact("Keep-out radius", words.Km(coexistence.ContourKm(tv)), "Within this no station or home may use its channel, or one beside it.")
	} else {
		v.Fact("Power", words.Round(tv.ERPkW, 3)+" kW ERP", "ERP is the power that a plain dipole antenna would need to give the same signal.")
		v.Fact("Height", words.Round(tv.HeightM, 3)+" m", "The antenna's height above the average terrain.")
		v.Fact("Protected contour", words.Km(coexistence.ContourKm(tv)), "Its viewers are protected out to here. Stations and homes keep a further distance from this circle.")
	}
	channels := related(v.scenario, tv.ChannelMHz)
	if len(channels) == 0 {
		v.Section("It bars nothing", "")
		v.Note("The network uses neither its channel nor one beside it.")
		return
	}
	v.Section("Homes must keep away", "How far from the transmitter a home of the usual height, on level ground, must be to use each channel.")
	for _, channel := range channels {
		v.Fact("On "+v.channel(channel), words.Km(v.problem.CPEKeepOutKm(tv, channel)), "A home nearer than this may not use the channel.")
	}
	v.Fact("Too near for some channel", words.Count(found.homes, "home"), "Each home is judged by its own height over the ground.")
	v.limitedStations(found, scenario.KindTV)
}

func televisionLimits(problem *coexistence.Problem, tv scenario.Transmitter) *limits {
	s, keepOutKm := problem.Scenario(), make(map[coexistence.Option]float64)
	for _, channel := range related(s, tv.ChannelMHz) {
		for _, level := range problem.Levels(channel) {
			keepOutKm[level] = problem.StationKeepOutKm(tv, level)
		}
	}
	found := limitsOf(problem, tv.Point, tv.ChannelMHz, func(station int, level coexistence.Option) bool {
		km := keepOutKm[level]
		if s.Terrain != nil || s.Stations[station].HeightM != 0 {
			km = problem.SiteKeepOutKm(tv, scenario.KindStation, station, level)
		}
		return s.Stations[station].DistanceTo(tv.Point) < km
	})
	found.homes = problem.CPEsTooNear(tv)
	return found
}
