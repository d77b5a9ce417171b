package caption

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// whoWasHit says whom a change has hit, while the search that it began goes on.
func whoWasHit(m engine.Moment, im impact.Impact) string {
	text := Cause(m.Episode) + ", so " + words.Stations(m.Plan.Scenario, "station", im.Barred) + " cannot go on as before"
	if len(im.CutOff) > 0 {
		text += " and " + words.Are(len(im.CutOff), "home") + " cut off"
	}
	return text + ". The stations have " + words.Duration(m.Episode.Options.Deadline) + " to plan again."
}

// whoChanged names the stations that a decision has changed, those nearest to its cause first.
// The noun is what to call them.
func whoChanged(m engine.Moment, im impact.Impact, noun string) string {
	s, changes := m.Plan.Scenario, im.Changes(m.Plan)
	var sentences []string
	say := func(stations []int, deed string) {
		if len(stations) > 0 {
			sentences = append(sentences, words.Capital(words.Stations(s, noun, stations))+" "+deed+".")
		}
	}
	if forced := changes.Forced; len(forced) > 0 {
		say(forced, deed(m, im, forced)+purpose(im, forced))
	}
	rest := slices.Concat(changes.Neighbours, changes.Others)
	if len(changes.Forced) > 0 {
		say(rest, deed(m, im, rest)+" in turn")
	} else {
		say(rest, deed(m, im, rest)+" by choice, in planning afresh")
	}
	if len(sentences) == 0 {
		return "No " + noun + " had to change."
	}
	return strings.Join(sentences, " ")
}

// deed says what one station did, or what several have in common.
func deed(m engine.Moment, im impact.Impact, stations []int) string {
	s := m.Plan.Scenario
	deeds := make(map[string]bool)
	var last string
	for _, station := range stations {
		was, before := im.Was(station)
		switch is := m.Plan.Options[station]; {
		case !is.On():
			last = "went off the air"
		case !was.On():
			last = "came on the air"
		case words.Channels(before, was) != words.Channels(s, is):
			last = "changed channel"
			if len(stations) == 1 {
				last = "moved to " + channelInWords(words.Channels(s, is))
			}
		default:
			last = "changed power"
			if len(stations) == 1 {
				last = "went from " + words.Round(was.RadiusKm, 3) + " to " + words.Km(is.RadiusKm)
			}
		}
		deeds[last] = true
	}
	if len(deeds) > 1 {
		return "retuned"
	}
	return last
}

// purpose says what some barred stations made way for, if that is one sort of thing.
func purpose(im impact.Impact, stations []int) string {
	first := im.Why(stations[0])
	several := false
	for _, station := range stations[1:] {
		why := im.Why(station)
		if why.Kind != first.Kind {
			return ""
		}
		several = several || why.Index != first.Index
	}
	switch {
	case first.Kind == scenario.KindTV:
		return " to protect television"
	case first.Kind != scenario.KindMicrophone:
		return ""
	case several:
		return " to spare microphones"
	}
	return " to spare the microphone"
}
