package inspect

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
)

// prospects is what the stations are to one home under a plan.
type prospects struct {
	// link is the offer that it has taken, if it is served.
	link       coexistence.Offer
	served     bool
	candidates []coexistence.Offer
	// channel is the link's worst. interferers are the other stations on it, each with its SNR there.
	channel     int
	interferers []coexistence.Offer
}

func prospectsOf(problem *coexistence.Problem, plan *engine.Plan, cpe int) (p prospects) {
	offers := problem.Offers(plan.Allocation, cpe)
	if station := plan.Services[cpe].Station; station != coexistence.NoStation {
		p.link, p.served = offers[station], true
		p.findInterferers(problem, offers, cpe)
	}
	p.candidates = candidatesAmong(offers, slices.Max(plan.Scenario.Model.RadiiKm))
	return p
}

// findInterferers looks at each of the link's channels, and keeps the worst.
func (p *prospects) findInterferers(problem *coexistence.Problem, offers []coexistence.Offer, cpe int) {
	worst := math.Inf(1)
	for _, carrier := range p.link.Option.Carriers() {
		here := coexistence.Offer{Station: p.link.Station, Option: carrier}
		sharing := here.Interferers(offers)
		unwanted := 1.0
		for i, other := range sharing {
			if other.Option.Channel != carrier.Channel {
				sharing[i].SNR = problem.SNROn(carrier.Channel, other.Station, other.Option, cpe)
			}
			unwanted += sharing[i].SNR
		}
		sinr := problem.SNROn(carrier.Channel, here.Station, carrier, cpe) / unwanted
		if sinr < worst {
			worst = sinr
			p.channel, p.interferers = carrier.Channel, here.Interferers(sharing)
		}
	}
}

// candidatesAmong keeps the stations that cover a home or are within the widest radius, or else the nearest. It overwrites offers.
// They are in order of distance, so that they hold still as the search runs.
// In a crowd those that are off go last, or they would bury the rest.
func candidatesAmong(offers []coexistence.Offer, widestKm float64) []coexistence.Offer {
	nearer := func(a, b coexistence.Offer) int { return cmp.Compare(a.DistanceKm, b.DistanceKm) }
	reachKm := widestKm
	if len(offers) > 0 {
		reachKm = max(reachKm, slices.MinFunc(offers, nearer).DistanceKm)
	}
	candidates := slices.DeleteFunc(offers, func(o coexistence.Offer) bool {
		return o.DistanceKm > reachKm && o.Verdict.Rule == coexistence.OutOfRange
	})
	crowded := len(candidates) > 3*candidatesShown
	slices.SortStableFunc(candidates, func(a, b coexistence.Offer) int {
		switch {
		case !crowded || a.Option.On() == b.Option.On():
			return nearer(a, b)
		case a.Option.On():
			return -1
		}
		return 1
	})
	return candidates
}
