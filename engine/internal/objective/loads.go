package objective

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
)

// Loads is what some choices put on a table's contested microphones. Each share that it touches costs as much as a link.
// A nil *Loads belongs to a table without limits, and is always safe.
type Loads struct {
	table  *links.Table
	limits *links.Limits
	meter  *Meter
	// left is each microphone's room less its load.
	left []links.Load
	// harm is, summed over the microphones that are over their limit, one whole limit plus the excess.
	harm links.Load
}

// NewLoads starts with every column off.
func NewLoads(table *links.Table, meter *Meter) *Loads {
	limits := table.Limits()
	if limits == nil || len(limits.Room) == 0 {
		return nil
	}
	return &Loads{table: table, limits: limits, meter: meter, left: slices.Clone(limits.Room)}
}

// Safe reports whether every microphone is within its limit.
func (l *Loads) Safe() bool { return l == nil || l.harm == 0 }

func harmOf(left links.Load) links.Load {
	if left >= 0 {
		return 0
	}
	return links.WholeLimit - left
}

func (l *Loads) clear() {
	if l != nil {
		copy(l.left, l.limits.Room)
		l.harm = 0
	}
}

// Add switches a choice on, or with a sign of -1 off.
func (l *Loads) Add(column int, choice links.Choice, sign links.Load) {
	if l == nil {
		return
	}
	shares := l.limits.Shares[column][choice]
	for _, s := range shares {
		left := &l.left[s.Microphone]
		after := *left - sign*s.Load()
		l.harm += harmOf(after) - harmOf(*left)
		*left = after
	}
	l.meter.Charge(len(shares))
}

// HarmAdded returns the harm that one more choice would do. If any will do, it stops at the first microphone that it would newly harm.
func (l *Loads) HarmAdded(column int, choice links.Choice, anyWillDo bool) (harm links.Load) {
	shares := l.limits.Shares[column][choice]
	for i, s := range shares {
		if left := l.left[s.Microphone]; left < s.Load() {
			harm += harmOf(left-s.Load()) - harmOf(left)
			if anyWillDo && left >= 0 {
				shares = shares[:i+1]
				break
			}
		}
	}
	l.meter.Charge(len(shares))
	return harm
}

// Reset takes a whole chromosome.
func (l *Loads) Reset(genes []links.Choice) {
	if l == nil {
		return
	}
	l.clear()
	for column, choice := range genes {
		l.Add(column, choice, +1)
	}
}

// Repair makes a chromosome safe. At the microphone that is furthest over its limit it turns the loudest station down, and so on.
func (l *Loads) Repair(genes []links.Choice) {
	l.Reset(genes)
	for !l.Safe() {
		worst := slices.Index(l.left, slices.Min(l.left))
		l.meter.Charge(len(l.left))
		loudest := l.loudestAt(int32(worst), genes)
		l.Add(loudest, genes[loudest], -1)
		genes[loudest] = l.table.Quieter(loudest, genes[loudest])
		l.Add(loudest, genes[loudest], +1)
	}
}

func (l *Loads) loudestAt(microphone int32, genes []links.Choice) (loudest int) {
	var most links.Load
	for column, choice := range genes {
		// Shares come greatest first.
		for _, s := range l.limits.Shares[column][choice] {
			l.meter.Links++
			if s.Load() <= most {
				break
			}
			if s.Microphone == microphone {
				loudest, most = column, s.Load()
			}
		}
	}
	return loudest
}
