// Package coverage finds the shape of a station's coverage over terrain, from its margin along rays.
package coverage

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// Field is a margin in dB, sampled about a mast. The rings are closer together near the mast, as the rays are.
type Field struct {
	mast        scenario.Point
	reachKm     float64
	rays, rings int
	// margins runs outwards along each ray in turn.
	margins  []float32
	marginDB func(scenario.Point) float64
}

// New returns a field with no samples yet. It will have 1,152 at a detail of 1, and four times as many for each doubling.
func New(mast scenario.Point, reachKm float64, detail int, marginDB func(scenario.Point) float64) *Field {
	return &Field{mast: mast, reachKm: reachKm, rays: 48 * detail, rings: 24 * detail, marginDB: marginDB}
}

// Whole reports whether every sample has been taken.
func (f *Field) Whole() bool { return len(f.margins) == f.rays*f.rings }

// Sample takes up to some more samples, and returns how many it took.
func (f *Field) Sample(most int) (taken int) {
	for ; taken < most && !f.Whole(); taken++ {
		ray, ring := len(f.margins)/f.rings, len(f.margins)%f.rings
		at := f.place(float64(ray), float64(ring))
		f.margins = append(f.margins, float32(f.marginDB(at)))
	}
	if f.Whole() {
		f.marginDB = nil // It holds a whole problem.
	}
	return taken
}

func (f *Field) place(ray, ring float64) scenario.Point {
	share := min(ring/float64(f.rings-1), 1)
	sin, cos := math.Sincos(2 * math.Pi * ray / float64(f.rays))
	return scenario.Point{X: f.mast.X + f.reachKm*share*share*cos, Y: f.mast.Y + f.reachKm*share*share*sin}
}

// margin is far below any level past the last ring, so that every outline closes.
func (f *Field) margin(ray, ring int) float64 {
	if ring >= f.rings {
		return -1e6
	}
	return float64(f.margins[ray%f.rays*f.rings+ring])
}

// corner is a sample's place in a field. Its ray may be one turn too far.
type corner struct{ ray, ring int }

// Outlines returns the closed lines along which a whole field's margin is at a level, by marching squares.
func (f *Field) Outlines(levelDB float64) (loops []scanline.Line) {
	inside := func(c corner) bool { return f.margin(c.ray, c.ring) >= levelDB }
	// Each corner numbers two edges: an even one to the next ring, and an odd one to the next ray.
	edge := func(a, b corner) int {
		ray, ring := min(a.ray, b.ray)%f.rays, min(a.ring, b.ring)
		return 2*(ray*(f.rings+1)+ring) + (a.ray-b.ray)&1
	}
	// crossing is where an outline crosses an edge, and the edge that it crosses next.
	type crossing struct {
		at   scenario.Point
		next int
	}
	crossings := map[int]crossing{}
	var order []int
	for ray := range f.rays {
		for ring := range f.rings {
			square := [4]corner{{ray, ring}, {ray, ring + 1}, {ray + 1, ring + 1}, {ray + 1, ring}}
			for side, from := range square {
				to := square[(side+1)%4]
				if !inside(from) || inside(to) {
					continue
				}
				// The outline leaves by the next side that leads back inside.
				back := side + 1
				for !inside(square[(back+1)%4]) {
					back++
				}
				fromDB, toDB := f.margin(from.ray, from.ring), f.margin(to.ray, to.ring)
				share := (fromDB - levelDB) / (fromDB - toDB)
				at := f.place(float64(from.ray)+share*float64(to.ray-from.ray), float64(from.ring)+share*float64(to.ring-from.ring))
				entry, exit := edge(from, to), edge(square[back%4], square[(back+1)%4])
				crossings[entry] = crossing{at, exit}
				order = append(order, entry)
			}
		}
	}
	for _, next := range order {
		var points []scenario.Point
		for c, left := crossings[next]; left; c, left = crossings[next] {
			delete(crossings, next)
			points = append(points, c.at)
			next = c.next
		}
		if len(points) > 2 {
			loops = append(loops, scanline.NewLine(append(points, points[0])))
		}
	}
	return loops
}
