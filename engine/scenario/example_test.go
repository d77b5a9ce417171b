package scenario_test

import (
	"fmt"
	"log"

	"github.com/wransim/wransim/engine/scenario"
)

func ExampleGenerate() {
	s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 3, High: 3}, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(s.Stations), "stations,", len(s.CPEs), "CPEs and", len(s.Microphones), "microphones on", s.ChannelsMHz)
	// Output: 10 stations, 27 CPEs and 18 microphones on [611 617 623]
}

func ExampleParse() {
	_, err := scenario.Parse([]byte(`{"version": 1, "channels": [617]}`))
	fmt.Println(err)
	// Output: line 1: the scenario: unknown key "channels"; did you mean "channels_mhz"?
}
