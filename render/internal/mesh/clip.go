package mesh

// sides is a set of the sides of a clip that a vertex lies beyond.
type sides uint8

// Clipper cuts batches down to their clips, for a target that has no scissors. The zero value is ready.
type Clipper struct {
	beyond        []sides
	indices       []uint32
	corners, kept []Vertex
}

// Clip returns the indices of the batch's triangles within its clip, good until the next call. It adds any vertices that it needs to the batch.
func (c *Clipper) Clip(batch *Batch) []uint32 {
	limits := [4]float32{float32(batch.Clip.Min.X), float32(batch.Clip.Max.X), float32(batch.Clip.Min.Y), float32(batch.Clip.Max.Y)}
	c.beyond = c.beyond[:0]
	var crossed sides
	for i := range batch.Vertices {
		var beyond sides
		for side, limit := range limits {
			if batch.Vertices[i].excess(side, limit) > 0 {
				beyond |= 1 << side
			}
		}
		c.beyond, crossed = append(c.beyond, beyond), crossed|beyond
	}
	if crossed == 0 {
		return batch.Indices
	}
	c.indices = c.indices[:0]
	for rest := batch.Indices; len(rest) >= 3; rest = rest[3:] {
		i, j, k := rest[0], rest[1], rest[2]
		switch {
		case c.beyond[i]|c.beyond[j]|c.beyond[k] == 0:
			c.indices = append(c.indices, i, j, k)
		case c.beyond[i]&c.beyond[j]&c.beyond[k] == 0:
			c.corners = append(c.corners[:0], batch.Vertices[i], batch.Vertices[j], batch.Vertices[k])
			for side, limit := range limits {
				c.cut(side, limit)
			}
			first := uint32(len(batch.Vertices))
			batch.Vertices = append(batch.Vertices, c.corners...)
			for next := first + 2; next < uint32(len(batch.Vertices)); next++ {
				c.indices = append(c.indices, first, next-1, next)
			}
		}
	}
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
				DstX: mix(p.DstX, q.DstX), DstY: mix(p.DstY, q.DstY), SrcX: mix(p.SrcX, q.SrcX), SrcY: mix(p.SrcY, q.SrcY),
				ColorR: mix(p.ColorR, q.ColorR), ColorG: mix(p.ColorG, q.ColorG), ColorB: mix(p.ColorB, q.ColorB), ColorA: mix(p.ColorA, q.ColorA),
			})
		}
	}
	c.corners, c.kept = c.kept, c.corners
}
