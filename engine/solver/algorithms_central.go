package solver

func central() []Algorithm {
	return []Algorithm{
		{Name: "cga", Title: "Central GA", Summary: "One computer evolves plans for the whole network.", Start: newCGA},
	}
}
