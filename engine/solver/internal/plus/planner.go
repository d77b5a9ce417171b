package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
)

const (
	// leastGain is the least that is worth announcing.
	leastGain = 1.0 / 256
	// A planner rests after patience turns without a gain. News from its region buys it a few more.
	patience, turnsPerNews = 30, 4
	// Wide plans clash while others are changing theirs. So it re-plans leastReach stations at first,
	// more after each quiet turn, and half as many after news.
	leastReach, reachPerTurn = 2, 2
	// Stations that all react to the same news overshoot together, and then undo it together. So, as senders back off on a busy channel,
	// it holds a plan back more often the more changes it has just heard of: half the time at evenOdds of them. It also
	// asks for gainPerChange for each change in a recent turn, to cover the harm of acting on a replica that is out of date.
	evenOdds, gainPerChange = 4, 0.5
	// With restlessChurn or more late in a search, a clash might never be mended. It then only turns its own station down,
	// unless it has a ledger, which does that for it.
	restlessChurn = 2
)

// planner turns a replica into proposals. Its proposal is whatever the model's plan has that the replica lacks.
type planner struct {
	replica
	*model
	// followed holds the replica's choices when the model last caught up with it, and agreed their fitness.
	followed []links.Choice
	agreed   float64
	// dropped means that the proposal is given up, though the model still holds it.
	dropped bool
	// announced counts how often it has made each change.
	announced map[change]int
	changes   []change
	columns   []int

	turnsLeft, reach int
	// churn is a running mean of the changes heard of in a turn.
	churn float64
	// retreating means that its proposal is from retreat. Each of those halves its power, so they need no limit.
	retreating bool
	// stale means that its region has changed since it last looked for its own best response.
	stale bool
	// deaf means that it has heard nothing when it should have. It then guesses what the others in its region will choose.
	deaf bool
}

type change struct {
	column int
	choice links.Choice
}

// insistence is how often a worker may make one change to its own station, to one of the six nearest,
// or to another. Workers that know of different stations could otherwise undo each other's plans
// for ever. The nearest sees most of what a station does, and so gets the last word.
func insistence(column int) int {
	switch {
	case column == own:
		return 4
	case column < cluster:
		return 2
	}
	return 1
}

// region returns the columns that it may re-plan, nearest first: those heard of, which must be running, that have made no promise.
func (p *planner) region() []int {
	p.columns = p.columns[:0]
	for column := range min(len(p.rows), MostPlanned) {
		if r := &p.rows[column]; !r.Promised && (r.Version > 0 || p.deaf) {
			p.columns = append(p.columns, column)
		}
	}
	return p.columns
}

// think spends about so many links looking for a better plan for the stations nearest to it. If it must be punctual, it cuts its last trial short.
func (p *planner) think(budget int64, punctual bool) {
	// Keeping up with the news takes up to half of a turn, so that a turn costs the same on any network.
	limit := p.meter.Links + budget
	p.retreating = false
	p.catchUp()
	limit = max(limit, p.meter.Links+budget/2)
	columns := p.region()
	if !p.deaf {
		columns = columns[:min(len(columns), max(leastReach, p.reach))]
	}
	if p.stale {
		unsettled := columnSet(1 << own)
		p.stale = false
		if p.deaf {
			unsettled = ^columnSet(0)
		}
		p.settle(columns, unsettled, 0, 2*budget)
	}
	// With one station, or no choice of its own, trials could find nothing more.
	if len(columns) == 1 || len(p.useful[own]) == 0 {
		p.turnsLeft = 0
		return
	}
	for p.meter.Links < limit {
		if punctual {
			p.try(columns, limit-p.meter.Links)
		} else {
			p.try(columns, 2*budget)
		}
	}
}

// retreat proposes the best choice for its own station that has under half the power, if any gains.
func (p *planner) retreat() {
	p.catchUp()
	options, best, most := p.links.Options()[own], p.Genes()[own], p.Fitness()
	power := func(choice links.Choice) float64 {
		return options[choice].Milliwatts[0] * float64(options[choice].Width)
	}
	present := power(best)
	for choice := range links.Choice(len(options)) {
		if 2*power(choice) >= present {
			continue
		}
		if fitness := p.Try(own, choice, most); fitness > most {
			best, most = choice, fitness
		}
	}
	p.set(own, best)
	p.retreating = true
}

func (p *planner) proposal() []change {
	p.changes = p.changes[:0]
	for column, choice := range p.Genes()[:len(p.useful)] {
		if choice != p.followed[column] && !p.dropped {
			p.changes = append(p.changes, change{column, choice})
		}
	}
	return p.changes
}

// catchUp brings the model up to date with the replica, and keeps the proposal only if it still gains.
func (p *planner) catchUp() {
	if !p.changed && !p.dropped {
		return
	}
	changes := p.proposal()
	for column := range p.rows {
		p.followed[column] = p.rows[column].Choice
		p.set(column, p.followed[column])
	}
	p.agreed, p.changed = p.Fitness(), false
	for _, c := range changes {
		p.set(c.column, c.choice)
	}
	p.dropped = false
	if p.Fitness() < p.agreed+leastGain {
		for _, c := range changes {
			p.set(c.column, p.followed[c.column])
		}
	}
}

// decide ends a turn. It takes account of what it has heard, and enters its proposal in the replica if that still gains.
func (p *planner) decide() {
	if p.localNews {
		p.gainTurns()
		p.stale = true
		p.reach = max(0, p.reach-reachPerTurn) / 2
	}
	holdsBack := p.random.IntN(evenOdds+p.newChoices) >= evenOdds
	p.churn = (p.churn + float64(p.newChoices)) / 2
	p.newChoices, p.localNews = 0, false
	if len(p.proposal()) == 0 {
		return
	}
	if !holdsBack {
		p.catchUp()
	}
	changes, gain := p.proposal(), p.Fitness()-p.agreed
	exhausted := !p.deaf && !p.retreating && slices.ContainsFunc(changes, func(c change) bool { return p.announced[c] >= insistence(c.column) })
	tooLate := slices.ContainsFunc(changes, func(c change) bool { return p.rows[c.column].Promised })
	if holdsBack || exhausted || tooLate || gain < max(leastGain, gainPerChange*p.churn) {
		p.dropped = len(changes) > 0
		return
	}
	for _, c := range changes {
		if r := &p.rows[c.column]; r.Version == 0 {
			r.Choice = c.choice // A guess is kept to itself.
		} else {
			p.enter(c.column, Entry{Station: r.Station, Choice: c.choice, Version: r.Version + 1, gain: gainStep(gain)})
		}
		p.followed[c.column] = c.choice
		if !p.deaf {
			p.announced[c]++
		}
	}
	p.agreed, p.changed = p.Fitness(), false
	p.gainTurns()
}

func (p *planner) gainTurns() { p.turnsLeft = min(patience, p.turnsLeft+turnsPerNews) }

// startGuessing is for a planner that has heard nothing. It can count on no promise, so every station keeps to its fixed parts.
func (p *planner) startGuessing() {
	if !p.deaf && p.ledger != nil {
		p.keepToFixedParts()
	}
	p.deaf = true
}

// stopGuessing forgets what it supposed of stations that it has not heard of.
func (p *planner) stopGuessing() {
	for column := range p.rows {
		if p.rows[column].Version == 0 {
			p.rows[column].Choice = links.Off
		}
	}
	p.deaf, p.dropped = false, true
	p.useful = p.serving
}
