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
	var guards []guard
	for _, c := range p.channels {
		guards = append(guards, c.television.guard(tv))
	}
	keepOutKm := func(heightM float64) (km float64) {
		for _, g := range guards {
			km = max(km, g.keepOutKm(separationKm(heightM, g.relation)))
		}
		return km
	}
	// The ground is slow to read, and matters only between these.
	leastKm, mostKm := keepOutKm(math.Inf(-1)), keepOutKm(math.Inf(1))
	for cpe, site := range p.scenario.CPEs {
		if km := site.DistanceTo(tv.Point); km < leastKm || km < mostKm && km < keepOutKm(heightTowards(tv.Point, p.scenario, scenario.KindCPE, cpe)) {
			count++
		}
	}
	return count
}

func (p *Problem) keepOutKm(tv scenario.Transmitter, option Option, heightM, mostDBm float64) (km float64) {
	for _, c := range option.Carriers() {
		t := p.channels[c.Channel].television
		g := t.guard(tv)
		km = max(km, g.keepOutKm(t.separationKm(heightM, g.relation, min(c.EIRPdBm, mostDBm))))
	}
	return km
}

// TVReachKm returns the distance beyond which a transmitter, which need not be in the scenario, bars no station or CPE of the
// model's height on level ground from any channel or power. It is zero when all the channels are apart from its own.
func (p *Problem) TVReachKm(tv scenario.Transmitter) (reachKm float64) {
	for _, c := range p.channels {
		g := c.television.guard(tv)
		reachKm = max(reachKm, g.keepOutKm(c.television.widestKm[g.relation]))
	}
	return reachKm
}

// television is what TV transmitters mean for one of the network's channels.
type television struct {
	*air
	channel int
	// mostDBm is the greatest power of any station, and widestKm the greatest distance from a contour at the model's heights.
	mostDBm  float64
	widestKm byRelation
	// guards holds the transmitters that are near enough to the network to matter, and mattersKm is how near to a contour that is.
	guards      []guard
	mattersKm   byRelation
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

func newTelevision(a *air, channel int, mostDBm float64) *television {
	s, t := a.scenario, &television{air: a, channel: channel, mostDBm: mostDBm}
	for _, relation := range nearRelations {
		t.widestKm[relation] = max(t.separationKm(s.Model.StationHeightM, relation, mostDBm), separationKm(s.Model.CPEHeightM, relation))
		switch {
		case !a.irregular:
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
		if g := t.guard(tv); g.DistanceTo(nearest) < g.keepOutKm(t.mattersKm[g.relation]) {
			g.index = i
			t.guards = append(t.guards, g)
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

func (t *television) guard(tv scenario.Transmitter) guard {
	g := guard{Point: tv.Point, relation: t.relate(t.channel, tv.ChannelMHz), fixed: tv.ERPkW == 0}
	if g.relation != Apart {
		g.contourKm = ContourKm(tv)
	}
	return g
}

func (g guard) keepOutKm(separationKm float64) float64 {
	if g.fixed || g.relation == Apart {
		return g.contourKm
	}
	return g.contourKm + separationKm
}

// tvLimit is the most that a site may send, and the verdict on sending more.
type tvLimit struct {
	Verdict
	mostDBm float64
}

// limit blames the transmitter that allows least, or of those that allow nothing, the one whose keep-out distance the site lies deepest within.
func (t *television) limit(kind scenario.Kind, index int) tvLimit {
	limit, deepestKm, at := tvLimit{mostDBm: math.Inf(1)}, 0.0, t.scenario.Site(kind, index).Point
	for _, g := range t.guards {
		km := g.DistanceTo(at)
		if km >= g.keepOutKm(t.mattersKm[g.relation]) || kind == scenario.KindCPE && km >= g.keepOutKm(separationKm(math.Inf(1), g.relation)) {
			continue
		}
		heightM, verdict := heightTowards(g.Point, t.scenario, kind, index), Verdict{either(g.relation, CoChannelTV, AdjacentTV), scenario.KindTV, g.index}
		neededKm := separationKm(heightM, g.relation)
		field := func(km float64) float64 {
			return t.radios[t.channel].protection.traced.Field(propagation.Level(km, heightM, tvReceiverHeightM))
		}
		switch depthKm := g.keepOutKm(neededKm) - km; {
		case depthKm > deepestKm:
			limit, deepestKm = tvLimit{verdict, math.Inf(-1)}, depthKm
		case deepestKm == 0 && kind == scenario.KindStation && t.mostDBm > roundedFourWattsDBm:
			if mostDBm := roundedFourWattsDBm + max(0, field(neededKm)-field(km-g.contourKm)); mostDBm < limit.mostDBm {
				limit = tvLimit{verdict, mostDBm}
			}
		}
	}
	return limit
}

func (t *television) judgeCPE(cpe int) Verdict {
	if len(t.guards) == 0 {
		return Verdict{}
	}
	return t.cpeVerdicts()[cpe]
}
