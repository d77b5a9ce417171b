package report

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/scenario"
)

// searchesTable has a row for every search, and for dga-plus on beacons too. It returns their setups in that order.
func searchesTable(cases []*study.Case) (t *table, setups []study.Setup) {
	for _, algorithm := range study.Heuristics() {
		if algorithm == "dga-plus" {
			setups = append(setups, linkSetups(algorithm)...)
		} else {
			setups = append(setups, study.Setup{Algorithm: algorithm})
		}
	}
	t = bySize(shareLabel(cases...), "Search", cases)
	for _, setup := range setups {
		t.addShares(setup, cases)
	}
	t.addProven(cases)
	return t, setups
}

func summedTable(cases []*study.Case) *table {
	t, setups := searchesTable(cases)
	t.Headings = append(t.Headings, "Runs that harmed a microphone")
	for i, setup := range setups {
		harmful, all := 0, 0
		for _, c := range cases {
			for _, run := range slices.Concat(c.Trial(setup).Runs...) {
				all++
				if run.Harmed > 0 {
					harmful++
				}
			}
		}
		t.Rows[i].Cells = append(t.Rows[i].Cells, cell{Text: fmt.Sprintf("%d of %d", harmful, all), Strong: harmful > 0})
	}
	t.extend(cell{})
	return t
}

// gainsTable gives what the first case does for the homes, and how each of the others differs from it.
func gainsTable(cases []*study.Case, name func(*study.Case) string) *table {
	base := cases[0]
	t := &table{Headings: []string{""}, Caption: fmt.Sprintf("%s zones, %d deployments, at the %s. Signed figures are changes from the first column.",
		zones(base), len(base.Instances), yardstick(cases...))}
	for _, c := range cases {
		t.Headings = append(t.Headings, name(c))
	}
	for _, b := range benefits {
		t.add(b.label(), cases, func(c *study.Case) cell {
			if c == base {
				return measured(b.mean(c))
			}
			return cell{Interval: new(b.gain(c, base)), change: true}
		})
	}
	t.addProven(cases)
	return t
}

func hillsTables(r *study.Results) []*table {
	searches, _ := searchesTable(r.Hills)
	hilly := r.Hills[len(r.Hills)-1]
	ground := func(c *study.Case) string {
		if c == hilly {
			return "Hills"
		}
		return "Level ground"
	}
	return []*table{searches, gainsTable(append(sized(r.Variants[0], zones(hilly)), hilly), ground)}
}

func upgradeTables(r *study.Results) (tables []*table) {
	for _, cases := range r.Upgrades {
		tables = append(tables, gainsTable(cases, upgradeName))
	}
	return tables
}

func upgradeName(c *study.Case) string {
	switch bonded, fair := c.Model.Bonding() > 1, c.Model.Objective == scenario.Fair; {
	case bonded && fair:
		return "Both"
	case bonded:
		return "Bonding"
	case fair:
		return "Fair"
	}
	return "The paper's plan"
}
