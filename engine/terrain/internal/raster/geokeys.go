package raster

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// The GeoTIFF keys that are read.
const (
	keyModel             = 1024
	keyRasterType        = 1025
	keyGeographic        = 2048
	keyDatum             = 2050
	keyPrimeMeridian     = 2051
	keyAngularUnit       = 2054
	keyEllipsoid         = 2056
	keySemiMajorAxis     = 2057
	keyMeridianLongitude = 2061
	keyToWGS84           = 2062
	keyProjected         = 3072
	keyProjection        = 3074
	keyMethod            = 3075
	keyLinearUnit        = 3076
	keyOriginLongitude   = 3080
	keyOriginLatitude    = 3081
	keyFalseEasting      = 3082
	keyFalseNorthing     = 3083
	keyScaleAtOrigin     = 3092
	keyVertical          = 4096
	keyVerticalUnit      = 4099
)

// Some of their values.
const (
	modelProjected, modelGeographic = 1, 2
	pixelIsPoint                    = 2
	methodTransverseMercator        = 1
	ellipsoidGRS80, ellipsoidWGS84  = 7019, 7030
	greenwich                       = 8901
	degree, degreeInAnyNotation     = 9102, 9122
	userDefined                     = 32767
)

// geoKeys holds each key's numbers.
type geoKeys map[int][]float64

func (t *tiff) geoKeys() geoKeys {
	keys := geoKeys{}
	directory, doubles := t.numbers(tagGeoKeys), t.numbers(tagGeoDoubles)
	for i := 4; i+4 <= len(directory); i += 4 {
		key, where, count, value := int(directory[i]), directory[i+1], directory[i+2], directory[i+3]
		switch {
		case where == 0:
			keys[key] = []float64{value}
		case where == tagGeoDoubles && value >= 0 && count >= 0 && value+count <= float64(len(doubles)):
			keys[key] = doubles[int(value):][:int(count)]
		}
	}
	return keys
}

func (k geoKeys) number(key int) float64 {
	if len(k[key]) == 0 {
		return 0
	}
	return k[key][0]
}

// code returns zero for a key that is missing, or that leaves the matter to other keys.
func (k geoKeys) code(key int) int {
	if k.number(key) == userDefined {
		return 0
	}
	return int(k.number(key))
}

func (k geoKeys) unit(key int) string {
	if k.code(key) == 0 {
		return ""
	}
	return cmp.Or(unitsByCode[k.code(key)], fmt.Sprint("EPSG:", k.code(key)))
}

// crs takes the file's citations too, since ArcGIS may put the whole system there.
func (k geoKeys) crs(citations string) crs {
	model := k.code(keyModel)
	geographic, vertical := k.code(keyGeographic), k.code(keyVertical)
	// These codes count longitude from Paris, Ferro and the like.
	otherMeridian := geographic > 4800 && geographic <= 4821 || slices.Contains([]int{4901, 4902, 4903, 4904, 5229, 8042, 8043}, geographic)
	system := crs{
		heightUnit:   k.unit(keyVerticalUnit),
		depths:       slices.Contains(codesOfDepths, vertical),
		notDegrees:   !slices.Contains([]int{0, degree, degreeInAnyNotation}, int(k.number(keyAngularUnit))),
		notGreenwich: otherMeridian || cmp.Or(k.code(keyPrimeMeridian), greenwich) != greenwich || k.number(keyMeridianLongitude) != 0,
		datum:        k.datum(),
	}
	if slices.Contains(codesInFeet, vertical) {
		system.heightUnit = "foot"
	} else if vertical != 0 {
		system.heightUnit = cmp.Or(system.heightUnit, "metre")
	}
	if model == modelProjected || model != modelGeographic && k.number(keyProjected) != 0 {
		system.projected, system.zone = k.projection()
		system.mapUnit = k.unit(keyLinearUnit)
	}
	if _, text, found := strings.Cut(citations, "ESRI PE String = "); found && model == 0 {
		return system.overruledBy(text)
	}
	return system
}

func (k geoKeys) projection() (name string, zone utm) {
	if code := k.code(keyProjected); code != 0 {
		zone, _ = utmOfCode(code)
		return fmt.Sprint("the projection EPSG:", code), zone
	}
	zone, known := utmOfCode(k.code(keyProjection))
	if !known && k.code(keyMethod) == methodTransverseMercator {
		zone = transverseMercator{
			meridian: k.number(keyOriginLongitude), latitude: k.number(keyOriginLatitude), scale: k.number(keyScaleAtOrigin),
			easting: k.number(keyFalseEasting), northing: k.number(keyFalseNorthing),
		}.zone()
	}
	return "a projection of its own", zone
}

func (k geoKeys) datum() datum {
	d := datum{code: k.code(keyGeographic), semiMajorM: k.number(keySemiMajorAxis)}
	if shift := k[keyToWGS84]; len(shift) >= 3 {
		d.shiftM = math.Hypot(math.Hypot(shift[0], shift[1]), shift[2])
	}
	// EPSG numbers most datums 2000 above their latitudes and longitudes.
	if code := k.code(keyDatum); d.code == 0 && code > 6000 {
		d.code = code - 2000
	}
	ellipsoid := k.code(keyEllipsoid)
	if ellipsoid == ellipsoidGRS80 || ellipsoid == ellipsoidWGS84 {
		d.semiMajorM = wgs84SemiMajorM
	}
	switch {
	case d.code != 0:
		d.name = fmt.Sprint("EPSG:", d.code)
	case d.semiMajorM != 0 || ellipsoid != 0:
		d.name = "user-defined"
	}
	return d
}
