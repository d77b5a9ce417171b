package links

import (
	"slices"
	"sort"
	"sync/atomic"
)

// Table holds the links between some stations, its columns, and some CPEs. An entry is worked out when
// first needed, and kept while there is room. Unless it is from Join it is safe for concurrent use.
// What it returns must not be changed.
type Table struct {
	source source
	// stations gives each column's index in the network.
	stations []int
	// everyone lists the table's own CPEs: 0, 1, and so on.
	everyone []CPE
	options  [][]Option
	channels int
	// widest is the greatest Width of any option.
	widest uint8
	// gains and reaches have a slot for each column and channel.
	gains   []atomic.Pointer[[]float32]
	reaches []atomic.Pointer[reach]
	// Only the first keptColumns are kept, and only while their room, in bytes, lasts.
	keptColumns         int
	gainRoom, reachRoom atomic.Int64
	// joined is the source of a table from Join, the only kind that does not keep every column.
	joined *joined
	limits func() *Limits
}

// source works out a table's entries, in the table's own numbering.
type source interface {
	// gains sets into[cpe] for at least the CPEs needed.
	gains(into []float32, column, channel int, needed []CPE)
	// servable returns a list for each of a column's options that have a lowest channel.
	servable(column, channel int) [][]CPE
}

// reach holds the servable CPEs for each of a column's options that have one lowest channel, in order from first.
// The lists are spans of one slice, since a slice for each would give the garbage collector much to follow.
type reach struct {
	first Choice
	cpes  []CPE
	spans []span
}

type span struct{ from, to int32 }

// newReach keeps a list only once if it is the start of the next, as a weaker option's mostly is.
func newReach(first Choice, lists [][]CPE) *reach {
	r := &reach{first: first, spans: make([]span, len(lists))}
	from := 0
	for i, list := range slices.Backward(lists) {
		if stronger := r.cpes[from:]; len(list) > len(stronger) || !slices.Equal(list, stronger[:len(list)]) {
			from = len(r.cpes)
			r.cpes = append(r.cpes, list...)
		}
		r.spans[i] = span{int32(from), int32(from + len(list))}
	}
	if len(r.cpes) > len(lists[len(lists)-1]) {
		r.cpes = slices.Clone(r.cpes) // Growing has left it too much room.
	}
	return r
}

func (r *reach) servable(choice Choice) []CPE {
	s := r.spans[choice-r.first]
	return r.cpes[s.from:s.to]
}

func newTable(from source, stations []int, options [][]Option, cpes, channels, roomBytes int) *Table {
	t := &Table{
		source:      from,
		stations:    stations,
		everyone:    Indices[CPE](cpes),
		options:     options,
		channels:    channels,
		keptColumns: len(stations),
		gains:       make([]atomic.Pointer[[]float32], len(stations)*channels),
		reaches:     make([]atomic.Pointer[reach], len(stations)*channels),
	}
	for _, own := range options {
		for choice := range own {
			t.widest = max(t.widest, own[choice].Width)
		}
	}
	t.gainRoom.Store(int64(roomBytes))
	t.reachRoom.Store(int64(roomBytes))
	return t
}

// Stations returns each column's index in the network.
func (t *Table) Stations() []int { return t.stations }

// CPEs returns every CPE of the table, in order.
func (t *Table) CPEs() []CPE { return t.everyone }

// Channels returns how many channels the network has.
func (t *Table) Channels() int { return t.channels }

// Options returns each column's options.
func (t *Table) Options() [][]Option { return t.options }

// Bonded reports whether any option uses more than one channel.
func (t *Table) Bonded() bool { return t.widest > 1 }

// Gains returns each CPE's signal-to-noise ratio per milliwatt from a column on a channel, or nil if there is no room to keep them.
func (t *Table) Gains(column, channel int) []float32 {
	if kept := t.gains[column*t.channels+channel].Load(); kept != nil {
		return *kept
	}
	return t.tabulateGains(column, channel)
}

func (t *Table) tabulateGains(column, channel int) []float32 {
	if column >= t.keptColumns || t.gainRoom.Add(-4*int64(len(t.everyone))) < 0 {
		return nil
	}
	gains := make([]float32, len(t.everyone))
	t.source.gains(gains, column, channel, t.everyone)
	t.gains[column*t.channels+channel].Store(&gains) // Two goroutines may both get here; they store equal lists.
	return gains
}

// GainsAt is Gains for a caller that needs only some, and tabulates nothing.
// Those that are not kept already are worked out in the caller's scratch space.
func (t *Table) GainsAt(column, channel int, needed []CPE, scratch *[]float32) []float32 {
	if kept := t.gains[column*t.channels+channel].Load(); kept != nil {
		return *kept
	}
	if *scratch == nil {
		*scratch = make([]float32, len(t.everyone))
	}
	t.source.gains(*scratch, column, channel, needed)
	return *scratch
}

// Servable returns the CPEs that may join a column under a choice other than off, in no set order.
func (t *Table) Servable(column int, choice Choice) []CPE {
	servable, _ := t.Reach(column, choice)
	return servable
}

// KeptServable is a quicker Servable for a caller that knows the choice's lowest channel. It tabulates nothing.
func (t *Table) KeptServable(column, channel int, choice Choice) (servable []CPE, kept bool) {
	if r := t.reaches[column*t.channels+channel].Load(); r != nil {
		return r.servable(choice), true
	}
	return nil, false
}

// Reach returns the servable CPEs, and the audible ones, at which the signal counts. Every servable CPE is audible.
// Only in a table from Join are the audible fewer than all.
func (t *Table) Reach(column int, choice Choice) (servable, audible []CPE) {
	if column >= t.keptColumns {
		return t.joined.lists(column, choice)
	}
	servable = t.reach(column, choice).servable(choice)
	if t.joined != nil {
		return servable, t.joined.audible(column, choice)
	}
	return servable, t.everyone
}

func (t *Table) reach(column int, choice Choice) *reach {
	channel := int(t.options[column][choice].Channel[0])
	if kept := t.reaches[column*t.channels+channel].Load(); kept != nil {
		return kept
	}
	first, _ := t.choicesOn(column, channel)
	r := newReach(first, t.source.servable(column, channel))
	if t.reachRoom.Add(-2*int64(len(r.cpes))) >= 0 {
		t.reaches[column*t.channels+channel].Store(r)
	}
	return r
}

// choicesOn returns the span of a column's choices that have a lowest channel.
func (t *Table) choicesOn(column, channel int) (first, end Choice) {
	options := t.options[column]
	from := func(channel int) Choice {
		return Choice(1 + sort.Search(len(options)-1, func(i int) bool { return int(options[i+1].Channel[0]) >= channel }))
	}
	return from(channel), from(channel + 1)
}

// Prepare tabulates a column now, and not when it is first needed. It skips what there is no room to keep.
func (t *Table) Prepare(column int) {
	for choice, option := range t.options[column] {
		for _, channel := range option.Channel[:option.Width] {
			t.Gains(column, int(channel))
		}
		if option.Width > 0 && t.reachRoom.Load() > 0 {
			t.reach(column, Choice(choice))
		}
	}
}
