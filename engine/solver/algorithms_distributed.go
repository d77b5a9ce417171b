package solver

func distributed() []Algorithm {
	return []Algorithm{
		{Name: "dga", Title: "Distributed GA", Summary: "Each station evolves plans for its own seven cells and trades the best with its neighbours.", Distributed: true, Start: newDGA},
		{Name: "dga-plus", Title: "Distributed, agreeing", Summary: "Each station tries changes to one shared plan, and tells its neighbours when it finds a better one.", Distributed: true, Start: newDGAPlus},
	}
}
