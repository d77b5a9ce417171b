package solver

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

// Memory is where a search left off, put in terms of the problem that follows it.
// A gene that the change made illegal, or that a new station lacks, is genetic.Unknown.
type Memory struct {
	// Decision has a gene for every station.
	Decision []coexistence.Choice
	// shared is the central population, or else the decision alone. local holds each station's own.
	shared genetic.Chromosomes
	local  map[int]genetic.Chromosomes
}

// RememberDecision carries an allocation over from one problem to the next.
func RememberDecision(decision coexistence.Allocation, before, after *coexistence.Problem) *Memory {
	return newTranslation(before.WithStopped(), after).decision(decision, after.Stations())
}

func (t translation) decision(decision coexistence.Allocation, stations int) *Memory {
	m := &Memory{
		Decision: slices.Repeat([]coexistence.Choice{genetic.Unknown}, stations),
		shared:   t.chromosomes(genetic.Chromosomes{Stations: links.Indices[int](len(decision)), Genes: decision}),
		local:    make(map[int]genetic.Chromosomes),
	}
	for column, station := range m.shared.Stations {
		m.Decision[station] = m.shared.Genes[column]
	}
	return m
}

// breeder is a search that has populations to hand on.
type breeder interface {
	// populations yields each pool with the stations of its columns, under the station that owns it, or central.
	populations(yield func(owner int, stations []int, pool *evolve.Pool))
}

const central = -1

// Remember carries a search's decision and populations over from the problem that it was solving to the next.
func Remember(search Search, before, after *coexistence.Problem) *Memory {
	t := newTranslation(before.WithStopped(), after)
	m := t.decision(search.Decision(), after.Stations())
	if b, breeds := search.(breeder); breeds {
		b.populations(func(owner int, stations []int, pool *evolve.Pool) {
			whole := pool.Export(math.MaxInt, stations)
			switch population := t.chromosomes(whole); {
			case len(whole.Genes) == 0:
			case owner == central:
				m.shared = population
			case t.stations[owner] != genetic.None:
				m.local[t.stations[owner]] = population
			}
		})
	}
	return m
}

// population returns what the worker for a station starts from. A nil memory holds nothing.
func (m *Memory) population(station int) genetic.Chromosomes {
	if m == nil {
		return genetic.Chromosomes{}
	}
	if own, ok := m.local[station]; ok {
		return own
	}
	return m.shared
}
