package datafile

import (
	"fmt"
	"math"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

// place is a longitude and a latitude, in the order of both formats.
type place [2]float64

func (p place) String() string { return decimal(p[0]) + "," + decimal(p[1]) }

func locate(s *scenario.Scenario, p scenario.Point) place {
	var origin scenario.Origin
	if s.Origin != nil {
		origin = *s.Origin
	}
	position := sites.Unproject(origin, p)
	return place{sixPlaces(position.Longitude), sixPlaces(position.Latitude)}
}

// crossing returns where a line meets the date line, on the side of its start.
func crossing(from, to place) (at place, crosses bool) {
	if math.Abs(to[0]-from[0]) <= 180 {
		return place{}, false
	}
	before, after := 180-math.Abs(from[0]), 180-math.Abs(to[0])
	latitude := from[1] + (to[1]-from[1])*before/max(before+after, 1e-12)
	return place{math.Copysign(180, from[0]), sixPlaces(latitude)}, true
}

// describe has none of the user's text, since KML viewers read a description as HTML.
func describe(s *scenario.Scenario, result *engine.Result) string {
	description := fmt.Sprintf("Allocated by wransim with %s, seed %d: a throughput of %.1f Mb/s, and a sum rate (the paper's score) of %.1f Mb/s.",
		result.Algorithm, result.Seed, result.ThroughputMbps, result.SumRateMbps)
	if s.Origin == nil {
		// The open sea cannot be mistaken for a real site.
		description += " The scenario has no origin, so it is placed at sea, at latitude 0 and longitude 0, with its distances kept."
	}
	return description
}
