package coexistence

import "github.com/wransim/wransim/engine/scenario"

// Reason is why a CPE gets no throughput. It is empty for one that gets some.
type Reason string

// The reasons.
const (
	// NotCovered means that no station on the air covers it.
	NotCovered Reason = "out-of-range"
	// BarredByMicrophone and BarredByTelevision mean that it may join none of the stations that do. The nearest of those decides which.
	BarredByMicrophone Reason = "microphone"
	BarredByTelevision Reason = "television"
	// WeakSignal means that it has joined a station, but at a SINR too low for 802.22's slowest mode.
	WeakSignal Reason = "weak-signal"
)

// Shortfall is a reason, with the id of the microphone or TV transmitter to blame, if any.
type Shortfall struct {
	Reason Reason
	By     string
}

// Shortfalls returns one for each CPE, in the scenario's order.
func (p *Problem) Shortfalls(outcome Outcome) []Shortfall {
	options := p.Chosen(outcome.Allocation)
	reachKm := 0.0
	for _, option := range options {
		reachKm = max(reachKm, p.ReachKm(option))
	}
	shortfalls := make([]Shortfall, len(outcome.Services))
	admissions := make([]*admission, len(options))
	for cpe, service := range outcome.Services {
		if service.Station != NoStation {
			if service.LinkMbps == 0 {
				shortfalls[cpe].Reason = WeakSignal
			}
			continue
		}
		station := p.nearestCovering(options, p.scenario.CPEs[cpe], reachKm)
		if station == NoStation {
			shortfalls[cpe].Reason = NotCovered
			continue
		}
		if admissions[station] == nil {
			admissions[station] = p.admission(station, options[station])
		}
		shortfalls[cpe] = p.shortfallOf(admissions[station].judge(cpe))
	}
	return shortfalls
}

// nearestCovering returns the nearest station whose option covers a CPE, the first on a tie, or NoStation.
func (p *Problem) nearestCovering(options []Option, home scenario.Site, reachKm float64) int {
	best := scenario.Nearby{Index: NoStation, DistanceKm: reachKm}
	p.stations().Narrow(home.Point, reachKm, func(near scenario.Nearby) float64 {
		winsTie := near.DistanceKm == best.DistanceKm && near.Index < best.Index
		nearer := best.Index == NoStation || near.DistanceKm < best.DistanceKm || winsTie
		if nearer && p.Covers(near.Index, options[near.Index], home) {
			best = near
		}
		return best.DistanceKm
	})
	return best.Index
}

func (p *Problem) shortfallOf(verdict Verdict) Shortfall {
	switch verdict.Kind {
	case scenario.KindMicrophone:
		return Shortfall{BarredByMicrophone, p.scenario.Microphones[verdict.Index].ID}
	case scenario.KindTV:
		return Shortfall{BarredByTelevision, p.scenario.TV[verdict.Index].ID}
	}
	return Shortfall{Reason: NotCovered}
}
