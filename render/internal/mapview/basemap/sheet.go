package basemap

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

const (
	waterSide = 768
	// MaxHalfKm keeps a sheet to the half of the Earth in which the map's projection is of use.
	MaxHalfKm   = 4096
	kmPerDegree = 111.195
	halfTurn    = 180 * PerDegree
	mostTowns   = 150
)

// Square is a part of a scenario's map.
type Square struct {
	Origin scenario.Origin
	Centre scenario.Point
	HalfKm float64
}

// Sheet is the basemap within a square, in the map's km and with no more detail than a picture of it shows.
type Sheet struct {
	Square
	// Pieces are short, so that one out of view is cheap to pass over.
	Pieces [Kinds][]scanline.Line
	// Towns has the largest first.
	Towns []Place
	Water *scanline.Area
}

// Place is a town on a map.
type Place struct {
	scenario.Point
	Name string
}

// corners returns the south-west and the north-east one.
func (q Square) corners() (low, high scenario.Point) {
	low = scenario.Point{X: q.Centre.X - q.HalfKm, Y: q.Centre.Y - q.HalfKm}
	high = scenario.Point{X: q.Centre.X + q.HalfKm, Y: q.Centre.Y + q.HalfKm}
	return low, high
}

func (q Square) window() window {
	middle, degrees := sites.Unproject(q.Origin, q.Centre), 1.6*q.HalfKm/kmPerDegree
	south, north := max(middle.Latitude-degrees, -90), min(middle.Latitude+degrees, 90)
	if across := degrees / math.Cos(max(-south, north)*math.Pi/180); across < 170 {
		return window{SpotOf(middle.Longitude-across, south), SpotOf(middle.Longitude+across, north)}
	}
	return window{SpotOf(-180, south), SpotOf(180, north)}
}

// Holds reports whether a sheet of the square would hold a view, and not be far coarser than one of the square wanted for it.
func (q Square) Holds(wanted Square, viewHalfKm float64) bool {
	offKm := max(math.Abs(q.Centre.X-wanted.Centre.X), math.Abs(q.Centre.Y-wanted.Centre.Y))
	return q == wanted || q.Origin == wanted.Origin && q.HalfKm < 2*wanted.HalfKm && offKm+viewHalfKm <= q.HalfKm
}

func (e *Earth) townsIn(q Square) (places []Place) {
	w := q.window()
	for _, town := range e.towns {
		// Its distance east of the window's western edge, whichever side of the date line that is.
		east := (town.X - w.low.X + 4*halfTurn) % (2 * halfTurn)
		if town.Y < w.low.Y || town.Y > w.high.Y || east > w.high.X-w.low.X || len(places) == mostTowns {
			continue
		}
		if at := sites.Project(q.Origin, town.position()); max(math.Abs(at.X-q.Centre.X), math.Abs(at.Y-q.Centre.Y)) < q.HalfKm {
			places = append(places, Place{at, string(e.bytes(town.name))})
		}
	}
	return places
}

func (s *Sheet) keep(kind Kind, points []scenario.Point) {
	if len(points) < 2 {
		return
	}
	p := scanline.NewLine(slices.Clone(points))
	low, high := s.corners()
	if p.Low.X < high.X && p.High.X > low.X && p.Low.Y < high.Y && p.High.Y > low.Y {
		s.Pieces[kind] = append(s.Pieces[kind], p)
	}
}
