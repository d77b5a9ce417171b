// Package network describes the broadcasts between neighbouring stations, 802.22's
// coexistence beacons: the delay, loss and cut links that they meet, and what becomes of each.
package network

import (
	"slices"
	"time"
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

// IsCut reports whether the link between two stations is cut.
func (c Conditions) IsCut(a, b string) bool {
	return slices.ContainsFunc(c.Cuts, func(l Link) bool { return l.Joins(a, b) })
}
