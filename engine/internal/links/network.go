package links

import "slices"

// Model is a radio model, as a link table needs it. Stations and CPEs have their indices in the scenario.
type Model interface {
	// Gains sets into[i] to the signal-to-noise ratio per milliwatt at cpes[i], for each i that is needed.
	Gains(into []float32, station, channel int, cpes, needed []CPE)
	// Servable returns a list for each of a station's options with a lowest channel: each i for which cpes[i] may join.
	Servable(station, channel int, cpes []CPE) [][]CPE
	// Fractions goes through the microphones in order, with the part of its limit that each of a station's options uses.
	// It may leave out any for which all are 0.
	Fractions(station int, visit func(microphone int, byChoice []float64))
	Layout
}

// Layout says which sites belong together. It settles who talks to whom, and what a station is told
// of its surroundings, but never what an allocation is worth.
type Layout interface {
	// Neighbours returns the stations that one can exchange messages with, in ascending order.
	Neighbours(station int) []int
	// NearStations and NearCPEs return at most so many of the sites within a radius of a station, nearest first.
	// The station itself comes first of all.
	NearStations(station, most int, radiusKm float64) []int
	NearCPEs(station, most int, radiusKm float64) []CPE
	// DistanceKm is for observers.
	DistanceKm(station int, cpe CPE) float64
	// Sweeps returns some stations in the orders of up to four straight sweeps across them, the longest first.
	Sweeps(stations []int, count int) [][]int
}

const (
	// WholeRoom is how many bytes of gains the whole table keeps, and how many of lists.
	WholeRoom = 128 << 20
	// ViewsRoom is the same for all the views of a search together.
	ViewsRoom = 256 << 20
)

// Network is the table of every station and CPE, with the model behind it.
type Network struct {
	*Table
	Layout
	model Model
	// stopped has an entry for each station.
	stopped []bool
	// shares is nil unless the sums are limited.
	shares []func() stationShares
}

// NewNetwork takes each station's legal options.
func NewNetwork(model Model, options [][]Option, cpes, channels int) *Network {
	stations := Indices[int](len(options))
	whole := newTable(selection{model, stations, Indices[CPE](cpes)}, stations, options, cpes, channels, WholeRoom)
	return &Network{Table: whole, Layout: model, model: model, stopped: make([]bool, len(options))}
}

// WithStopped returns the same network with exactly these stations out of service.
func (n *Network) WithStopped(stations ...int) *Network {
	next := *n
	next.stopped = make([]bool, len(n.stopped))
	for _, station := range stations {
		next.stopped[station] = true
	}
	return &next
}

// Stopped reports whether a station is out of service.
func (n *Network) Stopped(station int) bool { return n.stopped[station] }

// Choices returns how many options a station has. A stopped one has only off.
func (n *Network) Choices(station int) int {
	if n.stopped[station] {
		return 1
	}
	return len(n.options[station])
}

// Cluster returns a new list of a station and its neighbours, in ascending order.
func (n *Network) Cluster(station int) []int {
	return slices.Sorted(slices.Values(append([]int{station}, n.Neighbours(station)...)))
}

// View returns the table of only some stations and CPEs, numbered in the order given. It has no limits, and does not tell which stations are stopped.
func (n *Network) View(stations []int, cpes []CPE) *Table {
	options := make([][]Option, len(stations))
	for column, station := range stations {
		options[column] = n.options[station]
	}
	return newTable(selection{n.model, stations, cpes}, stations, options, len(cpes), n.channels, ViewsRoom/max(1, len(n.stations)))
}

// selection is the source of a table that reads a model directly.
type selection struct {
	model    Model
	stations []int
	cpes     []CPE
}

func (s selection) gains(into []float32, column, channel int, needed []CPE) {
	s.model.Gains(into, s.stations[column], channel, s.cpes, needed)
}

func (s selection) servable(column, channel int) [][]CPE {
	return s.model.Servable(s.stations[column], channel, s.cpes)
}
