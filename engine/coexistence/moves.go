package coexistence

import "slices"

// MoveTolerance is the least difference between two fitnesses from Moves that is not just rounding.
const MoveTolerance = 1e-5

// Moves holds one chromosome and evaluates changes to a single gene, touching only the links
// that such a change affects. Its sums are exact, so its state depends on the genes alone and
// not on the moves that led to them: setting a gene back is a perfect undo.
//
// Trying a column that is on first costs a link for each CPE in view, to take its signal
// away. Further tries of that column, and any of a column that is off, cost a fraction of that.
type Moves struct {
	evaluator *Evaluator
	genes     []Choice
	// now describes the genes, and without the same with the column lifted switched off.
	now, without standing
	lifted       int
	spare        []reception
	everyone     []seat
	// offers holds, by channel and CPE, the signal of each station that the CPE may join.
	offers [][][]float64
	// seen holds, for each CPE, the number of the latest try that has accounted for it.
	seen         []int64
	tries, links int64
}

const noColumn = -1

// Moves returns an incremental evaluator of the same view, with every station off.
// The two share scratch space, so they belong to one goroutine.
func (e *Evaluator) Moves() *Moves {
	channels, cpes := len(e.view.problem.channels), len(e.view.cpes)
	m := &Moves{
		evaluator: e, genes: make([]Choice, len(e.view.stations)),
		now: newStanding(channels, cpes), without: newStanding(channels, cpes),
		spare: make([]reception, cpes), offers: make([][][]float64, channels), seen: make([]int64, cpes),
	}
	for channel := range channels {
		m.now.receptions[channel], m.offers[channel] = make([]reception, cpes), make([][]float64, cpes)
	}
	for cpe := range cpes {
		m.everyone = append(m.everyone, seat(cpe))
	}
	m.Reset(m.genes)
	m.links = 0
	return m
}

// Genes returns the chromosome. It is the evaluator's own memory, and must not be changed.
func (m *Moves) Genes() []Choice { return m.genes }

// Fitness returns the chromosome's.
func (m *Moves) Fitness() float64 { return m.now.fitness }

// Links returns how many links have been touched so far, which is the cost on the simulated clock.
// Every Try, Set and Reset counts at least one.
func (m *Moves) Links() int64 { return m.links }

// Reset takes a copy of a whole new chromosome.
func (m *Moves) Reset(genes []Choice) {
	for channel, row := range m.now.receptions {
		for cpe := range row {
			row[cpe], m.offers[channel][cpe] = silence, m.offers[channel][cpe][:0]
		}
	}
	copy(m.genes, genes)
	for column, choice := range m.genes {
		if choice != Off {
			m.switchOn(column, choice)
		}
	}
	m.now.rank()
	m.lifted = noColumn
	m.links++
}

// Set changes one gene.
func (m *Moves) Set(column int, choice Choice) {
	m.links++
	if m.genes[column] == choice {
		return
	}
	if m.genes[column] != Off {
		m.switchOff(column)
	}
	m.genes[column], m.lifted = choice, noColumn
	if choice != Off {
		m.switchOn(column, choice)
		m.now.rank()
	}
}

// lift works out how things would stand with a column switched off.
func (m *Moves) lift(column int) *standing {
	if m.lifted == column {
		return &m.without
	}
	t := m.evaluator.view.transmission(column, m.genes[column])
	row, gains := m.spare, m.evaluator.gains(t, m.everyone)
	copy(row, m.now.receptions[t.channel])
	for _, cpe := range t.joinable(m.genes[column]) {
		if signal := t.milliwatts * float64(gains[cpe]); signal == row[cpe].wanted {
			row[cpe].want(runnerUp(m.offers[t.channel][cpe]))
		}
	}
	m.spread(row, -t.milliwatts, gains)
	copy(m.without.receptions, m.now.receptions)
	m.without.receptions[t.channel], m.lifted = row, column
	m.without.rank()
	return &m.without
}

func (m *Moves) switchOff(column int) {
	m.lift(column)
	t := m.evaluator.view.transmission(column, m.genes[column])
	links := t.joinable(m.genes[column])
	gains := m.evaluator.gains(t, links)
	m.now, m.without, m.spare = m.without, m.now, m.now.receptions[t.channel]
	for _, cpe := range links {
		offers := &m.offers[t.channel][cpe]
		last := len(*offers) - 1
		(*offers)[slices.Index(*offers, t.milliwatts*float64(gains[cpe]))] = (*offers)[last]
		*offers = (*offers)[:last]
	}
}

// switchOn leaves the CPEs to be ranked.
func (m *Moves) switchOn(column int, choice Choice) {
	t := m.evaluator.view.transmission(column, choice)
	gains := m.evaluator.gains(t, m.everyone)
	row, offers := m.now.receptions[t.channel], m.offers[t.channel]
	for _, cpe := range t.joinable(choice) {
		signal := t.milliwatts * float64(gains[cpe])
		if offers[cpe] = append(offers[cpe], signal); signal > row[cpe].wanted {
			row[cpe].want(signal)
		}
	}
	m.spread(row, t.milliwatts, gains)
}

// spread adds a transmitter to what every CPE suffers on a channel, or with a negative power takes it away.
func (m *Moves) spread(row []reception, milliwatts float64, gains []float32) {
	gains = gains[:len(row)]
	for cpe := range row {
		r := &row[cpe]
		r.suffer(milliwatts * float64(gains[cpe]))
		r.rate = rateOf(r.wanted, r.unwanted())
	}
	m.links += int64(len(row))
}

// runnerUp returns the second greatest of some signals, or zero.
func runnerUp(signals []float64) float64 {
	first, second := 0.0, 0.0
	for _, signal := range signals {
		first, second = larger(first, signal), larger(second, smaller(first, signal))
	}
	return second
}
