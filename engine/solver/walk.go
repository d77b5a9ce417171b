package solver

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// walk is a serial search that changes one station of one allocation at a time.
type walk struct {
	*serial
	moves *objective.Moves
	// turn is the next station's place in free, which is shuffled for each sweep.
	turn int
}

func newWalk(given setup) walk {
	w := walk{serial: newSerial(given)}
	w.moves = objective.NewMoves(given.network.Table, given.objective, &w.meter)
	w.turn = len(w.free)
	return w
}

// run returns the search that takes the allocation it starts from, and then repeats a step.
func (w *walk) run(step func()) Search {
	take := func() { w.moves.Reset(w.ahead.best) }
	w.step = func() {
		take()
		take = step
		w.consider(w.moves.Genes(), w.moves.Fitness())
	}
	return w.serial
}

// next returns the station whose turn it is, and whether it is the last of a sweep over all.
func (w *walk) next() (station int, last bool) {
	if w.turn == len(w.free) {
		w.random.Shuffle(len(w.free), func(i, j int) { w.free[i], w.free[j] = w.free[j], w.free[i] })
		w.turn = 0
	}
	w.turn++
	return w.free[w.turn-1], w.turn == len(w.free)
}

// move is a new choice for a station, and the fitness that it leads to.
type move struct {
	station int
	choice  links.Choice
	fitness float64
}

// bestChange returns a station's best other choice, if there is one above a floor.
func (w *walk) bestChange(station int, floor float64) (best move, found bool) {
	best.fitness = floor
	for choice := range w.choices(station) {
		if choice == w.moves.Genes()[station] {
			continue
		}
		if fitness := w.moves.Try(station, choice, best.fitness); fitness > best.fitness {
			best, found = move{station, choice, fitness}, true
		}
	}
	return best, found
}

// improve gives a station its best choice, and reports whether that changed it.
func (w *walk) improve(station int) bool {
	better, found := w.bestChange(station, w.moves.Fitness()+objective.Tolerance)
	if found {
		w.moves.Set(station, better.choice)
	}
	return found
}

// draw picks one of a station's choices with a chance in proportion to exp((fitness + bias) / temperature).
// Adding Gumbel noise and taking the greatest does that, and lets hopeless choices be given up early.
func (w *walk) draw(station int, temperature float64, bias func(links.Choice) float64) links.Choice {
	luck := func(choice links.Choice) float64 {
		return float64(temperature*gumbel[w.random.Uint64()%uint64(len(gumbel))]) + bias(choice)
	}
	held := w.moves.Genes()[station]
	drawn, score := held, w.moves.Fitness()+luck(held)
	for choice := range w.choices(station) {
		if choice == held {
			continue
		}
		bonus := luck(choice)
		if total := w.moves.Try(station, choice, score-bonus) + bonus; total > score {
			drawn, score = choice, total
		}
	}
	return drawn
}

// fitnessPerStation is the mean fitness of a transmitting station in the best allocation: the scale of one move.
func (w *walk) fitnessPerStation() float64 {
	on := 0
	for _, choice := range w.ahead.best {
		if choice != links.Off {
			on++
		}
	}
	return w.ahead.fitness / float64(max(1, on))
}

// gumbel holds evenly spaced quantiles of the standard Gumbel distribution.
var gumbel = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = coarsely(-math.Log(-math.Log((float64(i) + 0.5) / float64(len(quantiles)))))
	}
	return quantiles
}()

// coarsely drops the last bits of an Exp or a Log, which differ between processors.
func coarsely(x float64) float64 { return float64(float32(x)) }
