package plus

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
)

// Each time that an entry is sent, it falls behind those about so many farther stations.
const placesPerSending = 30

// replica is a worker's copy of the shared plan. Its rows follow the columns of the worker's link table.
type replica struct {
	rows     []row
	columnOf map[int]int
	// changed means that it differs from what the model last followed, and untold that it holds something never sent.
	changed, untold bool
	// localNews means that a message has changed the region since the worker last asked.
	localNews bool
	// newChoices counts the changes that messages have brought since then, anywhere in the replica.
	newChoices int
	// ledger is nil unless fields add up.
	ledger *ledger
	// order is scratch space.
	order []int
}

type row struct {
	Entry
	// sent counts the worker's messages with this entry. holders is the set of its neighbours that have sent it too.
	sent    int
	holders neighbourSet
}

// neighbourSet has a bit for each of a worker's neighbours.
type neighbourSet uint8

func newReplica(stations []int, choice links.Choice) replica {
	p := replica{rows: make([]row, len(stations)), columnOf: make(map[int]int, len(stations))}
	for column, station := range stations {
		p.rows[column].Station, p.columnOf[station] = station, column
	}
	p.enter(own, Entry{Station: stations[own], Choice: choice, Version: 1})
	return p
}

func (p *replica) enter(column int, e Entry) {
	p.changed = p.changed || e.Choice != p.rows[column].Choice
	p.rows[column] = row{Entry: e}
	p.untold = true
	if e.Promised {
		p.ledger.record(column, e.Choice)
	}
}

// merge takes in a neighbour's entry, unless it is out of date or about a station too far away.
func (p *replica) merge(e Entry, from neighbourSet) {
	column, near := p.columnOf[e.Station]
	if !near {
		return
	}
	held := &p.rows[column]
	if e.supersedes(held.Entry) && (column != own || !e.Promised) {
		if e.Choice != held.Choice {
			p.newChoices++
		}
		p.enter(column, e)
		p.localNews = p.localNews || column < MostPlanned
	}
	if held.Entry == e {
		held.holders |= from
	}
}

// mostUrgent appends every entry that has been heard of, in the order in which they should be sent: first those that a
// neighbour may lack, and among those the nearest and least sent.
func (p *replica) mostUrgent(entries []Entry, everyone neighbourSet) []Entry {
	p.order = p.order[:0]
	for column := range p.rows {
		if p.rows[column].Version > 0 {
			p.order = append(p.order, column)
		}
	}
	lateness := func(column int) int {
		r := &p.rows[column]
		if r.holders == everyone {
			return (r.sent + 1) << 16
		}
		return r.sent*placesPerSending + column
	}
	slices.SortFunc(p.order, func(a, b int) int { return cmp.Or(lateness(a)-lateness(b), a-b) })
	for _, column := range p.order {
		entries = append(entries, p.rows[column].Entry)
	}
	return entries
}

// markSent notes that the first few entries from mostUrgent have gone.
func (p *replica) markSent(count int, everyone neighbourSet) {
	for _, column := range p.order[:count] {
		p.rows[column].sent++
	}
	p.untold = slices.ContainsFunc(p.order[count:], func(column int) bool { return p.rows[column].sent == 0 && p.rows[column].holders != everyone })
}
