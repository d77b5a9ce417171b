package report

import (
	"fmt"
	"math"

	"github.com/wransim/wransim/cmd/wransim/internal/report/estimate"
)

// claim is something that the paper says, and the measurements that bear on it.
type claim struct {
	Source, Text string
	// Measure says what the checks measure.
	Measure string
	// Timed marks a claim whose measurements depend on the calibrated speed.
	Timed  bool
	Checks []check
}

type check struct {
	Case string
	// Paper is the paper's own figure, where its text gives one.
	Paper    string
	Measured estimate.Interval
	Unit     string
	// Needs is nil for a row that is there only for comparison.
	Needs *estimate.Range
}

func (c *claim) require(name string, measured estimate.Interval, unit string, needs estimate.Range) *check {
	c.Checks = append(c.Checks, check{Case: name, Measured: measured, Unit: unit, Needs: &needs})
	return &c.Checks[len(c.Checks)-1]
}

// Verdict is the worst of the checks'.
func (c claim) Verdict() estimate.Verdict {
	verdict := estimate.Holds
	for _, k := range c.Checks {
		if k.Needs != nil {
			verdict = min(verdict, k.Verdict())
		}
	}
	return verdict
}

func (c claim) QuotesPaper() bool {
	for _, k := range c.Checks {
		if k.Paper != "" {
			return true
		}
	}
	return false
}

func (k check) Verdict() estimate.Verdict { return k.Needs.Judge(k.Measured) }

// Rule puts the range that the claim needs into words.
func (k check) Rule() string {
	switch {
	case k.Needs == nil:
		return ""
	case math.IsInf(k.Needs.Max, 1):
		return fmt.Sprintf("above %g%s", k.Needs.Min, k.Unit)
	case math.IsInf(k.Needs.Min, -1):
		return fmt.Sprintf("below %g%s", k.Needs.Max, k.Unit)
	}
	return fmt.Sprintf("%s to %g%s", number(k.Needs.Min, 0), k.Needs.Max, k.Unit)
}
