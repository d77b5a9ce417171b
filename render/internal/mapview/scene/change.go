package scene

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// change is what the events that began an episode did to the plan before it.
type change struct {
	impact.Impact
	episode *engine.Episode
	inForce bool
	// justAdopted means that the episode's decision was not yet in force at the step before.
	justAdopted bool
}

func (c *change) follow(moment engine.Moment) {
	if moment.Episode != c.episode {
		*c = change{Impact: impact.Of(moment), episode: moment.Episode}
	}
	c.justAdopted = moment.InForce && !c.inForce
	c.inForce = moment.InForce
}

// silenced reports whether a station has lost its option, and has yet to adopt another.
func (c *change) silenced(station int) bool { return !c.inForce && c.Bars(station) }

// cutOff reports whether a home has lost its station, and has yet to be given another.
func (c *change) cutOff(cpe int) bool { return !c.inForce && c.Cuts(cpe) }

// byMicrophone reports whether it was a microphone that began the episode.
func (c *change) byMicrophone() bool {
	return slices.ContainsFunc(c.episode.Events, func(e scenario.Event) bool {
		return words.KindOf(c.episode, e) == scenario.KindMicrophone
	})
}
