package coexistence

import (
	"sync"

	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

const (
	contourPercent    = 90
	tvReceiverHeightM = 10
)

// The US distances from a contour for 4 W, from 75 to 100 m and from 10 to 30 m.
var (
	stationSeparationKm = byRelation{CoChannel: 21.1, Adjacent: 2.1}
	cpeSeparationKm     = byRelation{CoChannel: 11.1, Adjacent: 1.2}
)

// ContourKm returns the radius out to which a valid transmitter is protected: its F(50, 90)
// contour, or for one without power its keep-out radius.
func ContourKm(tv scenario.Transmitter) float64 {
	switch {
	case tv.ERPkW != 0:
		field := curve(tv.ChannelMHz, contourPercent, tv.HeightM, tvReceiverHeightM)
		return portable(field.Distance(contourDBuVm(tv.ChannelMHz) - toDB(tv.ERPkW)))
	case tv.KeepOutKm != 0:
		return tv.KeepOutKm
	}
	return scenario.DefaultKeepOutKm
}

func contourDBuVm(mhz float64) float64 {
	const highVHF, uhf = 174, 300
	switch {
	case mhz < highVHF:
		return 28
	case mhz < uhf:
		return 36
	}
	return 41
}

// StationKeepOutKm returns how far a station using an option must be from a transmitter,
// which need not be in the scenario. It is zero when their channels are apart.
func (p *Problem) StationKeepOutKm(tv scenario.Transmitter, option Option) float64 {
	if !option.On() {
		return 0
	}
	t := p.channels[option.Channel].television
	return t.guard(tv).keepOutKm(t.separationKm(option.EIRPdBm))
}

// CPEKeepOutKm returns how far a CPE on a channel must be from a transmitter,
// which need not be in the scenario. It is zero when their channels are apart.
func (p *Problem) CPEKeepOutKm(tv scenario.Transmitter, channel int) float64 {
	return p.channels[channel].television.guard(tv).keepOutKm(cpeSeparationKm)
}

// TVReachKm returns the distance beyond which a transmitter, which need not be in the scenario,
// bars no station or CPE from any channel or power. It is zero when all the channels are apart from its own.
func (p *Problem) TVReachKm(tv scenario.Transmitter) float64 {
	reachKm := 0.0
	for _, c := range p.channels {
		reachKm = max(reachKm, c.television.guard(tv).keepOutKm(c.television.widestKm))
	}
	return reachKm
}

// television is what TV transmitters mean for one of the network's channels.
type television struct {
	mhz, bandwidthMHz float64
	toContour         *propagation.Curve
	// separations holds each level's distances from a contour, by EIRP, and widestKm the greatest.
	separations map[float64]byRelation
	widestKm    byRelation
	// guards holds the transmitters that are near enough to the network to matter.
	guards      []guard
	cpeVerdicts func() []Verdict
}

// guard is a transmitter as one channel sees it.
type guard struct {
	scenario.Point
	index     int
	relation  Relation
	contourKm float64
	// fixed means that contourKm is the whole keep-out distance.
	fixed bool
}

func newTelevision(s *scenario.Scenario, mhz float64, levels []Option) *television {
	t := &television{
		mhz: mhz, bandwidthMHz: s.Model.BandwidthMHz, separations: make(map[float64]byRelation), widestKm: stationSeparationKm,
		toContour: curve(mhz, protectionPercent, s.Model.StationHeightM, tvReceiverHeightM),
	}
	for _, level := range levels {
		km := t.separationKm(level.EIRPdBm)
		t.separations[level.EIRPdBm] = km
		for relation := range km {
			t.widestKm[relation] = max(t.widestKm[relation], km[relation])
		}
	}
	if len(s.TV) == 0 {
		return t
	}
	low, high := s.Bounds()
	for i, tv := range s.TV {
		nearest := scenario.Point{X: min(max(tv.X, low.X), high.X), Y: min(max(tv.Y, low.Y), high.Y)}
		if g := t.guard(tv); g.DistanceTo(nearest) < g.keepOutKm(t.widestKm) {
			g.index = i
			t.guards = append(t.guards, g)
		}
	}
	t.cpeVerdicts = sync.OnceValue(func() []Verdict {
		verdicts := make([]Verdict, len(s.CPEs))
		for i, cpe := range s.CPEs {
			verdicts[i] = t.judge(cpe.Point, cpeSeparationKm)
		}
		return verdicts
	})
	return t
}

// separationKm returns how far from a contour a station puts no more field on it than 4 W does from the US distance.
func (t *television) separationKm(eirpDBm float64) byRelation {
	if km, known := t.separations[eirpDBm]; known {
		return km
	}
	// A cap of 4 W is not above 4 W, however it was rounded.
	const slackDB = 1e-9
	km := stationSeparationKm
	if excessDB := eirpDBm - fourWattsDBm; excessDB > slackDB {
		for _, relation := range []Relation{CoChannel, Adjacent} {
			km[relation] = max(km[relation], portable(t.toContour.Distance(t.toContour.Field(km[relation])-excessDB)))
		}
	}
	return km
}

func (t *television) guard(tv scenario.Transmitter) guard {
	g := guard{Point: tv.Point, relation: Relate(t.mhz, tv.ChannelMHz, t.bandwidthMHz), fixed: tv.ERPkW == 0}
	if g.relation != Apart {
		g.contourKm = ContourKm(tv)
	}
	return g
}

func (g guard) keepOutKm(separationKm byRelation) float64 {
	if g.fixed {
		return g.contourKm
	}
	return g.contourKm + separationKm[g.relation]
}

// judge blames the transmitter whose keep-out distance a place lies deepest within.
func (t *television) judge(at scenario.Point, separationKm byRelation) Verdict {
	verdict, deepestKm := Verdict{}, 0.0
	for _, g := range t.guards {
		if depthKm := g.keepOutKm(separationKm) - g.DistanceTo(at); depthKm > deepestKm {
			verdict, deepestKm = Verdict{either(g.relation, CoChannelTV, AdjacentTV), scenario.KindTV, g.index}, depthKm
		}
	}
	return verdict
}

func (t *television) judgeStation(mast scenario.Point, level Option) Verdict {
	if len(t.guards) == 0 {
		return Verdict{}
	}
	return t.judge(mast, t.separationKm(level.EIRPdBm))
}

func (t *television) judgeCPE(cpe int) Verdict {
	if len(t.guards) == 0 {
		return Verdict{}
	}
	return t.cpeVerdicts()[cpe]
}
