package solver

import (
	"reflect"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
)

// RuntimeOf returns a search's runtime, or nil. Its configuration may be changed until it is first used.
func RuntimeOf(search Search) *distributed.Runtime {
	field := reflect.ValueOf(search).Elem().FieldByName("Runtime")
	if !field.IsValid() {
		return nil
	}
	return (*distributed.Runtime)(field.UnsafePointer())
}

// StartOn starts a search on a link table that need come from no scenario.
func StartOn(algorithm Algorithm, network *links.Network, goal objective.Objective, settings Settings) Search {
	return algorithm.start(setup{Settings: settings, network: network, objective: goal})
}
