// Package tree scores the nodes of a depth-first search that switches a link table's columns on, one after another.
// It takes the quickest way that the objective allows.
package tree

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// workOfAGain is what it costs to work out one link's gain, in links evaluated.
const workOfAGain = 20

// Tree is a table made ready for such a search. Once every column is tabulated it is safe for concurrent use.
type Tree struct {
	*links.Table
	// Prices, if set before any column is tabulated, make a path's value the sum of the stations' profits: see
	// objective.Relaxable, which the objective must be. They may change only while no path is in use.
	Prices []float64

	objective objective.Objective
	// relaxable is the objective, if it is that and not additive.
	relaxable objective.Relaxable
	dense     bool
	// options is by column and choice, for the columns tabulated so far.
	options [][]option
}

// option has its signal at every CPE, so that loops over them need no branches.
type option struct {
	*links.Option
	channels links.Channels
	channel  int
	servable []links.CPE
	// peaks follows servable. The log2 of each is the most that the option can make that CPE worth.
	peaks []float64
	// For a densePath, wanted is the signal at the servable CPEs and zero elsewhere, and stray the reverse.
	wanted, stray []float64
	// For a ProfitPath, power is the signal at every CPE on each of the option's channels.
	power [links.MaxWidth][]float64
}

// Path is the stack of choices on the way down a Tree. Each goroutine needs its own.
type Path interface {
	// Push adds a choice for a column that is not on the stack. Truncate keeps only the first few.
	Push(column int, choice links.Choice)
	Truncate(length int)
	// Value returns the fitness of the choices. Floors are for an additive objective, and otherwise nil. With them
	// only as many CPEs count as there are floors, each with a quality of at least its floor; no other may be servable.
	Value(floors []float64) float64
	// Gain returns what one more choice, other than off, would add to the last Value. It may return -Inf for any gain up to least.
	Gain(column int, choice links.Choice, least float64) float64
	// Qualities returns a new list of each CPE's quality.
	Qualities() []float64
}

// New returns a tree with no column tabulated.
func New(table *links.Table, goal objective.Objective) *Tree {
	_, additive := goal.(objective.Additive)
	t := &Tree{Table: table, objective: goal, dense: additive && !table.Bonded()}
	if !additive {
		t.relaxable, _ = goal.(objective.Relaxable)
	}
	return t
}

// Complete reports whether every column is tabulated.
func (t *Tree) Complete() bool { return len(t.options) == len(t.Stations()) }

// Tabulated returns the share of the columns that are.
func (t *Tree) Tabulated() float64 { return float64(1+len(t.options)) / float64(1+len(t.Stations())) }

// TabulateNext adds one column.
func (t *Tree) TabulateNext(meter *objective.Meter) {
	column, cpes := len(t.options), t.CPEs()
	options := make([]option, len(t.Options()[column]))
	options[links.Off].Option = &links.Option{}
	var from links.Transmission
	for choice := 1; choice < len(options); choice++ {
		from.Load(t.Table, column, links.Choice(choice))
		from.NeedGains(cpes)
		options[choice] = t.tabulate(&from)
		meter.Charge(len(cpes) + workOfAGain*len(from.Servable))
	}
	t.options = append(t.options, options)
	meter.Charge(workOfAGain * len(cpes) * t.Channels())
}

func (t *Tree) tabulate(from *links.Transmission) option {
	o := option{Option: from.Option, channels: from.Uses, channel: int(from.Channel[0]), servable: from.Servable, peaks: t.peaks(from)}
	switch {
	case t.Prices != nil:
		for i := range int(from.Width) {
			o.power[i] = powers(from, i, t.CPEs())
		}
	case t.dense:
		o.wanted, o.stray = make([]float64, len(t.CPEs())), powers(from, 0, t.CPEs())
		for _, cpe := range o.servable {
			o.wanted[cpe], o.stray[cpe] = o.stray[cpe], 0
		}
	}
	return o
}

// powers returns the signal at some CPEs on the i-th of a transmission's channels.
func powers(from *links.Transmission, i int, cpes []links.CPE) []float64 {
	all := make([]float64, len(cpes))
	for k, cpe := range cpes {
		all[k] = from.Power(i, cpe)
	}
	return all
}

// peaks takes every other station to be off, so that a signal in units of the noise is its SINR.
func (t *Tree) peaks(from *links.Transmission) []float64 {
	peaks := slices.Repeat([]float64{1}, len(from.Servable))
	for i := range int(from.Width) {
		if t.relaxable != nil {
			t.relaxable.AddRates(peaks, powers(from, i, from.Servable))
			continue
		}
		for k, cpe := range from.Servable {
			peaks[k] *= objective.Quality(from.Power(i, cpe), 1)
		}
	}
	return peaks
}

// Serves reports whether any CPE may join a tabulated column under a choice. If none may, off is at least as good for an additive objective.
func (t *Tree) Serves(column int, choice links.Choice) bool {
	return len(t.options[column][choice].servable) > 0
}

// RaiseToPeaks raises each CPE's entry in a list to the most that a tabulated column could ever give it:
// its quality, or for a relaxable objective one plus its rate.
func (t *Tree) RaiseToPeaks(highest []float64, column int) {
	for _, o := range t.options[column] {
		for i, cpe := range o.servable {
			highest[cpe] = max(highest[cpe], o.peaks[i])
		}
	}
}

// NewPath returns an empty stack. Choices that harm a microphone have a Value, or a Gain, of -Inf.
func (t *Tree) NewPath(meter *objective.Meter) Path {
	if loads := objective.NewLoads(t.Table, meter); loads != nil {
		return &limitedPath{Path: t.NewUnlimitedPath(meter), loads: loads}
	}
	return t.NewUnlimitedPath(meter)
}

// NewUnlimitedPath is NewPath without regard to the table's limits.
func (t *Tree) NewUnlimitedPath(meter *objective.Meter) Path {
	switch {
	case t.Prices != nil:
		return t.NewProfitPath(meter)
	case t.dense:
		return newDensePath(t, meter)
	}
	return newPlainPath(t, meter)
}
