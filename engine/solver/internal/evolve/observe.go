package evolve

import (
	"sync"

	"github.com/wransim/wransim/engine/solver/genetic"
)

// observed shows a pool to observers. It makes an individual for a slot when that is first looked at, and updates it at later looks.
type observed struct {
	shown genetic.Pool
	// looking lets several goroutines observe a pool that is at rest. A look writes only what has changed.
	looking     sync.Mutex
	individuals map[slot]*genetic.Individual
}

func (p *Pool) individual(s slot) *genetic.Individual {
	o := &p.observed
	o.looking.Lock()
	defer o.looking.Unlock()
	individual := o.individuals[s]
	if individual == nil {
		individual = (&genetic.Individual{Genes: p.genesOf(s)})
		if o.individuals == nil {
			o.individuals = make(map[slot]*genetic.Individual)
		}
		o.individuals[s] = individual
	}
	fitness, origin := p.scores[s].fitness, p.scores[s].origin.shown()
	if fitness != individual.Fitness || origin != individual.Origin {
		individual.Fitness, individual.Origin = fitness, origin
	}
	return individual
}

func (o origin) shown() genetic.Origin {
	return genetic.Origin{
		Birth:      o.birth,
		Generation: int(o.generation),
		From:       int(o.from),
		Parents:    [2]int{int(o.parents[0]), int(o.parents[1])},
		Cut:        int(o.cut),
		Mutated:    int(o.mutated),
	}
}

func (p *Pool) individuals(generation []slot) []*genetic.Individual {
	all := make([]*genetic.Individual, len(generation))
	for i, s := range generation {
		all[i] = p.individual(s)
	}
	return all
}

// Shown returns the pool as an observer sees it, at one address for as long as it lives.
func (p *Pool) Shown() *genetic.Pool { return &p.observed.shown }

// Generation is part of genetic.Generations.
func (p *Pool) Generation() int { return p.generation }

// Best is part of genetic.Generations.
func (p *Pool) Best() *genetic.Individual { return p.individual(p.best) }

// Ranked is part of genetic.Generations.
func (p *Pool) Ranked() []*genetic.Individual {
	if !p.hasRanked {
		return nil
	}
	return p.individuals(p.ranked)
}

// Forming is part of genetic.Generations.
func (p *Pool) Forming() (generation []*genetic.Individual, kept, evaluated int) {
	if p.Settled() {
		return nil, 0, 0
	}
	return p.individuals(p.forming), p.kept, p.evaluated
}

// FormingCounts is Forming with only the generation's size, for an observer that asks in every frame.
func (p *Pool) FormingCounts() (size, kept, evaluated int) {
	if p.Settled() {
		return 0, 0, 0
	}
	return len(p.forming), p.kept, p.evaluated
}
