package raster

import (
	"math"

	"github.com/wransim/wransim/engine/sites"
)

// Public data has wild pixels: spikes, pits and seams that are kilometres off. What tells them from cliffs and peaks is
// that they are thin, and that the ground falls away on both sides, or rises on both, further than real ground can.
const (
	// wildWidth is the most pixels across a spike or a seam.
	wildWidth = 4
	// wildStepM is how far the ground must fall or rise, beyond a slope of 45° to the next pixel and twice that after it.
	wildStepM = 500
)

// judge reports whether a pixel's height is real ground.
func (s *sampler) judge(p pixel, height float64, at sites.Position) bool {
	// No spike or seam reaches all three corners, so a few reads settle nearly every pixel.
	isNear := func(right, down int) bool { return math.Abs(s.heightAt(p, right, down)-height) < wildStepM }
	isLevel := isNear(wildWidth, wildWidth) && isNear(-wildWidth, wildWidth) && isNear(wildWidth, -wildWidth)
	overLimit := height > highestGroundM
	if !isLevel && (overLimit || s.isThin(p, height, at.Latitude)) && s.isUnlikeMost(p, height, at.Latitude) {
		return false
	}
	s.tally.add(height, at)
	return !overLimit
}

func (s *sampler) heightAt(p pixel, right, down int) float64 {
	return s.metres(s.stored(pixel{p.x + right, p.y + down}))
}

// side is what lies within wildWidth of a pixel, in one direction.
type side struct{ falls, rises, ends bool }

func (s *sampler) look(p pixel, height float64, right, down int, stepM float64) (found side) {
	for steps := 1; steps <= wildWidth; steps++ {
		rise := s.heightAt(p, steps*right, steps*down) - height
		limit := wildStepM + float64(2*steps-1)*stepM
		found.falls = found.falls || rise < -limit
		found.rises = found.rises || rise > limit
		found.ends = found.ends || math.IsNaN(rise)
	}
	return found
}

// isThin looks along the row, the column and both diagonals. One is not enough, since it may only cut a cliff's corner.
func (s *sampler) isThin(p pixel, height, latitude float64) bool {
	acrossKm, downKm := s.spacingsKm(latitude)
	thin := 0
	for _, line := range [...]pixel{{1, 0}, {0, 1}, {1, 1}, {1, -1}} {
		stepM := 1000 * math.Hypot(float64(line.x)*acrossKm, float64(line.y)*downKm)
		one, other := s.look(p, height, line.x, line.y, stepM), s.look(p, height, -line.x, -line.y, stepM)
		// A seam along the data's edge has only one side. So may a cliff, but not below all land.
		alongEdge := height < LowestLandM && (one.rises && other.ends || one.ends && other.rises)
		if one.falls && other.falls || one.rises && other.rises || alongEdge {
			thin++
		}
	}
	return thin >= 2
}

// isUnlikeMost compares a pixel with the square around it. That spares good ground which lies between two faults.
func (s *sampler) isUnlikeMost(p pixel, height, latitude float64) bool {
	limit := wildStepM + 1000*s.SpacingKm(latitude)
	like, unlike := 0, 0
	for down := -wildWidth; down <= wildWidth; down++ {
		for right := -wildWidth; right <= wildWidth; right++ {
			switch other := s.heightAt(p, right, down); {
			case math.Abs(other-height) <= limit, min(other, height) > highestGroundM:
				like++
			case !math.IsNaN(other):
				unlike++
			}
		}
	}
	return unlike > like
}

// tally tells a patch of nonsense, which is a void, from ground that really passes the limit, as heights in feet do.
type tally struct {
	under, over              int
	highestUnder, lowestOver float64
	lowestOverAt             sites.Position
}

func (t *tally) add(height float64, at sites.Position) {
	if height <= highestGroundM {
		t.under++
		t.highestUnder = max(t.highestUnder, height)
		return
	}
	if t.over == 0 || height < t.lowestOver {
		t.lowestOver, t.lowestOverAt = height, at
	}
	t.over++
}

// overLimit reports whether most of the ground is over the limit, or it climbs past the limit with no great gap.
func (t *tally) overLimit() bool {
	return t.over > t.under || t.over > 0 && t.lowestOver-t.highestUnder < 2*wildStepM
}
