package distributed

import (
	"container/heap"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/network"
)

// startedAtOnce is how many nodes one call of Prepare makes: a few milliseconds' work.
const startedAtOnce = 2

// Config describes some nodes and the links between them.
type Config struct {
	Nodes int
	// Start makes a node, or returns nil for a stopped station. Several may be made at once.
	Start func(index int, meter *objective.Meter) Node
	// Neighbours returns those that a node can send to and hear from.
	Neighbours func(index int) []int
	// IDs, unless nil, gives the names by which the conditions cut links and drop messages.
	IDs        []string
	Conditions network.Conditions
	Speed      Speed
	// Seed decides which messages are lost.
	Seed uint64
}

// Runtime is a conservative parallel discrete-event simulation (Chandy and Misra, IEEE Transactions on Software
// Engineering 5(5), 1979). Events that nothing can alter any more run side by side. When there are none, the
// earliest runs alone. So the state at a time depends neither on the cores nor on where the simulation was paused.
type Runtime struct {
	Config
	now time.Duration
	// hosts grows as nodes are made, and traffic follows it.
	hosts   []*host
	traffic []traffic
	agenda  agenda
	// running and stale are scratch space.
	running, stale []*host
}

// New returns a runtime that has made no node yet.
func New(config Config) *Runtime {
	return &Runtime{Config: config, traffic: make([]traffic, config.Nodes)}
}

// Prepare makes a few more nodes, and returns the share that are made. Advance, Decision and Observe make any that remain.
func (r *Runtime) Prepare() (share float64) {
	r.start(min(len(r.hosts)+startedAtOnce, r.Nodes))
	return float64(1+len(r.hosts)) / float64(1+r.Nodes)
}

// StartAll makes any nodes that remain.
func (r *Runtime) StartAll() { r.start(r.Nodes) }

// start makes nodes until there are so many. Each takes its first steps too, which tabulate its links.
func (r *Runtime) start(count int) {
	first := len(r.hosts)
	if first == count {
		return
	}
	for index := first; index < count; index++ {
		r.hosts = append(r.hosts, &host{index: index, transmitter: transmitter{beacons: BeaconsOf(index, r.Conditions)}})
		heap.Push(&r.agenda, r.hosts[index])
	}
	parallel.For(count-first, func(i int) {
		h := r.hosts[first+i]
		h.node = r.Start(h.index, &h.meter)
		if h.node != nil {
			h.run(0, r.Speed)
		}
	})
	if count == r.Nodes {
		r.settle(r.hosts)
	}
}

// Advance simulates every event up to a time.
func (r *Runtime) Advance(until time.Duration) {
	r.StartAll()
	r.now = max(r.now, min(until, Never-1))
	for candidates := r.hosts; !r.Finished() && r.agenda[0].due <= r.now; candidates = r.settle(r.running) {
		r.running = r.running[:0]
		for _, h := range candidates {
			if h.certain && h.due <= r.now {
				r.running = append(r.running, h)
			}
		}
		if len(r.running) == 0 {
			r.running = append(r.running, r.agenda[0])
		}
		parallel.For(len(r.running), func(i int) { r.running[i].run(r.now, r.Speed) })
	}
}

// settle delivers what some hosts have sent, and reviews and returns them and their neighbours.
func (r *Runtime) settle(ran []*host) []*host {
	r.stale = r.stale[:0]
	touch := func(h *host) {
		if !h.stale {
			h.stale = true
			r.stale = append(r.stale, h)
		}
	}
	for _, h := range ran {
		for _, t := range h.begun {
			r.deliver(h.index, t)
		}
		h.begun = h.begun[:0]
		touch(h)
		for _, neighbour := range r.Neighbours(h.index) {
			touch(r.hosts[neighbour])
		}
	}
	for _, h := range r.stale {
		before := h.due
		h.review(r.Neighbours(h.index), r.silentUntil)
		if h.due != before {
			heap.Fix(&r.agenda, h.place)
		}
	}
	return r.stale
}

func (r *Runtime) silentUntil(node int, at time.Duration) bool {
	h := r.hosts[node]
	return min(h.soonest(), h.nextDeparture()) > at-r.Conditions.Delay
}

// Finished reports whether every node waits for a message that will never come.
func (r *Runtime) Finished() bool {
	return len(r.hosts) == r.Nodes && (r.Nodes == 0 || r.agenda[0].due == Never)
}

// Decision returns a new list of what each node has adopted.
func (r *Runtime) Decision() links.Allocation {
	r.StartAll()
	allocation := make(links.Allocation, r.Nodes)
	for i, h := range r.hosts {
		allocation[i] = h.adopted
	}
	return allocation
}

// Totals is what the nodes have done and paid for.
type Totals struct {
	Evaluations int64
	// Broadcasts and Bytes count a message once, however many hear it.
	Broadcasts, Bytes int64
	// LargestMessage is in bytes, and MostBroadcasts is the most by one node.
	LargestMessage, MostBroadcasts int
}

// Totals counts up to the present time.
func (r *Runtime) Totals() (t Totals) {
	for i, h := range r.hosts {
		sent := &r.traffic[i]
		t.Evaluations += h.paid.Evaluations
		t.Broadcasts += int64(sent.broadcasts)
		t.Bytes += sent.bytes - int64(h.unsent(r.now))
		t.LargestMessage = max(t.LargestMessage, sent.largest)
		t.MostBroadcasts = max(t.MostBroadcasts, sent.broadcasts)
	}
	return t
}

// Observed is what an observer may see of a node. Nothing that is computed depends on it.
type Observed struct {
	// Node is nil at a stopped station.
	Node       Node
	Broadcasts int
	// Recent holds the messages of its last few broadcasts, lost ones included, oldest first.
	Recent []Message
	Queue  network.Queue
	// Awaited lists the senders from which an EachSender wait has had nothing, until GivesUpAt.
	Awaited   []int
	GivesUpAt time.Duration
}

// Observe describes a node at the present time.
func (r *Runtime) Observe(index int) Observed {
	r.StartAll()
	h := r.hosts[index]
	o := Observed{Node: h.node, Broadcasts: r.traffic[index].broadcasts, Recent: r.traffic[index].recent, Queue: h.backlog(r.now)}
	if wait := h.ready.Wait; wait.For == EachSender && !h.unpaid {
		o.GivesUpAt = wait.Until
		for _, sender := range wait.Senders {
			if place, found := h.firstFrom(sender); !found || h.mailbox[place].Arrives > r.now {
				o.Awaited = append(o.Awaited, sender)
			}
		}
	}
	return o
}
