package export

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// momentOf returns the moment at which a result is in force, having checked that it is the scenario's.
func momentOf(s *scenario.Scenario, result *engine.Result) (engine.Moment, error) {
	world, err := engine.AtStart(s)
	if err != nil {
		return engine.Moment{}, err
	}
	if result == nil || !sameSites(world.Scenario, result) {
		return engine.Moment{}, errors.New("the result does not list this scenario's sites")
	}
	options := engine.DefaultOptions()
	options.Algorithm, options.Seed = result.Algorithm, result.Seed
	if err := options.Validate(); err != nil {
		return engine.Moment{}, err
	}
	problem, err := world.Problem()
	if err != nil {
		return engine.Moment{}, err
	}
	plan, err := planOf(problem, result.Stations)
	return engine.Moment{
		At: options.Deadline, Episode: &engine.Episode{World: world, Options: options, Adopted: plan}, Problem: problem, Plan: plan,
		Progress: solver.Progress{Proven: result.ProvenOptimal}, InForce: true,
	}, err
}

func sameSites(s *scenario.Scenario, r *engine.Result) bool {
	return slices.EqualFunc(s.Stations, r.Stations, func(a scenario.Site, b engine.StationResult) bool { return a.ID == b.ID }) &&
		slices.EqualFunc(s.CPEs, r.CPEs, func(a scenario.Site, b engine.CPEResult) bool { return a.ID == b.ID }) &&
		slices.EqualFunc(s.Microphones, r.Microphones, func(a scenario.Microphone, b engine.MicrophoneResult) bool { return a.ID == b.ID })
}

func planOf(problem *coexistence.Problem, decisions []engine.StationResult) (*engine.Plan, error) {
	const roundingKm = 1e-6
	var allocation coexistence.Allocation
	for station, decision := range decisions {
		options := problem.Options(station)
		choice := slices.IndexFunc(options, func(option coexistence.Option) bool {
			if !option.On() || decision.ChannelMHz == nil {
				return !option.On() && decision.ChannelMHz == nil
			}
			sameChannel := problem.Scenario().ChannelsMHz[option.Channel] == *decision.ChannelMHz
			return sameChannel && math.Abs(option.RadiusKm-decision.RadiusKm) <= roundingKm
		})
		if choice < 0 {
			return nil, fmt.Errorf("the result gives station %q a channel and radius that this scenario does not allow", decision.ID)
		}
		allocation = append(allocation, coexistence.Choice(choice))
	}
	return engine.NewPlan(problem, allocation), nil
}
