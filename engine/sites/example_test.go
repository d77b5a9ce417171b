package sites_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

func ExamplePlace() {
	const towers = "name,latitude,longitude\nRidge,44.0,-120.0\nCreek,44.3,-120.0\n"
	file, err := sites.Read("towers.csv", strings.NewReader(towers), scenario.KindStation, sites.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s, _, err := sites.Place(&scenario.Scenario{ChannelsMHz: []float64{611, 617}, Model: scenario.DefaultModel()}, file)
	if err != nil {
		log.Fatal(err)
	}
	a, b := s.Stations[0], s.Stations[1]
	fmt.Printf("%s is %.0f km from %s\n", a.ID, a.DistanceTo(b.Point), b.ID)
	// Output:
	// Ridge is 33 km from Creek
}
