package reference

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/scenario"
)

// Goal is an objective under test.
type Goal struct {
	Name string
	objective.Objective
}

// WithoutFastPaths hides every method of an objective but Fitness.
func WithoutFastPaths(goal objective.Objective) objective.Objective {
	return struct{ objective.Objective }{goal}
}

// Goals returns each of the scenario's objectives, with and without its fast paths, and one that no search was written for.
func Goals() []Goal {
	goals := []Goal{{"headcount", headcount{}}}
	model := scenario.DefaultModel()
	for _, model.Objective = range scenario.Objectives() {
		goal, name := objective.Of(model), string(model.Objective)
		goals = append(goals, Goal{name, goal}, Goal{name + "-plainly", WithoutFastPaths(goal)})
	}
	return goals
}

// headcount counts the CPEs whose worst channel has an SINR of 3 or more.
type headcount struct{}

func (headcount) Fitness(services []objective.Service) (count float64) {
	for i := range services {
		if services[i].WorstSINR() >= 3 {
			count++
		}
	}
	return count
}

// Services returns what Served does, in the form that an objective scores.
func (t *Table) Services(allocation links.Allocation) []objective.Service {
	stations, sinrs := t.Served(allocation)
	services := make([]objective.Service, len(stations))
	for cpe, station := range stations {
		s := &services[cpe]
		s.Column, s.Quality = int32(station), math.Exp2(Capacity(sinrs[cpe]))
		for i, sinr := range sinrs[cpe] {
			option := t.options[station][allocation[station]]
			s.Width, s.Channel = option.Width, option.Channel
			s.Power[i], s.Unwanted[i] = sinr, 1
		}
	}
	return services
}

// MayJoin counts the CPEs that may join a station under a choice.
func (t *Table) MayJoin(station int, choice links.Choice) (count int) {
	for _, may := range t.servable[station][choice] {
		if may {
			count++
		}
	}
	return count
}
