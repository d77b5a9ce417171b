package cli

import (
	"fmt"
	"math"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/engine/solver"
)

// shortfall says why a search that ran its course gave less than was asked of it, if it did.
func shortfall(r *engine.Result, options engine.Options) string {
	algorithm, _ := solver.Lookup(r.Algorithm)
	switch {
	case algorithm.Exhaustive && !r.ProvenOptimal:
		return fmt.Sprintf("the timeout of %v passed first: this is the best found, not a proven optimum", options.Timeout)
	case !algorithm.Exhaustive && r.Evaluations == 0 && len(r.Stations) > 0:
		return "the deadline passed before any allocation was evaluated; raise --deadline or --speed"
	}
	return ""
}

// warnIfHopeless says at once when brute force could not end in time, even on a fast computer.
func warnIfHopeless(c *console, problem *coexistence.Problem, options engine.Options) {
	const mostPerSecond = 1e8
	allocations := solver.Allocations(problem)
	if options.Algorithm != bruteForce || allocations <= mostPerSecond*options.Timeout.Seconds() {
		return
	}
	count := fmt.Sprintf("%.2g", allocations)
	if math.IsInf(allocations, 1) {
		count = "over 1e+308"
	}
	c.say("brute force cannot try %s allocations in %v; --algorithm exact skips those that cannot be best", count, options.Timeout)
}

const bruteForce solver.Name = "brute"

// warnOfRules says where a station is too high for our distances from television, and where a real network
// would break the US rules. Remedy is how this command's user caps the power.
func warnOfRules(c *console, s *scenario.Scenario, remedy string) {
	if warning := coexistence.TVHeightWarning(s); warning != "" {
		c.say("warning: %s", warning)
	}
	warning := sites.USRulesWarning(s)
	if warning == "" {
		return
	}
	capped := *s
	capped.Model.MaxEIRPW = 4
	if sites.USRulesWarning(&capped) != warning {
		warning += ". To cap the power, use " + remedy
	}
	c.say("warning: %s", warning)
}

// reporter keeps quiet through short work, and prints a line now and then in long work.
func reporter(c *console, describe func(share float64, progress solver.Progress) string) func(float64, solver.Progress) {
	const interval = 5 * time.Second
	last := time.Now()
	return func(share float64, progress solver.Progress) {
		if time.Since(last) >= interval {
			last = time.Now()
			c.say("%s", describe(share, progress))
		}
	}
}

// searchProgress gives no share for an exhaustive search, where that of the timeout would pass for that of the proof.
func searchProgress(options engine.Options) func(float64, solver.Progress) string {
	algorithm, _ := solver.Lookup(options.Algorithm)
	return func(share float64, progress solver.Progress) string {
		if algorithm.Exhaustive {
			return fmt.Sprintf("searching for up to %v: %d evaluations", options.Timeout, progress.Evaluations)
		}
		return fmt.Sprintf("searching: %.0f%%, %d evaluations", 100*share, progress.Evaluations)
	}
}

func drawingProgress(share float64, _ solver.Progress) string {
	return fmt.Sprintf("drawing: %.0f%%", 100*share)
}
