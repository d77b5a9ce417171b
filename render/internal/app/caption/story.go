package caption

import (
	"fmt"
	"strings"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// Beat is a part of the opening story.
type Beat int

// The beats, in order.
const (
	// Calm is a network at work, and Hit the instant at which a microphone switches on.
	Calm Beat = iota
	Hit
	// Talk is the search, and Settled its decision.
	Talk
	Settled
)

// Line tells one beat. The headlines alone tell the story.
type Line struct{ Headline, Detail string }

// Opening returns the line that is true before anything has been worked out.
func Opening() []Line {
	return []Line{{
		Headline: "These towers bring the internet to homes, over spare TV channels.",
		Detail:   "Each colour is a channel, and each home aims its antenna at a tower.",
	}}
}

// Story returns a line for each beat up to the one given. It calls a station a tower.
func Story(m engine.Moment, im impact.Impact, upTo Beat) []Line {
	lines := Opening()
	event, began := words.LeadingEvent(m.Episode)
	if upTo == Calm || !began || event.Microphone == nil {
		return lines
	}
	s := m.Plan.Scenario
	channel := channelInWords(words.Channel(s, event.Microphone.ChannelMHz))
	hit := Line{"A wireless microphone switches on.", "It has first claim on " + channel}
	if len(m.Episode.Events) > 1 {
		hit.Headline = "A microphone switches on somewhere else."
	}
	if len(im.Barred) > 0 {
		hit.Detail += ", so nearby " + words.Stations(s, "tower", im.Barred) + " must stop"
		if len(im.CutOff) > 0 {
			hit.Detail += ", cutting off " + words.Count(len(im.CutOff), "home")
		}
	}
	hit.Detail += "."
	deadline := strings.Replace(words.Duration(m.Episode.Options.Deadline), " s", " seconds", 1)
	lines = append(lines, hit, Line{
		"The towers have " + deadline + " to agree on new channels with their neighbours.",
		"Nobody is in charge. The striped cards are the plans that they trade.",
	})
	if upTo < Settled || !m.InForce {
		return lines[:min(upTo, Talk)+1]
	}
	settled := Line{"The homes are back online.", whoMadeWay(m, im)}
	if lost := m.Episode.Before.Online - m.Plan.Online; lost > 0 {
		settled.Headline = "Service returns, except to " + words.Count(lost, "home") + "."
	}
	if len(scene.Harmed(m)) == 0 {
		settled.Detail += " " + undisturbed(m.Plan, event.Microphone.ChannelMHz)
	}
	return append(lines, settled)
}

// whoMadeWay is whoChanged in fewer words, with the reason that towers far from the microphone changed too.
func whoMadeWay(m engine.Moment, im impact.Impact) string {
	changes := im.Changes(m.Plan)
	if len(changes.Forced) == 0 {
		return whoChanged(m, im, "tower")
	}
	text := words.Capital(words.Stations(m.Plan.Scenario, "tower", changes.Forced)) + " " + deed(m, im, changes.Forced)
	switch len(changes.Neighbours) + len(changes.Others) {
	case 0:
		return text + "."
	case 1:
		text += ", and another made room."
	default:
		text += ", and others made room."
	}
	if channels := len(m.Plan.Scenario.ChannelsMHz); scene.OnAir(m.Plan) > channels {
		text += " With " + words.Count(channels, "channel") + ", some must share."
	}
	return text
}

// undisturbed says why towers may still use the channel of a microphone that none harms.
func undisturbed(plan *engine.Plan, mhz float64) string {
	s := plan.Scenario
	for _, option := range plan.Options {
		if option.On() && s.ChannelsMHz[option.Channel] == mhz {
			return "Towers on " + channelInWords(words.Channel(s, mhz)) + " are too faint at the microphone to disturb it."
		}
	}
	return "The microphone is undisturbed."
}

func channelInWords(name string) string { return strings.Replace(name, "ch ", "channel ", 1) }

// Online counts the homes that a plan serves.
func Online(plan *engine.Plan) string {
	return fmt.Sprintf("%s of %s online", words.Grouped(plan.Online), words.Count(len(plan.Services), "home"))
}

// Median says what the middle home gets.
func Median(plan *engine.Plan) string { return "median " + words.Mbps(plan.MedianThroughputMbps) }

// TimeLeft counts a search down. It rounds up, so it reads zero only at the end.
func TimeLeft(m engine.Moment) string {
	left := m.Episode.Options.Deadline - m.Elapsed().Truncate(10*time.Millisecond)
	return fmt.Sprintf("%.2f s left to agree", left.Seconds())
}
