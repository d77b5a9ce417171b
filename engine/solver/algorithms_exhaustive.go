package solver

func exhaustive() []Algorithm {
	return []Algorithm{
		{Name: "brute", Title: "Brute force", Summary: "One computer tries every allocation in turn.", Exhaustive: true, Start: newBrute},
		{Name: "exact", Title: "Branch and bound", Summary: "One computer proves the optimum, skipping every allocation that a bound rules out.", Exhaustive: true, Start: newExact},
	}
}
