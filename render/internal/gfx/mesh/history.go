package mesh

import (
	"image"
	"math"
	"slices"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// snapshot is a copy of a layer, with where each of its shapes falls.
type snapshot struct {
	canvas.List
	bounds     image.Rectangle
	background canvas.Color
	// placed leaves out clips, and shapes that cannot be seen.
	placed []placed
}

// placed is a shape, by its index, with the clip in force and pixels that include all that it paints.
type placed struct {
	shape         int
	clip, covered image.Rectangle
	// cut means that the clip hides a part of it, and symbol that it is a polygon to be stamped.
	cut, symbol bool
}

func (s *snapshot) take(layer *canvas.Layer, screen image.Rectangle, scale float64) {
	s.bounds = layerPixels(layer, screen, scale)
	s.background = layer.Background
	s.placed = s.placed[:0]
	s.Shapes = append(s.Shapes[:0], layer.Shapes...)
	s.Points = append(s.Points[:0], layer.Points...)
	clip := s.bounds
	for i := range s.Shapes {
		shape := &s.Shapes[i]
		if shape.Kind == canvas.Clip {
			clip = s.bounds
			if shape.Rect != (canvas.Rect{}) {
				clip = clip.Intersect(nearestPixels(shape.Rect.Scale(scale)))
			}
		} else if whole := extent(&s.List, shape, scale); whole.Overlaps(clip) {
			s.placed = append(s.placed, placed{i, clip, whole.Intersect(clip), !whole.In(clip), isSymbol(shape, whole)})
		}
	}
}

// history knows what the screen shows, and so which part of it a new frame changes.
// Where the processor fills the pixels, as in software WebGL, a whole repaint costs about twice as much.
type history struct {
	screen    image.Rectangle
	scale     float64
	snapshots []snapshot
	damage    Region
	// old is what snapshots held a frame ago.
	old []snapshot
	// first and next chain the old shapes that have one key, in order. An index in first has 1 added, so that 0 is none.
	first map[uint64]int
	next  []int
}

// update takes the new layers. It returns the region to repaint, or nil for the whole screen.
func (h *history) update(screen image.Rectangle, layers []*canvas.Layer, scale float64) *Region {
	whole := screen != h.screen || scale != h.scale
	h.screen, h.scale = screen, scale
	h.damage.reset(screen)
	for len(h.snapshots) < len(layers) {
		h.snapshots, h.old = append(h.snapshots, snapshot{}), append(h.old, snapshot{})
	}
	h.snapshots, h.old = h.old, h.snapshots
	var hidden canvas.Layer
	for i := range h.snapshots {
		layer, old, now := &hidden, &h.old[i], &h.snapshots[i]
		if i < len(layers) {
			layer = layers[i]
		}
		now.take(layer, screen, scale)
		switch {
		case whole:
		case old.bounds != now.bounds || old.background != now.background:
			h.damage.add(old.bounds)
			h.damage.add(now.bounds)
		default:
			h.compare(old, now)
		}
	}
	if whole {
		return nil
	}
	h.damage.seal()
	return &h.damage
}

// compare pairs off the shapes that two snapshots have in the same order, and marks the rest.
func (h *history) compare(old, now *snapshot) {
	unpaired, indexed := 0, false
	for j := range now.placed {
		p, match := &now.placed[j], unpaired
		if match == len(old.placed) || !same(old, now, &old.placed[match], p) {
			if !indexed {
				h.index(old, unpaired)
				indexed = true
			}
			match = h.find(old, now, p, unpaired)
			if match < 0 {
				h.mark(now, p)
				continue
			}
		}
		for ; unpaired < match; unpaired++ {
			h.mark(old, &old.placed[unpaired])
		}
		unpaired++
	}
	for ; unpaired < len(old.placed); unpaired++ {
		h.mark(old, &old.placed[unpaired])
	}
}

func (p *placed) key() uint64 {
	r := p.covered
	return uint64(r.Min.X)<<48 ^ uint64(r.Min.Y)<<32 ^ uint64(r.Max.X)<<16 ^ uint64(r.Max.Y)
}

func (h *history) index(old *snapshot, from int) {
	if h.first == nil {
		h.first = map[uint64]int{}
	}
	clear(h.first)
	h.next = slices.Grow(h.next[:0], len(old.placed))[:len(old.placed)]
	for i := len(old.placed) - 1; i >= from; i-- {
		key := old.placed[i].key()
		h.next[i] = h.first[key] - 1
		h.first[key] = i + 1
	}
}

// find returns the index of an old shape, from some index on, that is the same as a new one, or -1.
func (h *history) find(old, now *snapshot, p *placed, from int) int {
	// Giving up on many shapes in one place costs only a repaint of that place.
	const mostTries = 16
	i := h.first[p.key()] - 1
	for tries := 0; i >= 0 && tries < mostTries; tries++ {
		if i >= from && same(old, now, &old.placed[i], p) {
			return i
		}
		i = h.next[i]
	}
	return -1
}

func same(a, b *snapshot, p, q *placed) bool {
	if p.covered != q.covered || p.clip != q.clip {
		return false
	}
	s, t := a.Shapes[p.shape], &b.Shapes[q.shape]
	s.First, s.Last = t.First, t.Last // Where the corners lie in their lists does not matter.
	return s == *t && slices.Equal(a.Corners(&a.Shapes[p.shape]), b.Corners(t))
}

// mark adds a shape's pixels to the damage. A long line or a large ring adds only those along it.
func (h *history) mark(in *snapshot, p *placed) {
	const small, mostSteps = 3 * tileSide, 400
	s := &in.Shapes[p.shape]
	along := func(from, to point, slack float64) {
		line := span{from, from}
		line.add(to)
		reach := line.rect().Scale(h.scale).Inset(-slack - margin(s, h.scale))
		h.damage.add(nearestPixels(reach).Intersect(p.covered))
	}
	stride := tileSide / h.scale
	switch {
	case p.covered.Dx() <= small && p.covered.Dy() <= small:
		h.damage.add(p.covered)
	case s.Kind == canvas.Line:
		corners := in.Corners(s)
		for i, to := range corners[1:] {
			from := corners[i]
			steps := math.Ceil(min(to.Sub(from).Length()/stride, mostSteps))
			for step := range int(steps) {
				along(from.Towards(to, float64(step)/steps), from.Towards(to, float64(step+1)/steps), 0)
			}
		}
	case s.Kind == canvas.Circle && s.Style.Fill.A == 0 && 2*math.Pi*s.Radius < mostSteps*stride:
		steps := math.Ceil(2 * math.Pi * s.Radius / stride)
		turn := 2 * math.Pi / steps
		bulge := s.Radius * h.scale * (1 - math.Cos(turn/2))
		for step := range int(steps) {
			along(s.At.Polar(s.Radius, turn*float64(step)), s.At.Polar(s.Radius, turn*float64(step+1)), bulge)
		}
	default:
		h.damage.add(p.covered)
	}
}
