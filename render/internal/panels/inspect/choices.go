package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// choices is a station's options, and what speaks against each. It works nothing out until it is asked.
type choices struct {
	problem *coexistence.Problem
	plan    *engine.Plan
	station int

	judged    memo[*coexistence.Problem, optionGrid]
	overloads memo[*engine.Plan, []int]
}

func (c *choices) follow(moment engine.Moment, station int) {
	c.problem, c.plan, c.station = moment.Problem, moment.Plan, station
}

func (c *choices) grid() optionGrid {
	return c.judged.get(c.problem, func() optionGrid { return judgeAll(c.problem, c.station) })
}

// overloaded returns the microphone, if any, that the sum would harm if the station alone changed to an option.
func (c *choices) overloaded(option coexistence.Option) (microphone int, harms bool) {
	overloads := c.overloads.get(c.plan, func() []int { return c.problem.Overloads(c.plan.Allocation, c.station) })
	choice := slices.Index(c.problem.Options(c.station), option)
	if choice < 0 {
		return coexistence.NoSource, false
	}
	return overloads[choice], overloads[choice] != coexistence.NoSource
}

// objection says what keeps the station from one of a row's options, in words that can follow "At 30 km".
// Those are empty if nothing does. The cause names the site to blame, if there is one.
func (c *choices) objection(row gridRow, i int) (cause coexistence.Verdict, why string) {
	level, verdict := row.levels[i], row.verdicts[i]
	if verdict.Rule != coexistence.Allowed {
		return verdict, whyForbidden(c.problem, c.station, level, verdict)
	}
	microphone, harms := c.overloaded(level)
	if !harms {
		return coexistence.Verdict{}, ""
	}
	victim := siteName(c.problem.Scenario(), scenario.KindMicrophone, microphone)
	why = "it and the other stations, as they are now, would together put " + victim + " over its limit."
	return coexistence.Verdict{Kind: scenario.KindMicrophone, Index: microphone}, why
}

// optionGrid has a row for each channel of a station, and for each run of channels that it may bond.
type optionGrid []gridRow

// gridRow holds the options that differ only in radius, and the verdict on each. It is never empty.
type gridRow struct {
	levels   []coexistence.Option
	verdicts []coexistence.Verdict
}

func judgeAll(problem *coexistence.Problem, station int) (grid optionGrid) {
	for _, level := range problem.Candidates(station) {
		if len(grid) == 0 || !grid[len(grid)-1].levels[0].SameChannels(level) {
			grid = append(grid, gridRow{})
		}
		row := &grid[len(grid)-1]
		row.levels = append(row.levels, level)
		row.verdicts = append(row.verdicts, problem.Judge(station, level))
	}
	return grid
}

// rowOf returns the index of the row with an option's channels, or -1.
func (g optionGrid) rowOf(option coexistence.Option) int {
	return slices.IndexFunc(g, func(row gridRow) bool { return row.levels[0].SameChannels(option) })
}

// radii heads the grid's columns. Under a power cap the last radius differs from channel to channel.
func (g optionGrid) radii() (radii []string) {
	for _, row := range g {
		for i, level := range row.levels {
			text := words.Round(level.RadiusKm, 2)
			if i == len(radii) {
				radii = append(radii, text)
			} else if radii[i] != text {
				radii[i] = "cap"
			}
		}
	}
	return radii
}

// span counts the options from the first on that the same site forbids. It is 1 if no site forbids the first.
func (r gridRow) span(first int) int {
	cause := r.verdicts[first]
	end := first + 1
	for cause.Kind != 0 && end < len(r.verdicts) && r.verdicts[end].Kind == cause.Kind && r.verdicts[end].Index == cause.Index {
		end++
	}
	return end - first
}
