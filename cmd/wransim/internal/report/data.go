package report

import (
	"encoding/csv"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/wransim/wransim/cmd/wransim/internal/report/chart"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
)

func (p page) writeClaims(w io.Writer) error {
	rows := [][]string{strings.Fields("assumptions source claim claim_verdict case paper unit mean ci95_low ci95_high deployments needs case_verdict")}
	for i, v := range p.Variants {
		claims := p.Claims()
		if i > 0 {
			claims = variantClaims(v)
		}
		for _, c := range claims {
			for _, k := range c.Checks {
				verdict := ""
				if k.Needs != nil {
					verdict = k.Verdict().String()
				}
				rows = append(rows, slices.Concat(
					[]string{v.Name, c.Source, c.Text, c.Verdict().String(), k.Case, k.Paper, strings.TrimSpace(k.Unit)},
					chart.Cells(k.Measured), []string{k.Rule(), verdict}))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

const caseColumns = "experiment assumptions coexistence zones channels cpes_per_zone microphones_per_zone deployment_seed "

// problemColumns come last in a row, so that a reader of the earlier ones finds them where they were.
const problemColumns = " objective max_bonded_channels relief_m"

func problemCells(c *study.Case) []string {
	return []string{string(c.Model.ObjectiveOrDefault()), strconv.Itoa(c.Model.Bonding()), decimal(c.ReliefM)}
}

// cases yields each case once, with the cells that name it.
func (p page) cases() iter.Seq2[*study.Case, []string] {
	type group struct {
		experiment, assumptions string
		cases                   []*study.Case
	}
	groups := []group{{"sweeps", p.Variants[0].Name, slices.Concat(p.Sweeps[:]...)}}
	for _, v := range p.Variants {
		groups = append(groups, group{"sizes", v.Name, v.Sizes}, group{"coexistence", v.Name, v.Models})
	}
	usual := p.Variants[0].Name
	groups = append(groups, group{"summed", usual, p.Summed}, group{"hills", usual, p.Hills}, group{"bonding-fair", usual, slices.Concat(p.Upgrades...)})
	return func(yield func(*study.Case, []string) bool) {
		for _, g := range groups {
			for i, c := range g.cases {
				d := c.Deployment
				cells := slices.Concat([]string{g.experiment, g.assumptions, modelName(c), zones(c)}, counts(d.Channels, d.CPEsPerZone, d.MicrophonesPerZone))
				if slices.Index(g.cases, c) == i && !yield(c, cells) {
					return
				}
			}
		}
	}
}

func (p page) writeDeployments(w io.Writer) error {
	const instanceColumns = "best_fitness proven brute_force_s sum_rate_mbps cpes served microphones " +
		"over over_by_station over_by_sum over_by_uplink throughput_mbps median_throughput_mbps online"
	rows := [][]string{strings.Fields(caseColumns + instanceColumns + problemColumns)}
	for c, name := range p.cases() {
		for _, i := range c.Instances {
			bruteForce := strconv.FormatFloat(i.BruteForceLinks/c.Speed, 'g', 7, 64)
			rows = append(rows, slices.Concat(name,
				[]string{seed(i.Seed), decimal(i.Best), strconv.FormatBool(i.Proven), bruteForce, decimal(i.SumRateMbps)},
				counts(i.CPEs, i.Served, i.Microphones, i.Over, i.OverByStation, i.OverBySum, i.OverByUplink),
				[]string{decimal(i.ThroughputMbps), decimal(i.MedianThroughputMbps)}, counts(i.Online), problemCells(c)))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (p page) writeRuns(w io.Writer) error {
	rows := [][]string{strings.Fields(caseColumns + "algorithm speed loss run_seed fitness beacon_bytes bytes_sent" + problemColumns)}
	for c, name := range p.cases() {
		for _, t := range c.Trials {
			for i, instance := range c.Instances {
				for n, run := range t.Runs[i] {
					rows = append(rows, slices.Concat(name, []string{
						seed(instance.Seed), string(t.Algorithm), decimal(t.Speed), decimal(t.Loss), seed(instance.Seed + uint64(n)), decimal(run.Fitness),
						strconv.Itoa(t.BeaconBytes), strconv.FormatInt(run.BytesSent, 10),
					}, problemCells(c)))
				}
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func counts(values ...int) (cells []string) {
	for _, value := range values {
		cells = append(cells, strconv.Itoa(value))
	}
	return cells
}

func seed(value uint64) string { return strconv.FormatUint(value, 10) }

func decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
