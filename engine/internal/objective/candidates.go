package objective

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
)

// candidates holds the signals that one CPE may join. Whatever else transmits, one is never better than
// a stronger one on the same channels. So only the first few of the list, the contenders, need be weighed.
type candidates struct {
	list       []Signal
	contenders int
	// channels is the set that they use.
	channels links.Channels
}

func (s *Signal) channels() (set links.Channels) {
	if s.Width == 1 {
		return 1 << (s.Channel[0] & 63)
	}
	for _, channel := range s.Channel[:s.Width] {
		set |= 1 << (channel & 63)
	}
	return set
}

func (s *Signal) sameChannels(other *Signal) bool {
	return s.Width == other.Width && s.Channel == other.Channel
}

func (s *Signal) dominates(other *Signal) bool {
	if s.Power == other.Power {
		return s.Column < other.Column
	}
	return s.Power[0] >= other.Power[0] && s.Power[1] >= other.Power[1] && s.Power[2] >= other.Power[2]
}

func (o *candidates) add(s Signal) {
	o.list = append(o.list, s)
	o.channels |= s.channels()
	o.promote(len(o.list) - 1)
}

// promote makes a signal a contender unless one of those dominates it, and demotes any that it dominates.
// It moves no signal that comes later in the list.
func (o *candidates) promote(place int) {
	s := &o.list[place]
	for i := o.contenders - 1; i >= 0; i-- {
		switch other := &o.list[i]; {
		case !s.sameChannels(other):
		case other.dominates(s):
			return
		case s.dominates(other):
			o.demote(i)
		}
	}
	o.list[place], o.list[o.contenders] = o.list[o.contenders], o.list[place]
	o.contenders++
}

func (o *candidates) demote(place int) {
	o.contenders--
	o.list[place], o.list[o.contenders] = o.list[o.contenders], o.list[place]
}

func (o *candidates) remove(column int32) {
	place := slices.IndexFunc(o.list, func(s Signal) bool { return s.Column == column })
	gone, contended := o.list[place], place < o.contenders
	if contended {
		o.demote(place)
		place = o.contenders
	}
	last := len(o.list) - 1
	o.list[place] = o.list[last]
	o.list = o.list[:last]
	if !contended {
		return
	}
	o.channels = 0
	for i := range o.list {
		o.channels |= o.list[i].channels()
		if i >= o.contenders && o.list[i].sameChannels(&gone) {
			o.promote(i)
		}
	}
}
