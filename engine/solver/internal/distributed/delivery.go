package distributed

import (
	"math/rand/v2"
	"slices"

	"github.com/wransim/wransim/engine/network"
)

// remembered is how many of each node's latest broadcasts are kept for observers.
const remembered = 3

// traffic is what one node has sent. Only broadcasts, which numbers its messages, affects the search.
type traffic struct {
	broadcasts, largest int
	bytes               int64
	// recent holds the messages of the latest broadcasts, lost ones included, oldest first.
	recent []Message
}

// deliver decides the fate of a transmission at each receiver.
func (r *Runtime) deliver(from int, t transmission) {
	if t.to == nil {
		t.to = r.Neighbours(from)
	}
	sent := &r.traffic[from]
	serial := sent.broadcasts
	sent.broadcasts++
	sent.largest = max(sent.largest, len(t.bytes))
	sent.bytes += int64(len(t.bytes))
	sent.recent = slices.DeleteFunc(sent.recent, func(m Message) bool { return m.Serial <= serial-remembered })
	for _, to := range t.to {
		m := Message{From: from, To: to, Serial: serial, Sent: t.begins, Arrives: t.ends + r.Conditions.Delay, Payload: t.bytes}
		m.Fate = r.fate(m)
		if m.Fate == network.Delivered {
			r.hosts[to].receive(m)
		}
		sent.recent = append(sent.recent, m)
	}
}

func (r *Runtime) fate(m Message) network.Fate {
	switch {
	case r.IDs != nil && r.Conditions.IsCut(r.IDs[m.From], r.IDs[m.To]):
		return network.LinkCut
	case r.IDs != nil && slices.Contains(r.Conditions.Drops, network.Drop{From: r.IDs[m.From], To: r.IDs[m.To], Serial: m.Serial}):
		return network.Dropped
	case r.Conditions.Loss > 0 && r.missesABeacon(m):
		return network.Lost
	case r.hosts[m.To].node == nil:
		return network.ReceiverStopped
	}
	return network.Delivered
}

// missesABeacon draws from the message's identity, so a loss does not depend on the order in which nodes are simulated.
func (r *Runtime) missesABeacon(m Message) bool {
	var source rand.PCG
	source.Seed(r.Seed^uint64(m.Serial)*0x9e3779b97f4a7c15, (uint64(m.From)<<32|uint64(m.To))*0xbf58476d1ce4e5b9)
	source.Uint64()
	for range r.hosts[m.From].beacons.Count(len(m.Payload)) {
		if float64(source.Uint64()>>11)*0x1p-53 < r.Conditions.Loss {
			return true
		}
	}
	return false
}
