package scene

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// fewContours are as many as can be drawn unasked without making a tangle.
const fewContours = 4

// limitingTV remembers which transmitters bar one station from some option.
type limitingTV struct {
	problem *coexistence.Problem
	station int
	bars    map[int]bool
}

// wantedContours returns a test of whether a transmitter's contour is on show: it is on the chosen channel,
// or it limits the selected station, or there are only a few.
func (d *drawing) wantedContours() func(tv int) bool {
	matter := 0
	for _, look := range d.transmitters {
		if look.matters {
			matter++
		}
	}
	station, selected := d.selected.station()
	switch {
	case d.ChannelMHz != 0:
		return func(tv int) bool {
			return coexistence.Relate(d.ChannelMHz, d.scenario.TV[tv].ChannelMHz, d.scenario.Model.BandwidthMHz) != coexistence.Apart
		}
	case matter <= fewContours:
		return func(tv int) bool { return d.shows(Contours) && d.transmitters[tv].matters }
	case !selected:
		return func(int) bool { return false }
	}
	if l := &d.limiting; l.problem != d.problem || l.station != station {
		*l = limitingTV{d.problem, station, map[int]bool{}}
		for _, option := range d.problem.Candidates(station) {
			if verdict := d.problem.Judge(station, option); verdict.Kind == scenario.KindTV {
				l.bars[verdict.Index] = true
			}
		}
	}
	return func(tv int) bool { return d.limiting.bars[tv] }
}
