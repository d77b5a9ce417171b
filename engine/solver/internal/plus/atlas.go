// Package plus is one station's part in dga-plus: a distributed local search over one shared plan.
//
// Each station keeps a table of the choices near it, looks for a change to a few of them that gains, and enters
// that change with higher version numbers. Tables spread by gossip (Demers and others, "Epidemic Algorithms for
// Replicated Database Maintenance", PODC 1987), and the search at each station is iterated local search
// (Lourenço, Martin and Stützle, Handbook of Metaheuristics, 2003).
package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/pause"
)

const (
	// A worker may look up the fixed facts about its nearest stations, itself included, and each one's nearest CPEs.
	mostKnown, mostCPEs = 128, 128
	horizonKm           = 200
	// Its region is the nearest of those stations, which it may re-plan. Its cluster is the nearest seven.
	mostPlanned, cluster = 19, 7
)

// own is the column of a worker's own station.
const own = 0

// Atlas holds the facts that the paper takes to be known in advance (section III-B). They
// never change, so all workers can share one. It does not tell which stations are running.
type Atlas struct {
	network    *links.Network
	footprints []func() *links.Footprint
	layout     layout
	// prepared counts the footprints that Prepare has worked out.
	prepared int
}

// NewAtlas works nothing out until it is needed.
func NewAtlas(network *links.Network) *Atlas {
	a := &Atlas{network: network.WithStopped(), layout: layoutFor(network)}
	for _, station := range network.Stations() {
		a.footprints = append(a.footprints, pause.OnceValue(func() *links.Footprint {
			return a.network.Footprint(station, a.network.NearCPEs(station, mostCPEs, horizonKm))
		}))
	}
	return a
}

// Prepare works out a few more stations' facts, and reports whether all now are. The first worker would otherwise need most at once.
func (a *Atlas) Prepare() (ready bool) {
	const atOnce = 4
	some := a.footprints[a.prepared:min(a.prepared+atOnce, len(a.footprints))]
	parallel.For(len(some), func(i int) { some[i]() })
	a.prepared += len(some)
	return a.prepared == len(a.footprints)
}

// RangeKm returns the distance to the farthest CPE at which a station's signal is counted.
func (a *Atlas) RangeKm(station int) float64 {
	cpes := a.footprints[station]().CPEs()
	if len(cpes) == 0 {
		return 0
	}
	return a.network.DistanceKm(station, cpes[len(cpes)-1])
}

// around returns the link table for a station's worker. Its columns are that station and then those
// near it that have a choice to make, nearest first. Its CPEs are those that the region can affect.
func (a *Atlas) around(station int) *links.Table {
	near := slices.DeleteFunc(a.network.NearStations(station, mostKnown, horizonKm), func(other int) bool {
		return other != station && a.network.Choices(other) == 1
	})
	footprints := make([]*links.Footprint, len(near))
	for column, other := range near {
		footprints[column] = a.footprints[other]()
	}
	return a.network.LimitLocally(links.Join(footprints, mostPlanned), mostPlanned)
}
