package solver_test

import (
	"fmt"
	"log"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// A search can be paused at any simulated time, and asked what the stations would adopt.
func ExampleSearch() {
	s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 3, High: 3}, 1))
	if err != nil {
		log.Fatal(err)
	}
	problem, err := coexistence.NewProblem(s)
	if err != nil {
		log.Fatal(err)
	}
	algorithm, err := solver.Lookup("dga")
	if err != nil {
		log.Fatal(err)
	}
	search := algorithm.Start(solver.Task{Problem: problem, Settings: solver.DefaultSettings()})
	for _, at := range []time.Duration{10 * time.Millisecond, 2 * time.Second} {
		search.Advance(at)
		fmt.Printf("at %v: fitness %.1f after %d messages\n", at, problem.Associate(search.Decision()).Fitness, search.Progress().Messages)
	}
	// Output:
	// at 10ms: fitness 161.0 after 0 messages
	// at 2s: fitness 161.4 after 163 messages
}
