package sites

import (
	"cmp"
	"fmt"
	"math"
)

const (
	// strayKm is how far from all the others a site must be to raise suspicion.
	strayKm = 2000
	// nearKm is how close to them it must come with its sign changed.
	nearKm = 300
)

// checkSigns finds a site that is far from the rest and would be among them with a minus sign.
func checkSigns(all []site) error {
	return cmp.Or(
		checkSign(all, "longitude", func(s *site) (*float64, bool) { return &s.Longitude, s.longitudeSigned }),
		checkSign(all, "latitude", func(s *site) (*float64, bool) { return &s.Latitude, s.latitudeSigned }),
	)
}

func checkSign(all []site, axis string, coordinate func(*site) (degrees *float64, signed bool)) error {
	var negative []Position
	for i := range all {
		if degrees, _ := coordinate(&all[i]); *degrees < 0 {
			negative = append(negative, all[i].Position)
		}
	}
	if len(negative) == 0 {
		return nil
	}
	centre, radiusKm := extent(negative)
	for _, s := range all {
		degrees, signed := coordinate(&s)
		awayKm := centre.distanceKm(s.Position)
		if signed || awayKm < radiusKm+strayKm {
			continue
		}
		*degrees = -*degrees
		if centre.distanceKm(s.Position) <= radiusKm+nearKm {
			who := "this site"
			if s.name != "" {
				who = fmt.Sprintf("%.60q", s.name)
			}
			return s.place.Errorf("%s is %.0f km from other sites and may have lost a minus sign; write its %s as %g, or as %+g if it is right",
				who, awayKm, axis, *degrees, math.Abs(*degrees))
		}
	}
	return nil
}
