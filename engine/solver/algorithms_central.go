package solver

func central() []Algorithm {
	return []Algorithm{
		{Name: "cga", Title: "Central GA", Summary: "One computer evolves plans for the whole network.", Start: newCGA},
		{Name: "island", Title: "Island GA", Summary: "Many small populations evolve plans for the whole network side by side, and pass on their best.", Start: newIslands},
		{Name: "annealing", Title: "Simulated annealing", Summary: "One computer retunes a station at a time, and accepts fewer setbacks as it cools.", Start: newAnnealing},
		{Name: "tabu", Title: "Tabu search", Summary: "One computer makes the best change it can find, even for the worse, and may not undo it for a while.", Start: newTabu},
		{Name: "aco", Title: "Ant colony", Summary: "Ants build plans a station at a time, drawn to the choices that good plans have marked.", Start: newColony},
		{Name: "pso", Title: "Particle swarm", Summary: "A swarm of plans drifts towards the best that each one and its neighbours have found.", Start: newSwarm},
	}
}
