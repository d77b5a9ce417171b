package report

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
)

// sweep is one of the three of Fig. 11.
type sweep struct {
	noun, axis string
	value      func(*study.Case) int
	cases      []*study.Case
}

func sweeps(r *study.Results) (channels, cpes, microphones sweep) {
	return sweep{"channels", "Channels", func(c *study.Case) int { return c.Deployment.Channels }, r.Sweeps[0]},
		sweep{"CPEs", "CPEs per zone", func(c *study.Case) int { return c.Deployment.CPEsPerZone }, r.Sweeps[1]},
		sweep{"microphones", "Microphones per zone", func(c *study.Case) int { return c.Deployment.MicrophonesPerZone }, r.Sweeps[2]}
}

func (s sweep) ends() (first, last *study.Case) { return s.cases[0], s.cases[len(s.cases)-1] }

func (s sweep) between(from, to *study.Case) string {
	return fmt.Sprintf("%d to %d %s", s.value(from), s.value(to), s.noun)
}

func (s sweep) trend(text string, needs estimate.Range) claim {
	c := claim{Source: "Fig. 11(a)", Timed: true, Text: text, Measure: "The change in the distributed GA's fitness, on deployments with the same seeds."}
	for i, to := range s.cases[1:] {
		from := s.cases[i]
		c.require(s.between(from, to), estimate.Paired(fitness(usual(to, "dga")), fitness(usual(from, "dga"))), " bit/s/Hz", needs)
	}
	return c
}

func sweepClaims(r *study.Results) []claim {
	channels, cpes, microphones := sweeps(r)
	linear := cpes.trend("Fitness grows almost in proportion to the number of CPEs.", positive)
	linear.Measure += " The last row is the change in fitness per CPE, as a share of its first mean."
	few, many := cpes.ends()
	perCPE := func(c *study.Case) (values sample) {
		for _, f := range fitness(usual(c, "dga")) {
			values = append(values, f/float64(cpes.value(c)))
		}
		return values
	}
	onePercent := slices.Repeat(sample{estimate.Mean(perCPE(few)).Mean / 100}, r.Deployments)
	change := over(less(perCPE(many), perCPE(few)), onePercent)
	linear.require("Per CPE, "+cpes.between(few, many), estimate.Mean(change), percent, estimate.Range{Min: -15, Max: 15})

	of := yardstick(slices.Concat(r.Sweeps[:]...)...)
	near := claim{
		Source: "Fig. 11(b)", Timed: true, Text: "The distributed GA stays within 1% of the optimum through all three sweeps.",
		Measure: "Its share of the " + of + ", by the numbers of channels, CPEs per zone and microphones per zone.",
	}
	cost := claim{
		Source: "Fig. 11(b)", Timed: true, Text: "More channels make the search harder; more CPEs or microphones do not.",
		Measure: "The change in the distributed GA's share of the " + of + ", from one end of a sweep to the other.",
	}
	var seen []*study.Case
	for _, s := range []sweep{channels, cpes, microphones} {
		for _, c := range s.cases {
			if !slices.Contains(seen, c) {
				name := fmt.Sprintf("%d, %d, %d", channels.value(c), cpes.value(c), microphones.value(c))
				k := near.require(name, estimate.Percent(share(c, "dga")), percent, nearOptimal)
				k.Paper = paperShareByChannels[c.Deployment.Channels]
				seen = append(seen, c)
			}
		}
		first, last := s.ends()
		needs := negligible
		if s.noun == channels.noun {
			needs = negative
		}
		cost.require(s.between(first, last), estimate.Paired(share(last, "dga"), share(first, "dga")), points, needs)
	}
	return []claim{
		channels.trend("More channels give more fitness.", positive), linear,
		microphones.trend("More microphones give less fitness.", negative), near, cost,
	}
}

var paperShareByChannels = map[int]string{1: "100%", 2: "over 99.8%", 3: "99.6%"}
