package report

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
)

const percent, points = "%", " points"

// The paper's words are loose, so these ranges are ours.
var (
	nearOptimal = estimate.Above(99)
	comparable  = estimate.Range{Min: -5, Max: 5}
	negligible  = estimate.Range{Min: -1, Max: 1}
	positive    = estimate.Above(0)
	negative    = estimate.Below(0)
)

// fromPaper holds the figures of Fig. 8 and of footnote 5.
var fromPaper = map[string]struct{ share, bruteForceSeconds float64 }{"2x2": {99.4, 6}, "3x2": {99.8, 231}, "3x3": {99.7, 9282}}

func smallSizes(v study.Variant) []*study.Case { return sized(v, "2x2", "3x2", "3x3") }

func nearOptimalClaim(v study.Variant) claim {
	c := claim{
		Source: "Fig. 8", Timed: true, Text: "On small networks the distributed GA comes within 1% of the optimum.",
		Measure: "Its fitness at the deadline of 2 s, as a share of the " + yardstick(smallSizes(v)...) + ".",
	}
	for _, size := range smallSizes(v) {
		k := c.require(zones(size), estimate.Percent(share(size, "dga")), percent, nearOptimal)
		k.Paper = fmt.Sprintf("%g%%", fromPaper[zones(size)].share)
	}
	return c
}

func bruteForceClaim(v study.Variant) claim {
	c := claim{
		Source: "Section VII-B", Timed: true, Text: "Brute force is out of reach on networks larger than 3x3 zones.",
		Measure: "The time that one station would need, as a geometric mean. It is computed and not run: legal allocations × links in each ÷ speed.",
	}
	const day = 86400
	for _, size := range v.Sizes {
		seconds := estimate.Geometric(bruteForceSeconds(size))
		if paper, given := fromPaper[zones(size)]; given {
			c.Checks = append(c.Checks, check{Case: zones(size), Paper: number(paper.bruteForceSeconds, 0) + " s", Measured: seconds, Unit: " s"})
			continue
		}
		days := estimate.Interval{Mean: seconds.Mean / day, Low: seconds.Low / day, High: seconds.High / day, N: seconds.N}
		c.require(zones(size), days, " days", estimate.Above(7))
	}
	return c
}

const leadMeasure = "The distributed GA's share of the %s less the central GA's, on the same deployments. " +
	"We chose the stations' speed so that the two change places where the paper's do, so agreement here is no evidence for the paper."

func comparableClaim(v study.Variant) claim {
	sizes := sized(v, "2x2", "3x3")
	c := claim{
		Source: "Fig. 9", Timed: true, calibrated: true, Text: "Up to 3x3 zones, the central and distributed GA do about equally well.",
		Measure: fmt.Sprintf(leadMeasure, yardstick(sizes...)),
	}
	for _, size := range sizes {
		c.require(zones(size), estimate.Mean(lead(size, size.Speed)), points, comparable)
	}
	return c
}

func overtakingClaim(v study.Variant) claim {
	sizes := sized(v, "4x4", "5x5")
	c := claim{
		Source: "Fig. 9", Timed: true, calibrated: true, Text: "On larger networks the distributed GA beats the central one, and by more as they grow.",
		Measure: fmt.Sprintf(leadMeasure, yardstick(sizes...)),
	}
	for _, size := range sizes {
		c.require(zones(size), estimate.Mean(lead(size, size.Speed)), points, positive)
	}
	c.require("5x5 less 4x4", estimate.Unpaired(lead(sizes[1], sizes[1].Speed), lead(sizes[0], sizes[0].Speed)), points, positive)
	return c
}

func convergenceClaims(r *study.Results) []claim {
	sizes := squares(r.Variants[0])
	last := len(r.Times) - 1
	lateGain := func(c *study.Case) sample {
		return less(shareAt(c, "dga", last), shareAt(c, "dga", slices.Index(r.Times, defaults.Deadline)))
	}
	settling := func(c *study.Case) sample {
		return perDeployment(usual(c, "cga"), func(run study.Search) float64 {
			settled := slices.IndexFunc(run.Trace, func(fitness float64) bool { return fitness >= 0.99*run.Trace[last] })
			return r.Times[settled].Seconds()
		})
	}
	pace := func(c *study.Case) sample {
		generations := func(run study.Search) float64 { return float64(run.Generations) }
		return over(perDeployment(usual(c, "dga"), generations), perDeployment(usual(c, "cga"), generations))
	}
	end := r.Times[last].Seconds()
	settles := claim{
		Source: "Fig. 10", Timed: true, Text: "The distributed GA has converged by the deadline, at every size.",
		Measure: fmt.Sprintf("The share of the %s that it still gains between 2 s and %g s.", yardstick(sizes...), end),
	}
	lags := claim{
		Source: "Fig. 10", Timed: true, Text: "The central GA takes longer to converge on a larger network.",
		Measure: fmt.Sprintf("The rise, from one size to the next, in the first plotted time at which it has 99%% of its fitness at %g s.", end),
	}
	quicker := claim{
		Source: "Fig. 10", Text: "As networks grow, a generation slows far more for the central GA than for the distributed one.",
		Measure: "The rise, from one size to the next, in the number of distributed generations that fit into one central generation.",
	}
	for i, size := range sizes {
		settles.require(zones(size), estimate.Mean(lateGain(size)), points, estimate.Below(1))
		if i > 0 {
			step := zones(size) + " less " + zones(sizes[i-1])
			lags.require(step, estimate.Unpaired(settling(size), settling(sizes[i-1])), " s", positive)
			quicker.require(step, estimate.Unpaired(pace(size), pace(sizes[i-1])), "", positive)
		}
	}
	return []claim{settles, lags, quicker}
}
