package mesh

import (
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const (
	// flatness is how far a chord may stray from its arc, in pixels.
	flatness = 0.22
	// evenSteps is the most chords that an arc gets without regard to which of them can be seen.
	evenSteps = 256
)

func arcSteps(radius, sweep float64) int {
	return max(int(math.Ceil(sweep*math.Sqrt(radius/(8*flatness)))), int(math.Ceil(sweep/(math.Pi/4))), 1)
}

// divide adds evenly spaced angles, with both ends.
func (b *Builder) divide(from, sweep float64, steps int) {
	for i := range steps + 1 {
		b.angles = append(b.angles, from+sweep*float64(i)/float64(steps))
	}
}

// arcs is one or two arcs around a centre, over the same angles.
type arcs struct {
	centre       point
	inner, outer float64
}

// chooseAngles sets the angles at which the arcs have corners. Huge arcs are only smooth where they are in view.
func (b *Builder) chooseAngles(a arcs, from, sweep, width float64) {
	b.angles = b.angles[:0]
	if steps := arcSteps(a.outer, sweep); steps <= evenSteps {
		b.divide(from, sweep, steps)
		return
	}
	const firstSteps = 8
	b.angles = append(b.angles, from)
	view := b.view.Inset(-min(width, b.view.W+b.view.H) - 2)
	for i := range firstSteps {
		b.refine(a, from+sweep*float64(i)/firstSteps, sweep/firstSteps, view)
	}
}

func (b *Builder) refine(a arcs, from, sweep float64, view canvas.Rect) {
	needsHalving := func(radius float64) bool {
		stray := radius * sweep * sweep / 8
		start := a.centre.Polar(radius, from)
		chord := span{start, start}
		chord.add(a.centre.Polar(radius, from+sweep))
		return stray > flatness && chord.rect().Inset(-stray).Overlaps(view)
	}
	if needsHalving(a.outer) || needsHalving(a.inner) {
		b.refine(a, from, sweep/2, view)
		b.refine(a, from+sweep/2, sweep/2, view)
		return
	}
	b.angles = append(b.angles, from+sweep)
}

// arc adds a corner at each of the chosen angles. Distances follow the true arc, so dashes hold still as the view moves.
func (b *Builder) arc(centre point, radius float64) {
	for _, angle := range b.angles {
		b.path = append(b.path, node{centre.Polar(radius, angle), radius * (angle - b.angles[0])})
	}
}

func (b *Builder) circle(centre point, radius, width float64) {
	b.chooseAngles(arcs{centre: centre, outer: radius}, 0, 2*math.Pi, width)
	b.angles = b.angles[:len(b.angles)-1] // The last repeats the first.
	b.path = b.path[:0]
	b.arc(centre, radius)
}

func (b *Builder) sector(s *canvas.Shape, p pen) {
	a := arcs{s.At.Scale(b.scale), max(min(s.Inner, s.Radius), 0) * b.scale, max(s.Inner, s.Radius) * b.scale}
	from, sweep := math.Mod(min(s.From, s.From+s.Sweep), 2*math.Pi), math.Abs(s.Sweep)
	if sweep > 2*math.Pi-1e-6 {
		b.ring(a, p)
		return
	}
	b.chooseAngles(a, from, sweep, p.width)
	b.arc(a.centre, a.outer)
	switch {
	case a.inner == a.outer:
		b.stroke(p, false)
	case a.inner < 0.5:
		b.lineTo(a.centre)
		if sweep < math.Pi {
			b.outline(p, convex)
		} else {
			b.outline(p, pie)
		}
	default:
		turn := b.path[len(b.path)-1].along + a.outer - a.inner
		for i := len(b.angles) - 1; i >= 0; i-- {
			b.path = append(b.path, node{a.centre.Polar(a.inner, b.angles[i]), turn + a.inner*(from+sweep-b.angles[i])})
		}
		b.outline(p, strip)
	}
}

// ring draws a sector that goes all the way round, without a seam.
func (b *Builder) ring(a arcs, p pen) {
	if a.inner > 0 {
		b.circle(a.centre, (a.inner+a.outer)/2, a.outer-a.inner)
		b.stroke(pen{stroke: p.fill, width: a.outer - a.inner}, true)
		p.fill = ink{}
	}
	if a.inner > 0 && a.inner < a.outer {
		b.circle(a.centre, a.inner, p.width)
		b.stroke(p, true)
	}
	b.circle(a.centre, a.outer, p.width)
	b.outline(p, convex)
}
