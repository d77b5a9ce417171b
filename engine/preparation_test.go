package engine_test

import (
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

func TestPreparationIsSlicedAndLeavesTheWallDeadlineWhole(t *testing.T) {
	s := reference.Must(scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 8, High: 8}, 1)))
	var now time.Time
	options := using("cga")
	options.Clock, options.Now = engine.Wall, func() time.Time { return now }
	run := reference.Must(engine.Start(s, options))
	steps := 0
	for done := false; !done; steps++ {
		now = now.Add(options.Deadline / 4)
		done = run.Step()
	}
	if result := run.Result(); steps <= 4 || result.Evaluations == 0 {
		t.Errorf("%d steps made %d evaluations; want some to prepare, and then four to search", steps, result.Evaluations)
	}
}
