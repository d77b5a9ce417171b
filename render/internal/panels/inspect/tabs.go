package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine"
)

// Section is a tab of the station's panel, by the key in its control's id.
type Section string

// The sections. Saved addresses and tours hold these keys.
const (
	Why        Section = "why"
	Population Section = "population"
	Options    Section = "options"
	// Generation plays one generation in slow motion.
	Generation Section = "generation"
)

// tabKind describes a tab, and makes one for a newly selected station.
type tabKind struct {
	section   Section
	text, tip string
	open      func() tab
}

// tabs is in the order of the buttons. The first is the default.
var tabs = []tabKind{
	{Why, "Why", "Why it chose what it did, in plain words.", func() tab { return &whyTab{} }},
	{Population, "Plans", "Its population: the plans that it is breeding.", func() tab { return &populationTab{} }},
	{Options, "Options", "The channels and powers that it may choose from, and what forbids the rest.", func() tab { return &optionsTab{} }},
	{Generation, "Slow motion", "Watch it breed one generation, step by step.", func() tab { return &slowMotionTab{} }},
}

// Sections lists the tabs in order.
func Sections() []Section {
	sections := make([]Section, len(tabs))
	for i, kind := range tabs {
		sections[i] = kind.section
	}
	return sections
}

func tabIndex(section Section) int {
	return max(0, slices.IndexFunc(tabs, func(kind tabKind) bool { return kind.section == section }))
}

// tab is the part of a station's panel under the row of tabs.
type tab interface {
	draw(*frame, *stationState)
}

// follower is a tab that copies from the search even while another is on show. It can then be opened during a replay of history.
type follower interface {
	follow(moment engine.Moment, station int)
}

// animation is a tab that plays in real time.
type animation interface {
	ticker
	// rewind is called whenever any tab is chosen.
	rewind()
	// cue is called when the user presses this tab's button, and may move the search to something worth playing.
	cue(*frame, *stationState)
}
