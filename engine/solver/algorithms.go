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
	// Distributed algorithms let each station decide for itself, from what its neighbours tell it. The others
	// see the whole network, on one computer as fast as a station or, in the case of island, on several.
	Distributed bool
	// Exhaustive algorithms ignore the deadline and run until they have proved the optimum.
	Exhaustive bool
	// Lockstep algorithms exchange in numbered rounds, and in each a station waits to hear from its neighbours.
	Lockstep bool
	// Migrates means that it has several populations, which take in each other's best chromosomes.
	Migrates bool
	// Start returns a search at time zero. The task's settings must be valid.
	Start func(Task) Search

	// start is Start for a search that sees only a link table and an objective.
	start func(setup) Search
	// bytes estimates its own memory, beside that of the problem.
	bytes func(*size) float64
}

// Algorithms lists every algorithm, the default first.
func Algorithms() []Algorithm { return slices.Clone(algorithms) }

var algorithms = withStarts([]Algorithm{
	{
		Name: "dga", Title: "Distributed GA", Distributed: true, Lockstep: true, Migrates: true, start: newDGA, bytes: dgaBytes,
		Summary: "Each station evolves plans for its own seven cells and trades the best with its neighbours.",
	},
	{
		Name: "dga-plus", Title: "Distributed, agreeing", Distributed: true, start: newDGAPlus, bytes: dgaPlusBytes,
		Summary: "Each station tries changes to one shared plan, and tells its neighbours when it finds a better one.",
	},
	{
		Name: "cga", Title: "Central GA", start: newCGA, bytes: bredBytes,
		Summary: "One computer evolves plans for the whole network.",
	},
	{
		Name: "island", Title: "Island GA", Migrates: true, start: newIslands, bytes: islandsBytes,
		Summary: "Many small populations evolve plans for the whole network side by side, and pass on their best.",
	},
	{
		Name: "annealing", Title: "Simulated annealing", start: newAnnealing, bytes: walkBytes,
		Summary: "One computer retunes a station at a time, and accepts fewer setbacks as it cools.",
	},
	{
		Name: "tabu", Title: "Tabu search", start: newTabu, bytes: walkBytes,
		Summary: "One computer makes the best change it can find, even for the worse, and may not undo it for a while.",
	},
	{
		Name: "aco", Title: "Ant colony", start: newColony, bytes: walkBytes,
		Summary: "Ants build plans a station at a time, drawn to the choices that good plans have marked.",
	},
	{
		Name: "pso", Title: "Particle swarm", start: newSwarm, bytes: bredBytes,
		Summary: "A swarm of plans drifts towards the best that each one and its neighbours have found.",
	},
	{
		Name: "brute", Title: "Brute force", Exhaustive: true, start: newBrute, bytes: bruteBytes,
		Summary: "One computer tries every allocation in turn.",
	},
	{
		Name: "exact", Title: "Branch and bound", Exhaustive: true, start: newExact, bytes: exactBytes,
		Summary: "One computer proves the optimum, skipping every allocation that a bound rules out.",
	},
})

func withStarts(all []Algorithm) []Algorithm {
	for i, a := range all {
		all[i].Start = func(t Task) Search { return a.start(t.setup()) }
	}
	return all
}

// Counterpart returns the algorithm to compare one with: the paper's central GA for a distributed one, and its distributed GA for any other.
func (a Algorithm) Counterpart() Algorithm {
	name := Name("dga")
	if a.Distributed {
		name = "cga"
	}
	other, _ := Lookup(name)
	return other
}

// Lookup returns the algorithm with a name.
func Lookup(name Name) (Algorithm, error) {
	var names []Name
	for _, algorithm := range algorithms {
		if algorithm.Name == name {
			return algorithm, nil
		}
		names = append(names, algorithm.Name)
	}
	return Algorithm{}, scenario.Unknown("algorithm", name, names)
}
