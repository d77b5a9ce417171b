package links

import (
	"math"
	"slices"
)

// faint is the signal-to-noise ratio, -20 dB, below which a footprint leaves a signal out.
const faint = 0.01

// Footprint is one station's links to a bounded number of the CPEs near it. Footprints
// hold only fixed facts, so every worker that is told of a station can share one copy.
type Footprint struct {
	table *Table
	// cpes gives the network's index for each of the table's CPEs, and ends with the last that any option reaches.
	cpes []CPE
	// audible says, by choice, how many of the first CPEs take in all that can hear or join it.
	audible []int
}

// Footprint tabulates a station's links to some CPEs. The sooner the strong links come among them, the less work it makes.
func (n *Network) Footprint(station int, cpes []CPE) *Footprint {
	f := &Footprint{table: n.View([]int{station}, cpes), audible: make([]int, len(n.options[station]))}
	f.table.gainRoom.Store(math.MaxInt64)
	f.table.reachRoom.Store(math.MaxInt64)
	for choice, option := range n.options[station] {
		count := 0
		for i, channel := range option.Channel[:option.Width] {
			for cpe, gain := range f.table.Gains(0, int(channel)) {
				if option.Milliwatts[i]*float64(gain) >= faint {
					count = max(count, cpe+1)
				}
			}
			for _, cpe := range f.table.Servable(0, Choice(choice)) {
				count = max(count, int(cpe)+1)
			}
		}
		f.audible[choice], f.cpes = count, cpes[:max(count, len(f.cpes))]
	}
	return f
}

// CPEs returns those given, as far as the last that any option reaches.
func (f *Footprint) CPEs() []CPE { return f.cpes }

// Join returns a table with a column for each footprint, over the CPEs that the first few reach.
// Only those first columns are kept once worked out, since the others are meant to change seldom.
func Join(footprints []*Footprint, first int) *Table {
	j := &joined{footprints: footprints, translations: make([][]CPE, len(footprints))}
	stations, options := make([]int, len(footprints)), make([][]Option, len(footprints))
	for column, f := range footprints {
		stations[column], options[column] = f.table.stations[0], f.table.options[0]
		if column < first {
			j.cpes = append(j.cpes, f.cpes...)
		}
	}
	slices.Sort(j.cpes)
	j.cpes = slices.Clone(slices.Compact(j.cpes))
	t := newTable(j, stations, options, len(j.cpes), footprints[0].table.channels, math.MaxInt32)
	t.keptColumns, t.joined = first, j
	return t
}

// joined is the source of a table from Join. It is not safe for concurrent use.
type joined struct {
	footprints []*Footprint
	// cpes gives the network's index for each of the table's CPEs, in ascending order.
	cpes []CPE
	// translations gives, by column, the table's index for each of the footprint's CPEs, or absent.
	translations [][]CPE
}

const absent = math.MaxUint16

func (j *joined) translation(column int) []CPE {
	if j.translations[column] == nil {
		j.translations[column] = slices.Repeat([]CPE{absent}, len(j.footprints[column].cpes))
		for i, cpe := range j.footprints[column].cpes {
			if own, has := slices.BinarySearch(j.cpes, cpe); has {
				j.translations[column][i] = CPE(own)
			}
		}
	}
	return j.translations[column]
}

func (j *joined) gains(into []float32, column, channel int, _ []CPE) {
	gains := j.footprints[column].table.Gains(0, channel)
	clear(into)
	for i, cpe := range j.translation(column) {
		if cpe != absent {
			into[cpe] = gains[i]
		}
	}
}

// lists returns what Table.Reach does.
func (j *joined) lists(column int, choice Choice) (servable, audible []CPE) {
	f, translation := j.footprints[column], j.translation(column)
	theirs := f.table.Servable(0, choice)
	both := make([]CPE, 0, len(theirs)+f.audible[choice])
	for _, i := range theirs {
		if translation[i] != absent {
			both = append(both, translation[i])
		}
	}
	count := len(both)
	for _, cpe := range translation[:f.audible[choice]] {
		if cpe != absent {
			both = append(both, cpe)
		}
	}
	return both[:count], both[count:]
}

func (j *joined) servable(column, channel int) [][]CPE {
	first, end := j.footprints[column].table.choicesOn(0, channel)
	lists := make([][]CPE, end-first)
	for i := range lists {
		lists[i], _ = j.lists(column, first+Choice(i))
	}
	return lists
}

// audible is for a column that the table keeps. The table has all of its CPEs, so the translation has no gaps.
func (j *joined) audible(column int, choice Choice) []CPE {
	return j.translation(column)[:j.footprints[column].audible[choice]]
}
