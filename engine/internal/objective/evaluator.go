package objective

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
)

// Evaluator scores whole chromosomes. It owns scratch space, so each goroutine needs its own.
type Evaluator struct {
	table     *links.Table
	objective Objective
	meter     *Meter
	cost      int64
	// scorer is made on first use.
	scorer Scorer
}

// NewEvaluator returns an evaluator whose chromosomes have a gene for each of a table's columns.
func NewEvaluator(table *links.Table, objective Objective, meter *Meter) *Evaluator {
	return &Evaluator{table: table, objective: objective, meter: meter, cost: int64(EvaluationLinks(table))}
}

// Fitness scores a chromosome. As in the paper it costs every link, whatever shortcut is taken.
func (e *Evaluator) Fitness(genes []links.Choice) float64 {
	e.meter.Links += e.cost
	e.meter.Evaluations++
	if e.scorer == nil {
		e.scorer = newScorer(e.table, e.objective)
	}
	return e.scorer.Score(genes)
}

func newScorer(table *links.Table, objective Objective) Scorer {
	if wholesale, ok := objective.(Wholesale); ok {
		if scorer := wholesale.NewScorer(table); scorer != nil {
			return scorer
		}
	}
	for column := range table.Stations() {
		table.Prepare(column)
	}
	return plainScorer{objective, newAssociation(table)}
}

// plainScorer serves any objective.
type plainScorer struct {
	objective   Objective
	association *association
}

func (s plainScorer) Score(genes []links.Choice) float64 {
	return arith.OnGrid(s.objective.Fitness(s.association.join(genes, inTurn)))
}
