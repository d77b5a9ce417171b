package report

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/cmd/wransim/internal/report/estimate"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
)

type table struct {
	Caption  string
	Headings []string
	Rows     []row
}

type row struct {
	Name  string
	Cells []cell
}

// cell holds an interval, or else a verdict, or else text.
type cell struct {
	Interval *estimate.Interval
	Verdict  *estimate.Verdict
	Text     string
	Strong   bool
}

func measured(i estimate.Interval) cell { return cell{Interval: &i} }

func provenCell(cases ...*study.Case) cell {
	count, of := proven(cases...)
	return cell{Text: fmt.Sprintf("%d of %d", count, of)}
}

func bySize(caption, first string, sizes []*study.Case) *table {
	t := &table{Caption: caption, Headings: []string{first}}
	for _, c := range sizes {
		t.Headings = append(t.Headings, zones(c))
	}
	return t
}

func (t *table) add(name string, cases []*study.Case, fill func(*study.Case) cell) {
	r := row{Name: name}
	for _, c := range cases {
		r.Cells = append(r.Cells, fill(c))
	}
	t.Rows = append(t.Rows, r)
}

func solversTable(v study.Variant) *table {
	t := bySize(shareLabel(v.Sizes...), "Algorithm", v.Sizes)
	for _, algorithm := range heuristics() {
		t.add(string(algorithm), v.Sizes, func(c *study.Case) cell { return measured(estimate.Percent(share(c, algorithm))) })
	}
	t.add("Optima proven by exact", v.Sizes, func(c *study.Case) cell { return provenCell(c) })
	return t
}

func speedTable(r *study.Results) *table {
	sizes := squares(r.Variants[0])
	t := bySize("The lead of dga over cga, in points of the "+yardstick(sizes...)+". It is bold where the whole interval is above zero.", "Links a second", sizes)
	for _, speed := range r.Speeds {
		t.add(number(speed, 0), sizes, func(c *study.Case) cell {
			i := estimate.Mean(lead(c, speed))
			return cell{Interval: &i, Strong: positive.Judge(i) == estimate.Holds}
		})
	}
	return t
}

func verdictsTable(r *study.Results) *table {
	t := &table{Caption: "Verdicts by the same rules. Their measurements are in claims.csv.", Headings: []string{"Claim"}}
	for _, v := range r.Variants {
		t.Headings = append(t.Headings, v.Name)
		for i, c := range variantClaims(v) {
			if i == len(t.Rows) {
				t.Rows = append(t.Rows, row{Name: c.Text})
			}
			t.Rows[i].Cells = append(t.Rows[i].Cells, cell{Verdict: new(c.Verdict())})
		}
	}
	return t
}

func provenTable(r *study.Results) *table {
	t := bySize("Optima proven. Shares of the rest are of the best known, which may flatter a search.", "Assumptions", r.Variants[0].Sizes)
	for _, v := range r.Variants {
		t.add(v.Name, v.Sizes, func(c *study.Case) cell { return provenCell(c) })
	}
	return t
}

func coexistenceTables(r *study.Results) (tables []*table) {
	for _, v := range r.Variants {
		t := &table{Caption: v.Name, Headings: []string{""}}
		for _, c := range v.Models {
			t.Headings = append(t.Headings, modelName(c))
		}
		t.add("Sum rate (Mb/s)", v.Models, func(c *study.Case) cell { return measured(estimate.Mean(sumRate(c))) })
		t.add("CPEs served (%)", v.Models, func(c *study.Case) cell { return measured(estimate.Percent(served(c))) })
		for _, by := range slices.Concat([]cause{anyCause}, causes) {
			t.add("Microphones over, from "+by.name+" (%)", v.Models, func(c *study.Case) cell { return measured(estimate.Percent(by.share(c))) })
		}
		t.add("Optima proven", v.Models, func(c *study.Case) cell { return provenCell(c) })
		tables = append(tables, t)
	}
	return tables
}
