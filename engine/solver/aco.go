package solver

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
)

const (
	antsPerGeneration = 4
	// An ant's chance of a choice goes as pheromone^pheromoneWeight × exp(gain / (antTemperature × the fitness per station)).
	pheromoneWeight, antTemperature = 2, 0.3
	evaporation, leastPheromone     = 0.1, 0.1
	// colonyPatience is how many generations without a new elite lead to fresh trails.
	colonyPatience = 50
)

// colony is a MAX-MIN ant system (Stützle and Hoos, Future Generation Computer Systems 16(8), 2000).
// An ant switches on stations in a random order, drawing each choice by
// its pheromone and by what it would add to the plan so far. The best ant of a generation is improved
// to a local optimum, and then it and the elite lay pheromone.
type colony struct {
	walk
	// pheromone is by station and choice, from leastPheromone to 1.
	pheromone [][]float64
	// ants counts those of this generation that have finished. After the last, the leader is polished.
	ants     int
	polished bool
	// leader is the generation's best, and elite the best since the trails were fresh, stale generations ago.
	leader, elite keptPlan
	stale         int
	// scale is the fitness per station when the generation began.
	scale   float64
	nothing []links.Choice
}

func newColony(given setup) Search {
	stations := len(given.network.Stations())
	c := &colony{
		walk:      newWalk(given),
		pheromone: make([][]float64, stations),
		leader:    newKeptPlan(stations),
		elite:     newKeptPlan(stations),
		nothing:   make([]links.Choice, stations),
	}
	for station := range c.pheromone {
		c.pheromone[station] = make([]float64, c.choices(station))
	}
	c.forget()
	// The allocation that the search starts from stands in for the first generation's ants.
	c.ants, c.polished = antsPerGeneration, true
	return c.run(func() {
		if c.ants < antsPerGeneration {
			c.build()
		} else {
			c.polish()
		}
	})
}

func (c *colony) forget() {
	for _, trails := range c.pheromone {
		for choice := range trails {
			trails[choice] = 1
		}
	}
	c.elite.fitness, c.stale = -1, 0
}

func (c *colony) build() {
	if c.turn == len(c.free) {
		c.moves.Reset(c.nothing)
	}
	station, last := c.next()
	temperature := antTemperature * c.scale
	c.moves.Set(station, c.draw(station, temperature, func(choice links.Choice) float64 {
		return float64(pheromoneWeight * temperature * coarsely(math.Log(c.pheromone[station][choice])))
	}))
	if !last {
		return
	}
	c.leader.keepIfFitter(c.moves.Genes(), c.moves.Fitness())
	c.ants++
	if c.ants == antsPerGeneration {
		c.moves.Reset(c.leader.genes)
	}
}

// polish improves one station. The generation ends with a sweep that improves none.
func (c *colony) polish() {
	station, last := c.next()
	if c.improve(station) {
		c.polished = false
	}
	if !last {
		return
	}
	if c.polished {
		c.layPheromone()
		c.ahead.generation++
		c.ants, c.leader.fitness = 0, -1
		c.scale = c.fitnessPerStation()
	}
	c.polished = true
}

func (c *colony) layPheromone() {
	c.stale++
	if c.elite.keepIfFitter(c.moves.Genes(), c.moves.Fitness()) {
		c.stale = 0
	}
	if c.stale > colonyPatience {
		c.forget()
		return
	}
	for station, trails := range c.pheromone {
		for choice := range trails {
			trails[choice] = max(leastPheromone, trails[choice]*(1-evaporation))
		}
		trails[c.elite.genes[station]] += evaporation / 2
		trails[c.moves.Genes()[station]] += evaporation / 2
	}
}
