package engine_test

import (
	"testing"
	"time"

	"github.com/wransim/wransim/engine/internal/reference"
)

func TestExactMatchesTheIndependentOptima(t *testing.T) {
	for _, c := range reference.Extensions(t) {
		t.Run(c.Name, func(t *testing.T) {
			options := using("exact")
			options.Now, options.Timeout = time.Now, 2*time.Minute
			result := solveAndCheck(t, c.Scenario, options)
			tooLow := result.Fitness < 0.9995*c.Optimum
			tooHigh := result.Fitness > 1.0005*c.Optimum && !c.Unproven
			if !result.ProvenOptimal || tooLow || tooHigh {
				t.Errorf("got %.4f (proven: %t), want %.4f", result.Fitness, result.ProvenOptimal, c.Optimum)
			}
		})
	}
}
