package solver

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// serial runs a method on one computer, in short steps whose cost is known only once they are
// taken. It therefore works one step ahead, and shows that step when the clock has paid for it.
type serial struct {
	task   Task
	random *rand.Rand
	// step does a little work and returns the links that it touched.
	step     func() int
	stations []int
	// free lists the stations that have a choice to make.
	free []int

	// ahead includes the latest step, and shown does not.
	ahead, shown findings
	paidAt       time.Duration
	wallShare    float64
}

type findings struct {
	best        coexistence.Allocation
	fitness     float64
	evaluations int64
	generation  int
}

// newSerial starts from the remembered decision, with every other station off.
func newSerial(task Task) *serial {
	s := &serial{task: task, random: task.random(0), stations: count(task.Problem.Stations())}
	start := make(coexistence.Allocation, len(s.stations))
	for station := range start {
		options := len(task.Problem.Options(station))
		if options > 1 {
			s.free = append(s.free, station)
		}
		if task.Memory != nil && task.Memory.Decision[station] != genetic.Unknown && int(task.Memory.Decision[station]) < options {
			start[station] = task.Memory.Decision[station]
		}
	}
	s.ahead.best, s.shown.best = start, slices.Clone(start)
	return s
}

func (s *serial) Advance(until time.Duration) {
	if s.task.WallShare != nil {
		s.wallShare = s.task.WallShare()
	}
	for len(s.free) > 0 && s.paidAt <= until {
		s.show()
		s.paidAt += s.task.duration(max(1, s.step()))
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
	if s.task.WallShare != nil {
		return s.wallShare
	}
	return min(1, float64(s.paidAt)/float64(s.task.Deadline))
}

// consider keeps an allocation if it is the best so far.
func (s *serial) consider(genes []coexistence.Choice, fitness float64) {
	if fitness > s.ahead.fitness {
		copy(s.ahead.best, genes)
		s.ahead.fitness = fitness
	}
}

func (s *serial) choices(station int) coexistence.Choice {
	return coexistence.Choice(len(s.task.Problem.Options(station)))
}

func (s *serial) anyChoice(station int) coexistence.Choice {
	return coexistence.Choice(s.random.IntN(int(s.choices(station))))
}

func (s *serial) Decision() coexistence.Allocation { return slices.Clone(s.shown.best) }

func (s *serial) Progress() Progress {
	return Progress{Evaluations: s.shown.evaluations, Generation: s.shown.generation}
}

func (s *serial) Worker(int) Worker {
	return Worker{Stations: s.stations, Plan: s.shown.best, Central: true}
}

// keptPlan is the fittest of some allocations. Its fitness is negative while there have been none.
type keptPlan struct {
	genes   []coexistence.Choice
	fitness float64
}

func newKeptPlan(stations int) keptPlan { return keptPlan{make([]coexistence.Choice, stations), -1} }

// keepIfFitter takes a copy of a better allocation, and reports whether it was.
func (p *keptPlan) keepIfFitter(genes []coexistence.Choice, fitness float64) bool {
	if fitness <= p.fitness {
		return false
	}
	copy(p.genes, genes)
	p.fitness = fitness
	return true
}
