package coexistence

import "math"

// Try returns the fitness that Set would lead to, and changes nothing.
func (m *Moves) Try(column int, choice Choice) float64 {
	return m.TryAbove(column, choice, math.Inf(-1))
}

// TryAbove is Try, but may give up and return -Inf once the fitness is sure to be below a floor.
func (m *Moves) TryAbove(column int, choice Choice, floor float64) float64 {
	m.links++
	base := &m.now
	if choice == m.genes[column] {
		return base.fitness
	}
	if m.genes[column] != Off {
		base = m.lift(column)
	}
	if choice == Off {
		return base.fitness
	}
	m.tries++
	t := m.evaluator.view.transmission(column, choice)
	change := m.nearEffect(base, t, t.joinable(choice))
	// Beyond its own links a station can only do harm.
	least := belowExp2(floor - base.fitness)
	if change.below(least) {
		return math.Inf(-1)
	}
	gains, row := m.evaluator.gains(t, base.served[t.channel]), base.receptions[t.channel]
	for i, cpe := range base.served[t.channel] {
		if m.seen[cpe] == m.tries {
			continue
		}
		r, rates := &row[cpe], &base.rates[cpe]
		after := max(rateOf(r.wanted, r.unwanted()+t.milliwatts*float64(gains[cpe])), rates.second)
		if change = change.times(after.ratio() / rates.best.ratio()); change.below(least) {
			m.links += int64(i + 1)
			return math.Inf(-1)
		}
	}
	m.links += int64(len(base.served[t.channel]))
	return base.fitness + change.log2()
}

// nearEffect returns the factor by which an option would multiply the 1 + SINR of the CPEs that may join it.
func (m *Moves) nearEffect(base *standing, t transmission, links []seat) product {
	change, row, gains := one, base.receptions[t.channel], m.evaluator.gains(t, links)
	for _, cpe := range links {
		r, rates, signal := &row[cpe], &base.rates[cpe], t.milliwatts*float64(gains[cpe])
		elsewhere := rates.best
		if rates.best.channel() == t.channel {
			elsewhere = rates.second
		}
		after := max(rateOf(larger(signal, r.wanted), r.unwanted()+smaller(signal, r.wanted)), elsewhere)
		change, m.seen[cpe] = change.times(after.ratio()/rates.best.ratio()), m.tries
	}
	m.links += int64(len(links))
	return change
}
