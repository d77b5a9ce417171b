package coexistence

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// Claim is a station's standing at a microphone under the summed model, in fractions of that microphone's limit.
type Claim struct {
	Station int
	// Most is what its loudest legal option would take. Fixed is its share when the limit is divided in advance.
	Most, Fixed float64
}

// Claims lists the stations among which a microphone's limit is divided, the greatest Most first.
// It is empty unless the model is summed and the stations could together pass that limit.
func (p *Problem) Claims(microphone int) []Claim {
	limits := p.network.Limits()
	if limits == nil {
		return nil
	}
	contested, found := slices.BinarySearch(limits.Microphones, microphone)
	if !found {
		return nil
	}
	var claims []Claim
	for station, own := range limits.Claims {
		for _, c := range own {
			if int(c.Microphone) != contested {
				continue
			}
			for len(claims) <= int(c.Rank) {
				claims = append(claims, Claim{})
			}
			const whole = float64(links.WholeLimit)
			claims[c.Rank] = Claim{Station: station, Most: float64(c.Demand) / whole, Fixed: float64(c.Fixed) / whole}
		}
	}
	return claims
}

// WithinFixedShares reports whether one of a station's Options keeps to its fixed share at every microphone. Under other models all do.
func (p *Problem) WithinFixedShares(station int, option Option) bool {
	choice := slices.Index(p.Options(station), option)
	return choice >= 0 && (p.network.Limits() == nil || int(p.network.WithinFixedParts(station)[choice]) == choice)
}

// Overloads returns, for each of a station's Options, a microphone that the sum would put over its limit
// if that station alone changed to it, or else NoSource. Only under the summed model is there ever one.
func (p *Problem) Overloads(allocation Allocation, station int) []int {
	microphones := slices.Repeat([]int{NoSource}, len(p.Options(station)))
	limits := p.network.Limits()
	if limits == nil {
		return microphones
	}
	left := slices.Clone(limits.Room)
	for other, choice := range allocation {
		if other != station {
			for _, share := range limits.Shares[other][choice] {
				left[share.Microphone] -= share.Load()
			}
		}
	}
	for choice := range microphones {
		shares := limits.Shares[station][choice]
		if i := slices.IndexFunc(shares, func(s links.Share) bool { return s.Load() > left[s.Microphone] }); i >= 0 {
			microphones[choice] = limits.Microphones[shares[i].Microphone]
		}
	}
	return microphones
}

// MakeSafe turns the loudest stations of an allocation down until it is Safe.
func (p *Problem) MakeSafe(allocation Allocation) {
	genes := allocation.forTable()
	objective.NewLoads(p.network.Table, &objective.Meter{}).Repair(genes)
	links.Convert(allocation[:0], genes)
}
