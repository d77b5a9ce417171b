package plus

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/solver/internal/wire"
)

// A gain travels in gainBits, on a scale that has stepsPerDoubling from leastGain up.
const gainBits, stepsPerDoubling = 6, 4

// Entry is the latest word on one station.
type Entry struct {
	Station int
	Choice  links.Choice
	// Version is 1 for the choice that the station began with, and rises with each change. It is 0 for a station not heard of.
	Version int
	// Promised means that the station itself has bound itself to use no more than this choice. The entry never changes again.
	Promised bool
	// gain is what the plan that made the last change expected, as gainStep gives it.
	gain int
}

func gainStep(gain float64) int {
	return min(int(stepsPerDoubling*arith.Log2(max(1, gain/leastGain))), 1<<gainBits-1)
}

// supersedes orders all entries for a station, so workers that have heard the same ones, in any order, agree.
func (e Entry) supersedes(other Entry) bool {
	if e.Promised || other.Promised {
		return !other.Promised
	}
	if e.Version != other.Version {
		return e.Version > other.Version
	}
	return e.gain > other.gain || e.gain == other.gain && e.Choice > other.Choice
}

// layout is the widths of a message's fields, which follow from the size of the network.
// A message is the number of its entries, and then each one's station, choice, whether it
// is a promise (only where fields add up), version less 1 and, after version 1 and unless it is a promise, gain.
type layout struct{ stationBits, choiceBits, promiseBits int }

func layoutFor(network *links.Network) layout {
	options := network.Options()
	l := layout{stationBits: wire.Width(max(1, len(options)-1))}
	if network.Limits() != nil {
		l.promiseBits = 1
	}
	for _, own := range options {
		l.choiceBits = max(l.choiceBits, wire.Width(len(own)-1))
	}
	return l
}

func (l layout) bits(e Entry) int {
	return l.stationBits + l.choiceBits + l.promiseBits + wire.NumberWidth(e.Version-1) + gainWidth(e)
}

func gainWidth(e Entry) int {
	if e.Promised || e.Version == 1 {
		return 0
	}
	return gainBits
}

// fitting returns how many of the first entries fit in a message of some bytes.
func (l layout) fitting(entries []Entry, bytes int) int {
	bits := 0
	for count, e := range entries {
		bits += l.bits(e)
		if bits+wire.NumberWidth(count+1) > 8*(bytes-wire.ChecksumBytes) {
			return count
		}
	}
	return len(entries)
}

func (l layout) encode(entries []Entry) []byte {
	var w wire.Writer
	w.Number(len(entries))
	for _, e := range entries {
		w.Field(e.Station, l.stationBits)
		w.Field(int(e.Choice), l.choiceBits)
		if e.Promised {
			w.Field(1, l.promiseBits)
		} else {
			w.Field(0, l.promiseBits)
		}
		w.Number(e.Version - 1)
		w.Field(e.gain, gainWidth(e))
	}
	return w.Seal()
}

// Decode appends a message's entries to a list. It appends none if the message is damaged.
func (a *Atlas) Decode(entries []Entry, message []byte) []Entry {
	r, before, options := wire.Open(message), len(entries), a.network.Options()
	for range min(r.Number(), MostKnown+1) {
		e := Entry{Station: r.Field(a.layout.stationBits), Choice: links.Choice(r.Field(a.layout.choiceBits))}
		e.Promised = r.Field(a.layout.promiseBits) == 1
		e.Version = r.Number() + 1
		e.gain = r.Field(gainWidth(e))
		if e.Station >= len(options) || int(e.Choice) >= len(options[e.Station]) {
			return entries[:before]
		}
		entries = append(entries, e)
	}
	if !r.Whole() {
		return entries[:before]
	}
	return entries
}
