package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Terrain is the ground's height above sea level, on a square grid over the map.
// It never changes, so copies of a scenario share it. A nil Terrain is level ground at 0 m.
type Terrain struct {
	grid            Grid
	heightsM        []float64
	lowest, highest float64
	pointsPerKm     float64
	credit          string
}

// Grid says where a terrain's points stand. Rows run from north to south, and columns from west to east.
type Grid struct {
	NorthWest     Point
	StepKm        float64
	Columns, Rows int
}

// Point returns the place of one point of the grid.
func (g Grid) Point(column, row int) Point {
	return Point{g.NorthWest.X + float64(float64(column)*g.StepKm), g.NorthWest.Y - float64(float64(row)*g.StepKm)}
}

// Validate reports a grid that is empty or past the limits.
func (g Grid) Validate() error {
	if g.Columns < 1 || g.Rows < 1 {
		return errors.New("heights_m is empty")
	}
	if g.Columns > MaxTerrainSide || g.Rows > MaxTerrainSide {
		return tooMany("points on a side", MaxTerrainSide)
	}
	return cmp.Or(
		coordinateRange.Check("west_km", g.NorthWest.X),
		coordinateRange.Check("north_km", g.NorthWest.Y),
		terrainStepRange.Check("step_km", g.StepKm))
}

// NewTerrain copies a height in metres for each point of a grid, row by row.
func NewTerrain(grid Grid, heightsM []float64) (*Terrain, error) {
	if err := grid.Validate(); err != nil {
		return nil, err
	}
	if len(heightsM) != grid.Columns*grid.Rows {
		return nil, fmt.Errorf("%d heights do not fill %d rows of %d", len(heightsM), grid.Rows, grid.Columns)
	}
	for i, height := range heightsM {
		if !(height >= groundRange.Min && height <= groundRange.Max) {
			return nil, groundRange.Check(fmt.Sprintf("heights_m[%d][%d]", i/grid.Columns, i%grid.Columns), height)
		}
	}
	return &Terrain{
		grid:        grid,
		heightsM:    slices.Clone(heightsM),
		lowest:      slices.Min(heightsM),
		highest:     slices.Max(heightsM),
		pointsPerKm: 1 / grid.StepKm,
	}, nil
}

// WithCredit returns the same ground, with words on where it came from. Maps show their first line.
func (t *Terrain) WithCredit(credit string) *Terrain {
	credited := *t
	credited.credit = credit
	return &credited
}

// Credit says where the ground came from, or nothing.
func (t *Terrain) Credit() string {
	if t == nil {
		return ""
	}
	return t.credit
}

// Grid returns where the points stand. The terrain must not be nil.
func (t *Terrain) Grid() Grid { return t.grid }

// Height returns the height in metres at one point of the grid.
func (t *Terrain) Height(column, row int) float64 { return t.row(row)[column] }

// Extremes returns the lowest and highest ground in metres.
func (t *Terrain) Extremes() (lowest, highest float64) {
	if t == nil {
		return 0, 0
	}
	return t.lowest, t.highest
}

// Equal reports whether two terrains have the same grid, heights and credit.
func (t *Terrain) Equal(other *Terrain) bool {
	if t == other || t == nil || other == nil {
		return t == other
	}
	return t.grid == other.grid && t.credit == other.credit && slices.Equal(t.heightsM, other.heightsM)
}

// At returns the ground's height in metres. It is bilinear between points, and past an edge it is the edge's.
func (t *Terrain) At(p Point) float64 {
	if t == nil {
		return 0
	}
	columns := t.grid.Columns
	west, east, across := between(float64((p.X-t.grid.NorthWest.X)*t.pointsPerKm), columns)
	north, south, down := between(float64((t.grid.NorthWest.Y-p.Y)*t.pointsPerKm), t.grid.Rows)
	north, south = north*columns, south*columns
	upper := lerp(t.heightsM[north+west], t.heightsM[north+east], across)
	lower := lerp(t.heightsM[south+west], t.heightsM[south+east], across)
	return lerp(upper, lower, down)
}

func (t *Terrain) row(row int) []float64 {
	return t.heightsM[row*t.grid.Columns:][:t.grid.Columns]
}

// between returns the points on either side of a position on an axis, and its share of the way.
func between(position float64, points int) (before, after int, share float64) {
	if !(position > 0) {
		return 0, 0, 0
	}
	if position >= float64(points-1) {
		return points - 1, points - 1, 0
	}
	before = int(position)
	return before, before + 1, position - float64(before)
}

// lerp's conversion forbids a fused multiply-add, which only some processors have.
func lerp(from, to, share float64) float64 { return from + float64((to-from)*share) }
