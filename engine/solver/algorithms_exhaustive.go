package solver

func exhaustive() []Algorithm {
	return []Algorithm{
		{Name: "brute", Title: "Brute force", Summary: "One computer tries every allocation in turn.", Exhaustive: true, Start: newBrute},
	}
}
