// Package transport carries broadcasts between neighbouring stations. It has no clock
// of its own: the caller says when each message is sent and when it is collected.
package transport

import (
	"math/rand/v2"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
)

// Topology says who can hear whom.
type Topology interface {
	Scenario() *scenario.Scenario
	Neighbours(station int) []int
	Stopped(station int) bool
}

// remembered is how many of each station's latest broadcasts are kept for observers.
const remembered = 3

// Network holds the messages on their way. It is not safe for concurrent use,
// except that different stations may collect their messages at once.
type Network[Payload any] struct {
	topology   Topology
	conditions network.Conditions
	seed       uint64
	mailboxes  [][]network.Message[Payload]
	recent     [][]network.Message[Payload]
	serials    []int
	broadcasts int64
}

// New returns a network with no messages. The seed decides which are lost.
func New[Payload any](topology Topology, conditions network.Conditions, seed uint64) *Network[Payload] {
	stations := len(topology.Scenario().Stations)
	return &Network[Payload]{
		topology: topology, conditions: conditions, seed: seed,
		mailboxes: make([][]network.Message[Payload], stations),
		recent:    make([][]network.Message[Payload], stations),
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
		message := network.Message[Payload]{
			From: from, To: to, Serial: serial, Sent: at, Arrives: at + n.conditions.Delay,
			Fate: n.fate(from, to, serial), Payload: payload,
		}
		n.recent[from] = append(n.recent[from], message)
		if message.Fate == network.Delivered {
			n.mailboxes[to] = append(n.mailboxes[to], message)
		}
	}
}

func (n *Network[Payload]) fate(from, to, serial int) network.Fate {
	stations := n.topology.Scenario().Stations
	sender, receiver := stations[from].ID, stations[to].ID
	switch {
	case n.conditions.IsCut(sender, receiver):
		return network.LinkCut
	case slices.Contains(n.conditions.Drops, network.Drop{From: sender, To: receiver, Serial: serial}):
		return network.Dropped
	case unlucky(n.seed, from, to, serial, n.conditions.Loss):
		return network.Lost
	case n.topology.Stopped(to):
		return network.ReceiverStopped
	}
	return network.Delivered
}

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

// Pending returns the uncollected messages to a station, arrived or not. It is for
// the scheduler that decides when a worker wakes, never for the worker.
func (n *Network[Payload]) Pending(to int) []network.Message[Payload] { return n.mailboxes[to] }

// Collect removes the messages that have reached a station by a time and appends
// them to a list, in order of sender and then of sending.
func (n *Network[Payload]) Collect(to int, now time.Duration, list []network.Message[Payload]) []network.Message[Payload] {
	first := len(list)
	n.mailboxes[to] = slices.DeleteFunc(n.mailboxes[to], func(m network.Message[Payload]) bool {
		if m.Arrives <= now {
			list = append(list, m)
		}
		return m.Arrives <= now
	})
	slices.SortStableFunc(list[first:], func(a, b network.Message[Payload]) int { return a.From - b.From })
	return list
}

// Recent returns the messages of a station's last few broadcasts, lost ones included, oldest first.
func (n *Network[Payload]) Recent(from int) []network.Message[Payload] { return n.recent[from] }

// Broadcasts returns how many have been sent in all. Each counts once, however many hear it.
func (n *Network[Payload]) Broadcasts() int64 { return n.broadcasts }
