package objective

import (
	"iter"
	"math"

	"github.com/wransim/wransim/engine/internal/links"
)

// Tolerance is the least difference between two fitnesses from Moves that is not just rounding.
const Tolerance = 1e-5

// unknown stands for a fitness that has not been worked out.
const unknown = math.MaxFloat64

// Moves holds one chromosome and scores changes to a single gene, touching only the links that such a change affects.
// Its sums are exact, so its state depends on the genes alone: setting a gene back is a perfect undo.
//
// Trying a column that is on first costs a link for each CPE that hears it, to take its signal
// away. Further tries of that column, and any of a column that is off, cost a fraction of that.
//
// On a table with limits, a chromosome loses more than any fitness for each microphone that it harms, and more the worse the harm.
// So every safe one beats every other, and an unsafe one can be led back.
type Moves struct {
	receivers
	table *links.Table
	meter *Meter
	genes []links.Choice
	loads *Loads
	trial Trial

	// While a column is tried it is suspended: the receivers no longer hear it, but it is still in genes.
	// displaced holds the services that they had, and scoredBefore what those were worth.
	suspended    links.Transmission
	displaced    []displaced
	scoredBefore float64
	// fitness is that of the genes, and scored the tally's for the receivers as they stand.
	fitness, scored float64
}

// NewMoves returns the chromosome with every column of a table off.
func NewMoves(table *links.Table, objective Objective, meter *Meter) *Moves {
	m := &Moves{
		receivers: newReceivers(table, newTally(table, objective, meter)),
		table:     table,
		meter:     meter,
		genes:     make([]links.Choice, len(table.Stations())),
		loads:     NewLoads(table, meter),
	}
	m.trial = Trial{Before: m.services, moves: m, coveredIn: make([]int64, len(m.services))}
	m.switchAllOff()
	return m
}

// IgnoreLimits stops it from counting harm to microphones. Every column must be off.
func (m *Moves) IgnoreLimits() { m.loads = nil }

// Genes returns the chromosome. It is the Moves' own memory, and must not be changed.
func (m *Moves) Genes() []links.Choice { return m.genes }

// Services returns each CPE's. They too are the Moves' own memory.
func (m *Moves) Services() []Service {
	m.resume()
	return m.services
}

// Fitness returns the chromosome's.
func (m *Moves) Fitness() float64 {
	if m.fitness == unknown {
		m.resume()
		m.fitness = m.presentFitness()
	}
	return m.fitness
}

// presentFitness leaves out any column that is suspended.
func (m *Moves) presentFitness() float64 {
	if m.scored == unknown {
		m.scored = m.tally.Fitness(m.services)
	}
	if m.loads.Safe() {
		return m.scored
	}
	return m.scored - m.penalty(m.loads.harm)
}

// penalty is, for one whole limit of harm, twice what the CPEs could ever be worth.
func (m *Moves) penalty(harm links.Load) float64 {
	const mostBitsOnAChannel = 64
	mostWorth := mostBitsOnAChannel * links.MaxWidth * (1 + len(m.services))
	return float64(float64(harm) / float64(links.WholeLimit) * float64(2*mostWorth))
}

// Try returns the fitness that Set would lead to, and changes nothing.
// It may give up and return -Inf once the fitness is sure to be below a floor.
func (m *Moves) Try(column int, choice links.Choice, floor float64) float64 {
	m.meter.Links++
	m.meter.Evaluations++
	if now := m.Fitness(); choice == m.genes[column] {
		return now
	}
	m.suspend(column)
	fitness := m.presentFitness()
	if choice == links.Off {
		return fitness
	}
	m.trial.begin(column, choice)
	m.trial.FitnessBefore = m.scored
	fitness += m.tally.Gain(&m.trial, floor-fitness)
	if m.loads == nil {
		return fitness
	}
	if fitness >= floor {
		anyHarmIsTooMuch := fitness-m.penalty(links.WholeLimit) < floor
		fitness -= m.penalty(m.loads.HarmAdded(column, choice, anyHarmIsTooMuch))
	}
	if fitness < floor {
		return math.Inf(-1)
	}
	return fitness
}

// Offered yields each CPE that could join a column that is now off, with the quality that a choice would give it.
func (m *Moves) Offered(column int, choice links.Choice) iter.Seq2[links.CPE, float64] {
	return func(yield func(links.CPE, float64) bool) {
		m.resume()
		m.trial.begin(column, choice)
		for _, cpe := range m.trial.payForServable() {
			if !yield(cpe, m.trial.offered(cpe)) {
				return
			}
		}
	}
}

// Reset takes a copy of a whole new chromosome.
func (m *Moves) Reset(genes []links.Choice) {
	m.meter.Links++
	copy(m.genes, genes)
	m.switchAllOff()
	for column, choice := range m.genes {
		if choice != links.Off {
			m.loadAndRadiate(&m.trial.station, column, choice, +1)
		}
	}
	for _, cpe := range m.table.CPEs() {
		m.reassociate(cpe, everyChannel, nil)
	}
}

// Set changes one gene.
func (m *Moves) Set(column int, choice links.Choice) {
	m.meter.Links++
	if m.genes[column] == choice {
		return
	}
	m.suspend(column)
	m.suspended.Column = NoColumn // It is gone for good.
	m.genes[column] = choice
	m.fitness = unknown
	if choice != links.Off {
		m.loadAndRadiate(&m.trial.station, column, choice, +1)
		m.reassociateAround(&m.trial.station, nil)
	}
}

func (m *Moves) switchAllOff() {
	m.forgetSignals()
	m.loads.clear()
	m.suspended.Column = NoColumn
	m.fitness = unknown
	m.servicesChanged()
}

// suspend makes the receivers those of the genes with one column off.
func (m *Moves) suspend(column int) {
	if m.suspended.Column == column {
		return
	}
	m.resume()
	if m.genes[column] == links.Off {
		return
	}
	m.scoredBefore = m.scored
	m.loadAndRadiate(&m.suspended, column, m.genes[column], -1)
	m.displaced = m.displaced[:0]
	m.reassociateAround(&m.suspended, &m.displaced)
}

// resume undoes suspend, which has paid for it.
func (m *Moves) resume() {
	if m.suspended.Column == NoColumn {
		return
	}
	m.radiate(&m.suspended, +1)
	for i := range m.displaced {
		d := &m.displaced[i]
		m.assign(d.cpe, &d.service, d.runnerUp)
	}
	m.suspended.Column = NoColumn
	m.scored = m.scoredBefore
}

func (m *Moves) loadAndRadiate(t *links.Transmission, column int, choice links.Choice, sign float64) {
	t.Load(m.table, column, choice)
	t.NeedGains(t.Audible)
	m.meter.Charge(len(t.Audible) * int(t.Width))
	m.radiate(t, sign)
}

// radiate switches a transmission on, or with a sign of -1 off, and leaves the services as they were.
func (m *Moves) radiate(t *links.Transmission, sign float64) {
	m.hear(t, sign)
	m.loads.Add(t.Column, t.Choice, links.Load(sign))
	m.servicesChanged()
}

func (m *Moves) servicesChanged() {
	m.scored = unknown
	m.trial.usersOf = 0
}
