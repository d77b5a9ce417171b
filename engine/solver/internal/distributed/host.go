package distributed

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/network"
)

// Message is a transmission from one node to another.
type Message = network.Message[[]byte]

// host is the computer and the radio that run one node.
type host struct {
	index int
	// node is nil at a stopped station.
	node Node
	// meter holds the work that the clock has yet to pay for, and paid the rest.
	meter, paid objective.Meter
	// clock is when the node's latest step ends. While that is still to come the step is unpaid, and ready has not taken effect.
	clock  time.Duration
	ready  Ready
	unpaid bool
	// adopted is the last choice that took effect.
	adopted links.Choice

	// mailbox holds the unread messages, arrived or not, in order of sender and then of sending.
	mailbox []Message
	inbox   []Packet
	transmitter

	// due is the time of its next event, as far as is known. If certain, nothing that has yet to be simulated can alter that event.
	due     time.Duration
	certain bool
	// place is its index in the agenda. stale means that due and certain must be worked out again.
	place int
	stale bool
}

// run brings about the event that is due, and then all that follow by a time and need no word from another node.
func (h *host) run(until time.Duration, speed Speed) {
	if h.transmitBy(h.due) {
		return
	}
	if !h.unpaid {
		h.clock = h.due
		h.step(h.collect(), speed)
	}
	for h.clock <= until {
		h.transmitBy(h.clock)
		h.paid.Add(h.meter.Take())
		h.unpaid, h.adopted = false, h.ready.Adopts
		if h.ready.Send != nil {
			h.queue(h.clock, h.ready.Send, h.ready.To)
		}
		if h.ready.Wait.For != Nothing {
			return
		}
		h.step(nil, speed)
	}
}

func (h *host) step(inbox []Packet, speed Speed) {
	h.ready = h.node.Step(h.clock, inbox)
	h.unpaid = true
	h.clock += speed.Time(h.meter.Links)
}

// collect takes from the mailbox what the node's wait asked for.
func (h *host) collect() []Packet {
	wait := &h.ready.Wait
	h.inbox = h.inbox[:0]
	h.mailbox = slices.DeleteFunc(h.mailbox, func(m Message) bool {
		wanted := m.Arrives <= h.clock
		if wait.For == EachSender {
			wanted = wanted && slices.Contains(wait.Senders, m.From) && (len(h.inbox) == 0 || h.inbox[len(h.inbox)-1].From != m.From)
		}
		if wanted {
			h.inbox = append(h.inbox, Packet{m.From, m.Payload})
		}
		return wanted
	})
	return h.inbox
}

// firstFrom returns the place in the mailbox of a sender's oldest message, and whether there is one.
func (h *host) firstFrom(sender int) (place int, found bool) {
	for place < len(h.mailbox) && h.mailbox[place].From < sender {
		place++
	}
	return place, place < len(h.mailbox) && h.mailbox[place].From == sender
}

func (h *host) receive(m Message) {
	place, _ := h.firstFrom(m.From + 1)
	h.mailbox = slices.Insert(h.mailbox, place, m)
}

// soonest returns a time before which the node can hand over nothing more, whatever it hears.
func (h *host) soonest() time.Duration {
	switch {
	case h.node == nil:
		return Never
	case !h.unpaid && h.ready.Wait.For == AnyMessage:
		return max(h.clock, h.ready.Wait.NotBefore)
	}
	return h.clock
}

// review works out due and certain. silentUntil reports whether nothing more from a neighbour can arrive by a time.
func (h *host) review(neighbours []int, silentUntil func(neighbour int, at time.Duration) bool) {
	h.due, h.certain, h.stale = h.soonest(), true, false
	switch wait, latest := &h.ready.Wait, max(h.due, h.ready.Wait.Until); {
	case h.unpaid:
	case wait.For == AnyMessage:
		for i := range h.mailbox {
			latest = min(latest, max(h.due, h.mailbox[i].Arrives))
		}
		h.due = latest
		for _, neighbour := range neighbours {
			h.certain = h.certain && silentUntil(neighbour, latest)
		}
	case wait.For == EachSender:
		for _, sender := range wait.Senders {
			if place, found := h.firstFrom(sender); found {
				h.due = max(h.due, min(latest, h.mailbox[place].Arrives))
			} else {
				h.due, h.certain = latest, h.certain && silentUntil(sender, latest)
			}
		}
	}
	if leaves := h.nextDeparture(); leaves <= h.due {
		h.due, h.certain = leaves, leaves <= h.soonest()
	}
}
