package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// off stands for a station that is off, where an index into its options is expected.
const off = -1

// workOfAGain is what it costs to work out one link's gain, in links evaluated.
const workOfAGain = 20

// option is one way for a station to transmit. Signals are in units of the noise, by the table's CPEs.
type option struct {
	channel int
	// useful is the signal at the CPEs that may join, which links lists, and stray the signal at the others.
	useful, stray []float64
	links         []int
}

// table holds what some stations can do for the CPEs within their reach.
type table struct {
	problem        *coexistence.Problem
	stations, cpes []int
	channels       int
	// options follows stations. It leaves out off, so an index into it is one less than the choice.
	options [][]option
	// reached counts the CPEs that each station or an earlier one may serve, once sortCPEs has put those first.
	reached []int
}

// newTable returns a table whose options are still to be tabulated. The CPEs may repeat.
func newTable(problem *coexistence.Problem, stations, cpes []int) *table {
	slices.Sort(cpes)
	return &table{problem: problem, stations: stations, cpes: slices.Compact(cpes), channels: len(problem.Scenario().ChannelsMHz)}
}

// inRange returns the CPEs within a station's widest coverage.
func inRange(problem *coexistence.Problem, station int) []int {
	radiusKm := 0.0
	for _, o := range problem.Options(station) {
		radiusKm = max(radiusKm, o.RadiusKm)
	}
	return problem.CPEsWithin(station, radiusKm)
}

func (t *table) complete() bool { return len(t.options) == len(t.stations) }

// tabulateNext adds one station's options.
func (t *table) tabulateNext() (work int) {
	station := t.stations[len(t.options)]
	choices := t.problem.Options(station)
	options := make([]option, len(choices)-1)
	var paths []coexistence.Path
	for i, legal := range choices[1:] {
		if legal.Channel != choices[i].Channel {
			paths = t.problem.Paths(station, legal, t.cpes)
		}
		o := option{channel: legal.Channel, stray: make([]float64, len(t.cpes)), useful: make([]float64, len(t.cpes))}
		for cpe, path := range paths {
			o.stray[cpe] = legal.Milliwatts() * path.Gain
		}
		for _, admitted := range t.problem.Admitted(station, legal) {
			cpe, _ := slices.BinarySearch(t.cpes, admitted)
			o.links, o.useful[cpe], o.stray[cpe] = append(o.links, cpe), o.stray[cpe], 0
		}
		options[i] = o
		work += workOfAGain * len(o.links)
	}
	t.options = append(t.options, options)
	return work + len(t.cpes)*(t.channels*workOfAGain+len(options))
}

// sortCPEs puts the CPEs in the order in which the stations reach them, and drops those that none may serve.
func (t *table) sortCPEs() {
	var order []int
	places := slices.Repeat([]int{-1}, len(t.cpes))
	for _, options := range t.options {
		for _, o := range options {
			for i, cpe := range o.links {
				if places[cpe] < 0 {
					places[cpe], order = len(order), append(order, cpe)
				}
				o.links[i] = places[cpe]
			}
		}
		t.reached = append(t.reached, len(order))
	}
	for _, options := range t.options {
		for i := range options {
			options[i].useful, options[i].stray = permuted(options[i].useful, order), permuted(options[i].stray, order)
		}
	}
	t.cpes = permuted(t.cpes, order)
}

// allocation turns an option for each of the table's stations into a choice for each of the problem's.
func (t *table) allocation(options []int) coexistence.Allocation {
	allocation := make(coexistence.Allocation, t.problem.Stations())
	for i, option := range options {
		allocation[t.stations[i]] = coexistence.Choice(option + 1)
	}
	return allocation
}

func (t *table) allOff() []int { return slices.Repeat([]int{off}, len(t.stations)) }

// switchOn adds a station's option, unless it is off, to the bands.
func (t *table) switchOn(bands []*band, station, option int) {
	if option != off {
		o := &t.options[station][option]
		bands[o.channel].add(bands[o.channel], o)
	}
}

// receive returns new bands in which the stations from one on use some options.
func (t *table) receive(options []int, from int) []*band {
	bands := make([]*band, t.channels)
	for channel := range bands {
		bands[channel] = newBand(len(t.cpes))
	}
	for station := from; station < len(options); station++ {
		t.switchOn(bands, station, options[station])
	}
	return bands
}
