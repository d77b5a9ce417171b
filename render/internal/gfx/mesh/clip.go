package mesh

import (
	"image"
	"slices"
)

// Clipper confines batches to the pixels that they may paint. The zero value is ready.
type Clipper struct {
	// reach holds, for each vertex, the edges of the pixels that a triangle may paint if it ends there.
	reach         []reach
	parts         []image.Rectangle
	indices       []uint32
	corners, kept []Vertex
}

type reach struct{ left, top, right, bottom int32 }

// Each is for a target that can confine a triangle to a rectangle. It calls paint with triangles, three indices each.
// If inside is true they lie wholly within the rectangle. Otherwise there is one triangle, which may come again with other rectangles.
func (c *Clipper) Each(batch *Batch, paint func(triangles []uint32, within image.Rectangle, inside bool)) {
	c.reach = slices.Grow(c.reach[:0], len(batch.Vertices))[:len(batch.Vertices)]
	var doubtful run
	for _, safe := range batch.safe {
		doubtful.to, doubtful.toVertex = safe.from, safe.fromVertex
		c.eachTriangle(batch, doubtful, paint)
		paint(batch.Indices[safe.from:safe.to], batch.Clip, true)
		doubtful = run{from: safe.to, fromVertex: safe.toVertex}
	}
	doubtful.to, doubtful.toVertex = len(batch.Indices), len(c.reach)
	c.eachTriangle(batch, doubtful, paint)
}

// eachTriangle decides for each triangle of a run by itself.
func (c *Clipper) eachTriangle(batch *Batch, doubtful run, paint func([]uint32, image.Rectangle, bool)) {
	for i := doubtful.fromVertex; i < doubtful.toVertex; i++ {
		left, right := pixelsAround(batch.Vertices[i].DstX)
		top, bottom := pixelsAround(batch.Vertices[i].DstY)
		c.reach[i] = reach{left, top, right, bottom}
	}
	clip := batch.Clip
	for rest := batch.Indices[doubtful.from:doubtful.to]; len(rest) >= 3; rest = rest[3:] {
		p, q, r := &c.reach[rest[0]], &c.reach[rest[1]], &c.reach[rest[2]]
		box := image.Rectangle{
			Min: image.Pt(int(min(p.left, q.left, r.left)), int(min(p.top, q.top, r.top))),
			Max: image.Pt(int(max(p.right, q.right, r.right)), int(max(p.bottom, q.bottom, r.bottom))),
		}
		inside := box.Min.X >= clip.Min.X && box.Min.Y >= clip.Min.Y && box.Max.X <= clip.Max.X && box.Max.Y <= clip.Max.Y
		if !inside {
			box = box.Intersect(clip)
		}
		if box.Empty() {
			continue
		}
		block := tilesOver(box)
		some, all := true, true
		if batch.Damage != nil {
			some, all = batch.Damage.covers(block)
		}
		if all {
			paint(rest[:3], clip, inside)
		} else if some {
			c.parts = batch.Damage.appendParts(c.parts[:0], block)
			for _, part := range c.parts {
				paint(rest[:3], part.Intersect(clip), false)
			}
		}
	}
}

// pixelsAround returns the first pixel whose centre is not before a place, and the first whose centre is after it.
// It allows for a graphics card's rounding.
func pixelsAround(place float32) (first, after int32) {
	const far, rounding = 1 << 20, 1.0 / 16
	if place > far {
		place = far
	} else if place < -far {
		place = -far
	}
	// The offset makes truncation round down.
	shifted := float64(place) + 0.5 + 2*far
	return int32(shifted-rounding) - 2*far, int32(shifted+rounding) - 2*far
}

// Clip is for a target that cannot confine triangles. It returns the indices of triangles that paint just what the
// batch may, good until the next call. It adds any vertices that it needs to the batch.
func (c *Clipper) Clip(batch *Batch) []uint32 {
	c.indices = c.indices[:0]
	c.Each(batch, func(corners []uint32, within image.Rectangle, inside bool) {
		if inside {
			c.indices = append(c.indices, corners...)
			return
		}
		c.corners = append(c.corners[:0], batch.Vertices[corners[0]], batch.Vertices[corners[1]], batch.Vertices[corners[2]])
		for side, limit := range [4]int{within.Min.X, within.Max.X, within.Min.Y, within.Max.Y} {
			c.cut(side, float32(limit))
		}
		first := uint32(len(batch.Vertices))
		batch.Vertices = append(batch.Vertices, c.corners...)
		for next := first + 2; next < uint32(len(batch.Vertices)); next++ {
			c.indices = append(c.indices, first, next-1, next)
		}
	})
	return c.indices
}

// excess returns how far the vertex lies beyond the left, right, top or bottom side.
func (v *Vertex) excess(side int, limit float32) float32 {
	switch side {
	case 0:
		return limit - v.DstX
	case 1:
		return v.DstX - limit
	case 2:
		return limit - v.DstY
	}
	return v.DstY - limit
}

func (c *Clipper) cut(side int, limit float32) {
	crossed := false
	for i := range c.corners {
		crossed = crossed || c.corners[i].excess(side, limit) > 0
	}
	if !crossed {
		return
	}
	c.kept = c.kept[:0]
	for i := range c.corners {
		p, q := &c.corners[i], &c.corners[(i+1)%len(c.corners)]
		from, to := p.excess(side, limit), q.excess(side, limit)
		if from <= 0 {
			c.kept = append(c.kept, *p)
		}
		if from*to < 0 {
			mix := func(a, b float32) float32 { return a + (b-a)*from/(from-to) }
			c.kept = append(c.kept, Vertex{
				DstX: mix(p.DstX, q.DstX), DstY: mix(p.DstY, q.DstY),
				SrcX: mix(p.SrcX, q.SrcX), SrcY: mix(p.SrcY, q.SrcY),
				ColorR: mix(p.ColorR, q.ColorR), ColorG: mix(p.ColorG, q.ColorG),
				ColorB: mix(p.ColorB, q.ColorB), ColorA: mix(p.ColorA, q.ColorA),
			})
		}
	}
	c.corners, c.kept = c.kept, c.corners
}
