// Package genetic is the paper's basic genetic algorithm (section VI-A): a pool
// of chromosomes that evolves by cloning, roulette selection, one-point
// crossover and mutation. The central, island and distributed searches share it.
package genetic

import (
	"math/rand/v2"
	"sort"

	"github.com/wransim/wransim/engine/coexistence"
)

// Parameters are the basic algorithm's.
type Parameters struct {
	// Population is Q, the size of a generation. The paper's is 70.
	Population int
	// KeepRate is the share of a generation that is cloned. The paper's is 0.5.
	KeepRate float64
	// MutationRate is each child's chance of one mutation. The paper's is 0.05.
	MutationRate float64
}

// Birth is the way that an individual came to be.
type Birth uint8

// The births.
const (
	Drawn Birth = iota
	Bred
	Imported
	// Remembered individuals come from the previous search.
	Remembered
)

// None stands for no column and no station.
const None = -1

// Origin says where an individual came from. A clone keeps its original's.
type Origin struct {
	Birth Birth
	// Generation is the one in which it appeared.
	Generation int
	// From is the station that sent an imported individual.
	From int
	// Parents are a bred individual's, by rank in the generation before. Columns below Cut are the first's.
	Parents [2]int
	Cut     int
	// Mutated is the column that was drawn again, or None.
	Mutated int
}

// Individual is a chromosome with its fitness.
type Individual struct {
	Genes   []coexistence.Choice
	Fitness float64
	Origin  Origin
}

// Pool is a population. It forms each generation whole and then evaluates it one
// individual at a time, so that a deadline can fall anywhere.
type Pool struct {
	parameters Parameters
	// columns holds the options that each gene is drawn from.
	columns [][]coexistence.Option
	random  *rand.Rand

	ranked, forming []*Individual
	// kept is how many of the forming generation are copies, and evaluated how many have a fitness.
	kept, evaluated int
	hasRanked       bool
	best            *Individual
	generation      int
	wheel           []float64
}

// NewPool returns a pool whose first generation is drawn at random and not yet evaluated.
func NewPool(parameters Parameters, columns [][]coexistence.Option, random *rand.Rand) *Pool {
	p := &Pool{
		parameters: parameters, columns: columns, random: random,
		ranked:  newGeneration(parameters.Population, len(columns)),
		forming: newGeneration(parameters.Population, len(columns)),
		wheel:   make([]float64, parameters.Population),
	}
	for _, individual := range p.forming {
		for column := range columns {
			individual.Genes[column] = p.draw(column)
		}
		individual.Origin.Mutated = None
	}
	p.best = p.forming[0]
	return p
}

func newGeneration(size, columns int) []*Individual {
	genes, individuals := make([]coexistence.Choice, size*columns), make([]Individual, size)
	generation := make([]*Individual, size)
	for i := range generation {
		individuals[i].Genes = genes[i*columns : (i+1)*columns : (i+1)*columns]
		generation[i] = &individuals[i]
	}
	return generation
}

func (p *Pool) draw(column int) coexistence.Choice {
	return coexistence.Choice(p.random.IntN(len(p.columns[column])))
}

// Settled reports whether the latest generation is wholly evaluated, so that the next can be formed.
func (p *Pool) Settled() bool { return p.evaluated == len(p.forming) }

// EvaluateNext gives one more individual its fitness. The pool must not be settled.
func (p *Pool) EvaluateNext(evaluator *coexistence.Evaluator) {
	individual := p.forming[p.evaluated]
	individual.Fitness = evaluator.Fitness(individual.Genes)
	if individual.Fitness > p.best.Fitness {
		p.best = individual
	}
	if p.evaluated++; p.Settled() {
		rank(p.forming, p.kept)
		p.ranked, p.forming, p.hasRanked = p.forming, p.ranked, true
	}
}

// rank puts the fittest first, given that the first few are in order. It is stable, so a clone stays ahead of an equal newcomer.
func rank(generation []*Individual, sorted int) {
	for i := max(sorted, 1); i < len(generation); i++ {
		newcomer := generation[i]
		if generation[i-1].Fitness >= newcomer.Fitness {
			continue
		}
		place := sort.Search(i, func(j int) bool { return generation[j].Fitness < newcomer.Fitness })
		copy(generation[place+1:], generation[place:i])
		generation[place] = newcomer
	}
}

// keep starts a generation with copies of the fittest.
func (p *Pool) keep(count int) {
	for i, original := range p.ranked[:count] {
		clone := p.forming[i]
		copy(clone.Genes, original.Genes)
		clone.Fitness, clone.Origin = original.Fitness, original.Origin
	}
	p.kept, p.evaluated, p.best = count, count, p.forming[0]
}

// Generation returns how many generations have been bred, counting one that is being evaluated.
func (p *Pool) Generation() int { return p.generation }

// Best returns the fittest individual so far, or the first if none has been evaluated.
// Like Ranked and Forming it returns the pool's own memory, good until the pool next changes.
func (p *Pool) Best() *Individual { return p.best }

// Ranked returns the latest whole generation, fittest first. Before there is one it is empty.
func (p *Pool) Ranked() []*Individual {
	if !p.hasRanked {
		return nil
	}
	return p.ranked
}

// Forming returns the generation under evaluation, if any: how many were copied from
// the top of Ranked, and how many have a fitness.
func (p *Pool) Forming() (generation []*Individual, kept, evaluated int) {
	if p.Settled() {
		return nil, 0, 0
	}
	return p.forming, p.kept, p.evaluated
}
