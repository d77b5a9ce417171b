package mesh

import (
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// stroke paints along the path.
func (b *Builder) stroke(p pen, closed bool) {
	if p.stroke.a == 0 || p.width <= 0 || len(b.path) < 2 {
		return
	}
	if !positive(p.dash) {
		p.dash = 0
	} else if p.dash < 1 {
		p.dash, p.stroke = 0, p.stroke.times(0.5)
	}
	if p.width < 1 {
		p.width, p.stroke = 1, p.stroke.times(p.width)
	}
	closed = closed && len(b.path) > 2
	if bounds := boundsOf(b.path); p.dash == 0 && (p.width > guard || bounds.within(b.view.Inset(-guard))) {
		b.ribbon(b.path, p, closed)
		return
	}
	if closed {
		b.lineTo(b.path[0].point)
	}
	view := b.view.Inset(-miterLimit * min(p.width, guard))
	b.piece = b.piece[:0]
	for i := range len(b.path) - 1 {
		b.strokeEdge(b.path[i], b.path[i+1], view, p)
	}
	b.endPiece(p)
}

// strokeEdge adds the visible dashes of an edge. A piece that reaches its end stays open for the next edge.
func (b *Builder) strokeEdge(from, to node, view canvas.Rect, p pen) {
	enter, leave := crossing(from.point, to.point, view)
	length := to.along - from.along
	if enter >= leave || length <= 0 {
		b.endPiece(p)
		return
	}
	extend := func(share float64) {
		at := from.Towards(to.point, share)
		if len(b.piece) == 0 || at.Sub(b.piece[len(b.piece)-1].point).Length() >= negligible {
			b.piece = append(b.piece, node{point: at})
		}
	}
	if p.dash == 0 {
		extend(enter)
		extend(leave)
	} else {
		period := 2 * p.dash
		for start := math.Floor((from.along+enter*length)/period)*period - from.along; start < leave*length; start += period {
			if end := (start + p.dash) / length; end > enter {
				extend(max(start/length, enter))
				extend(min(end, leave))
			}
			if start+p.dash <= length+negligible {
				b.endPiece(p)
			}
		}
	}
	if leave < 1 {
		b.endPiece(p)
	}
}

func (b *Builder) endPiece(p pen) {
	if len(b.piece) >= 2 {
		b.ribbon(b.piece, p, false)
	}
	b.piece = b.piece[:0]
}

// crossing returns the shares of the way along a line at which it enters and leaves a rectangle.
func crossing(from, to point, r canvas.Rect) (enter, leave float64) {
	if r.Contains(from) && r.Contains(to) {
		return 0, 1
	}
	enter, leave = 0, 1
	for _, axis := range [2]struct{ move, low, high float64 }{
		{to.X - from.X, r.X - from.X, r.Right() - from.X},
		{to.Y - from.Y, r.Y - from.Y, r.Bottom() - from.Y},
	} {
		if axis.move != 0 {
			low, high := axis.low/axis.move, axis.high/axis.move
			enter, leave = max(enter, min(low, high)), min(leave, max(low, high))
		} else if axis.low > 0 || axis.high < 0 {
			return 0, 0
		}
	}
	return enter, leave
}

// ribbon paints a solid path as one band, so that a translucent pen does not darken its joints.
func (b *Builder) ribbon(path []node, p pen, closed bool) {
	b.measure(path)
	first, last := b.next(), len(path)-1
	for i := range path {
		if !closed && (i == 0 || i == last) {
			b.end(path[i].point, b.normals[max(i-1, 0)], i == 0, p)
			continue
		}
		previous, following := (i+last)%len(path), (i+1)%len(path)
		before, after := b.normals[previous], b.normals[i]
		offset, squared := miter(before, after)
		if squared <= miterLimit*miterLimit {
			b.section(path[i].point, offset, offset, p)
			continue
		}
		// A sharp corner is blunt outside, and keeps its point inside if the edges are long enough to hold it.
		room := min(path[i].Sub(path[previous].point).Length(), path[i].Sub(path[following].point).Length())
		for _, normal := range [2]point{before, after} {
			switch {
			case math.Sqrt(squared)*(p.width+1)/2 > room:
				b.section(path[i].point, normal, normal, p)
			case cross(before, after) > 0:
				b.section(path[i].point, normal, offset, p)
			default:
				b.section(path[i].point, offset, normal, p)
			}
		}
	}
	across := p.sectionVertices()
	for from := first; from < b.next(); from += across {
		to := from + across
		if to == b.next() {
			if !closed {
				break
			}
			to = first
		}
		for lane := range across - 1 {
			b.band(from+lane, from+lane+1, to+lane, to+lane+1)
		}
	}
}

// end adds the square end of an open path. Only a wide one needs to fade.
func (b *Builder) end(at, normal point, start bool, p pen) {
	if p.width < 2 {
		b.section(at, normal, normal, p)
		return
	}
	forwards := point{X: -normal.Y / 2, Y: normal.X / 2}
	behind, ahead := p, p
	if start {
		behind.stroke = ink{}
	} else {
		ahead.stroke = ink{}
	}
	b.section(at.Sub(forwards), normal, normal, behind)
	b.section(at.Add(forwards), normal, normal, ahead)
}

// sectionVertices is smaller for a hairline, which has no solid middle.
func (p pen) sectionVertices() int {
	if p.width == 1 {
		return 3
	}
	return 4
}

// section adds a row of vertices across a ribbon.
func (b *Builder) section(at, left, right point, p pen) {
	solid, faded := (p.width-1)/2, (p.width+1)/2
	b.vertex(at.X+left.X*faded, at.Y+left.Y*faded, ink{})
	b.vertex(at.X+left.X*solid, at.Y+left.Y*solid, p.stroke)
	if p.sectionVertices() == 4 {
		b.vertex(at.X-right.X*solid, at.Y-right.Y*solid, p.stroke)
	}
	b.vertex(at.X-right.X*faded, at.Y-right.Y*faded, ink{})
}
