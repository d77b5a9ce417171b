package mesh

import "image"

// A tile is 16 pixels square.
const (
	tileShift = 4
	tileSide  = 1 << tileShift
)

// Region is a part of the screen, in whole tiles.
type Region struct {
	// grid covers the screen, in tiles.
	grid image.Rectangle
	// tiles is zero outside the region. After seal, a tile within it holds the number of its part, counted from 1.
	tiles []int32
	// parts are rectangles, in pixels, that make up the region and do not overlap.
	parts []image.Rectangle
}

func tilesOver(pixels image.Rectangle) image.Rectangle {
	if pixels.Empty() {
		return image.Rectangle{}
	}
	return image.Rectangle{
		Min: image.Pt(pixels.Min.X>>tileShift, pixels.Min.Y>>tileShift),
		Max: image.Pt((pixels.Max.X-1)>>tileShift+1, (pixels.Max.Y-1)>>tileShift+1),
	}
}

func (r *Region) reset(screen image.Rectangle) {
	r.grid, r.parts = tilesOver(screen), r.parts[:0]
	if count := r.grid.Dx() * r.grid.Dy(); count != len(r.tiles) {
		r.tiles = make([]int32, count)
	}
	clear(r.tiles)
}

// row returns one row of a block of tiles, which must be within the grid.
func (r *Region) row(block image.Rectangle, y int) []int32 {
	start := (y-r.grid.Min.Y)*(r.grid.Max.X-r.grid.Min.X) - r.grid.Min.X
	return r.tiles[start+block.Min.X : start+block.Max.X]
}

func (r *Region) add(pixels image.Rectangle) {
	block := tilesOver(pixels).Intersect(r.grid)
	for y := block.Min.Y; y < block.Max.Y; y++ {
		row := r.row(block, y)
		for x := range row {
			row[x] = 1
		}
	}
}

// seal divides the region into parts: runs of tiles, each joined to the run above if that has the same ends.
func (r *Region) seal() {
	for y := r.grid.Min.Y; y < r.grid.Max.Y; y++ {
		row := r.row(r.grid, y)
		for x := 0; x < len(row); x++ {
			if row[x] == 0 {
				continue
			}
			first := x
			for x < len(row) && row[x] != 0 {
				x++
			}
			part := r.partFor(first, x, y)
			for i := first; i < x; i++ {
				row[i] = part
			}
		}
	}
}

// partFor extends or begins a part with a run of a row, and returns its number.
func (r *Region) partFor(from, to, y int) int32 {
	run := image.Rect(r.grid.Min.X+from, y, r.grid.Min.X+to, y+1)
	run.Min, run.Max = run.Min.Mul(tileSide), run.Max.Mul(tileSide)
	if y > r.grid.Min.Y {
		above := r.row(r.grid, y-1)[from]
		if above != 0 && r.parts[above-1].Min.X == run.Min.X && r.parts[above-1].Max.X == run.Max.X {
			r.parts[above-1].Max.Y = run.Max.Y
			return above
		}
	}
	r.parts = append(r.parts, run)
	return int32(len(r.parts))
}

// covers reports whether some, and whether all, of a block's tiles are in the region. The block must be within the grid.
func (r *Region) covers(block image.Rectangle) (some, all bool) {
	all = true
	for y := block.Min.Y; y < block.Max.Y; y++ {
		for _, tile := range r.row(block, y) {
			if tile != 0 {
				some = true
			} else {
				all = false
			}
			if some && !all {
				return true, false
			}
		}
	}
	return some, all
}

// appendParts adds each part that meets a block, once.
func (r *Region) appendParts(parts []image.Rectangle, block image.Rectangle) []image.Rectangle {
	for y := block.Min.Y; y < block.Max.Y; y++ {
		last := int32(0)
		for _, tile := range r.row(block, y) {
			if tile != 0 && tile != last && (y == block.Min.Y || r.parts[tile-1].Min.Y == y*tileSide) {
				parts = append(parts, r.parts[tile-1])
			}
			last = tile
		}
	}
	return parts
}
