package sites

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
)

// apartKm is how far a whole file must be from the others before a slip is likelier than another region.
const apartKm = 1000

// orient compares a file with places that its sites should be near: nothing within a file gives away
// a slip in every row. Near describes those places.
func (f *File) orient(anchors []Position, near string) error {
	if f.planar || len(f.sites) == 0 {
		return nil
	}
	anchors = thin(anchors)
	gap := gapKm(thin(f.positions()), anchors)
	if f.eastOrWest {
		return f.chooseHemisphere(gap, f.gapWithout(lostLongitudeSign, anchors), near)
	}
	if len(anchors) == 0 || gap <= nearKm {
		return nil
	}
	apart := fmt.Sprintf("no %s is within %d km of %s", f.report.Kind, nearKm, near)
	first := f.sites[0].place
	for k, a := range []axis{lostLongitudeSign: longitudeAxis, lostLatitudeSign: latitudeAxis} {
		if gap > apartKm && f.gapWithout(slip(k), anchors) <= nearKm {
			return first.Errorf("%s; if the %ss are %s, they need a minus sign%s", apart, a.Name, a.negative(), f.options.hint("or use", a.sign, a.negative()))
		}
	}
	if gap > apartKm && f.options.choice(Order) == "" && f.gapWithout(swapped, anchors) <= nearKm {
		return first.Errorf("%s; are latitude and longitude swapped, here or there?%s", apart, f.options.hint("if here, use", Order, "swapped"))
	}
	f.warn("%s; check the region, the signs and the order of the coordinates", apart)
	return nil
}

// gapWithout returns how near the file would come to the anchors with a slip undone.
func (f *File) gapWithout(k slip, anchors []Position) float64 {
	var meant []Position
	for _, s := range f.sites {
		if p, possible := k.undo(s); possible {
			meant = append(meant, p)
		}
	}
	return gapKm(thin(meant), anchors)
}

// chooseHemisphere is for packed longitudes with no sign, which the FCC means as west and others as east.
func (f *File) chooseHemisphere(eastGapKm, westGapKm float64, near string) error {
	if (eastGapKm <= nearKm) == (westGapKm <= nearKm) {
		return f.sites[0].place.Errorf("the packed longitudes have no sign, and could be east or west; add a sign or a letter%s",
			f.options.hint("or use", Longitudes, "west|east"))
	}
	hemisphere := "east"
	if westGapKm <= nearKm {
		hemisphere = "west"
		f.sites = slices.Clone(f.sites)
		for i := range f.sites {
			f.sites[i].Longitude *= -1
		}
	}
	f.eastOrWest = false
	f.assume("longitudes have no sign and are %s, which puts the sites near %s", hemisphere, near)
	return nil
}

// cutRegion spares incumbents, which need protection wherever the network reaches them.
func (f *File) cutRegion() error {
	region, kind := f.options.Region, f.report.Kind
	if region == nil || !isNetwork(kind) {
		return nil
	}
	outside := func(s site) bool {
		if f.planar {
			return s.point.DistanceTo(scenario.Point{}) > region.RadiusKm
		}
		return region.beyondKm(s.Position) > 0
	}
	if f.eastOrWest || !slices.ContainsFunc(f.sites, func(s site) bool { return !outside(s) }) {
		if err := f.orient([]Position{region.Centre}, "the region's centre"); err != nil {
			return err
		}
	}
	all := len(f.sites)
	f.sites = slices.Clone(slices.DeleteFunc(f.sites, outside))
	where := fmt.Sprintf("%g km of latitude %g, longitude %g", region.RadiusKm, region.Centre.Latitude, region.Centre.Longitude)
	switch {
	case len(f.sites) == 0:
		return fmt.Errorf("none of the %s is within %s", count(all, kind.String()), where)
	case len(f.sites) > kind.Limit():
		return f.tooMany(kind.Limit())
	case len(f.sites) < all:
		f.skip("%s not within %s", count(all-len(f.sites), kind.String()), where)
	}
	return nil
}
