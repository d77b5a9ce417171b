package impact

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
)

// Carry returns a plan in which each station keeps its frequency and radius where a problem still allows them, and is otherwise off.
// Under the summed model, stations that are too loud together are turned down.
func Carry(plan *engine.Plan, problem *coexistence.Problem) *engine.Plan {
	s := problem.Scenario()
	held := make(map[string]coexistence.Option)
	for station, option := range plan.Options {
		if option.On() {
			option.Channel = slices.Index(s.ChannelsMHz, plan.Scenario.ChannelsMHz[option.Channel])
			held[plan.Scenario.Stations[station].ID] = option
		}
	}
	allocation := make(coexistence.Allocation, len(s.Stations))
	for station, site := range s.Stations {
		was, on := held[site.ID]
		for choice, option := range problem.Options(station) {
			if !option.On() {
				allocation[station] = coexistence.Choice(choice)
			} else if on && option.SameChannels(was) && option.RadiusKm == was.RadiusKm {
				allocation[station] = coexistence.Choice(choice)
				break
			}
		}
	}
	problem.MakeSafe(allocation)
	return engine.NewPlan(problem, allocation)
}
