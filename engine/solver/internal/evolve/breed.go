package evolve

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/solver/genetic"
)

// Breed forms the next generation of a settled pool: clones of the fittest, then children in pairs.
func (p *Pool) Breed() {
	size := len(p.ranked)
	p.generation++
	p.keep(min(max(int(math.Round(p.parameters.KeepRate*float64(size))), 1), size-1))

	total := 0.0
	for i, s := range p.ranked {
		total += p.scores[s].fitness
		p.wheel[i] = total
	}
	for i := p.kept; i < size; i += 2 {
		mother, father, cut := p.spin(), p.spin(), p.cut()
		p.bear(p.forming[i], mother, father, cut)
		if i+1 < size {
			p.bear(p.forming[i+1], father, mother, cut)
		}
	}
}

// MutateCopies mutates each child just bred that is the same as one of its parents. It is no
// part of the paper's algorithm; without it a small pool soon evaluates nothing but copies.
func (p *Pool) MutateCopies() {
	for _, child := range p.forming[p.kept:] {
		genes, parents := p.genesOf(child), p.scores[child].origin.parents
		if len(p.columns) > 0 && (slices.Equal(genes, p.genesOf(p.ranked[parents[0]])) || slices.Equal(genes, p.genesOf(p.ranked[parents[1]]))) {
			p.mutateOne(child)
		}
	}
}

// spin picks a parent with a chance in proportion to its fitness, or uniformly when all are zero.
func (p *Pool) spin() int {
	total := p.wheel[len(p.wheel)-1]
	if total == 0 {
		return p.random.IntN(len(p.wheel))
	}
	// Fitnesses are much alike, so the ball lands near its share of the way round.
	share := 1 - p.random.Float64()
	ball, i := share*total, int(share*float64(len(p.wheel)-1))
	for i > 0 && p.wheel[i-1] >= ball {
		i--
	}
	for p.wheel[i] < ball {
		i++
	}
	return i
}

// cut picks the crossover point. With one column there is none, and a child copies one parent.
func (p *Pool) cut() int {
	if len(p.columns) < 2 {
		return len(p.columns)
	}
	return 1 + p.random.IntN(len(p.columns)-1)
}

func (p *Pool) bear(child slot, left, right, cut int) {
	genes := p.genesOf(child)
	copy(genes[:cut], p.genesOf(p.ranked[left]))
	copy(genes[cut:], p.genesOf(p.ranked[right])[cut:])
	p.scores[child].origin = origin{
		birth: genetic.Bred, generation: int32(p.generation), parents: [2]int16{int16(left), int16(right)}, cut: int16(cut), mutated: genetic.None,
	}
	if len(p.columns) > 0 && p.random.Float64() < p.parameters.MutationRate {
		p.mutateOne(child)
	}
}

func (p *Pool) mutateOne(child slot) {
	genes, column := p.genesOf(child), p.random.IntN(len(p.columns))
	genes[column] = p.mutate(column, genes[column])
	p.scores[child].origin.mutated = int16(column)
}

// mutate is, with equal chance, a fresh draw, or a draw among off and the options on the same channels.
func (p *Pool) mutate(column int, gene genetic.Gene) genetic.Gene {
	if p.random.IntN(2) == 0 {
		return p.draw(column)
	}
	options := p.columns[column]
	first, count, channels := 0, 0, options[gene].Channels()
	for i := len(options) - 1; i > 0; i-- {
		if options[i].Channels() == channels {
			first, count = i, count+1
		}
	}
	if pick := p.random.IntN(count + 1); pick < count {
		return genetic.Gene(first + pick)
	}
	return off
}
