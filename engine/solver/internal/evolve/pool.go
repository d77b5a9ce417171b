// Package evolve is the paper's basic genetic algorithm (section VI-A): a pool
// of chromosomes that evolves by cloning, roulette selection, one-point
// crossover and mutation. The central, island and distributed searches share it.
package evolve

import (
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/solver/genetic"
)

const off = genetic.Gene(links.Off)

// Pool is a population. It forms each generation whole and then evaluates it one
// individual at a time, so that a deadline can fall anywhere.
type Pool struct {
	parameters genetic.Parameters
	// columns holds the options that each gene is drawn from.
	columns [][]links.Option
	random  *rand.Rand

	// genes and scores have a row for each slot. They hold no pointers, since a large network
	// has tens of thousands of individuals, and a page stands still while its garbage is collected.
	genes  []genetic.Gene
	scores []score

	// A clone in the forming generation shares its original's slot. Children take theirs from spare.
	ranked, forming, spare []slot
	// kept is how many of the forming generation are clones, and evaluated how many have a fitness.
	kept, evaluated int
	hasRanked       bool
	best            slot
	generation      int
	wheel           []float64
	next            []links.Choice
	observed        observed
}

// slot is the place of an individual in a pool's memory.
type slot int32

type score struct {
	fitness float64
	origin  origin
}

// origin is a genetic.Origin in a quarter of the memory, since breeding spends its time copying them.
type origin struct {
	generation         int32
	birth              genetic.Birth
	from, cut, mutated int16
	parents            [2]int16
}

// NewPool returns a pool whose first generation is drawn at random and not yet evaluated.
func NewPool(parameters genetic.Parameters, columns [][]links.Option, random *rand.Rand) *Pool {
	size := parameters.Population
	slots := links.Indices[slot](2 * size)
	p := &Pool{
		parameters: parameters, columns: columns, random: random,
		genes: make([]genetic.Gene, len(slots)*len(columns)), scores: make([]score, len(slots)),
		forming: slots[:size], ranked: slots[size:], spare: slices.Clone(slots[size:]),
		wheel: make([]float64, size), next: make([]links.Choice, len(columns)),
	}
	for _, s := range p.forming {
		for column := range columns {
			p.genesOf(s)[column] = p.draw(column)
		}
		p.scores[s].origin.mutated = genetic.None
	}
	p.observed.shown.Generations = p
	return p
}

func (p *Pool) genesOf(s slot) []genetic.Gene {
	from, to := int(s)*len(p.columns), int(s+1)*len(p.columns)
	return p.genes[from:to:to]
}

// BestGenes returns the fittest chromosome so far, or the first if none has been evaluated. It lasts until the pool next changes.
func (p *Pool) BestGenes() []genetic.Gene { return p.genesOf(p.best) }

// BestFitness returns that chromosome's.
func (p *Pool) BestFitness() float64 { return p.scores[p.best].fitness }

func (p *Pool) draw(column int) genetic.Gene {
	return genetic.Gene(p.random.IntN(len(p.columns[column])))
}

// Settled reports whether the latest generation is wholly evaluated, so that the next can be formed.
func (p *Pool) Settled() bool { return p.evaluated == len(p.forming) }

// NextGenes returns the chromosome whose fitness is wanted. The pool must not be settled.
func (p *Pool) NextGenes() []genetic.Gene { return p.genesOf(p.forming[p.evaluated]) }

// Next returns a copy of that chromosome for an evaluator, which lasts until the next call.
func (p *Pool) Next() []links.Choice {
	genes := p.NextGenes()
	next := p.next[:len(genes)]
	for column, gene := range genes {
		next[column] = links.Choice(gene)
	}
	return p.next
}

// RepairNext lets a function, unless it is nil, change that chromosome.
func (p *Pool) RepairNext(repair func([]links.Choice)) {
	if repair != nil {
		repair(p.Next())
		links.Convert(p.NextGenes()[:0], p.next)
	}
}

// Record takes the fitness of that chromosome.
func (p *Pool) Record(fitness float64) {
	s := p.forming[p.evaluated]
	p.scores[s].fitness = fitness
	if fitness > p.scores[p.best].fitness {
		p.best = s
	}
	p.evaluated++
	if p.Settled() {
		p.rank(p.forming, p.kept)
		copy(p.spare[p.kept:], p.ranked[p.kept:])
		p.ranked, p.forming = p.forming, p.ranked
		p.hasRanked = true
	}
}

// rank puts the fittest first, given that the first few are in order. It is stable, so a clone stays ahead of an equal newcomer.
func (p *Pool) rank(generation []slot, sorted int) {
	for i := max(sorted, 1); i < len(generation); i++ {
		newcomer, fitness := generation[i], p.scores[generation[i]].fitness
		if p.scores[generation[i-1]].fitness >= fitness {
			continue
		}
		place := sort.Search(i, func(j int) bool { return p.scores[generation[j]].fitness < fitness })
		copy(generation[place+1:], generation[place:i])
		generation[place] = newcomer
	}
}

// keep starts a generation with the fittest.
func (p *Pool) keep(count int) {
	copy(p.forming, p.ranked[:count])
	copy(p.forming[count:], p.spare[count:])
	p.kept, p.evaluated, p.best = count, count, p.forming[0]
}
