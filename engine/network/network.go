package network

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/scenario"
)

// Topology says who can hear whom.
type Topology interface {
	Scenario() *scenario.Scenario
	Neighbours(station int) []int
	Stopped(station int) bool
}

// Message is one broadcast as one neighbour hears it, or fails to.
type Message[Payload any] struct {
	From, To int
	// Serial counts the sender's broadcasts from 0.
	Serial        int
	Sent, Arrives time.Duration
	Fate          Fate
	// Payload is shared by all who hear the broadcast, and must not be changed.
	Payload Payload
}

// remembered is how many of each station's latest broadcasts are kept for observers.
const remembered = 3

// Network holds the messages on their way. It is not safe for concurrent use,
// except that different stations may collect their messages at once.
type Network[Payload any] struct {
	topology   Topology
	conditions Conditions
	seed       uint64
	mailboxes  [][]Message[Payload]
	recent     [][]Message[Payload]
	serials    []int
	broadcasts int64
}

// New returns a network with no messages. The seed decides which are lost.
func New[Payload any](topology Topology, conditions Conditions, seed uint64) *Network[Payload] {
	stations := len(topology.Scenario().Stations)
	return &Network[Payload]{
		topology: topology, conditions: conditions, seed: seed,
		mailboxes: make([][]Message[Payload], stations),
		recent:    make([][]Message[Payload], stations),
		serials:   make([]int, stations),
	}
}

// Broadcast sends a payload to each of a station's neighbours. A stopped station sends nothing.
func (n *Network[Payload]) Broadcast(from int, at time.Duration, payload Payload) {
	neighbours := n.topology.Neighbours(from)
	if n.topology.Stopped(from) || len(neighbours) == 0 {
		return
	}
	serial := n.serials[from]
	n.serials[from]++
	n.broadcasts++
	if serial >= remembered {
		n.recent[from] = slices.Delete(n.recent[from], 0, len(neighbours))
	}
	for _, to := range neighbours {
		message := Message[Payload]{from, to, serial, at, at + n.conditions.Delay, n.fate(from, to, serial), payload}
		n.recent[from] = append(n.recent[from], message)
		if message.Fate == Delivered {
			n.mailboxes[to] = append(n.mailboxes[to], message)
		}
	}
}

func (n *Network[Payload]) fate(from, to, serial int) Fate {
	stations := n.topology.Scenario().Stations
	sender, receiver := stations[from].ID, stations[to].ID
	switch {
	case n.conditions.IsCut(sender, receiver):
		return LinkCut
	case slices.Contains(n.conditions.Drops, Drop{sender, receiver, serial}):
		return Dropped
	case unlucky(n.seed, from, to, serial, n.conditions.Loss):
		return Lost
	case n.topology.Stopped(to):
		return ReceiverStopped
	}
	return Delivered
}

// Pending returns the uncollected messages to a station, arrived or not. It is for
// the scheduler that decides when a worker wakes, never for the worker.
func (n *Network[Payload]) Pending(to int) []Message[Payload] { return n.mailboxes[to] }

// Collect removes the messages that have reached a station by a time and appends
// them to a list, in order of sender and then of sending.
func (n *Network[Payload]) Collect(to int, now time.Duration, list []Message[Payload]) []Message[Payload] {
	first := len(list)
	n.mailboxes[to] = slices.DeleteFunc(n.mailboxes[to], func(m Message[Payload]) bool {
		if m.Arrives <= now {
			list = append(list, m)
		}
		return m.Arrives <= now
	})
	slices.SortStableFunc(list[first:], func(a, b Message[Payload]) int { return a.From - b.From })
	return list
}

// Recent returns the messages of a station's last few broadcasts, lost ones included, oldest first.
func (n *Network[Payload]) Recent(from int) []Message[Payload] { return n.recent[from] }

// Broadcasts returns how many have been sent in all. Each counts once, however many hear it.
func (n *Network[Payload]) Broadcasts() int64 { return n.broadcasts }
