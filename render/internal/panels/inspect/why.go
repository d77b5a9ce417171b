package inspect

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const alternativesShown = 4

// alternative is the best that a station could do on one channel or bonded run, if no other station changed.
type alternative struct {
	gridRow
	// option is off if none of the row is open to it.
	option coexistence.Option
	// gain is in the whole network's fitness.
	gain float64
}

// alternatives returns one for each row of the grid, best first. That on the station's own channels is its present choice.
func (v *view) alternatives(station int, grid optionGrid) []alternative {
	all := make([]alternative, len(grid))
	for i, row := range grid {
		all[i] = alternative{row, v.problem.Option(station, coexistence.Off), math.Inf(-1)}
	}
	moves := v.problem.Evaluator().Moves()
	moves.Reset(v.moment.Plan.Allocation)
	for choice, option := range v.problem.Options(station) {
		if _, harms := v.overloaded(station, option); harms || !option.On() {
			continue
		}
		if a, gain := &all[grid.rowOf(option)], moves.Try(station, coexistence.Choice(choice))-moves.Fitness(); gain > a.gain {
			a.option, a.gain = option, gain
		}
	}
	if own := v.moment.Plan.Options[station]; own.On() {
		all[grid.rowOf(own)].option, all[grid.rowOf(own)].gain = own, 0
	}
	slices.SortStableFunc(all, func(a, b alternative) int { return cmp.Compare(b.gain, a.gain) })
	return all
}

// why says in plain words what moved a station, and what speaks against the choices that it has not made.
func (v *view) why(station int) {
	grid := v.held.grid.get(v.problem, func() optionGrid { return judgeAll(v.problem, station) })
	alternatives := v.held.alternatives.get(v.moment.Plan, func() []alternative { return v.alternatives(station, grid) })
	v.say("choice", 4, strings.TrimSpace(v.whyChanged(station)+" "+v.whyThisChannel(station, alternatives)), v.Theme.Text)
	v.Section("What if it moved, alone?", "The best that it could do on each channel while every other station stayed as it is.")
	v.entries("inspect/alternative", len(alternatives), alternativesShown, func(i int) entry { return v.alternative(station, alternatives[i]) })
	v.footnote("A figure is the change in " + words.ScoreName(v.scenario) + ".")
	question, answer := v.whyNotMore(station, grid)
	v.Section(question, "")
	v.say("why", 4, answer, v.Theme.Muted)
}

// whyChanged says what became of the station's choice from before the latest change, if that is news.
func (v *view) whyChanged(station int) string {
	im := v.held.impact.get(v.moment.Episode, func() impact.Impact { return impact.Of(v.moment) })
	was, before := im.Was(station)
	switch verdict := im.Why(station); {
	case before == nil || v.problem.Stopped(station):
		return ""
	case im.Bars(station) && verdict.Kind != 0:
		return "It had to give up " + words.Option(before, was) + ", to protect " + v.name(verdict.Kind, verdict.Index) + "."
	case im.Bars(station) && v.scenario.Model.Coexistence == scenario.Summed && slices.Contains(v.problem.Options(station), was):
		return "It had to give up " + words.Option(before, was) + ", as the stations together would have been too loud for a microphone."
	case im.Bars(station):
		return "It had to give up " + words.Option(before, was) + ", which is no longer open to it."
	case v.moment.InForce && words.Option(before, was) != words.Option(v.scenario, v.moment.Plan.Options[station]):
		return "Before the last search its choice was " + words.Option(before, was) + ". Nothing forbids that, but every search starts a new plan."
	}
	return ""
}

func (v *view) whyThisChannel(station int, alternatives []alternative) string {
	own, state := v.moment.Plan.Options[station], "It is off"
	if own.On() {
		state = "It uses " + words.Channels(v.scenario, own)
	}
	other := slices.IndexFunc(alternatives, func(a alternative) bool { return a.option.On() && a.option != own })
	switch {
	case v.problem.Stopped(station):
		return "It has been stopped."
	case other < 0:
		return state + ", because no other channel is open to it."
	case alternatives[other].gain <= 1e-9*v.moment.Plan.Fitness:
		return state + ", because no other channel would score higher while the other stations stay as they are."
	}
	text := state + ", though " + words.Channels(v.scenario, alternatives[other].option) + " would do better."
	if held := v.heldBack(station, alternatives[other].option); held != "" {
		return text + " " + held
	}
	if worker := &v.held.worker; len(worker.mistaken) > 0 {
		return text + " It is counting on " + stationsInWords(worker.problem.Scenario(), worker.mistaken) + " to do something else."
	}
	if v.moment.InForce {
		return text + " The search ended without choosing that."
	}
	return text + " The search is not over."
}

// closed explains a row in which a station may use nothing.
func (v *view) closed(station int, row gridRow, e entry) entry {
	e.value, e.detail = "closed", "no power would reach a home"
	if v.problem.Stopped(station) {
		e.detail = "the station is stopped"
		return e
	}
	for i, level := range row.levels {
		var why string
		verdict := row.verdicts[i]
		if microphone, harms := v.overloaded(station, level); harms {
			verdict, why = coexistence.Verdict{Kind: scenario.KindMicrophone, Index: microphone}, v.tooLoudTogether(microphone)
		} else if verdict.Kind != 0 {
			why = v.forbiddance(station, level, verdict)
		} else {
			continue
		}
		e.thing, e.forbidden, e.detail = v.site(verdict.Kind, verdict.Index), verdict.Kind == scenario.KindMicrophone, "to protect "+v.name(verdict.Kind, verdict.Index)
		e.tip = "At " + words.Km(level.RadiusKm) + " " + why
		break
	}
	return e
}

func (v *view) alternative(station int, a alternative) entry {
	e := entry{thing: v.held.thing, name: words.Channels(v.scenario, a.levels[0]), icon: func(at canvas.Point) { v.disc(a.levels[0], at, 7) }}
	if !a.option.On() {
		return v.closed(station, a.gridRow, e)
	}
	scale, unit := words.ScoreUnit(v.scenario)
	e.name, e.value = words.Option(v.scenario, a.option), words.Signed(a.gain*scale)+" "+unit
	e.detail, e.tip = "no neighbour is on it", "Stations on one channel interfere with each other's homes."
	sharing := slices.DeleteFunc(slices.Clone(v.problem.Neighbours(station)), func(n int) bool { return !v.moment.Plan.Options[n].Overlaps(a.option) })
	if len(sharing) > 0 {
		e.thing, e.detail = v.site(scenario.KindStation, sharing[0]), "shared with "+stationsInWords(v.scenario, sharing)
	}
	if own := v.moment.Plan.Options[station]; a.option == own {
		e.value, e.strong = "chosen", true
	} else if a.option.RadiusKm < own.RadiusKm {
		e.detail = "less reach; " + e.detail
	}
	return e
}
