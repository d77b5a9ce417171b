package terrain

import (
	"iter"
	"math"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
)

// widestVoidKm is how far a site may be from a known height. Past that it is in a margin of the file, not in a void.
const widestVoidKm = 3

// field is a terrain in the making. A height that is not known is NaN.
type field struct {
	grid    scenario.Grid
	heights []float64
}

func (f field) countMissing() (missing int) {
	for _, height := range f.heights {
		if math.IsNaN(height) {
			missing++
		}
	}
	return missing
}

func (f field) point(index int) scenario.Point {
	return f.grid.Point(index%f.grid.Columns, index/f.grid.Columns)
}

// nearest returns the column and row nearest to a place.
func (f field) nearest(p scenario.Point) (column, row int) {
	g := f.grid
	return int(math.Round((p.X - g.NorthWest.X) / g.StepKm)), int(math.Round((g.NorthWest.Y - p.Y) / g.StepKm))
}

// near yields the indices of the points within some steps of one, which is among them.
func (f field) near(column, row, steps int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := max(row-steps, 0); y <= min(row+steps, f.grid.Rows-1); y++ {
			for x := max(column-steps, 0); x <= min(column+steps, f.grid.Columns-1); x++ {
				if !yield(y*f.grid.Columns + x) {
					return
				}
			}
		}
	}
}

func (f field) neighbours(index int) iter.Seq[int] {
	return f.near(index%f.grid.Columns, index/f.grid.Columns, 1)
}

func (f field) hasHeightNear(p scenario.Point) bool {
	column, row := f.nearest(p)
	for i := range f.near(column, row, int(math.Ceil(widestVoidKm/f.grid.StepKm))) {
		if !math.IsNaN(f.heights[i]) {
			return true
		}
	}
	return false
}

// isNotBelowSea allows for a site on the shore, whose nearest point may be in shallow water.
func (f field) isNotBelowSea(p scenario.Point) bool {
	const shallowsM = 2
	column, row := f.nearest(p)
	for i := range f.near(column, row, 0) {
		if f.heights[i] < -shallowsM {
			return false
		}
	}
	return true
}

func (f field) raiseTo(lowest float64) (raised int) {
	for i, height := range f.heights {
		if height < lowest {
			f.heights[i] = lowest
			raised++
		}
	}
	return raised
}

// fill works inwards from the rim of each gap, giving each point the mean of its known neighbours.
func (f field) fill() {
	queued := make([]bool, len(f.heights))
	var rim []int
	queueAround := func(i int) {
		for j := range f.neighbours(i) {
			if !queued[j] && math.IsNaN(f.heights[j]) {
				queued[j] = true
				rim = append(rim, j)
			}
		}
	}
	for i, height := range f.heights {
		if !math.IsNaN(height) {
			queueAround(i)
		}
	}
	for len(rim) > 0 {
		pause.Point()
		ring := rim
		rim = nil
		means := make([]float64, len(ring))
		for k, i := range ring {
			means[k] = f.meanAround(i)
			queueAround(i)
		}
		for k, i := range ring {
			f.heights[i] = means[k]
		}
	}
}

func (f field) meanAround(index int) float64 {
	var sum, known float64
	for i := range f.neighbours(index) {
		if !math.IsNaN(f.heights[i]) {
			sum += f.heights[i]
			known++
		}
	}
	return sum / known
}

// terrain rounds to the metre, which keeps files short, or to a tenth where points are so close that a metre is a slope.
func (f field) terrain() (*scenario.Terrain, error) {
	perMetre := 1.0
	if f.grid.StepKm < 0.05 {
		perMetre = 10
	}
	for i, height := range f.heights {
		f.heights[i] = math.Round(height*perMetre)/perMetre + 0 // Adding zero turns −0 into 0.
	}
	return scenario.NewTerrain(f.grid, f.heights)
}
