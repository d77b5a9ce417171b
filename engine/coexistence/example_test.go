package coexistence_test

import (
	"fmt"
	"log"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// A search of your own needs only the options and an evaluator. This one is greedy.
func ExampleProblem_Evaluator() {
	s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 2, High: 2}, 1))
	if err != nil {
		log.Fatal(err)
	}
	problem, err := coexistence.NewProblem(s)
	if err != nil {
		log.Fatal(err)
	}
	evaluator, allocation := problem.Evaluator(), make(coexistence.Allocation, problem.Stations())
	fitness := 0.0
	for station := range allocation {
		best := coexistence.Off
		for choice := range problem.Options(station) {
			allocation[station] = coexistence.Choice(choice)
			if tried := evaluator.Fitness(allocation); tried > fitness {
				fitness, best = tried, allocation[station]
			}
		}
		allocation[station] = best
	}
	fmt.Printf("fitness %.1f, with %d of %d CPEs served\n", fitness, problem.Associate(allocation).Served, len(s.CPEs))
	// Output:
	// fitness 55.4, with 11 of 12 CPEs served
}
