package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

func (v *view) whyNotMore(station int, grid optionGrid) (question, answer string) {
	option := v.moment.Plan.Options[station]
	if !option.On() {
		return "Why is it off?", v.whyOff(station)
	}
	const more = "Why not more power?"
	row := grid[grid.rowOf(option)]
	next := slices.Index(row.levels, option) + 1
	switch {
	case next < len(row.levels):
	case option.RadiusKm < slices.Max(v.scenario.Model.RadiiKm):
		return more, "It is at the power cap of " + words.Round(v.scenario.Model.MaxEIRPW, 3) + " W EIRP."
	default:
		return more, words.Km(option.RadiusKm) + " is the greatest radius on offer."
	}
	level, radius := row.levels[next], words.Km(row.levels[next].RadiusKm)
	if verdict := row.verdicts[next]; verdict.Rule != coexistence.Allowed {
		return more, "At " + radius + " " + v.forbiddance(station, level, verdict)
	}
	if microphone, harms := v.overloaded(station, level); harms {
		return more, "At " + radius + " " + v.tooLoudTogether(microphone)
	}
	if held := v.heldBack(station, level); held != "" {
		return more, held
	}
	return more, "Nothing forbids " + radius + ", but the search has not chosen it. More power also means more interference for other stations' homes."
}

// heldBack says why a station of a distributed search may not use a legal option, for which there is room as things are. It may be empty.
func (v *view) heldBack(station int, level coexistence.Option) string {
	switch worker := &v.held.worker; {
	case worker.heldBack && worker.Promised:
		return "It has promised " + words.Option(worker.problem.Scenario(), worker.planned) + ", but the promises that it has heard leave no room for that at some microphone."
	case worker.heldBack:
		return "It plans " + words.Option(worker.problem.Scenario(), worker.planned) + ", but until it makes its promise it keeps to its fixed share of each microphone's limit."
	case level.On() && v.moment.Episode.Algorithm().Distributed && !scene.SharesAPlan(v.moment) && !v.problem.WithinFixedShares(station, level):
		return "At " + words.Km(level.RadiusKm) + " it would pass its fixed share of a microphone's limit, which this search never does."
	}
	return ""
}

func (v *view) whyOff(station int) string {
	switch legal, held := len(v.problem.Options(station))-1, v.heldBack(station, v.moment.Plan.Options[station]); {
	case v.problem.Stopped(station):
		return "It has been stopped."
	case legal == 0:
		return "It has no choice: every option is forbidden, or covers no home."
	case v.held.worker.Listening && !v.moment.InForce:
		return "It listens to its neighbours before it plans."
	case held != "":
		return held
	default:
		return "It has " + words.Count(legal, "legal option") + ", but the search has chosen none. A silent station interferes with no one."
	}
}

func (v *view) reach(station int) {
	if v.scenario.Terrain != nil {
		v.Section("How far it would reach on level ground", "Here a radius only names a power. The map draws what that power really covers.")
	} else {
		v.Section("How far it reaches", "The map draws these as circles about the station.")
	}
	option := v.moment.Plan.Options[station]
	coverage, same, next := "none", "none", "none"
	if option.On() {
		coverage = words.Km(option.RadiusKm)
		same, next = words.Km(v.problem.HarmKm(station, option, coexistence.CoChannel)), words.Km(v.problem.HarmKm(station, option, coexistence.Adjacent))
	}
	v.Fact("Coverage, R0", coverage, "Homes within R0 may join it. At the edge its field is at least "+field(v.scenario.Model.CoverageFieldDBuVm)+" for 99.9% of the time.")
	v.Fact("Harm on its channel, R1", same, "A microphone on its channel within R1 would get more than "+field(v.problem.LimitDBuVm(coexistence.CoChannel))+" for 10% of the time.")
	v.Fact("Harm on the next, R3", next, "A microphone on an adjacent channel within R3 would get more than "+field(v.problem.LimitDBuVm(coexistence.Adjacent))+" for 10% of the time.")
	if km := v.held.worker.LocalRadiusKm; km > 0 {
		homes := v.held.localArea.get(v.held.worker.problem, func() int { return len(v.problem.CPEsWithin(station, km)) })
		v.Fact("Local area", words.Km(km)+" · "+words.Count(homes, "home"), "It judges its plans by the homes within this distance, and knows nothing of the rest.")
	}
}
