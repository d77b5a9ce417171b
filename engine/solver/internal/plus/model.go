package plus

import (
	"math/rand/v2"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// mostShaken is how many stations a trial may change at random.
const mostShaken = 4

// model is a worker's plan for the stations that it knows of, and the search for a better one.
type model struct {
	*objective.Moves
	links  *links.Table
	meter  *objective.Meter
	random *rand.Rand
	// serving lists, for each column of the region, the choices that could serve a CPE, and useful those of them that it tries.
	serving, useful [][]links.Choice
	// rivals holds, by column of the region and choice, the columns whose best choice may depend much on whether it is made.
	rivals [][]columnSet
	saved  []links.Choice
}

// columnSet is a set of the region's columns.
type columnSet uint32

func newModel(table *links.Table, goal objective.Objective, meter *objective.Meter, random *rand.Rand) *model {
	planned := min(len(table.Stations()), MostPlanned)
	m := &model{Moves: objective.NewMoves(table, goal, meter), links: table, meter: meter, random: random, useful: make([][]links.Choice, planned)}
	// A CPE's servers could serve it with some option, and its jammers could reach it above the noise.
	servers, jammers := make([]columnSet, len(table.CPEs())), make([]columnSet, len(table.CPEs()))
	for column := range planned {
		for choice := links.Off + 1; int(choice) < len(table.Options()[column]); choice++ {
			if len(table.Servable(column, choice)) > 0 {
				m.useful[column] = append(m.useful[column], choice)
			}
		}
		for _, choice := range m.useful[column] {
			m.visit(column, choice, func(cpe links.CPE) { servers[cpe] |= 1 << column }, func(cpe links.CPE) { jammers[cpe] |= 1 << column })
		}
	}
	for column, useful := range m.useful {
		rivals := make([]columnSet, len(table.Options()[column]))
		for _, choice := range useful {
			set := &rivals[choice]
			m.visit(column, choice, func(cpe links.CPE) { *set |= servers[cpe] | jammers[cpe] }, func(cpe links.CPE) { *set |= servers[cpe] })
			*set &^= 1 << column
		}
		m.rivals = append(m.rivals, rivals)
	}
	m.serving = m.useful
	return m
}

// keepToFixedParts stops it from trying any choice that needs more than a station's fixed part of a microphone's limit.
func (m *model) keepToFixedParts() {
	m.useful = make([][]links.Choice, len(m.serving))
	for column, serving := range m.serving {
		within := m.links.WithinFixedParts(column)
		m.useful[column] = slices.DeleteFunc(slices.Clone(serving), func(choice links.Choice) bool { return within[choice] != choice })
	}
}

// visit goes through the CPEs that a choice may serve, and those that it reaches above the noise.
func (m *model) visit(column int, choice links.Choice, serves, jams func(links.CPE)) {
	servable, audible := m.links.Reach(column, choice)
	for _, cpe := range servable {
		serves(cpe)
	}
	option := &m.links.Options()[column][choice]
	gains := m.links.Gains(column, int(option.Channel[0]))
	for _, cpe := range audible {
		if option.Milliwatts[0]*float64(gains[cpe]) >= 1 {
			jams(cpe)
		}
	}
}

// try shakes the plan for some columns, lets it settle for some links at most, and keeps the result only if it is better.
func (m *model) try(columns []int, budget int64) {
	before := m.Fitness()
	m.saved = append(m.saved[:0], m.Genes()[:len(m.useful)]...)
	shaken, unsettled := m.shake(columns)
	m.settle(columns, unsettled, shaken, budget)
	if m.Fitness() <= before+objective.Tolerance {
		for column, choice := range m.saved {
			m.set(column, choice)
		}
	}
}

func (m *model) set(column int, choice links.Choice) {
	if m.Genes()[column] != choice {
		m.Set(column, choice)
	}
}

// shake gives the worker's own station, and perhaps a few near it, another choice at random.
func (m *model) shake(columns []int) (shaken, unsettled columnSet) {
	column := own
	for range 1 + m.random.IntN(mostShaken) {
		was, choice, useful := m.Genes()[column], links.Off, m.useful[column]
		if draw := m.random.IntN(len(useful) + 1); draw < len(useful) && useful[draw] != was {
			choice = useful[draw]
		}
		m.Set(column, choice)
		if choice != was {
			shaken |= 1 << column
			unsettled |= m.rivals[column][was] | m.rivals[column][choice]
		}
		column = columns[m.random.IntN(min(len(columns), cluster))]
	}
	return shaken, unsettled
}

// settle lets the unsettled among some columns respond to each other, nearest first, until none
// would change or some links are spent. Those that are held sit out the first pass.
func (m *model) settle(columns []int, unsettled, held columnSet, budget int64) {
	var allowed columnSet
	for _, column := range columns {
		allowed |= 1 << column
	}
	limit := m.meter.Links + budget
	for unsettled |= held; unsettled&allowed != 0; held = 0 {
		for _, column := range columns {
			if unsettled&^held&(1<<column) == 0 {
				continue
			}
			if m.meter.Links >= limit {
				return
			}
			unsettled &^= 1 << column
			if was := m.Genes()[column]; m.respond(column) {
				unsettled |= m.rivals[column][was] | m.rivals[column][m.Genes()[column]]
			}
		}
	}
}

// respond gives one station its best choice while the others keep theirs, and reports whether that changed it.
func (m *model) respond(column int) bool {
	was := m.Genes()[column]
	best, most := was, m.Fitness()+objective.Tolerance
	if was != links.Off {
		// A station that adds nothing goes off, and leaves room for the others.
		if without := m.Try(column, links.Off, 0); without >= m.Fitness() {
			best, most = links.Off, without+objective.Tolerance
		}
	}
	for _, choice := range m.useful[column] {
		if choice == was {
			continue
		}
		if fitness := m.Try(column, choice, most); fitness > most {
			best, most = choice, fitness
		}
	}
	m.set(column, best)
	return best != was
}
