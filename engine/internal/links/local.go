package links

import (
	"math"
	"slices"
)

// faint is the signal-to-noise ratio, -20 dB, below which a Local leaves a signal out.
const faint = 0.01

// Local is one station's links to a bounded number of the CPEs near it.
// It holds only fixed facts, so every worker that is told of a station can share one copy.
type Local struct {
	table *Table
	// cpes gives the network's index for each of the table's CPEs, and ends with the last that any option reaches.
	cpes []CPE
	// audible says, by choice, how many of the first CPEs take in all that can hear or join it.
	audible []int
}

// Local tabulates a station's links to some CPEs. The sooner the strong links come among them, the less work it makes.
func (n *Network) Local(station int, cpes []CPE) *Local {
	l := &Local{table: n.View([]int{station}, cpes), audible: make([]int, len(n.options[station]))}
	l.table.gainRoom.Store(math.MaxInt64)
	l.table.reachRoom.Store(math.MaxInt64)
	for choice, option := range n.options[station] {
		count := 0
		for i, channel := range option.Channel[:option.Width] {
			for cpe, gain := range l.table.Gains(0, int(channel)) {
				if option.Milliwatts[i]*float64(gain) >= faint {
					count = max(count, cpe+1)
				}
			}
			for _, cpe := range l.table.Servable(0, Choice(choice)) {
				count = max(count, int(cpe)+1)
			}
		}
		l.audible[choice] = count
		l.cpes = cpes[:max(count, len(l.cpes))]
	}
	return l
}

// CPEs returns those given, as far as the last that any option reaches.
func (l *Local) CPEs() []CPE { return l.cpes }

// Join returns a table with a column for each Local, over the CPEs that the first few reach.
// Only those first columns are kept once worked out, since the others are meant to change seldom.
func Join(locals []*Local, first int) *Table {
	j := &joined{locals: locals, translations: make([][]CPE, len(locals))}
	stations, options := make([]int, len(locals)), make([][]Option, len(locals))
	for column, l := range locals {
		stations[column], options[column] = l.table.stations[0], l.table.options[0]
		if column < first {
			j.cpes = append(j.cpes, l.cpes...)
		}
	}
	slices.Sort(j.cpes)
	j.cpes = slices.Clone(slices.Compact(j.cpes))
	t := newTable(j, stations, options, len(j.cpes), locals[0].table.channels, math.MaxInt32)
	t.keptColumns, t.joined = first, j
	return t
}

// joined is the source of a table from Join. It is not safe for concurrent use.
type joined struct {
	locals []*Local
	// cpes gives the network's index for each of the table's CPEs, in ascending order.
	cpes []CPE
	// translations gives, by column, the table's index for each of the Local's CPEs, or absent.
	translations [][]CPE
}

const absent = math.MaxUint16

func (j *joined) translation(column int) []CPE {
	if j.translations[column] == nil {
		j.translations[column] = slices.Repeat([]CPE{absent}, len(j.locals[column].cpes))
		for i, cpe := range j.locals[column].cpes {
			if own, has := slices.BinarySearch(j.cpes, cpe); has {
				j.translations[column][i] = CPE(own)
			}
		}
	}
	return j.translations[column]
}

func (j *joined) gains(into []float32, column, channel int, _ []CPE) {
	gains := j.locals[column].table.Gains(0, channel)
	clear(into)
	for i, cpe := range j.translation(column) {
		if cpe != absent {
			into[cpe] = gains[i]
		}
	}
}

// lists returns what Table.Reach does.
func (j *joined) lists(column int, choice Choice) (servable, audible []CPE) {
	l, translation := j.locals[column], j.translation(column)
	theirs := l.table.Servable(0, choice)
	both := make([]CPE, 0, len(theirs)+l.audible[choice])
	for _, i := range theirs {
		if translation[i] != absent {
			both = append(both, translation[i])
		}
	}
	count := len(both)
	for _, cpe := range translation[:l.audible[choice]] {
		if cpe != absent {
			both = append(both, cpe)
		}
	}
	return both[:count], both[count:]
}

func (j *joined) servable(column, channel int) [][]CPE {
	first, end := j.locals[column].table.choicesOn(0, channel)
	lists := make([][]CPE, end-first)
	for i := range lists {
		lists[i], _ = j.lists(column, first+Choice(i))
	}
	return lists
}

// audible is for a column that the table keeps. The table has all of its CPEs, so the translation has no gaps.
func (j *joined) audible(column int, choice Choice) []CPE {
	return j.translation(column)[:j.locals[column].audible[choice]]
}
