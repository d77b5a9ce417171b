package plus

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

const (
	// A worker keeps track of its nearest stations, itself included, up to a count and a distance.
	// It may re-plan the nearest of those.
	mostKnown   = 128
	horizonKm   = 200
	mostPlanned = 19
)

// own is the column of the worker's own station, and cluster counts it with the six nearest.
const own, cluster = 0, 7

// Entry is the latest word on one station. It never changes, so tables share one copy.
type Entry struct {
	card   *Card
	Choice coexistence.Choice
	// version counts the changes to the choice, and gain is what the plan that made the last one promised.
	version int32
	gain    worth
}

// Station returns the index of the station that the entry is about.
func (e *Entry) Station() int { return e.card.station }

// supersedes orders all entries for a station, so workers that have heard the same ones, in any order, agree.
func (e *Entry) supersedes(other *Entry) bool {
	if e.version != other.version {
		return e.version > other.version
	}
	return e.gain > other.gain || e.gain == other.gain && e.Choice > other.Choice
}

// table is what a worker takes to be agreed. Its columns are the model's, and the first is its own.
type table struct {
	entries  []*Entry
	columnOf map[int]int
	// nearest lists the columns by distance.
	nearest []nearby
	// news means that messages have changed the table, and localNews that they have changed its region.
	news, localNews bool
}

type nearby struct {
	distanceKm      float64
	station, column int
}

func nearer(a, b nearby) int {
	return cmp.Or(cmp.Compare(a.distanceKm, b.distanceKm), a.station-b.station)
}

// merge takes in an entry, unless it is out of date or about a station too far away.
func (t *table) merge(entry *Entry) {
	if column, known := t.columnOf[entry.Station()]; known {
		if held := t.entries[column]; entry != held && entry.supersedes(held) {
			t.entries[column] = entry
			t.note(column)
		}
		return
	}
	newcomer := nearby{-1, entry.Station(), len(t.entries)}
	if len(t.entries) > 0 {
		newcomer.distanceKm = t.entries[own].card.mast.DistanceTo(entry.card.mast)
	}
	if newcomer.distanceKm > horizonKm {
		return
	}
	if len(t.entries) < mostKnown {
		t.entries = append(t.entries, entry)
	} else {
		farthest := t.nearest[mostKnown-1]
		if nearer(farthest, newcomer) < 0 {
			return
		}
		delete(t.columnOf, farthest.station)
		newcomer.column, t.nearest = farthest.column, t.nearest[:mostKnown-1]
		t.entries[newcomer.column] = entry
	}
	t.columnOf[newcomer.station] = newcomer.column
	rank, _ := slices.BinarySearchFunc(t.nearest, newcomer, nearer)
	t.nearest = slices.Insert(t.nearest, rank, newcomer)
	t.note(newcomer.column)
}

func (t *table) note(column int) {
	t.news = true
	t.localNews = t.localNews || slices.ContainsFunc(t.region(), func(n nearby) bool { return n.column == column })
}

// region returns the stations that the worker may re-plan, itself first.
func (t *table) region() []nearby { return t.nearest[:min(len(t.nearest), mostPlanned)] }
