package plus

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// ledger decides how much of its planned choice a station may really use, when the stations' fields add up at each microphone.
//
// A station may always use its fixed part of a microphone's limit. Once in a search it makes a promise, never to use more than one
// choice does. It may then pass its fixed part if there is room beside the stations that rank before it, each at its promise or else
// its demand, and those that rank after it, each at the lesser of its promise and its fixed part.
//
// That is safe whatever is lost or late. Of the stations that pass their fixed part at a microphone, take the one that ranks last:
// those after it keep to their fixed parts, and all keep their promises, so the sum is no more than the one that it checked.
type ledger struct {
	table  *links.Table
	meter  *objective.Meter
	limits *links.Limits
	// fallback gives what it may use of each choice before its promise.
	fallback []links.Choice
	// accounts holds the microphones on which it has a claim.
	accounts map[int32]*account
	// allowed is what it may use of its promise, unless that is stale.
	allowed links.Choice
	stale   bool
}

type account struct {
	rank int32
	// spare is the room that the others are sure to leave.
	fixed, spare links.Load
	// promised is scratch space.
	promised links.Load
}

// newLedger returns nil if the fields need not be added up.
func newLedger(network *links.Network, around *links.Table, meter *objective.Meter) *ledger {
	whole := network.Limits()
	if whole == nil {
		return nil
	}
	limits := around.Limits()
	l := &ledger{table: around, meter: meter, limits: limits, fallback: around.WithinFixedParts(own), accounts: map[int32]*account{}}
	for _, claim := range limits.Claims[own] {
		l.accounts[claim.Microphone] = &account{rank: claim.Rank, fixed: claim.Fixed, spare: whole.Room[claim.Microphone] - claim.Others}
	}
	return l
}

// record takes a column's promise, which must come only once.
func (l *ledger) record(column int, choice links.Choice) {
	l.stale = true
	if column == own {
		return
	}
	for _, share := range l.limits.Shares[column][choice] {
		if a := l.accounts[share.Microphone]; a != nil {
			a.promised = share.Load()
		}
	}
	for _, claim := range l.limits.Claims[column] {
		if a := l.accounts[claim.Microphone]; a != nil {
			assumed := claim.Fixed
			if claim.Rank < a.rank {
				assumed = claim.Demand
			}
			a.spare += max(0, assumed-a.promised)
			a.promised = 0
		}
	}
	l.meter.Charge(len(l.limits.Claims[column]))
}

// allows returns what the station may use, given its own entry.
func (l *ledger) allows(e Entry) links.Choice {
	if !e.Promised {
		return l.fallback[e.Choice]
	}
	if l.stale {
		l.stale, l.allowed = false, e.Choice
		for !l.hasRoomFor(l.allowed) {
			l.allowed = l.table.Quieter(own, l.allowed)
		}
	}
	return l.allowed
}

func (l *ledger) hasRoomFor(choice links.Choice) bool {
	return !slices.ContainsFunc(l.limits.Shares[own][choice], func(share links.Share) bool {
		l.meter.Charge(1)
		a := l.accounts[share.Microphone]
		return share.Load() > max(a.fixed, a.spare)
	})
}
