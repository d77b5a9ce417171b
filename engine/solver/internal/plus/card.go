package plus

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

const (
	// A station is given its nearest CPEs, up to a count and a distance.
	mostCPEs      = 128
	farthestCPEKm = 200.0
	// A signal under faint, 20 dB below the noise, is left out. One over strong makes stations rivals.
	faint  = noise / 100
	strong = noise
)

// Card is how a station introduces itself: where it stands, and what each of its
// options would do to the CPEs around it. It never changes, so relays share one copy.
type Card struct {
	station int
	mast    scenario.Point
	// cpes names the CPEs that its greatest power reaches, nearest first.
	cpes    []int
	rangeKm float64
	// Some option reaches the first jams of them strongly, and some may serve those that are servable.
	jams     int
	servable []bool
	options  []option
	// useful lists the choices that could serve a CPE. Off is at least as good as any other.
	useful []coexistence.Choice
}

type option struct {
	channel int
	// scale turns a path's gain into a power.
	scale float64
	// paths leads to as many of the card's CPEs as hear this option, of which the first few are covered or jammed.
	paths         []coexistence.Path
	covered, jams int
}

func (o *option) signal(i int) power {
	if signal := o.scale * o.paths[i].Gain; signal < loudest {
		return power(signal)
	}
	return loudest
}

func (o *option) serves(i int) bool { return i < o.covered && o.paths[i].Open }

// newCard is all that a worker ever reads of the problem. It also returns the links that it worked out.
func newCard(problem *coexistence.Problem, station int) (card *Card, links int) {
	s, legal, cpes := problem.Scenario(), problem.Options(station), nearestCPEs(problem, station)
	card = &Card{station: station, mast: s.Stations[station].Point, options: make([]option, len(legal)), servable: make([]bool, len(cpes))}
	distanceKm := func(i int) float64 { return card.mast.DistanceTo(s.CPEs[cpes[i]].Point) }
	var paths []coexistence.Path
	// Backwards, each channel's widest option comes first.
	for choice := len(legal) - 1; choice > 0; choice-- {
		level := legal[choice]
		if choice == len(legal)-1 || level.Channel != legal[choice+1].Channel {
			paths = problem.Paths(station, level, cpes)
			links += len(paths)
		}
		o := option{channel: level.Channel, scale: level.Milliwatts() * float64(noise), paths: paths}
		useful := false
		for ; o.covered < len(cpes) && distanceKm(o.covered) <= level.RadiusKm; o.covered++ {
			if paths[o.covered].Open {
				useful, card.servable[o.covered] = true, true
			}
		}
		for len(o.paths) > o.covered && o.signal(len(o.paths)-1) < faint {
			o.paths = o.paths[:len(o.paths)-1]
		}
		for o.jams = o.covered; o.jams < len(o.paths) && o.signal(o.jams) >= strong; {
			o.jams++
		}
		card.jams = max(card.jams, o.jams)
		if useful {
			card.useful = append(card.useful, coexistence.Choice(choice))
		}
		if heard := len(o.paths); heard > len(card.cpes) {
			card.cpes, card.rangeKm = cpes[:heard], distanceKm(heard-1)
		}
		card.options[choice] = o
	}
	return card, links
}

// nearestCPEs looks close by first, so that a crowded map costs no more than an empty one.
func nearestCPEs(problem *coexistence.Problem, station int) []int {
	for radiusKm := farthestCPEKm / 16; ; radiusKm *= 2 {
		if cpes := problem.CPEsWithin(station, radiusKm); len(cpes) >= mostCPEs || radiusKm >= farthestCPEKm {
			return cpes[:min(len(cpes), mostCPEs)]
		}
	}
}
