package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// option is one way for a station to transmit. Signals are in units of the noise, by the table's CPEs.
type option struct {
	choice  coexistence.Choice
	channel int
	// useful is the signal at the CPEs that may join, which links lists, and stray the signal at the others.
	useful, stray []float64
	links         []int
}

// table holds what some stations can do for the CPEs within their reach.
type table struct {
	stations, cpes []int
	channels       int
	// options follows stations, and leaves out off.
	options [][]option
}

// reach holds the CPEs that may join one station, by choice.
type reach [][]int

func reachOf(problem *coexistence.Problem, station int) reach {
	r := reach{nil}
	for _, option := range problem.Options(station)[1:] {
		r = append(r, problem.Admitted(station, option))
	}
	return r
}

// newTable returns a table whose options are still to be tabulated.
func newTable(problem *coexistence.Problem, stations []int, reaches []reach) *table {
	t := &table{stations: stations, channels: len(problem.Scenario().ChannelsMHz)}
	reached := make([]bool, len(problem.Scenario().CPEs))
	for _, station := range stations {
		for _, cpes := range reaches[station] {
			for _, cpe := range cpes {
				reached[cpe] = true
			}
		}
	}
	for cpe, is := range reached {
		if is {
			t.cpes = append(t.cpes, cpe)
		}
	}
	return t
}

func (t *table) complete() bool { return len(t.options) == len(t.stations) }

// tabulateNext adds one station's options, and returns the work done.
func (t *table) tabulateNext(problem *coexistence.Problem, reaches []reach) int {
	station := t.stations[len(t.options)]
	var options []option
	for choice, signals := range problem.Signals(station, t.cpes) {
		admitted := reaches[station][choice]
		// An option that serves nobody is no better than off, and one that serves only louder is a real choice.
		if len(admitted) == 0 {
			continue
		}
		o := option{choice: coexistence.Choice(choice), stray: signals, useful: make([]float64, len(t.cpes))}
		o.channel = problem.Option(station, o.choice).Channel
		for _, cpe := range admitted {
			i, _ := slices.BinarySearch(t.cpes, cpe)
			o.links, o.useful[i], o.stray[i] = append(o.links, i), signals[i], 0
		}
		options = append(options, o)
	}
	t.options = append(t.options, options)
	const workOfAGain = 30
	return len(t.cpes) * (t.channels*workOfAGain + len(options))
}
