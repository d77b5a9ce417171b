package solver

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// Name is an algorithm's name in flags, addresses and results.
type Name string

// Algorithm is a way to search.
type Algorithm struct {
	Name    Name
	Title   string
	Summary string
	// Distributed algorithms work at every station at once; the others on one computer as fast as a station.
	Distributed bool
	// Exhaustive algorithms ignore the deadline and run until they have proved the optimum.
	Exhaustive bool
	// Start returns a search at time zero. The task's settings must be valid.
	Start func(Task) Search
}

// Algorithms lists every algorithm, the default first.
func Algorithms() []Algorithm {
	return slices.Concat(distributed(), central(), exhaustive())
}

// Lookup returns the algorithm with a name.
func Lookup(name Name) (Algorithm, error) {
	var names []Name
	for _, algorithm := range Algorithms() {
		if algorithm.Name == name {
			return algorithm, nil
		}
		names = append(names, algorithm.Name)
	}
	return Algorithm{}, scenario.Unknown("algorithm", name, names)
}
