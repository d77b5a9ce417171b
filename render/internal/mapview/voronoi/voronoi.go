// Package voronoi divides the map between stations.
package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

const (
	// reachKm bounds a cell off the grid, at the rim and in empty country.
	reachKm      = 40
	reachCorners = 24
	// toleranceKm hides the rounding of positions to the metre.
	toleranceKm = 0.005
)

type point = scenario.Point

// mast is a place with one or more stations.
type mast struct {
	at       point
	stations []int
}

// Outlines returns a convex polygon for each station, in km and anticlockwise: the land that is nearest
// to it, within a hexagon on the paper's grid and within 40 km elsewhere. Stations on one mast get a wedge each.
func Outlines(stations []scenario.Site) [][]scenario.Point {
	masts := mastsFromWest(stations)
	bound := boundFor(masts)
	outlines := make([][]point, len(stations))
	for i, m := range masts {
		pause.Point()
		cell := nearestLand(masts, i, bound)
		for share, station := range m.stations {
			outline := wedge(cell, share, len(m.stations))
			for _, corner := range outline {
				outlines[station] = append(outlines[station], point{X: m.at.X + corner.X, Y: m.at.Y + corner.Y})
			}
		}
	}
	return outlines
}

// Rim returns the corners of enough cells to include all that reach out of a rectangle. On a large network that is few of them.
func Rim(stations []scenario.Site, low, high scenario.Point) (corners []scenario.Point) {
	masts := mastsFromWest(stations)
	bound := boundFor(masts)
	reach := furthest(bound)
	for i, m := range masts {
		if min(m.at.X-low.X, high.X-m.at.X, m.at.Y-low.Y, high.Y-m.at.Y) < reach {
			for _, corner := range nearestLand(masts, i, bound) {
				corners = append(corners, point{X: m.at.X + corner.X, Y: m.at.Y + corner.Y})
			}
		}
	}
	return corners
}

// boundFor returns the cell of a mast that stands alone, relative to it.
func boundFor(masts []mast) []point {
	if onGrid(masts) {
		return regularPolygon(6, scenario.ZoneKm/math.Sqrt(3))
	}
	return regularPolygon(reachCorners, reachKm)
}

func mastsFromWest(stations []scenario.Site) []mast {
	var masts []mast
	places := map[point]int{}
	for i, station := range stations {
		place, known := places[station.Rounded()]
		if !known {
			place = len(masts)
			places[station.Rounded()] = place
			masts = append(masts, mast{at: station.Point})
		}
		masts[place].stations = append(masts[place].stations, i)
	}
	slices.SortStableFunc(masts, func(a, b mast) int { return cmp.Compare(a.at.X, b.at.X) })
	return masts
}

// onGrid reports whether the masts are the paper's grid, even after some have been moved or added.
func onGrid(masts []mast) bool {
	const anchorsTried, beyondChance = 32, 4
	for anchor := 0; anchor < len(masts); anchor += 1 + len(masts)/anchorsTried {
		aligned := 0
		for _, m := range masts {
			row := (m.at.Y - masts[anchor].at.Y) / (scenario.ZoneKm * math.Sqrt(3) / 2)
			column := (m.at.X-masts[anchor].at.X)/scenario.ZoneKm - row/2
			if max(math.Abs(row-math.Round(row)), math.Abs(column-math.Round(column))) < toleranceKm/scenario.ZoneKm {
				aligned++
			}
		}
		if aligned >= beyondChance || 2*aligned >= len(masts) || aligned > 1 && len(masts) < anchorsTried {
			return true
		}
	}
	return false
}

// regularPolygon is centred on the origin, with a corner at the top.
func regularPolygon(corners int, radius float64) []point {
	polygon := make([]point, corners)
	for i := range polygon {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		polygon[i] = point{X: -radius * sin, Y: radius * cos}
	}
	return polygon
}

// nearestLand returns the part of the bound that is nearer to a mast than to any other, relative to that mast.
func nearestLand(masts []mast, own int, bound []point) []point {
	cell, reach := bound, furthest(bound)
	// Working outwards shrinks the cell early, which ends the search early.
	for step, searching := 1, true; searching; step++ {
		searching = false
		for _, other := range [2]int{own - step, own + step} {
			if other < 0 || other >= len(masts) {
				continue
			}
			dx, dy := masts[other].at.X-masts[own].at.X, masts[other].at.Y-masts[own].at.Y
			searching = searching || math.Abs(dx) < 2*reach
			if squared := dx*dx + dy*dy; squared < 4*reach*reach {
				distance := math.Sqrt(squared)
				cell = cut(cell, point{X: dx / distance, Y: dy / distance}, distance/2, min(toleranceKm, distance/1000))
				reach = furthest(cell)
			}
		}
	}
	return cell
}

func furthest(polygon []point) float64 {
	squared := 0.0
	for _, p := range polygon {
		squared = max(squared, p.X*p.X+p.Y*p.Y)
	}
	return math.Sqrt(squared)
}

// wedge returns one of several equal angles of a cell around the origin.
func wedge(cell []point, share, shares int) []point {
	if shares == 1 {
		return cell
	}
	const tolerance = 1e-9
	sin, cos := math.Sincos(2 * math.Pi * float64(share) / float64(shares))
	cell = cut(cell, point{X: cos, Y: sin}, 0, tolerance)
	sin, cos = math.Sincos(2 * math.Pi * float64(share+1) / float64(shares))
	return cut(cell, point{X: -cos, Y: -sin}, 0, tolerance)
}

// cut returns the part of a polygon that is no further than a limit in a direction.
// Corners within the tolerance of the limit stay as they are.
func cut(polygon []point, direction point, limit, tolerance float64) []point {
	past := func(p point) float64 { return p.X*direction.X + p.Y*direction.Y - limit }
	if !slices.ContainsFunc(polygon, func(p point) bool { return past(p) > tolerance }) {
		return polygon
	}
	kept := make([]point, 0, len(polygon)+1)
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		a, b := past(p), past(q)
		if a <= tolerance {
			kept = append(kept, p)
		}
		if min(a, b) < -tolerance && max(a, b) > tolerance {
			kept = append(kept, point{X: p.X + (q.X-p.X)*a/(a-b), Y: p.Y + (q.Y-p.Y)*a/(a-b)})
		}
	}
	return kept
}
