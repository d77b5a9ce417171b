package inspect

import (
	"fmt"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// whereabouts says how a site's frequency stands to an option's channels.
func (v *view) whereabouts(mhz float64, option coexistence.Option) string {
	if v.problem.Relation(scenario.Microphone{ChannelMHz: mhz}, option) == coexistence.CoChannel {
		return "on the same channel"
	}
	return "on the next channel"
}

// forbiddance says why a station may not use an option, in words that can follow "At 30 km".
func (v *view) forbiddance(station int, level coexistence.Option, verdict coexistence.Verdict) string {
	mast := v.scenario.Stations[station]
	switch verdict.Kind {
	case scenario.KindTV:
		tv := v.scenario.TV[verdict.Index]
		return fmt.Sprintf("it must be %s from %s, %s, and it is only %s away.", words.Km(v.problem.SiteKeepOutKm(tv, scenario.KindStation, station, level)),
			v.name(verdict.Kind, verdict.Index), v.whereabouts(tv.ChannelMHz, level), words.Km(mast.DistanceTo(tv.Point)))
	case scenario.KindMicrophone:
		microphone := v.scenario.Microphones[verdict.Index]
		victim := v.name(verdict.Kind, verdict.Index) + ", " + v.whereabouts(microphone.ChannelMHz, level)
		if verdict.Rule == coexistence.Vacated {
			return "it would cover " + victim + ". In this model it must then vacate the channel."
		}
		limit := v.problem.LimitDBuVm(v.problem.Relation(microphone, level))
		return fmt.Sprintf("it would put %s on %s. The limit is %s.", field(limit-v.problem.MarginDB(microphone, station, level)), victim, field(limit))
	}
	return "it would cover no home."
}

// field keeps a field strength and its unit on one line.
func field(dBuVm float64) string {
	return strings.Replace(words.Decibels(dBuVm, "dBµV/m"), " ", "\u00a0", 1)
}

// refusal says why a home may not join a station, in a few words and in full.
func (v *view) refusal(option coexistence.Option, verdict coexistence.Verdict, cpe int) (short, long string) {
	if verdict.Kind == 0 {
		if !option.On() {
			return "it is off (C1)", "A home must lie within the station's coverage, and this station is off. The paper calls this rule C1."
		}
		if v.scenario.Terrain != nil || v.scenario.CPEs[cpe].HeightM != 0 {
			return "its signal is too weak here (C1)", "Over hills, or at a height of its own, a home is covered where the field is strong enough, within 100 km. The paper calls this rule C1."
		}
		return "it reaches only " + words.Km(option.RadiusKm) + " (C1)", "A home must lie within the station's coverage radius, R0. The paper calls this rule C1."
	}
	id, name, model := v.shortID(verdict.Kind, verdict.Index), v.name(verdict.Kind, verdict.Index), v.scenario.Model
	distance := words.Km(v.scenario.CPEs[cpe].DistanceTo(v.scenario.Site(verdict.Kind, verdict.Index).Point))
	if verdict.Kind == scenario.KindTV {
		tv := v.scenario.TV[verdict.Index]
		return "too near transmitter " + id, fmt.Sprintf("A home must be %s from %s, %s, and this one is only %s away.",
			words.Km(v.problem.SiteKeepOutKm(tv, scenario.KindCPE, cpe, option)), name, v.whereabouts(tv.ChannelMHz, option), distance)
	}
	microphone := v.scenario.Microphones[verdict.Index]
	name += ", " + v.whereabouts(microphone.ChannelMHz, option)
	fan := func(rule string, degrees float64) (string, string) {
		return "in microphone " + id + "'s shadow (" + rule + ")", fmt.Sprintf(
			"The home transmits too, and its beam would pass %s. That is nearer to the station than the home is, and within %s° of the line between them. The paper calls this rule %s.", name, words.Round(degrees, 3), rule)
	}
	switch verdict.Rule {
	case coexistence.CoChannelFan:
		return fan("C2", model.CoChannelAngleDeg)
	case coexistence.AdjacentFan:
		return fan("C3", model.AdjacentAngleDeg)
	case coexistence.CoChannelCircle, coexistence.AdjacentCircle:
		return "in the circle of microphone " + id, fmt.Sprintf("In the circular model no home may send within %s of %s. This one is %s away.",
			words.Km(v.problem.CircleKm(option.Channel, v.problem.Relation(microphone, option))), name, distance)
	}
	return "too loud for microphone " + id, "In this model no home may put a microphone over its limit, and this one's beam would do that to " + name + "."
}
