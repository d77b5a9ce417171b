// Package network carries broadcasts between neighbouring stations, as 802.22's
// coexistence beacons do, with delay, loss and cut links. It has no clock of
// its own: the caller says when each message is sent and when it is collected.
package network

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/scenario"
)

// DefaultDelay is the paper's one-way time for a beacon (section VI-C).
const DefaultDelay = 93 * time.Microsecond

// Conditions says what goes wrong with messages. Stations are named by id, so conditions outlive an edit.
type Conditions struct {
	// Loss is the chance, from 0 to 1, that each neighbour misses a broadcast.
	Loss  float64
	Delay time.Duration
	// Cuts lists the links that carry nothing either way.
	Cuts []Link
	// Drops lists single messages to lose.
	Drops []Drop
}

// Link is a pair of stations, in either order.
type Link struct{ A, B string }

// Joins reports whether this is the link between two stations.
func (l Link) Joins(a, b string) bool { return l == Link{a, b} || l == Link{b, a} }

// Drop names one message: a sender's broadcast, counted from 0, as one neighbour would hear it.
type Drop struct {
	From, To string
	Serial   int
}

// LossRange and DelayRange bound the conditions.
func LossRange() scenario.Range { return scenario.Range{Min: 0, Max: 1} }

// DelayRange is in seconds.
func DelayRange() scenario.Range { return scenario.Range{Min: 0, Max: 60, Unit: "s"} }

// Validate reports a loss or a delay that is out of range.
func (c Conditions) Validate() error {
	return cmp.Or(LossRange().Check("loss", c.Loss), DelayRange().Check("delay", c.Delay.Seconds()))
}

// IsCut reports whether the link between two stations is cut.
func (c Conditions) IsCut(a, b string) bool {
	return slices.ContainsFunc(c.Cuts, func(l Link) bool { return l.Joins(a, b) })
}

// Fate is what becomes of a message.
type Fate uint8

// The fates.
const (
	Delivered Fate = iota
	Lost
	LinkCut
	Dropped
	ReceiverStopped
)

// unlucky draws from the message's identity, so a loss does not depend on the order in which stations are simulated.
func unlucky(seed uint64, from, to, serial int, chance float64) bool {
	if chance == 0 {
		return false
	}
	var source rand.PCG
	source.Seed(seed^uint64(serial)*0x9e3779b97f4a7c15, (uint64(from)<<32|uint64(to))*0xbf58476d1ce4e5b9)
	source.Uint64()
	return float64(source.Uint64()>>11)*0x1p-53 < chance
}
