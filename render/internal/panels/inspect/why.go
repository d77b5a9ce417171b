package inspect

import (
	"slices"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const alternativesShown = 4

// whyTab says in plain words what moved a station, and what speaks against the choices that it has not made.
type whyTab struct {
	impact       memo[*engine.Episode, impact.Impact]
	alternatives memo[*engine.Plan, []alternative]

	list            entryList
	summary, answer ui.Steady
}

func (t *whyTab) draw(f *frame, st *stationState) {
	change := t.impact.get(f.moment.Episode, func() impact.Impact { return impact.Of(f.moment) })
	alternatives := t.alternatives.get(f.moment.Plan, func() []alternative { return alternativesOf(&st.choices) })
	summary := whyChanged(f, st.index, change) + " " + whyThisChannel(f, st, alternatives)
	t.summary.Paragraph(f.Column, 4, strings.TrimSpace(summary), f.Theme.Text)

	f.Section("What if it moved, alone?", "The best that it could do on each channel while every other station stayed as it is.")
	t.list.draw(f, "inspect/alternative", len(alternatives), alternativesShown, func(i int) entry { return alternatives[i].entry(f, st) })
	f.Footnote("A figure is the change in " + words.ScoreName(f.scenario) + ".")

	if f.moment.Plan.Options[st.index].On() {
		f.Section("Why not more power?", "")
		t.answer.Paragraph(f.Column, 4, whyNotMore(f, st), f.Theme.Muted)
	} else {
		f.Section("Why is it off?", "")
		t.answer.Paragraph(f.Column, 4, whyOff(f, st), f.Theme.Muted)
	}
	heightField(f, st.subject, f.scenario.Model.StationHeightM)
}

// whyChanged says what became of the station's choice from before the latest change, if that is news.
func whyChanged(f *frame, station int, change impact.Impact) string {
	was, before := change.Was(station)
	if before == nil || f.problem.Stopped(station) {
		return ""
	}
	old := words.Option(before, was)
	if !change.Bars(station) {
		if f.moment.InForce && old != words.Option(f.scenario, f.moment.Plan.Options[station]) {
			return "Before the last search its choice was " + old + ". Nothing forbids that, but every search starts a new plan."
		}
		return ""
	}
	gaveUp := "It had to give up " + old
	switch verdict := change.Why(station); {
	case verdict.Kind != 0:
		return gaveUp + ", to protect " + siteName(f.scenario, verdict.Kind, verdict.Index) + "."
	case f.scenario.Model.Coexistence == scenario.Summed && slices.Contains(f.problem.Options(station), was):
		return gaveUp + ", as the stations together would have been too loud for a microphone."
	}
	return gaveUp + ", which is no longer open to it."
}

func whyThisChannel(f *frame, st *stationState, alternatives []alternative) string {
	own := f.moment.Plan.Options[st.index]
	state := "It is off"
	if own.On() {
		state = "It uses " + words.Channels(f.scenario, own)
	}
	other := slices.IndexFunc(alternatives, func(a alternative) bool { return a.option.On() && a.option != own })
	switch {
	case f.problem.Stopped(st.index):
		return "It has been stopped."
	case other < 0:
		return state + ", because no other channel is open to it."
	case alternatives[other].gain <= 1e-9*f.moment.Plan.Fitness:
		return state + ", because no other channel would score higher while the other stations stay as they are."
	}
	better := alternatives[other].option
	text := state + ", though " + words.Channels(f.scenario, better) + " would do better."
	switch held := whyHeldBack(f, st, better); {
	case held != "":
		return text + " " + held
	case len(st.worker.mistaken) > 0:
		return text + " It is counting on " + stationsInWords(st.worker.problem.Scenario(), st.worker.mistaken) + " to do something else."
	case f.moment.InForce:
		return text + " The search ended without choosing that."
	}
	return text + " The search is not over."
}

// whyNotMore is for a station that is on.
func whyNotMore(f *frame, st *stationState) string {
	option, grid := f.moment.Plan.Options[st.index], st.choices.grid()
	row := grid[grid.rowOf(option)]
	next := slices.Index(row.levels, option) + 1
	if next == len(row.levels) {
		if option.RadiusKm < slices.Max(f.scenario.Model.RadiiKm) {
			return "It is at the power cap of " + words.Round(f.scenario.Model.MaxEIRPW, 3) + " W EIRP."
		}
		return words.Km(option.RadiusKm) + " is the greatest radius on offer."
	}
	radius := words.Km(row.levels[next].RadiusKm)
	if _, why := st.choices.objection(row, next); why != "" {
		return "At " + radius + " " + why
	}
	if held := whyHeldBack(f, st, row.levels[next]); held != "" {
		return held
	}
	return "Nothing forbids " + radius + ", but the search has not chosen it. More power also means more interference for other stations' homes."
}

func whyOff(f *frame, st *stationState) string {
	legal := len(f.problem.Options(st.index)) - 1
	switch held := whyHeldBack(f, st, f.moment.Plan.Options[st.index]); {
	case f.problem.Stopped(st.index):
		return "It has been stopped."
	case legal == 0:
		return "It has no choice: every option is forbidden, or covers no home."
	case st.worker.Listening && !f.moment.InForce:
		return "It listens to its neighbours before it plans."
	case held != "":
		return held
	}
	return "It has " + words.Count(legal, "legal option") + ", but the search has chosen none. A silent station interferes with no one."
}

// whyHeldBack says which rule of a distributed search keeps a station from a legal option that would harm no microphone.
// It is empty if none does.
func whyHeldBack(f *frame, st *stationState, level coexistence.Option) string {
	if worker := &st.worker; worker.heldBack {
		planned := words.Option(worker.problem.Scenario(), worker.planned)
		if worker.Promised {
			return "It has promised " + planned + ", but the promises that it has heard leave no room for that at some microphone."
		}
		return "It plans " + planned + ", but until it makes its promise it keeps to its fixed share of each microphone's limit."
	}
	keepsToShares := f.moment.Episode.Algorithm().Distributed && !scene.SharesAPlan(f.moment)
	if level.On() && keepsToShares && !f.problem.WithinFixedShares(st.index, level) {
		return "At " + words.Km(level.RadiusKm) + " it would pass its fixed share of a microphone's limit, which this search never does."
	}
	return ""
}
