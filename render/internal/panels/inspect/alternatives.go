package inspect

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// alternative is the best that a station could do on one channel or bonded run, if no other station changed.
type alternative struct {
	row gridRow
	// option is off if none of the row is open to it.
	option coexistence.Option
	// gain is in the whole network's fitness.
	gain float64
}

// alternativesOf returns one for each row of the grid, best first. On the station's own channels it is the present choice.
func alternativesOf(c *choices) []alternative {
	grid := c.grid()
	all := make([]alternative, len(grid))
	for i, row := range grid {
		all[i] = alternative{row, c.problem.Option(c.station, coexistence.Off), math.Inf(-1)}
	}
	moves := c.problem.Evaluator().Moves()
	moves.Reset(c.plan.Allocation)
	for choice, option := range c.problem.Options(c.station) {
		if _, harms := c.overloaded(option); harms || !option.On() {
			continue
		}
		gain := moves.Try(c.station, coexistence.Choice(choice)) - moves.Fitness()
		if a := &all[grid.rowOf(option)]; gain > a.gain {
			a.option, a.gain = option, gain
		}
	}
	if own := c.plan.Options[c.station]; own.On() {
		a := &all[grid.rowOf(own)]
		a.option, a.gain = own, 0
	}
	slices.SortStableFunc(all, func(a, b alternative) int { return cmp.Compare(b.gain, a.gain) })
	return all
}

func (a alternative) entry(f *frame, st *stationState) entry {
	channels := a.row.levels[0]
	e := entry{thing: st.thing, icon: func(at canvas.Point) { disc(f, channels, at, 7) }}
	if !a.option.On() {
		e.name, e.value = words.Channels(f.scenario, channels), "closed"
		a.explainClosed(f, st, &e)
		return e
	}
	scale, unit := words.ScoreUnit(f.scenario)
	e.name = words.Option(f.scenario, a.option)
	e.value = words.Signed(a.gain*scale) + " " + unit
	e.detail = "no neighbour is on it"
	e.tip = "Stations on one channel interfere with each other's homes."
	var sharing []int
	for _, neighbour := range f.problem.Neighbours(st.index) {
		if f.moment.Plan.Options[neighbour].Overlaps(a.option) {
			sharing = append(sharing, neighbour)
		}
	}
	if len(sharing) > 0 {
		e.thing = f.site(scenario.KindStation, sharing[0])
		e.detail = "shared with " + stationsInWords(f.scenario, sharing)
	}
	if own := f.moment.Plan.Options[st.index]; a.option == own {
		e.value, e.strong = "chosen", true
	} else if a.option.RadiusKm < own.RadiusKm {
		e.detail = "less reach; " + e.detail
	}
	return e
}

// explainClosed says why a station may use nothing in a row, and points to the first site that is to blame.
func (a alternative) explainClosed(f *frame, st *stationState, e *entry) {
	if f.problem.Stopped(st.index) {
		e.detail = "the station is stopped"
		return
	}
	for i, level := range a.row.levels {
		if cause, why := st.choices.objection(a.row, i); cause.Kind != 0 {
			e.thing = f.site(cause.Kind, cause.Index)
			e.forbidden = cause.Kind == scenario.KindMicrophone
			e.detail = "to protect " + siteName(f.scenario, cause.Kind, cause.Index)
			e.tip = "At " + words.Km(level.RadiusKm) + " " + why
			return
		}
	}
	e.detail = "no power would reach a home"
}
