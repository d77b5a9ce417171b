package report

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/estimate"
)

type table struct {
	Caption  string
	Headings []string
	Rows     []row
	// Folded hides it until it is asked for.
	Folded bool
}

type row struct {
	Name  string
	Cells []cell
}

// cell holds an interval, or else a verdict, or else text.
type cell struct {
	Interval *estimate.Interval
	Verdict  *verdict
	Text     string
	Strong   bool
	// change marks a difference, which is written with its sign.
	change bool
}

func (c cell) Sign() string {
	if c.change && c.Interval.Mean > 0 {
		return "+"
	}
	return ""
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

// extend adds cells to the last row.
func (t *table) extend(cells ...cell) {
	last := &t.Rows[len(t.Rows)-1]
	last.Cells = append(last.Cells, cells...)
}

func (t *table) addShares(setup study.Setup, cases []*study.Case) {
	t.add(setupName(setup), cases, func(c *study.Case) cell { return measured(estimate.Percent(shareWith(c, setup))) })
}

func (t *table) addProven(cases []*study.Case) {
	t.add("Optima proven", cases, func(c *study.Case) cell { return provenCell(c) })
}

func solversTable(v study.Variant) *table {
	t := bySize(shareLabel(v.Sizes...), "Algorithm", v.Sizes)
	t.Folded = true
	for _, algorithm := range study.Heuristics() {
		t.addShares(study.Setup{Algorithm: algorithm}, v.Sizes)
	}
	t.addProven(v.Sizes)
	return t
}

func speedTable(r *study.Results) *table {
	sizes := squares(r.Variants[0])
	caption := "The lead of dga over cga, in points of the " + yardstick(sizes...) + ". It is bold where the whole interval is above zero."
	t := bySize(caption, "Links a second", sizes)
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
	for i, v := range r.Variants {
		t := &table{Caption: v.Name, Headings: []string{""}, Folded: i > 0}
		for _, c := range v.Models {
			t.Headings = append(t.Headings, modelName(c))
		}
		for _, b := range benefits {
			t.add(b.label(), v.Models, func(c *study.Case) cell { return measured(b.mean(c)) })
		}
		for _, by := range slices.Concat([]cause{anyCause}, causes) {
			t.add("Microphones over, from "+by.name+" (%)", v.Models, func(c *study.Case) cell { return measured(estimate.Percent(by.share(c))) })
		}
		t.addProven(v.Models)
		tables = append(tables, t)
	}
	return tables
}
