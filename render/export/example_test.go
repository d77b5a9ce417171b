package export_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/export"
)

func ExampleAllocation() {
	s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 2, High: 2}, 1))
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Solve(context.Background(), s, engine.DefaultOptions())
	if err != nil {
		log.Fatal(err)
	}
	var table strings.Builder
	if err := export.Allocation(&table, export.CSV, s, result, export.Look{}); err != nil {
		log.Fatal(err)
	}
	header, _, _ := strings.Cut(strings.TrimPrefix(table.String(), "\ufeff"), "\n")
	fmt.Println(strings.Split(header, ",")[:4])
	// Output:
	// [kind id x_km y_km]
}
