package engine_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

const valley = `{
  "version": 1,
  "channels_mhz": [611, 617, 623],
  "stations": [{"id": "Ridge", "x_km": 0, "y_km": 0}],
  "cpes": [{"id": "Farm", "x_km": -8, "y_km": 0}, {"id": "Mill", "x_km": -5, "y_km": 5}, {"id": "School", "x_km": -3, "y_km": -6}],
  "microphones": [{"id": "Hall", "x_km": 6, "y_km": 0, "channel_mhz": 617}],
  "events": [
    {"at_s": 5, "action": "move", "id": "Hall", "x_km": -6, "y_km": 0},
    {"at_s": 10, "action": "remove", "id": "Hall"}
  ]
}`

func ExampleSolve() {
	s, err := scenario.Parse([]byte(valley))
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Solve(context.Background(), s, engine.DefaultOptions())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("fitness %.2f\n", result.Fitness)
	for _, station := range result.Stations {
		if station.ChannelMHz != nil {
			fmt.Printf("%s uses %g MHz out to %g km\n", station.ID, *station.ChannelMHz, station.RadiusKm)
		}
	}
	// Output:
	// fitness 33.15
	// Ridge uses 611 MHz out to 30 km
}

func ExampleSimulate() {
	s, err := scenario.Parse([]byte(valley))
	if err != nil {
		log.Fatal(err)
	}
	for r, err := range engine.Simulate(context.Background(), s, engine.DefaultOptions()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("from %g s, %d CPEs are served\n", r.AtS, r.Plan.Served)
	}
	// Output:
	// from 0 s, 3 CPEs are served
	// from 5 s, 2 CPEs are served
	// from 10 s, 3 CPEs are served
}

func ExampleSimulation() {
	s, err := scenario.Parse([]byte(valley))
	if err != nil {
		log.Fatal(err)
	}
	simulation, err := engine.NewSimulation(s, engine.DefaultOptions())
	if err != nil {
		log.Fatal(err)
	}
	for _, at := range []time.Duration{5 * time.Second, 8 * time.Second, 3 * time.Second} {
		simulation.Seek(at)
		for simulation.Work() {
		}
		if moment := simulation.Moment(); moment.InForce {
			fmt.Printf("at %v, %d CPEs are served\n", moment.At, moment.Plan.Served)
		} else {
			fmt.Printf("at %v, the stations are searching\n", moment.At)
		}
	}
	// Output:
	// at 5s, the stations are searching
	// at 8s, 2 CPEs are served
	// at 3s, 3 CPEs are served
}
