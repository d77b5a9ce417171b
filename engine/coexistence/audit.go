package coexistence

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/scenario"
)

// NoSource stands in an Exposure for the station or CPE when there is none.
const NoSource = -1

// Exposure is what one microphone really receives at F(50, 10). A margin is its limit less the
// field: negative when it is over the limit, and +Inf when nothing transmits on or beside its channel.
type Exposure struct {
	// StationMarginDB is for the strongest station, and SummedMarginDB for all stations together.
	StationMarginDB, SummedMarginDB float64
	// UplinkMarginDB is for the strongest CPE.
	UplinkMarginDB float64
	// Station and CPE are the indices of those strongest, the first on a tie, or NoSource.
	Station, CPE int
}

// MarginDB returns the least of the margins.
func (e Exposure) MarginDB() float64 { return min(e.SummedMarginDB, e.UplinkMarginDB) }

// Over reports whether the stations together, or any one CPE, put the microphone over its limit.
func (e Exposure) Over() bool { return e.MarginDB() < 0 }

// Auditor works out what microphones receive under one allocation. It is safe for concurrent use.
type Auditor struct {
	*environment
	options []Option
	// beams follows the scenario's CPEs.
	beams []beam
	used  []*traffic
}

// traffic is everything that transmits on one run of channels.
type traffic struct {
	// channels is the option of one of the stations.
	channels        Option
	stations        []int
	cpes            scenario.Index
	strongestCPEdBm float64
}

// Audit returns what each microphone receives, in the scenario's order.
func (p *Problem) Audit(outcome Outcome) []Exposure {
	return NewAuditor(p.scenario, p.Chosen(outcome.Allocation), outcome.Services).All()
}

// NewAuditor takes each station's option and each CPE's service in a valid scenario.
func NewAuditor(s *scenario.Scenario, options []Option, services []Service) *Auditor {
	a := &Auditor{environment: newEnvironment(s), options: options, beams: make([]beam, len(services))}
	trafficOf := make([]*traffic, len(options))
	for station, option := range options {
		if !option.On() {
			continue
		}
		i := slices.IndexFunc(a.used, func(t *traffic) bool { return t.channels.SameChannels(option) })
		if i < 0 {
			i = len(a.used)
			a.used = append(a.used, &traffic{channels: option, strongestCPEdBm: math.Inf(-1)})
		}
		trafficOf[station] = a.used[i]
		a.used[i].stations = append(a.used[i].stations, station)
	}
	for cpe, service := range services {
		if service.Station != NoStation {
			t := trafficOf[service.Station]
			a.beams[cpe] = a.aim(cpe, service.Station, t.channels)
			t.strongestCPEdBm = max(t.strongestCPEdBm, slices.Max(a.beams[cpe].eirpDBm[:t.channels.Width()]))
		}
	}
	for _, t := range a.used {
		t.cpes = s.IndexWhere(scenario.KindCPE, func(cpe int) bool {
			station := services[cpe].Station
			return station != NoStation && trafficOf[station] == t
		})
	}
	return a
}

// All audits the scenario's microphones, in order.
func (a *Auditor) All() []Exposure {
	exposures := make([]Exposure, len(a.scenario.Microphones))
	parallel.For(len(exposures), func(i int) { exposures[i] = a.Exposure(a.scenario.Microphones[i]) })
	return exposures
}

// Exposure audits one microphone, which need not be in the scenario. It visits every
// station on or beside its channel, as the sum needs, but only the CPEs that could be the strongest.
func (a *Auditor) Exposure(microphone scenario.Microphone) Exposure {
	none := math.Inf(1)
	e := Exposure{StationMarginDB: none, SummedMarginDB: none, UplinkMarginDB: none, Station: NoSource, CPE: NoSource}
	shareOfLimit := 0.0
	var along path
	for _, t := range a.used {
		if a.relation(t.channels, microphone.ChannelMHz) == Apart {
			continue
		}
		for _, station := range t.stations {
			a.traceProtection(&along, station, &microphone)
			margin := a.stationMarginDB(&microphone, a.options[station], &along)
			shareOfLimit += fromDB(-margin)
			if margin < e.StationMarginDB || margin == e.StationMarginDB && station < e.Station {
				e.StationMarginDB, e.Station = margin, station
			}
		}
		a.findStrongestCPE(&e, t, &microphone)
	}
	// Rounding must not make the sum look weaker than one of its parts.
	e.SummedMarginDB = min(-toDB(shareOfLimit), e.StationMarginDB)
	return e
}

func (a *Auditor) findStrongestCPE(e *Exposure, t *traffic, microphone *scenario.Microphone) {
	rivalsWithinKm := func() (km float64) {
		for _, c := range t.channels.Carriers() {
			if relation := a.relate(c.Channel, microphone.ChannelMHz); relation != Apart {
				toBeat := a.limitDBuVm(relation) - e.UplinkMarginDB
				km = max(km, a.radios[c.Channel].uplink.reachKm(t.strongestCPEdBm+a.bondingDB, toBeat))
			}
		}
		return km
	}
	radiusKm := rivalsWithinKm()
	t.cpes.Narrow(microphone.Point, radiusKm, func(cpe scenario.Nearby) float64 {
		margin := a.beamMarginDB(microphone, t.channels, &a.beams[cpe.Index])
		if margin < e.UplinkMarginDB || margin == e.UplinkMarginDB && cpe.Index < e.CPE {
			e.UplinkMarginDB, e.CPE = margin, cpe.Index
			radiusKm = rivalsWithinKm()
		}
		return radiusKm
	})
}
