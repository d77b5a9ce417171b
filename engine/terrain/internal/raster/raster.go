// Package raster reads elevation files, and gives the height that they hold at a place on Earth.
package raster

import (
	"errors"
	"fmt"
	"math"

	"github.com/wransim/wransim/engine/sites"
)

const maxSide = 1 << 24

var (
	errNoSpacing  = errors.New("the file gives its points no usable position or spacing")
	errNotDegrees = errors.New("its coordinates are not degrees, and nothing says what they are")
)

// Raster is a grid of heights over part of the Earth. They are decoded a block at a time, and only where they are needed.
type Raster struct {
	Name, Format string
	Warnings     []string

	// input is nil for tiles.
	input         *input
	columns, rows int
	projection    projection
	placement     placement
	blocks        blocks
	// mask, if there is one, is zero at each void.
	mask   *blocks
	noData []float64
	// A stored value times scale, plus offset, is in metres.
	scale, offset float64
	// metresPerUnit is already part of those. It is negative for depths, and zero if the file names no unit.
	metresPerUnit float64
}

// placement takes a column and a row, counted from the raster's outer corner, to the projection's x and y.
type placement struct{ x, xPerColumn, xPerRow, y, yPerColumn, yPerRow float64 }

func (p placement) determinant() float64 { return p.xPerColumn*p.yPerRow - p.xPerRow*p.yPerColumn }

func (p placement) pixel(x, y float64) (column, row float64) {
	x, y = x-p.x, y-p.y
	d := p.determinant()
	return (x*p.yPerRow - y*p.xPerRow) / d, (y*p.xPerColumn - x*p.yPerColumn) / d
}

func newRaster(in *input, format string, columns, rows int) (*Raster, error) {
	if columns < 1 || rows < 1 || columns > maxSide || rows > maxSide {
		return nil, fmt.Errorf("the grid is %d by %d; a side may have 1 to %d points", columns, rows, maxSide)
	}
	return &Raster{Format: format, input: in, columns: columns, rows: rows}, nil
}

func (r *Raster) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// advise adds the command that mends a fault in the way that the file is stored, if one does.
func (r *Raster) advise(err error) error {
	if _, ok := errors.AsType[encodingError](err); ok {
		return fmt.Errorf("%w; convert it with: %s", err, r.input.translate())
	}
	if errors.Is(err, errTooFine) && r.input != nil {
		smaller := fmt.Sprintf("-outsize %d 0 -r average", min(r.columns/2+1, 4000))
		return fmt.Errorf("%w; make a coarser one with: %s", err, r.input.translate(smaller))
	}
	return err
}

func (r *Raster) centre() (x, y float64) {
	p := r.placement
	column, row := float64(r.columns)/2, float64(r.rows)/2
	return p.x + column*p.xPerColumn + row*p.xPerRow, p.y + column*p.yPerColumn + row*p.yPerRow
}

// String describes the raster, as in "GeoTIFF, 600 by 300 points in degrees".
func (r *Raster) String() string {
	return fmt.Sprintf("%s, %d by %d points in %s", r.Format, r.columns, r.rows, r.projection)
}

// Middle returns roughly where the raster is.
func (r *Raster) Middle() sites.Position { return r.projection.roughly(r.centre()) }

// SpacingKm returns the shorter distance between neighbouring points, at a latitude.
func (r *Raster) SpacingKm(latitude float64) float64 {
	across, down := r.spacingsKm(latitude)
	return min(across, down)
}

func (r *Raster) spacingsKm(latitude float64) (across, down float64) {
	east, north := r.projection.kmPerUnit(latitude)
	p := r.placement
	return math.Hypot(p.xPerColumn*east, p.yPerColumn*north), math.Hypot(p.xPerRow*east, p.yPerRow*north)
}

func (r *Raster) locate(at sites.Position) (column, row float64, inside bool) {
	nearX, _ := r.centre()
	column, row = r.placement.pixel(r.projection.project(at, nearX))
	return column, row, column >= 0 && row >= 0 && column <= float64(r.columns) && row <= float64(r.rows)
}

// Covers reports whether a place lies within the raster's edges.
func (r *Raster) Covers(at sites.Position) bool {
	_, _, inside := r.locate(at)
	return inside
}

// around visits the four pixels about a place, with their bilinear weights. It does nothing beyond the edges.
func (r *Raster) around(at sites.Position, visit func(p pixel, weight float64)) {
	column, row, inside := r.locate(at)
	if !inside {
		return
	}
	west, north := math.Floor(column-0.5), math.Floor(row-0.5)
	across, down := column-0.5-west, row-0.5-north
	for i, weight := range [...]float64{(1 - across) * (1 - down), across * (1 - down), (1 - across) * down, across * down} {
		x, y := min(max(int(west)+i%2, 0), r.columns-1), min(max(int(north)+i/2, 0), r.rows-1)
		visit(pixel{x, y}, weight)
	}
}
