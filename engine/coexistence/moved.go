package coexistence

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// Move makes the survey show what would happen if a station stood elsewhere and kept its option, legal there or not.
func (s *Survey) Move(station int, to scenario.Point) {
	moved, environment, shared := *s.problem.scenario, *s.problem.environment, *s.problem.shared
	moved.Stations = slices.Clone(moved.Stations)
	moved.Stations[station].Point = to
	environment.scenario, shared.environment = &moved, &environment
	s.problem = &Problem{shared: &shared, network: s.problem.network}
}
