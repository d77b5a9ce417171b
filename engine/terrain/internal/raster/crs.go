package raster

import (
	"fmt"
	"math"
	"regexp"
	"slices"
)

// crs is what a file says of its coordinate reference system. Each format fills one in, and all are judged here.
// The zero value is degrees on WGS 84.
type crs struct {
	// projected names the projection, and is empty for latitudes and longitudes.
	projected string
	// zone is zero unless the projection is UTM.
	zone utm
	// mapUnit names the unit of a projection's x and y, and heightUnit that of the heights. Either may be empty.
	mapUnit, heightUnit string
	// depths means that the values count downwards.
	depths                   bool
	notDegrees, notGreenwich bool
	datum                    datum
}

// datum holds whichever of these a file gives.
type datum struct {
	name string
	// code is the EPSG code of the datum's latitudes and longitudes.
	code       int
	semiMajorM float64
	// shiftM is how far its centre is from WGS 84's.
	shiftM float64
}

const wgs84SemiMajorM = 6378137

var (
	shiftedDatum = regexp.MustCompile(`(?i)GGRS|Greek|Israel(.1993)?$|Kuwait.Utility|ST87|Vietnam.2000`)
	modernDatum  = regexp.MustCompile(`(?i)WGS.?(19)?84|NAD.?(19)?83|GRS.?(19)?80|ETRS|SIRGAS|GDA`)
)

// likeWGS84 reports whether the datum is within a few metres of WGS 84. One of which nothing is said is taken to be.
func (d datum) likeWGS84() bool {
	switch {
	case slices.Contains(codesLikeWGS84, d.code):
		return true
	case slices.Contains(shiftedCodes, d.code), shiftedDatum.MatchString(d.name), d.shiftM > 10:
		return false
	case d.semiMajorM != 0:
		return math.Abs(d.semiMajorM-wgs84SemiMajorM) < 0.5
	}
	return d.name == "" || modernDatum.MatchString(d.name)
}

// transverseMercator is a projection's parameters, in degrees and the map's unit.
type transverseMercator struct{ meridian, latitude, scale, easting, northing float64 }

// zone returns the UTM zone that has these parameters, or else zero.
func (t transverseMercator) zone() utm {
	zone := utm{zone: int(math.Round((t.meridian + 183) / 6)), south: t.northing > 0}
	miss := math.Abs(t.meridian-zone.meridian()) + math.Abs(t.latitude) + math.Abs(t.scale-utmScale)
	missM := math.Abs(t.easting-utmEasting) + math.Abs(t.northing-zone.equator())
	if miss < 1e-7 && missM < 0.01 {
		return zone
	}
	return utm{}
}

// projection returns the system's projection if it can be read, and otherwise what the file is in.
func (c crs) projection() (known projection, unknown string) {
	inMetres := c.mapUnit == "" || metresPer(c.mapUnit) == 1
	switch {
	case c.projected == "" && (c.notDegrees || c.notGreenwich):
		return nil, "angles that are not degrees from Greenwich"
	case c.projected == "":
		return degrees{}, ""
	case c.zone.zone < 1 || c.zone.zone > 60 || c.notGreenwich:
		return nil, c.projected
	case !inMetres:
		return nil, fmt.Sprintf("%s with the unit %.40q", c.zone, c.mapUnit)
	case !c.datum.likeWGS84():
		return nil, fmt.Sprintf("%s on the datum %.60q", c.zone, c.datum.name)
	}
	return c.zone, ""
}

// place puts the raster on the Earth, or says how to convert it. Its units must have been set.
func (r *Raster) place(system crs, p placement) error {
	projection, unknown := system.projection()
	if projection == nil {
		return r.refuseProjection(system, unknown)
	}
	r.projection, r.placement = projection, p
	if d := p.determinant(); d == 0 || math.IsNaN(d+p.x+p.y) || math.IsInf(d+p.x+p.y, 0) {
		return errNoSpacing
	}
	if _, y := r.centre(); projection == (degrees{}) && (math.Abs(y) > 90 || math.Abs(p.x) > 720) {
		return fmt.Errorf("%w; %s", errNotDegrees, r.askForCode())
	}
	if !system.datum.likeWGS84() {
		r.warn("its datum, %.60q, is taken for WGS 84, which may move the ground by some hundred metres; to mend that, run: %s",
			system.datum.name, r.warp(r.metresPerUnit))
	}
	return nil
}

func (r *Raster) refuseProjection(system crs, name string) error {
	refusal := "it is in " + name + ", and only degrees and UTM on WGS 84 or its like are read"
	switch undeclared := r.metresPerUnit == 0; {
	case undeclared && metresPer(system.mapUnit) == metresPerFoot:
		return fmt.Errorf("%s; its coordinates are in feet, so its heights may be feet too; "+
			"this takes them for feet, so leave out the %s if they are metres: %s", refusal, heightsInFeet, r.warp(metresPerFoot))
	case undeclared && system.projected != "" && system.mapUnit == "":
		return fmt.Errorf("%s; it names no units, so %s, and run: %s", refusal, ifInFeet, r.warp(0))
	}
	return fmt.Errorf("%s; convert it with: %s", refusal, r.warp(r.metresPerUnit))
}

// askForCode is the advice for a file that does not name its system.
func (r *Raster) askForCode() string {
	advice := "put in the EPSG code of its coordinates"
	if r.metresPerUnit == 0 {
		advice += ", " + ifInFeet + ","
	}
	return advice + " and run: " + r.warp(r.metresPerUnit, "-s_srs EPSG:CODE")
}
