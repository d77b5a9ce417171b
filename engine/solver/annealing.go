package solver

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
)

const (
	// The temperature falls geometrically from hottest to coldest, in units of the fitness per station.
	hottest, coldest = 0.4, 0.01
	// handOverRate is the share of a transmitting station's turns on which it tries a hand-over.
	handOverRate, handOverHops = 0.75, 3
)

// annealing is simulated annealing (Kirkpatrick, Gelatt and Vecchi, Science 220, 1983) with the heat-bath rule (Geman and
// Geman, IEEE PAMI 6(6), 1984): each station in turn draws among all its choices,
// favouring the fitter ones more as the temperature falls. A generation is one sweep.
type annealing struct {
	walk
	// temperature is zero for the first sweep, which finds the fitness per station.
	temperature float64
}

func newAnnealing(given setup) Search {
	a := &annealing{walk: newWalk(given)}
	return a.run(a.visit)
}

func (a *annealing) visit() {
	station, last := a.next()
	if a.moves.Genes()[station] != links.Off && a.random.Float64() < handOverRate {
		a.handOver(station)
	} else {
		a.retune(station)
	}
	if last {
		a.ahead.generation++
		a.temperature = a.fitnessPerStation() * hottest * coarsely(math.Pow(coldest/hottest, a.share()))
	}
}

func (a *annealing) retune(station int) {
	a.moves.Set(station, a.draw(station, a.temperature, func(links.Choice) float64 { return 0 }))
}

// handOver lets a station nearby choose while this one is silent. Where masts stand close together,
// single changes could swap their roles only through a great loss.
func (a *annealing) handOver(station int) {
	other := station
	for range 1 + a.random.IntN(handOverHops) {
		if neighbours := a.network.Neighbours(other); len(neighbours) > 0 {
			other = neighbours[a.random.IntN(len(neighbours))]
		}
	}
	mine, theirs, before := a.moves.Genes()[station], a.moves.Genes()[other], a.moves.Fitness()
	a.moves.Set(station, links.Off)
	a.retune(other)
	a.retune(station)
	// Metropolis's rule: a loss is accepted with a chance of exp(-loss / temperature).
	if tolerated := float64(a.temperature * coarsely(-math.Log(1-a.random.Float64()))); a.moves.Fitness()+tolerated < before {
		a.moves.Set(other, theirs)
		a.moves.Set(station, mine)
	}
}
