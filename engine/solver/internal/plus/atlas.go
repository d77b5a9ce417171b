// Package plus is one station's part in dga-plus: a distributed local search over one shared plan.
//
// Each station keeps a replica of the part of that plan near it, looks for a change to a few of them that gains, and enters
// that change with higher version numbers. Replicas spread by gossip (Demers and others, "Epidemic Algorithms for
// Replicated Database Maintenance", PODC 1987), and the search at each station is iterated local search
// (Lourenço, Martin and Stützle, Handbook of Metaheuristics, 2003).
package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/pause"
)

// A worker may look up the fixed facts about its nearest stations, itself included, and each one's nearest CPEs.
const (
	MostKnown = 128
	MostCPEs  = 128
	HorizonKm = 200
)

// Its region is the nearest of those stations, which it may re-plan. Its cluster is the nearest seven.
const (
	MostPlanned = 19
	cluster     = 7
)

// own is the column of a worker's own station.
const own = 0

// Atlas holds the facts that the paper takes to be known in advance (section III-B). They
// never change, so all workers can share one. It does not tell which stations are running.
type Atlas struct {
	network *links.Network
	locals  []func() *links.Local
	layout  layout
	// prepared counts the locals that Prepare has worked out.
	prepared int
}

// NewAtlas works nothing out until it is needed.
func NewAtlas(network *links.Network) *Atlas {
	a := &Atlas{network: network.WithStopped(), layout: layoutFor(network)}
	for _, station := range network.Stations() {
		a.locals = append(a.locals, pause.OnceValue(func() *links.Local {
			return a.network.Local(station, a.network.NearCPEs(station, MostCPEs, HorizonKm))
		}))
	}
	return a
}

// Prepare works out a few more stations' facts, and returns the share that are known. The first worker would otherwise need most at once.
func (a *Atlas) Prepare() (share float64) {
	const atOnce = 4
	some := a.locals[a.prepared:min(a.prepared+atOnce, len(a.locals))]
	parallel.For(len(some), func(i int) { some[i]() })
	a.prepared += len(some)
	return float64(1+a.prepared) / float64(1+len(a.locals))
}

// RangeKm returns the distance to the farthest CPE at which a station's signal is counted.
func (a *Atlas) RangeKm(station int) float64 {
	cpes := a.locals[station]().CPEs()
	if len(cpes) == 0 {
		return 0
	}
	return a.network.DistanceKm(station, cpes[len(cpes)-1])
}

// around returns the link table for a station's worker. Its columns are that station and then those
// near it that have a choice to make, nearest first. Its CPEs are those that the region can affect.
func (a *Atlas) around(station int) *links.Table {
	near := slices.DeleteFunc(a.network.NearStations(station, MostKnown, HorizonKm), func(other int) bool {
		return other != station && a.network.Choices(other) == 1
	})
	locals := make([]*links.Local, len(near))
	for column, other := range near {
		locals[column] = a.locals[other]()
	}
	return a.network.LimitLocally(links.Join(locals, MostPlanned), MostPlanned)
}
