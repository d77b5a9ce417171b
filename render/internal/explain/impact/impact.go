// Package impact works out what a change to the world did to the plan that was in force, and who changed because of it.
package impact

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// Impact is what a change did by itself, before any search. Its indices are the episode's, in ascending order.
// The zero value is that of a first search, which has nothing to upset.
type Impact struct {
	// Barred lists the stations that may not go on as they were, and CutOff the homes that are left with no service.
	Barred, CutOff []int

	before  *engine.Plan
	problem *coexistence.Problem
	// sameRadio means that only sites have changed, so an earlier option still has the same channels and power.
	sameRadio bool
	// earlier gives each station's index in the plan before, by id.
	earlier map[string]int
}

// Of returns the impact of the change that began a moment's episode.
func Of(m engine.Moment) Impact {
	before := m.Episode.Before
	if before == nil {
		return Impact{}
	}
	sameRadio := len(m.Episode.Events) > 0 && slices.Equal(before.Scenario.ChannelsMHz, m.Plan.Scenario.ChannelsMHz)
	im := Impact{before: before, problem: m.Problem, sameRadio: sameRadio, earlier: make(map[string]int)}
	for i, station := range before.Scenario.Stations {
		im.earlier[station.ID] = i
	}
	left := Carry(before, m.Problem)
	for station, option := range left.Options {
		if was, _ := im.Was(station); was.On() && (!option.On() || option.RadiusKm < was.RadiusKm) {
			im.Barred = append(im.Barred, station)
		}
	}
	served := make(map[string]bool)
	for cpe, service := range before.Services {
		served[before.Scenario.CPEs[cpe].ID] = service.ThroughputMbps > 0
	}
	for cpe, service := range left.Services {
		if service.ThroughputMbps == 0 && served[left.Scenario.CPEs[cpe].ID] {
			im.CutOff = append(im.CutOff, cpe)
		}
	}
	return im
}

// Was returns a station's option before the change, and the scenario that its channel index refers to. A new station was off.
func (im Impact) Was(station int) (coexistence.Option, *scenario.Scenario) {
	off := coexistence.Option{Channel: coexistence.NoChannel}
	if im.before == nil {
		return off, nil
	}
	if i, existed := im.earlier[im.problem.Scenario().Stations[station].ID]; existed {
		return im.before.Options[i], im.before.Scenario
	}
	return off, im.before.Scenario
}

// Bars reports whether a station is among the Barred.
func (im Impact) Bars(station int) bool {
	_, found := slices.BinarySearch(im.Barred, station)
	return found
}

// Cuts reports whether a home is among the CutOff.
func (im Impact) Cuts(cpe int) bool {
	_, found := slices.BinarySearch(im.CutOff, cpe)
	return found
}

// Why returns the verdict on what a barred station was doing.
// It is zero if the station was stopped, that option is gone, or only the sum at a microphone bars it.
func (im Impact) Why(station int) coexistence.Verdict {
	was, s := im.Was(station)
	if !was.On() || im.problem.Stopped(station) {
		return coexistence.Verdict{}
	}
	if im.sameRadio {
		return im.problem.Judge(station, was)
	}
	if channel := slices.Index(im.problem.Scenario().ChannelsMHz, s.ChannelsMHz[was.Channel]); channel >= 0 {
		for _, level := range im.problem.Candidates(station) {
			if level.Channel == channel && level.Width() == was.Width() && level.RadiusKm == was.RadiusKm {
				return im.problem.Judge(station, level)
			}
		}
	}
	return coexistence.Verdict{}
}

// Changes sorts the stations that a plan retunes by how near they are to the cause.
type Changes struct {
	// Forced stations were barred, Neighbours are beside one that was, and Others are neither.
	Forced, Neighbours, Others []int
}

// All returns them together.
func (c Changes) All() []int { return slices.Concat(c.Forced, c.Neighbours, c.Others) }

// Changes compares a plan of the episode with the one before it.
func (im Impact) Changes(plan *engine.Plan) (c Changes) {
	if im.before == nil {
		return c
	}
	for _, station := range plan.Since(im.before).Retuned {
		switch {
		case im.Bars(station):
			c.Forced = append(c.Forced, station)
		case slices.ContainsFunc(im.problem.Neighbours(station), im.Bars):
			c.Neighbours = append(c.Neighbours, station)
		default:
			c.Others = append(c.Others, station)
		}
	}
	return c
}
