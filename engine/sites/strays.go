package sites

import (
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
)

const (
	// strayKm is how far from all the others a site must be to raise suspicion.
	strayKm = 2000
	// nearKm is how close to them it must come when a slip is undone, for that slip to be the likely cause.
	nearKm = 300
)

// slip is a usual mistake in a position.
type slip uint8

const (
	lostLongitudeSign slip = iota
	lostLatitudeSign
	swapped
)

// undo returns the position that was meant, or false if the site cannot have this slip.
func (k slip) undo(s site) (Position, bool) {
	switch k {
	case lostLongitudeSign:
		return Position{s.Latitude, -s.Longitude}, !s.longitudeSigned
	case lostLatitudeSign:
		return Position{-s.Latitude, s.Longitude}, !s.latitudeSigned
	}
	return Position{s.Longitude, s.Latitude}, math.Abs(s.Longitude) <= 90
}

// stray is a site that is far from the rest of its file, and would be among them but for a slip.
type stray struct {
	site
	slip   slip
	meant  Position
	awayKm float64
}

// checkStrays refuses a misplaced station or CPE. A regulator's list of a whole country is seldom
// without a slip, so those of incumbents wait for Place.
func (f *File) checkStrays() error {
	if f.planar || len(f.sites) < 2 {
		return nil
	}
	f.skipZeros()
	f.findStrays(lostLongitudeSign, f.negative(func(p Position) float64 { return p.Longitude }))
	f.findStrays(lostLatitudeSign, f.negative(func(p Position) float64 { return p.Latitude }))
	bulk := f.bulk()
	f.findStrays(swapped, bulk)
	if !isNetwork(f.report.Kind) {
		return nil
	}
	if len(f.strays) > 0 {
		return f.strayError(f.strays[0])
	}
	isFar := func(s site) bool { return bulk.beyondKm(s.Position) > strayKm }
	if i := slices.IndexFunc(f.sites, isFar); i >= 0 && f.options.Region == nil {
		f.warn("%v: %s is %.0f km from other sites", f.sites[i].place, f.sites[i].who(), bulk.Centre.distanceKm(f.sites[i].Position))
	}
	return nil
}

// skipZeros drops the 0, 0 that databases write for an unknown position, unless other sites are near it.
func (f *File) skipZeros() {
	isZero := func(s site) bool { return s.Position == Position{} }
	first := slices.IndexFunc(f.sites, isZero)
	if first < 0 {
		return
	}
	others := slices.DeleteFunc(f.positions(), func(p Position) bool { return p == Position{} })
	if len(others) > 0 && gapKm(others, []Position{{}}) > nearKm {
		f.skip("%s at latitude 0 and longitude 0, which stands for no position (first on %v)",
			count(len(f.sites)-len(others), f.report.Kind.String()), f.sites[first].place)
		var unplaced []string
		for _, s := range f.sites {
			if isZero(s) && !isNetwork(f.report.Kind) {
				unplaced = append(unplaced, s.whoAndWhere())
			}
		}
		f.warnUnprotected(unplaced)
		f.sites = slices.DeleteFunc(f.sites, isZero)
	}
}

// negative returns a circle about the sites that have a minus on a coordinate, or nil if none or all have.
func (f *File) negative(coordinate func(Position) float64) *Region {
	pause.Point()
	positions := slices.DeleteFunc(f.positions(), func(p Position) bool { return coordinate(p) >= 0 })
	if len(positions) == 0 || len(positions) == len(f.sites) {
		return nil
	}
	centre, radiusKm := extent(thin(positions))
	return &Region{centre, radiusKm}
}

// bulk returns a circle that a few wild positions cannot move: about the median, of twice the median distance.
func (f *File) bulk() *Region {
	pause.Point()
	const sample = 1000
	var positions []Position
	for i := 0; i < len(f.sites); i += 1 + len(f.sites)/sample {
		positions = append(positions, f.sites[i].Position)
	}
	median := func(value func(Position) float64) float64 {
		values := make([]float64, len(positions))
		for i, p := range positions {
			values[i] = value(p)
		}
		slices.Sort(values)
		return values[(len(values)-1)/2]
	}
	centre := positions[0]
	if len(positions) > 2 {
		centre = Position{median(func(p Position) float64 { return p.Latitude }), median(func(p Position) float64 { return p.Longitude })}
	}
	return &Region{centre, 2 * median(centre.distanceKm)}
}

// beyondKm is negative within the region.
func (r *Region) beyondKm(p Position) float64 { return r.Centre.distanceKm(p) - r.RadiusKm }

func (f *File) findStrays(k slip, rest *Region) {
	if rest == nil {
		return
	}
	for _, s := range f.sites {
		pause.Point()
		if meant, possible := k.undo(s); possible && rest.beyondKm(s.Position) > strayKm && rest.beyondKm(meant) <= nearKm {
			f.strays = append(f.strays, stray{s, k, meant, rest.Centre.distanceKm(s.Position)})
		}
	}
}

func (f *File) strayError(s stray) error {
	if s.slip == swapped {
		return s.place.Errorf("%s is %.0f km from other sites; are its latitude and longitude swapped?", s.who(), s.awayKm)
	}
	a, degrees := longitudeAxis, s.Longitude
	if s.slip == lostLatitudeSign {
		a, degrees = latitudeAxis, s.Latitude
	}
	return s.place.Errorf("%s is %.0f km from other sites and may have lost a minus sign; write its %s as %g, or as %+g if it is right%s",
		s.who(), s.awayKm, a.Name, -degrees, degrees, f.options.hint("or use", a.sign, a.negative()))
}

func (s site) whoAndWhere() string {
	if s.name == "" {
		return s.place.String()
	}
	return fmt.Sprintf("%s on %v", s.who(), s.place)
}

func (s site) who() string {
	if s.name == "" {
		return "this site"
	}
	return fmt.Sprintf("%.60q", s.name)
}
