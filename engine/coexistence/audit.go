package coexistence

import (
	"math"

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
	scenario *scenario.Scenario
	options  []Option
	// beams follows the scenario's CPEs.
	beams []beam
	used  []*traffic
}

// traffic is everything that transmits on one channel.
type traffic struct {
	*radio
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
	a := &Auditor{scenario: s, options: options, beams: make([]beam, len(services))}
	for channel, mhz := range s.ChannelsMHz {
		t := &traffic{strongestCPEdBm: math.Inf(-1)}
		for station, option := range options {
			if option.Channel == channel {
				t.stations = append(t.stations, station)
			}
		}
		if len(t.stations) == 0 {
			continue
		}
		t.radio = newRadio(&s.Model, mhz)
		onChannel := func(cpe int) bool {
			return services[cpe].Station != NoStation && options[services[cpe].Station].Channel == channel
		}
		for cpe, service := range services {
			if onChannel(cpe) {
				a.beams[cpe] = t.aim(s.CPEs[cpe].Point, s.Stations[service.Station].Point)
				t.strongestCPEdBm = max(t.strongestCPEdBm, a.beams[cpe].eirpDBm)
			}
		}
		t.cpes = s.IndexWhere(scenario.KindCPE, onChannel)
		a.used = append(a.used, t)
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
	e := Exposure{none, none, none, NoSource, NoSource}
	shareOfLimit := 0.0
	for _, t := range a.used {
		relation := Relate(t.mhz, microphone.ChannelMHz, t.model.BandwidthMHz)
		if relation == Apart {
			continue
		}
		limit := limitDBuVm(t.model, relation)
		for _, station := range t.stations {
			margin := limit - t.stationField(a.options[station].EIRPdBm, a.scenario.Stations[station].DistanceTo(microphone.Point))
			shareOfLimit += fromDB(-margin)
			if margin < e.StationMarginDB || margin == e.StationMarginDB && station < e.Station {
				e.StationMarginDB, e.Station = margin, station
			}
		}
		a.findStrongestCPE(&e, t, microphone.Point, limit)
	}
	// Rounding must not make the sum look weaker than one of its parts.
	e.SummedMarginDB = min(-toDB(shareOfLimit), e.StationMarginDB)
	return e
}

func (a *Auditor) findStrongestCPE(e *Exposure, t *traffic, at scenario.Point, limit float64) {
	radiusKm := t.cpeReachKm(t.strongestCPEdBm, limit-e.UplinkMarginDB)
	t.cpes.Narrow(at, radiusKm, func(cpe scenario.Nearby) float64 {
		margin := limit - t.beamField(a.beams[cpe.Index], at)
		if margin < e.UplinkMarginDB || margin == e.UplinkMarginDB && cpe.Index < e.CPE {
			e.UplinkMarginDB, e.CPE = margin, cpe.Index
			radiusKm = t.cpeReachKm(t.strongestCPEdBm, limit-margin)
		}
		return radiusKm
	})
}
