package report

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"

	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// A sample has one value for each deployment. Runs on one deployment are not independent, so they are averaged first.
type sample = []float64

var defaults = solver.DefaultSettings()

// usual returns an algorithm's trial at the usual speed, on the ideal link, with no messages lost.
func usual(c *study.Case, algorithm solver.Name) *study.Trial {
	return c.Trial(study.Setup{Algorithm: algorithm})
}

func perDeployment(t *study.Trial, measure func(study.Search) float64) (means sample) {
	for _, runs := range t.Runs {
		var values []float64
		for _, run := range runs {
			values = append(values, measure(run))
		}
		means = append(means, stat.Mean(values, nil))
	}
	return means
}

func perInstance(c *study.Case, measure func(study.Instance) float64) (values sample) {
	for _, instance := range c.Instances {
		values = append(values, measure(instance))
	}
	return values
}

func fitness(t *study.Trial) sample {
	return perDeployment(t, func(run study.Search) float64 { return run.Fitness })
}

func optimum(c *study.Case) sample {
	return perInstance(c, func(i study.Instance) float64 { return i.Best })
}

// ofOptimum turns fitness into a percentage. Where the optimum is zero, every search has reached it.
func ofOptimum(c *study.Case, fitness sample) (shares sample) {
	for i, best := range optimum(c) {
		if best == 0 {
			shares = append(shares, 100)
		} else {
			// Rounding keeps the last bits of a mean from passing for a difference.
			shares = append(shares, scalar.Round(100*fitness[i]/best, 9))
		}
	}
	return shares
}

func share(c *study.Case, algorithm solver.Name) sample {
	return ofOptimum(c, fitness(usual(c, algorithm)))
}

func shareWith(c *study.Case, setup study.Setup) sample { return ofOptimum(c, fitness(c.Trial(setup))) }

func shareAt(c *study.Case, algorithm solver.Name, moment int) sample {
	return ofOptimum(c, perDeployment(usual(c, algorithm), func(run study.Search) float64 { return run.Trace[moment] }))
}

// lead is how far the distributed GA is ahead of the central one, in percentage points of the optimum.
func lead(c *study.Case, speed float64) sample {
	return less(shareWith(c, study.Setup{Algorithm: "dga", Speed: speed}), shareWith(c, study.Setup{Algorithm: "cga", Speed: speed}))
}

func less(a, b sample) sample { return floats.SubTo(make(sample, len(a)), a, b) }

func over(a, b sample) sample { return floats.DivTo(make(sample, len(a)), a, b) }

func bruteForceSeconds(c *study.Case) sample {
	return perInstance(c, func(i study.Instance) float64 { return i.BruteForceLinks / c.Speed })
}

// benefit is a measure of what an allocation does for the homes.
type benefit struct {
	name, unit string
	value      func(study.Instance) float64
}

var (
	sumRate    = benefit{"Sum rate, the paper's score", "Mb/s", func(i study.Instance) float64 { return i.SumRateMbps }}
	throughput = benefit{"Throughput", "Mb/s", func(i study.Instance) float64 { return i.ThroughputMbps }}
	medianHome = benefit{"The median home's throughput", "Mb/s", func(i study.Instance) float64 { return i.MedianThroughputMbps }}
	served     = benefit{"Homes served", percent, func(i study.Instance) float64 { return 100 * float64(i.Online) / float64(i.CPEs) }}
	benefits   = []benefit{sumRate, throughput, medianHome, served}
)

func (b benefit) label() string { return b.name + " (" + b.unit + ")" }

func (b benefit) of(c *study.Case) sample { return perInstance(c, b.value) }

func (b benefit) mean(c *study.Case) estimate.Interval {
	if b.unit == percent {
		return estimate.Percent(b.of(c))
	}
	return estimate.Mean(b.of(c))
}

// gain compares two cases on the same deployments.
func (b benefit) gain(c, base *study.Case) estimate.Interval {
	return estimate.Paired(b.of(c), b.of(base))
}

// cause is a way for a microphone to be over its limit.
type cause struct {
	name  string
	count func(study.Instance) int
}

var (
	anyCause    = cause{"any cause", func(i study.Instance) int { return i.Over }}
	allStations = cause{"all stations summed", func(i study.Instance) int { return i.OverBySum }}
	uplink      = cause{"one CPE's uplink", func(i study.Instance) int { return i.OverByUplink }}
	causes      = []cause{
		{"one station", func(i study.Instance) int { return i.OverByStation }},
		allStations,
		uplink,
	}
)

func (by cause) share(c *study.Case) sample {
	return perInstance(c, func(i study.Instance) float64 { return 100 * float64(by.count(i)) / float64(i.Microphones) })
}

func zones(c *study.Case) string { return c.Deployment.Zones.String() }

func sized(v study.Variant, sizes ...string) []*study.Case {
	return slices.DeleteFunc(slices.Clone(v.Sizes), func(c *study.Case) bool { return !slices.Contains(sizes, zones(c)) })
}

// squares returns the sizes of Figs. 9 and 10.
func squares(v study.Variant) []*study.Case { return sized(v, "2x2", "3x3", "4x4", "5x5") }

func under(v study.Variant, model scenario.Coexistence) *study.Case {
	return v.Models[slices.IndexFunc(v.Models, func(c *study.Case) bool { return c.Model.Coexistence == model })]
}

func proven(cases ...*study.Case) (count, of int) {
	for _, c := range cases {
		for _, instance := range c.Instances {
			of++
			if instance.Proven {
				count++
			}
		}
	}
	return count, of
}

// yardstick names what the shares of some cases are shares of.
func yardstick(cases ...*study.Case) string {
	if count, of := proven(cases...); count < of {
		return "best known"
	}
	return "optimum"
}

func shareLabel(cases ...*study.Case) string {
	return fmt.Sprintf("Share of %s (%%)", yardstick(cases...))
}
