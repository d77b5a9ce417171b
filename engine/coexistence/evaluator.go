package coexistence

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Evaluator computes the fitness of chromosomes: Σ log2(1 + SINR) over the CPEs
// in its view, each on its best permitted station. It owns scratch space, so
// each goroutine needs its own.
type Evaluator struct {
	view *view
	// received holds, for each channel, each CPE's total of noise and signals, in units of the noise.
	received [][]float64
	// best holds each CPE's highest 1 + SINR so far.
	best    []float64
	scratch []float64
}

// Evaluator returns an evaluator of whole allocations.
func (p *Problem) Evaluator() *Evaluator { return newEvaluator(p.whole) }

// LocalEvaluator returns an evaluator that sees only some stations and CPEs.
// Its chromosomes have one column for each of those stations.
func (p *Problem) LocalEvaluator(stations, cpes []int) *Evaluator {
	return newEvaluator(p.newView(stations, cpes))
}

func newEvaluator(v *view) *Evaluator {
	e := &Evaluator{view: v, received: make([][]float64, len(v.problem.channels))}
	e.best, e.scratch = make([]float64, len(v.cpes)), make([]float64, len(v.cpes))
	for channel := range e.received {
		e.received[channel] = make([]float64, len(v.cpes))
	}
	return e
}

// Links returns what one evaluation costs on the simulated clock:
// stations times CPEs in view, and at least one for each column.
func (e *Evaluator) Links() int { return max(1, len(e.view.stations)) * max(1, len(e.view.cpes)) }

func (e *Evaluator) option(column int, choice Choice) *Option {
	return &e.view.problem.options[e.view.stations[column]][choice]
}

func (e *Evaluator) gains(column, channel int) []float64 {
	if kept := e.view.reach(column, channel).gains; kept != nil {
		return kept
	}
	e.view.fillGains(e.scratch, column, channel)
	return e.scratch
}

// Fitness evaluates a chromosome.
func (e *Evaluator) Fitness(genes []Choice) float64 {
	var used uint64
	for column, choice := range genes {
		if choice == Off {
			continue
		}
		option := e.option(column, choice)
		received := e.received[option.Channel]
		if bit := uint64(1) << option.Channel; used&bit == 0 {
			used |= bit
			fill(received, 1)
		}
		floats.AddScaled(received, option.milliwatts, e.gains(column, option.Channel))
	}
	fill(e.best, 1)
	for column, choice := range genes {
		if choice == Off {
			continue
		}
		option := e.option(column, choice)
		received := e.received[option.Channel]
		for _, link := range e.view.reach(column, option.Channel).links {
			if link.distanceKm > option.RadiusKm {
				break
			}
			total := received[link.cpe]
			unwanted := total - option.milliwatts*link.gain
			if unwanted < total*0x1p-30 {
				// At a mast the signal is so strong that the rest was lost to rounding.
				unwanted = e.unwanted(genes, column, link.cpe)
			}
			e.best[link.cpe] = max(e.best[link.cpe], total/unwanted)
		}
	}
	return sumOfLog2(e.best)
}

// unwanted sums the noise and interference that a CPE would suffer from joining one column's station.
func (e *Evaluator) unwanted(genes []Choice, joined, cpe int) float64 {
	sum, channel := 1.0, e.option(joined, genes[joined]).Channel
	for column, choice := range genes {
		if option := e.option(column, choice); column != joined && option.Channel == channel {
			sum += option.milliwatts * e.gains(column, channel)[cpe]
		}
	}
	return sum
}

func fill(values []float64, with float64) {
	for i := range values {
		values[i] = with
	}
}

// sumOfLog2 multiplies, and takes one logarithm at the end.
func sumOfLog2(factors []float64) float64 {
	product, exponent := 1.0, 0
	for _, factor := range factors {
		if product *= factor; product > 0x1p800 {
			product, exponent = product*0x1p-800, exponent+800
		}
	}
	// A fixed grid keeps the logarithm's last bits, which vary by processor, out of comparisons.
	const grid = 1 << 28
	return math.Floor((math.Log2(product)+float64(exponent))*grid+0.5) / grid
}
