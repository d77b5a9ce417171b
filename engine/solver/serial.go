package solver

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// serial runs a method on one computer, in short steps whose cost is known only once they are
// taken. It therefore works one step ahead, and shows that step when the clock has paid for it.
type serial struct {
	setup
	random *rand.Rand
	// step does a little work, and charges it to the meter.
	step  func()
	meter objective.Meter
	loads *objective.Loads
	// free lists the stations that have a choice to make.
	free []int

	// ahead includes the latest step, and shown does not.
	ahead, shown findings
	paidAt       time.Duration
	// wallUsed is the share of a wall-clock deadline that had passed when Advance was called.
	wallUsed float64
}

type findings struct {
	best        links.Allocation
	fitness     float64
	evaluations int64
	generation  int
}

// newSerial starts from the remembered decision, with every other station off.
func newSerial(given setup) *serial {
	s := &serial{setup: given, random: given.stream(0)}
	start := make(links.Allocation, len(given.network.Stations()))
	for station := range start {
		start[station] = given.remembered(station)
		if given.network.Choices(station) > 1 {
			s.free = append(s.free, station)
		}
	}
	s.loads = objective.NewLoads(given.network.Table, &s.meter)
	s.loads.Repair(start)
	s.ahead.best, s.shown.best = start, slices.Clone(start)
	return s
}

func (s *serial) Advance(until time.Duration) {
	if s.wallShare != nil {
		s.wallUsed = s.wallShare()
	}
	for len(s.free) > 0 && s.paidAt <= until {
		s.show()
		s.step()
		work := s.meter.Take()
		s.ahead.evaluations += work.Evaluations
		s.paidAt += s.speed().Time(max(1, work.Links))
	}
}

func (s *serial) show() {
	best := s.shown.best
	if s.ahead.fitness > s.shown.fitness {
		copy(best, s.ahead.best)
	}
	s.shown = s.ahead
	s.shown.best = best
}

// share returns how much of the time allowed has gone, from 0 to 1.
func (s *serial) share() float64 {
	if s.wallShare != nil {
		return s.wallUsed
	}
	return min(1, float64(s.paidAt)/float64(s.Deadline))
}

// consider keeps an allocation if it is the best so far. One that harms a microphone has a negative fitness, and never is.
func (s *serial) consider(genes []links.Choice, fitness float64) {
	if fitness > s.ahead.fitness {
		copy(s.ahead.best, genes)
		s.ahead.fitness = fitness
	}
}

func (s *serial) choices(station int) links.Choice {
	return links.Choice(s.network.Choices(station))
}

func (s *serial) anyChoice(station int) links.Choice {
	return links.Choice(s.random.IntN(int(s.choices(station))))
}

func (s *serial) Decision() decision { return publish(s.shown.best) }

func (s *serial) Progress() Progress {
	return Progress{Evaluations: s.shown.evaluations, Generation: s.shown.generation}
}

func (s *serial) Worker(int) Worker {
	return Worker{Stations: s.network.Stations(), Plan: s.Decision(), Central: true}
}

// keptPlan is the fittest of some allocations. Its fitness is negative while there have been none.
type keptPlan struct {
	genes   []links.Choice
	fitness float64
}

func newKeptPlan(stations int) keptPlan { return keptPlan{make([]links.Choice, stations), -1} }

// keepIfFitter takes a copy of a better allocation, and reports whether it was.
func (p *keptPlan) keepIfFitter(genes []links.Choice, fitness float64) bool {
	if fitness <= p.fitness {
		return false
	}
	copy(p.genes, genes)
	p.fitness = fitness
	return true
}
