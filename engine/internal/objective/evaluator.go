package objective

import (
	"math"
	"slices"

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
	// recent is a hash table of chromosomes, and fitnesses follows it. A population breeds many copies of its members.
	recent    []links.Choice
	fitnesses [1 << recentBits]float64
}

const recentBits = 7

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
		e.recent = slices.Repeat([]links.Choice{math.MaxUint16}, len(genes)<<recentBits)
	}
	var hash uint64
	for _, gene := range genes {
		hash = (hash + uint64(gene)) * 0x9e3779b97f4a7c15
	}
	place := int(hash >> (64 - recentBits))
	if known := e.recent[place*len(genes):][:len(genes)]; !slices.Equal(known, genes) {
		copy(known, genes)
		e.fitnesses[place] = e.scorer.Score(genes)
	}
	return e.fitnesses[place]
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
