package sites

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
)

const (
	earthRadiusKm    = 6371.0088
	radiansPerDegree = math.Pi / 180
)

// Position is a place on Earth, in degrees north and east.
type Position struct{ Latitude, Longitude float64 }

// Project maps a position to km east and north of an origin. The projection is azimuthal
// equidistant on a sphere: distances and bearings from the origin are true.
func Project(origin scenario.Origin, p Position) scenario.Point {
	sin0, cos0 := math.Sincos(origin.Latitude * radiansPerDegree)
	x, east, z := Position{p.Latitude, p.Longitude - origin.Longitude}.vector()
	north, up := cos0*z-sin0*x, sin0*z+cos0*x
	across := math.Hypot(east, north)
	km := earthRadiusKm * math.Atan2(across, up)
	if across == 0 {
		return scenario.Point{Y: km}
	}
	return scenario.Point{X: km * east / across, Y: km * north / across}
}

// Unproject is the inverse of Project. The longitude is between -180 and 180.
func Unproject(origin scenario.Origin, p scenario.Point) Position {
	km := math.Hypot(p.X, p.Y)
	if km == 0 {
		return Position(origin)
	}
	across, up := math.Sincos(km / earthRadiusKm)
	east, north := across*p.X/km, across*p.Y/km
	sin0, cos0 := math.Sincos(origin.Latitude * radiansPerDegree)
	position := towards(cos0*up-sin0*north, east, sin0*up+cos0*north)
	position.Longitude = math.Remainder(position.Longitude+origin.Longitude, 360)
	return position
}

// vector is the unit vector from the Earth's centre, with x at longitude 0 and z at the north pole.
func (p Position) vector() (x, y, z float64) {
	sinLat, cosLat := math.Sincos(p.Latitude * radiansPerDegree)
	sinLon, cosLon := math.Sincos(p.Longitude * radiansPerDegree)
	return cosLat * cosLon, cosLat * sinLon, sinLat
}

func towards(x, y, z float64) Position {
	return Position{math.Atan2(z, math.Hypot(x, y)) / radiansPerDegree, math.Atan2(y, x) / radiansPerDegree}
}

func (p Position) distanceKm(q Position) float64 {
	return Project(scenario.Origin(p), q).DistanceTo(scenario.Point{})
}

// centroid averages vectors, since the mean of longitudes is wrong across the date line.
func centroid(positions []Position) Position {
	var x, y, z float64
	for _, p := range positions {
		dx, dy, dz := p.vector()
		x, y, z = x+dx, y+dy, z+dz
	}
	return towards(x, y, z)
}

// thin keeps one position in each half degree, which is enough to tell near from far.
func thin(positions []Position) []Position {
	seen := map[[2]int]bool{}
	var kept []Position
	for _, p := range positions {
		square := [2]int{int(2 * p.Latitude), int(2 * p.Longitude)}
		if !seen[square] {
			seen[square] = true
			kept = append(kept, p)
		}
	}
	return kept
}

// gapKm returns the least distance between two sets of positions, or the first that it finds within nearKm.
func gapKm(these, those []Position) float64 {
	vectors := make([][3]float64, len(those))
	for i, p := range those {
		vectors[i][0], vectors[i][1], vectors[i][2] = p.vector()
	}
	cosine, near := -1.0, math.Cos(nearKm/earthRadiusKm)
	for _, p := range these {
		x, y, z := p.vector()
		for _, v := range vectors {
			cosine = max(cosine, x*v[0]+y*v[1]+z*v[2])
		}
		if cosine > near {
			break
		}
	}
	return earthRadiusKm * math.Acos(min(cosine, 1))
}

// extent returns a circle that holds all the positions.
func extent(positions []Position) (centre Position, radiusKm float64) {
	centre = centroid(positions)
	for _, p := range positions {
		radiusKm = max(radiusKm, centre.distanceKm(p))
	}
	return centre, radiusKm
}
