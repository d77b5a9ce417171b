package solver

func distributed() []Algorithm {
	return []Algorithm{
		{Name: "dga", Title: "Distributed GA", Summary: "Each station evolves plans for its own seven cells and trades the best with its neighbours.", Distributed: true, Start: newDGA},
	}
}
