package raster

import (
	"fmt"
	"math"

	"github.com/wransim/wransim/engine/sites"
)

const (
	radiansPerDegree = math.Pi / 180
	kmPerDegree      = 111.195
)

// projection gives a place on Earth the x and y in which a file is laid out.
type projection interface {
	fmt.Stringer
	// project chooses the x nearest to nearX, where x goes round the Earth.
	project(at sites.Position, nearX float64) (x, y float64)
	// roughly is the inverse of project, closely enough to tell a user where a file is.
	roughly(x, y float64) sites.Position
	kmPerUnit(latitude float64) (east, north float64)
}

type degrees struct{}

func (degrees) String() string { return "degrees" }

func (degrees) project(at sites.Position, nearX float64) (x, y float64) {
	return at.Longitude - 360*math.Round((at.Longitude-nearX)/360), at.Latitude
}

func (degrees) roughly(x, y float64) sites.Position {
	return sites.Position{Latitude: y, Longitude: math.Remainder(x, 360)}
}

func (degrees) kmPerUnit(latitude float64) (east, north float64) {
	return kmPerDegree * math.Cos(latitude*radiansPerDegree), kmPerDegree
}

// utm is a zone of the Universal Transverse Mercator projection of WGS 84, in metres.
type utm struct {
	zone  int
	south bool
}

const utmScale, utmEasting, utmSouthNorthing = 0.9996, 500e3, 10000e3

func (u utm) String() string {
	if u.south {
		return fmt.Sprintf("UTM zone %dS", u.zone)
	}
	return fmt.Sprintf("UTM zone %dN", u.zone)
}

func (u utm) meridian() float64 { return float64(6*u.zone - 183) }

func (u utm) equator() float64 {
	if u.south {
		return utmSouthNorthing
	}
	return 0
}

// project sums Krüger's series to the third order, which is good to a millimetre.
func (u utm) project(at sites.Position, _ float64) (x, y float64) {
	const (
		flattening = 1 / 298.257223563
		n          = flattening / (2 - flattening)
		radius     = utmScale * wgs84SemiMajorM / (1 + n) * (1 + n*n/4)
	)
	longitude := math.Remainder(at.Longitude-u.meridian(), 360)
	if math.Abs(longitude) > 60 {
		return math.NaN(), math.NaN()
	}
	eccentricity := math.Sqrt(flattening * (2 - flattening))
	sinLatitude := math.Sin(at.Latitude * radiansPerDegree)
	t := math.Sinh(math.Atanh(sinLatitude) - eccentricity*math.Atanh(eccentricity*sinLatitude))
	sin, cos := math.Sincos(longitude * radiansPerDegree)
	xi, eta := math.Atan2(t, cos), math.Atanh(sin/math.Sqrt(1+t*t))
	x, y = eta, xi
	for j, alpha := range [...]float64{n/2 - 2*n*n/3 + 5*n*n*n/16, 13*n*n/48 - 3*n*n*n/5, 61 * n * n * n / 240} {
		k := float64(2 * (j + 1))
		sin, cos := math.Sincos(k * xi)
		x, y = x+alpha*cos*math.Sinh(k*eta), y+alpha*sin*math.Cosh(k*eta)
	}
	return utmEasting + radius*x, u.equator() + radius*y
}

func (u utm) roughly(x, y float64) sites.Position {
	latitude := (y - u.equator()) / 1000 / kmPerDegree
	east, _ := degrees{}.kmPerUnit(latitude)
	return degrees{}.roughly(u.meridian()+(x-utmEasting)/1000/east, latitude)
}

func (utm) kmPerUnit(float64) (east, north float64) { return 0.001, 0.001 }

// mercator is the projection of web maps, with the world as a unit square and y running south.
type mercator struct{}

func (mercator) String() string { return "Web Mercator" }

func (mercator) project(at sites.Position, _ float64) (x, y float64) {
	return 0.5 + at.Longitude/360, 0.5 - math.Atanh(math.Sin(at.Latitude*radiansPerDegree))/(2*math.Pi)
}

func (mercator) roughly(x, y float64) sites.Position {
	return sites.Position{Latitude: math.Asin(math.Tanh(2*math.Pi*(0.5-y))) / radiansPerDegree, Longitude: 360 * (x - 0.5)}
}

func (mercator) kmPerUnit(latitude float64) (east, north float64) {
	east, _ = degrees{}.kmPerUnit(latitude)
	return 360 * east, 360 * east
}
