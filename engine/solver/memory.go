package solver

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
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
		shared:   t.chromosomes(genetic.Chromosomes{Stations: count(len(decision)), Genes: decision}),
		local:    make(map[int]genetic.Chromosomes),
	}
	for column, station := range m.shared.Stations {
		m.Decision[station] = m.shared.Genes[column]
	}
	return m
}

// Remember carries a search's decision and populations over from the problem that it was solving to the next.
func Remember(search Search, before, after *coexistence.Problem) *Memory {
	t := newTranslation(before.WithStopped(), after)
	m := t.decision(search.Decision(), after.Stations())
	inspectable, ok := search.(Inspectable)
	if !ok {
		return m
	}
	for old := range before.Stations() {
		worker := inspectable.Worker(old)
		if worker.Pool == nil || len(worker.Pool.Ranked()) == 0 {
			continue
		}
		population := t.chromosomes(evolve.Export(worker.Pool, len(worker.Pool.Ranked()), worker.Stations))
		if worker.Central {
			m.shared = population
			break
		}
		if station := t.stations[old]; station != genetic.None {
			m.local[station] = population
		}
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
