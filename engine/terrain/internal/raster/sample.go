package raster

import (
	"fmt"
	"math"
	"slices"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/sites"
)

const (
	highestGroundM = 9000
	// highestInFeet is a little more than Everest.
	highestInFeet = 29100
	deepestSeaM   = -11500
	// LowestLandM is below the shore of the Dead Sea, and is as low as a scenario's ground may be.
	LowestLandM = -500
)

// Wild says what Sample passed over, as too far above or below the ground beside it.
type Wild struct {
	Pixels int
	// Places are the indices of those that were left without a height for that reason.
	Places []int
}

// Sample puts a height in metres in place of each NaN in heights, where the raster has one. It is bilinear between
// the pixels that are neither void nor wild. Places that follow each other should be near each other.
func (r *Raster) Sample(places []sites.Position, heights []float64) (Wild, error) {
	s := newSampler(r)
	var wild Wild
	for i, at := range places {
		if i%1024 == 0 {
			pause.Point()
		}
		if !math.IsNaN(heights[i]) {
			continue
		}
		height, metWild := s.interpolate(at)
		if err := s.err(); err != nil {
			return Wild{}, r.advise(err)
		}
		heights[i] = height
		if metWild && math.IsNaN(height) {
			wild.Places = append(wild.Places, i)
		}
	}
	if s.tally.overLimit() {
		return Wild{}, r.refuseHeight(s.tally.lowestOverAt, s.tally.lowestOver)
	}
	wild.Pixels = len(s.wild)
	return wild, nil
}

func (r *Raster) refuseHeight(at sites.Position, height float64) error {
	refusal := fmt.Sprintf("the ground at %.4f, %.4f is %.6g m high, and the limit is %d m", at.Latitude, at.Longitude, height, highestGroundM)
	switch {
	case r.input == nil:
		return fmt.Errorf("%s; the tiles may be pictures of a map, and not Terrarium's heights", refusal)
	case height > highestInFeet || r.metresPerUnit != 0 && r.metresPerUnit != 1:
		return fmt.Errorf("%s; the file's unit or scale is missing or wrong", refusal)
	}
	// Declaring a scale leaves the stored numbers, so that marks for voids are still known.
	scaling := fmt.Sprintf("-a_scale %.8g -a_offset %.8g", r.scale*metresPerFoot, r.offset*metresPerFoot)
	return fmt.Errorf("%s; if the heights are in feet, convert them with: %s", refusal, r.input.translate(scaling))
}

// pixel is a column and a row of a raster.
type pixel struct{ x, y int }

// sampler reads a raster's pixels for one call of Sample.
type sampler struct {
	*Raster
	// masks is nil if the raster has no mask.
	values, masks *cache
	wild          map[pixel]bool
	tally         tally
}

func newSampler(r *Raster) *sampler {
	s := &sampler{Raster: r, values: newCache(&r.blocks, r.columns), wild: map[pixel]bool{}}
	if r.mask != nil {
		s.masks = newCache(r.mask, r.columns)
	}
	return s
}

func (s *sampler) err() error {
	if s.values.err == nil && s.masks != nil {
		return s.masks.err
	}
	return s.values.err
}

// stored returns a pixel's number, or NaN for a void or a pixel past the edge.
func (s *sampler) stored(p pixel) float64 {
	if p.x < 0 || p.y < 0 || p.x >= s.columns || p.y >= s.rows || s.masks != nil && !(s.masks.at(p) > 0) {
		return math.NaN()
	}
	if stored := s.values.at(p); !s.isVoid(stored) {
		return stored
	}
	return math.NaN()
}

func (r *Raster) metres(stored float64) float64 { return stored*r.scale + r.offset }

// isVoid also knows the usual marks for a void, since many files do not declare theirs.
func (r *Raster) isVoid(stored float64) bool {
	isMark := func(noData float64) bool { return float32(stored) == float32(noData) }
	switch {
	case stored == -9999, stored == math.MinInt16, slices.ContainsFunc(r.noData, isMark):
		return true
	case r.metres(stored) > highestGroundM:
		return stored == 9999 || stored == math.MaxInt16 || stored == math.MaxUint16 || stored > 1e9
	}
	return !(r.metres(stored) >= deepestSeaM)
}

// interpolate returns NaN where too little of the weight falls on good pixels.
func (s *sampler) interpolate(at sites.Position) (height float64, metWild bool) {
	var sum, weights float64
	s.around(at, func(p pixel, weight float64) {
		stored := s.stored(p)
		switch {
		case math.IsNaN(stored):
		case s.judge(p, s.metres(stored), at):
			sum += weight * stored
			weights += weight
		default:
			s.wild[p] = true
			metWild = true
		}
	})
	if weights < 0.25 {
		return math.NaN(), metWild
	}
	return s.metres(sum / weights), metWild
}
