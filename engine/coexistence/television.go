package coexistence

import (
	"math"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

const (
	contourPercent    = 90
	tvReceiverHeightM = 10
)

// A cap of 4 W is not above 4 W, however it was rounded.
const roundedFourWattsDBm = fourWattsDBm + 1e-9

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

// StationKeepOutKm returns how far a station of the model's height, on level ground and using an option, must be
// from a transmitter, which need not be in the scenario. It is zero when their channels are apart.
func (p *Problem) StationKeepOutKm(tv scenario.Transmitter, option Option) float64 {
	return p.keepOutKm(tv, option, p.scenario.Model.StationHeightM, math.Inf(1))
}

// CPEKeepOutKm is the same for a CPE on a channel.
func (p *Problem) CPEKeepOutKm(tv scenario.Transmitter, channel int) float64 {
	return p.keepOutKm(tv, Option{Channel: channel}, p.scenario.Model.CPEHeightM, fourWattsDBm)
}

// SiteKeepOutKm is the same for one of the scenario's stations or CPEs, by its own height over the ground towards the transmitter.
func (p *Problem) SiteKeepOutKm(tv scenario.Transmitter, kind scenario.Kind, index int, option Option) float64 {
	mostDBm := math.Inf(1)
	if kind == scenario.KindCPE {
		mostDBm = fourWattsDBm
	}
	return p.keepOutKm(tv, option, heightTowards(tv.Point, p.scenario, kind, index), mostDBm)
}

// CPEsTooNear counts the CPEs that a transmitter bars from some channel, each by its own height over the ground.
func (p *Problem) CPEsTooNear(tv scenario.Transmitter) (count int) {
	var areas []protectedArea
	for _, c := range p.channels {
		areas = append(areas, c.television.protectedArea(tv))
	}
	keepOutKm := func(heightM float64) (km float64) {
		for _, area := range areas {
			km = max(km, area.keepOutKm(separationKm(heightM, area.relation)))
		}
		return km
	}
	// The ground is slow to read, and matters only between these.
	leastKm, mostKm := keepOutKm(math.Inf(-1)), keepOutKm(math.Inf(1))
	for cpe, site := range p.scenario.CPEs {
		km := site.DistanceTo(tv.Point)
		if km < leastKm || km < mostKm && km < keepOutKm(heightTowards(tv.Point, p.scenario, scenario.KindCPE, cpe)) {
			count++
		}
	}
	return count
}

func (p *Problem) keepOutKm(tv scenario.Transmitter, option Option, heightM, mostDBm float64) (km float64) {
	for _, c := range option.Carriers() {
		t := p.channels[c.Channel].television
		area := t.protectedArea(tv)
		km = max(km, area.keepOutKm(t.separationKm(heightM, area.relation, min(c.EIRPdBm, mostDBm))))
	}
	return km
}

// TVReachKm returns the distance beyond which a transmitter, which need not be in the scenario, bars no station or CPE of the
// model's height on level ground from any channel or power. It is zero when all the channels are apart from its own.
func (p *Problem) TVReachKm(tv scenario.Transmitter) (reachKm float64) {
	for _, c := range p.channels {
		area := c.television.protectedArea(tv)
		reachKm = max(reachKm, area.keepOutKm(c.television.widestKm[area.relation]))
	}
	return reachKm
}

// television is what TV transmitters mean for one of the network's channels.
type television struct {
	*environment
	channel int
	// mostDBm is the greatest power of any station, and widestKm the greatest distance from a contour at the model's heights.
	mostDBm  float64
	widestKm byRelation
	// mattersKm is the distance from a contour beyond which no site is limited.
	mattersKm byRelation
	// areas holds the transmitters whose contours come that near to the network.
	areas       []protectedArea
	cpeVerdicts func() []Verdict
}

// protectedArea is a transmitter as one channel sees it.
type protectedArea struct {
	scenario.Point
	index     int
	relation  Relation
	contourKm float64
	// fixed means that contourKm is the whole keep-out distance.
	fixed bool
}

func newTelevision(e *environment, channel int, mostDBm float64) *television {
	s := e.scenario
	t := &television{environment: e, channel: channel, mostDBm: mostDBm}
	for _, relation := range nearRelations {
		stationKm := t.separationKm(s.Model.StationHeightM, relation, mostDBm)
		t.widestKm[relation] = max(stationKm, separationKm(s.Model.CPEHeightM, relation))
		switch {
		case !e.irregular:
			t.mattersKm[relation] = t.widestKm[relation] + 1
		case mostDBm <= roundedFourWattsDBm:
			t.mattersKm[relation] = separationKm(math.Inf(1), relation)
		default:
			t.mattersKm[relation] = math.Inf(1)
		}
	}
	if len(s.TV) == 0 {
		return t
	}
	low, high := s.Bounds()
	for i, tv := range s.TV {
		nearest := scenario.Point{X: min(max(tv.X, low.X), high.X), Y: min(max(tv.Y, low.Y), high.Y)}
		area := t.protectedArea(tv)
		if area.DistanceTo(nearest) < area.keepOutKm(t.mattersKm[area.relation]) {
			area.index = i
			t.areas = append(t.areas, area)
		}
	}
	t.cpeVerdicts = pause.OnceValue(func() []Verdict {
		verdicts := make([]Verdict, len(s.CPEs))
		for cpe := range verdicts {
			verdicts[cpe] = t.limit(scenario.KindCPE, cpe).Verdict
		}
		return verdicts
	})
	return t
}

// separationKm returns how far from a contour a station puts no more field on it than 4 W does from the US distance.
func (t *television) separationKm(heightM float64, relation Relation, eirpDBm float64) float64 {
	km := separationKm(heightM, relation)
	if eirpDBm <= roundedFourWattsDBm || relation == Apart {
		return km
	}
	toContour := curve(t.radios[t.channel].mhz, protectionPercent, heightM, tvReceiverHeightM)
	return max(km, portable(toContour.Distance(toContour.Field(km)-(eirpDBm-fourWattsDBm))))
}

func (t *television) protectedArea(tv scenario.Transmitter) protectedArea {
	area := protectedArea{Point: tv.Point, relation: t.relate(t.channel, tv.ChannelMHz), fixed: tv.ERPkW == 0}
	if area.relation != Apart {
		area.contourKm = ContourKm(tv)
	}
	return area
}

func (area protectedArea) keepOutKm(separationKm float64) float64 {
	if area.fixed || area.relation == Apart {
		return area.contourKm
	}
	return area.contourKm + separationKm
}

// tvLimit is the most that a site may send, and the verdict on sending more.
type tvLimit struct {
	Verdict
	mostDBm float64
}

// limit blames the transmitter that allows a site least. If several allow nothing,
// it blames the one whose keep-out distance the site lies deepest within.
func (t *television) limit(kind scenario.Kind, index int) tvLimit {
	at := t.scenario.Site(kind, index).Point
	limit := tvLimit{mostDBm: math.Inf(1)}
	deepestKm := 0.0
	for _, area := range t.areas {
		km := area.DistanceTo(at)
		if km >= area.keepOutKm(t.mattersKm[area.relation]) {
			continue
		}
		if kind == scenario.KindCPE && km >= area.keepOutKm(separationKm(math.Inf(1), area.relation)) {
			continue // At 4 W it is far enough from any height.
		}
		verdict := Verdict{either(area.relation, CoChannelTV, AdjacentTV), scenario.KindTV, area.index}
		heightM := heightTowards(area.Point, t.scenario, kind, index)
		neededKm := separationKm(heightM, area.relation)
		field := func(km float64) float64 {
			return t.radios[t.channel].protection.traced.Field(propagation.Level(km, heightM, tvReceiverHeightM))
		}
		switch depthKm := area.keepOutKm(neededKm) - km; {
		case depthKm > deepestKm:
			limit = tvLimit{verdict, math.Inf(-1)}
			deepestKm = depthKm
		case deepestKm == 0 && kind == scenario.KindStation && t.mostDBm > roundedFourWattsDBm:
			mostDBm := roundedFourWattsDBm + max(0, field(neededKm)-field(km-area.contourKm))
			if mostDBm < limit.mostDBm {
				limit = tvLimit{verdict, mostDBm}
			}
		}
	}
	return limit
}

func (t *television) judgeCPE(cpe int) Verdict {
	if len(t.areas) == 0 {
		return Verdict{}
	}
	return t.cpeVerdicts()[cpe]
}
