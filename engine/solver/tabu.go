package solver

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

const (
	// candidateStations is the most that are looked at for one move. A station stays tabu for up to half as many moves.
	candidateStations = 24
	// tabuPatience is how many moves without a new record lead to a shake.
	tabuPatience = 10
	// tabuSlack is how far below the best, in units of the fitness per station, the search may stay after that.
	tabuSlack = 0.3
)

// tabu is tabu search (Glover, ORSA Journal on Computing 1(3), 1989).
// It looks at stations in turn and makes the first change that gains, or
// else the least harmful on its candidate list. A changed station is then tabu for some moves, unless
// changing it would beat the best so far. A generation is one move.
type tabu struct {
	walk
	// freeAt is the generation at which each station stops being tabu.
	freeAt    []int
	candidate move
	looked    int
	// record is the best fitness since the last shake, reached in the generation recordAt.
	record   float64
	recordAt int
}

func newTabu(given setup) Search {
	t := &tabu{walk: newWalk(given), freeAt: make([]int, len(given.network.Stations())), candidate: move{fitness: math.Inf(-1)}}
	return t.run(t.look)
}

func (t *tabu) look() {
	station, _ := t.next()
	floor := t.candidate.fitness
	if t.freeAt[station] > t.ahead.generation {
		floor = max(floor, t.record+objective.Tolerance)
	}
	if better, found := t.bestChange(station, floor); found {
		t.candidate = better
	}
	t.looked++
	if t.looked < min(len(t.free), candidateStations) && t.candidate.fitness <= t.moves.Fitness()+objective.Tolerance {
		return
	}
	if !math.IsInf(t.candidate.fitness, -1) {
		t.commit(t.candidate.station, t.candidate.choice)
	}
	t.ahead.generation++
	t.candidate, t.looked = move{fitness: math.Inf(-1)}, 0
	switch {
	case t.moves.Fitness() > t.record:
		t.record, t.recordAt = t.moves.Fitness(), t.ahead.generation
	case t.ahead.generation > t.recordAt+tabuPatience:
		t.shake()
	}
}

func (t *tabu) commit(station int, choice links.Choice) {
	t.moves.Set(station, choice)
	t.freeAt[station] = t.ahead.generation + 2 + t.random.IntN(1+min(len(t.free), candidateStations)/2)
}

// shake forces one station and its neighbours into random choices. A search that has strayed first returns to its best.
func (t *tabu) shake() {
	if t.record < t.ahead.fitness-float64(tabuSlack*t.fitnessPerStation()) {
		t.moves.Reset(t.ahead.best)
	}
	clear(t.freeAt)
	centre := t.free[t.random.IntN(len(t.free))]
	t.commit(centre, t.anyChoice(centre))
	for _, station := range t.network.Neighbours(centre) {
		t.commit(station, t.anyChoice(station))
	}
	t.record, t.recordAt = t.moves.Fitness(), t.ahead.generation
}
