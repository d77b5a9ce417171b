package solver

import (
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

const (
	// A swarm shrinks from mostParticles so that each has leastFlights before the deadline.
	mostParticles, leastParticles, leastFlights = 30, 3, 100
	inertia, ownPull, socialPull                = 0.5, 2, 1.5
	// swarmPatience is how many generations for each station without a new record scatter the swarm.
	swarmPatience = 10
)

// swarm is a set-based particle swarm (Chen and others, IEEE Transactions on Evolutionary Computation 14(2), 2010) on a ring.
// A particle's velocity holds, for each station, a
// choice that it is heading for and the chance that it gets there. A generation moves every particle once.
type swarm struct {
	*serial
	evaluator *objective.Evaluator
	particles []particle
	turn      int
	// record is the swarm's best fitness since it was scattered, and stale the generations since that rose.
	record float64
	stale  int
}

type particle struct {
	position []links.Choice
	velocity []pull
	best     keptPlan
}

type pull struct {
	towards  links.Choice
	strength float32
}

func newSwarm(given setup) Search {
	s := &swarm{serial: newSerial(given)}
	s.evaluator = given.evaluator(&s.meter)
	size := mostParticles
	if given.wallShare == nil {
		affordable := given.Deadline / given.evaluationTime() / leastFlights
		size = int(min(max(affordable, leastParticles), mostParticles))
	}
	for range size {
		stations := len(given.network.Stations())
		s.particles = append(s.particles, particle{make([]links.Choice, stations), make([]pull, stations), newKeptPlan(stations)})
	}
	s.scatter()
	if given.memory != nil {
		copy(s.particles[0].position, s.ahead.best)
	}
	s.loads.Repair(s.particles[0].position)
	copy(s.ahead.best, s.particles[0].position)
	copy(s.shown.best, s.particles[0].position)
	s.step = s.fly
	return s.serial
}

func (s *swarm) scatter() {
	for i := range s.particles {
		p := &s.particles[i]
		for _, station := range s.free {
			p.position[station] = s.anyChoice(station)
		}
		clear(p.velocity)
		p.best.fitness = -1
	}
	s.record, s.stale = 0, 0
}

func (s *swarm) fly() {
	p := &s.particles[s.turn]
	if p.best.fitness >= 0 {
		s.steer(p, s.guide())
	}
	s.loads.Repair(p.position)
	fitness := s.evaluator.Fitness(p.position)
	s.consider(p.position, fitness)
	p.best.keepIfFitter(p.position, fitness)
	if fitness > s.record {
		s.record, s.stale = fitness, 0
	}
	s.turn = (s.turn + 1) % len(s.particles)
	if s.turn == 0 {
		s.ahead.generation++
		s.stale++
		if s.stale > swarmPatience*len(s.free) {
			s.scatter()
		}
	}
}

// guide returns the better of the bests of the particle's two neighbours.
func (s *swarm) guide() []links.Choice {
	size := len(s.particles)
	left, right := &s.particles[(s.turn+size-1)%size].best, &s.particles[(s.turn+1)%size].best
	if right.fitness > left.fitness {
		return right.genes
	}
	return left.genes
}

func (s *swarm) steer(p *particle, guide []links.Choice) {
	for _, station := range s.free {
		v, at := &p.velocity[station], &p.position[station]
		v.strength *= inertia
		for _, attractor := range [...]pull{{p.best.genes[station], ownPull}, {guide[station], socialPull}} {
			if attractor.towards == *at {
				continue
			}
			attractor.strength *= s.random.Float32()
			if attractor.strength > v.strength {
				*v = attractor
			}
		}
		if v.towards != *at && v.strength > s.random.Float32() {
			*at = v.towards
		}
	}
	// Turbulence keeps a swarm that agrees from standing still.
	station := s.free[s.random.IntN(len(s.free))]
	p.position[station] = s.anyChoice(station)
}
