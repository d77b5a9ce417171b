package inspect

import (
	"fmt"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// whichChannel says whether a site's frequency is on an option's channels or beside them.
func whichChannel(problem *coexistence.Problem, mhz float64, option coexistence.Option) string {
	if problem.Relation(scenario.Microphone{ChannelMHz: mhz}, option) == coexistence.CoChannel {
		return "on the same channel"
	}
	return "on the next channel"
}

// whyForbidden says why a station may not use an option, in words that can follow "At 30 km".
func whyForbidden(problem *coexistence.Problem, station int, level coexistence.Option, verdict coexistence.Verdict) string {
	s := problem.Scenario()
	switch verdict.Kind {
	case scenario.KindTV:
		tv := s.TV[verdict.Index]
		victim := siteName(s, verdict.Kind, verdict.Index) + ", " + whichChannel(problem, tv.ChannelMHz, level)
		keepOut := words.Km(problem.SiteKeepOutKm(tv, scenario.KindStation, station, level))
		distance := words.Km(s.Stations[station].DistanceTo(tv.Point))
		return fmt.Sprintf("it must be %s from %s, and it is only %s away.", keepOut, victim, distance)
	case scenario.KindMicrophone:
		microphone := s.Microphones[verdict.Index]
		victim := siteName(s, verdict.Kind, verdict.Index) + ", " + whichChannel(problem, microphone.ChannelMHz, level)
		if verdict.Rule == coexistence.Vacated {
			return "it would cover " + victim + ". In this model it must then vacate the channel."
		}
		limit := problem.LimitDBuVm(problem.Relation(microphone, level))
		received := limit - problem.MarginDB(microphone, station, level)
		return fmt.Sprintf("it would put %s on %s. The limit is %s.", field(received), victim, field(limit))
	}
	return "it would cover no home."
}

// whyRefused says why a home may not join a station, in a few words and in full.
func whyRefused(problem *coexistence.Problem, option coexistence.Option, verdict coexistence.Verdict, cpe int) (short, long string) {
	s := problem.Scenario()
	if verdict.Kind == 0 {
		return whyNotCovered(s, option, cpe)
	}
	id, name := shortID(s, verdict.Kind, verdict.Index), siteName(s, verdict.Kind, verdict.Index)
	distance := words.Km(s.CPEs[cpe].DistanceTo(s.Site(verdict.Kind, verdict.Index).Point))
	if verdict.Kind == scenario.KindTV {
		tv := s.TV[verdict.Index]
		name += ", " + whichChannel(problem, tv.ChannelMHz, option)
		keepOut := words.Km(problem.SiteKeepOutKm(tv, scenario.KindCPE, cpe, option))
		long = fmt.Sprintf("A home must be %s from %s, and this one is only %s away.", keepOut, name, distance)
		return "too near transmitter " + id, long
	}
	microphone := s.Microphones[verdict.Index]
	name += ", " + whichChannel(problem, microphone.ChannelMHz, option)
	fan := func(rule string, degrees float64) (string, string) {
		const text = "The home transmits too, and its beam would pass %s. " +
			"That is nearer to the station than the home is, and within %s° of the line between them. The paper calls this rule %s."
		return "in microphone " + id + "'s shadow (" + rule + ")", fmt.Sprintf(text, name, words.Round(degrees, 3), rule)
	}
	switch verdict.Rule {
	case coexistence.CoChannelFan:
		return fan("C2", s.Model.CoChannelAngleDeg)
	case coexistence.AdjacentFan:
		return fan("C3", s.Model.AdjacentAngleDeg)
	case coexistence.CoChannelCircle, coexistence.AdjacentCircle:
		radius := words.Km(problem.CircleKm(option.Channel, problem.Relation(microphone, option)))
		long = fmt.Sprintf("In the circular model no home may send within %s of %s. This one is %s away.", radius, name, distance)
		return "in the circle of microphone " + id, long
	}
	long = "In this model no home may put a microphone over its limit, and this one's beam would do that to " + name + "."
	return "too loud for microphone " + id, long
}

func whyNotCovered(s *scenario.Scenario, option coexistence.Option, cpe int) (short, long string) {
	switch {
	case !option.On():
		short = "it is off"
		long = "A home must lie within the station's coverage, and this station is off."
	case s.Terrain != nil || s.CPEs[cpe].HeightM != 0:
		short = "its signal is too weak here"
		long = "Over hills, or at a height of its own, a home is covered where the field is strong enough, within 100 km."
	default:
		short = "it reaches only " + words.Km(option.RadiusKm)
		long = "A home must lie within the station's coverage radius, R0."
	}
	return short + " (C1)", long + " The paper calls this rule C1."
}
