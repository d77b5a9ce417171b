package scene

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// Mistaken returns the neighbours for which a station's best plan is not what they would really adopt.
func Mistaken(m engine.Moment, station int) []int {
	worker, shown := m.Worker(station)
	if !shown || worker.Central {
		return nil
	}
	var neighbours []int
	for _, neighbour := range m.Problem.Neighbours(station) {
		if column, planned := slices.BinarySearch(worker.Stations, neighbour); planned && worker.Plan[column] != m.Plan.Allocation[neighbour] {
			neighbours = append(neighbours, neighbour)
		}
	}
	return neighbours
}

// disagreements marks each link whose two stations' plans differ about either of them.
func (d *drawing) disagreements() {
	if d.Withheld&Disagreement != 0 {
		return
	}
	marked := make(map[[2]int]bool)
	for station := range d.stations {
		if !d.shows(Disagreement) && !d.selected.is(scenario.KindStation, station) || !d.near(d.mast(station), 100*d.Camera.Zoom) {
			continue
		}
		for _, neighbour := range Mistaken(d.moment, station) {
			if pair := [2]int{min(station, neighbour), max(station, neighbour)}; !marked[pair] {
				marked[pair] = true
				unequal(d.list, d.Theme, d.mast(station).Towards(d.mast(neighbour), 0.5), 9*d.size)
			}
		}
	}
}

// unequal draws a ≠ on a disc.
func unequal(list *canvas.List, t *theme.Theme, at canvas.Point, radius float64) {
	list.Circle(canvas.Filled(t.Text), at, radius)
	if radius < 5 {
		return
	}
	for _, line := range [][4]float64{{-0.55, -0.22, 0.55, -0.22}, {-0.55, 0.22, 0.55, 0.22}, {-0.3, 0.6, 0.3, -0.6}} {
		list.Line(canvas.Stroked(t.Ground, radius/6), at.Add(canvas.Pt(line[0], line[1]).Scale(radius)), at.Add(canvas.Pt(line[2], line[3]).Scale(radius)))
	}
}

// MistakenStations counts those that are mistaken about some neighbour.
func MistakenStations(m engine.Moment) (count int) {
	for station := range m.Plan.Options {
		count += min(1, len(Mistaken(m, station)))
	}
	return count
}
