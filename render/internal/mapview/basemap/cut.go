package basemap

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

const (
	spotsPerPiece = 48
	// Effort is counted in spots unpacked. To project one costs about this many.
	projectionEffort = 8
)

// Cutter makes a sheet a part at a time, since one of a continent would hold up a frame.
type Cutter struct {
	Square
	earth *Earth
	sheet *Sheet
	// fine is the least step worth keeping.
	fine int32
	// waiting holds the lines that are still to be traced. Only the first may have been begun.
	waiting []tracing
	effort  int
}

// tracing is one line being projected. Spots outside the window are moved onto its rim,
// so that a closed line still encloses the same part of the window.
type tracing struct {
	*line
	within window
	// next is the stretch that it comes to next, which starts from at.
	next int32
	at   Spot
	// last is the spot that gave the last of points.
	last   Spot
	points []scenario.Point
	// pieceStart is where in points the piece begins that has yet to be kept.
	pieceStart int
	wasOnRim   bool
}

// NewCutter begins the sheet for a square.
func (e *Earth) NewCutter(q Square) *Cutter {
	low, high := q.corners()
	sheet := &Sheet{Square: q, Water: scanline.New(low, high, waterSide)}
	pixelKm := 2 * q.HalfKm / waterSide
	c := &Cutter{Square: q, earth: e, sheet: sheet, fine: int32(pixelKm / kmPerDegree * PerDegree)}
	whole := q.window()
	// The window may run past the date line, so it is also tried a whole turn to either side.
	for _, turn := range []int32{-2 * halfTurn, 0, 2 * halfTurn} {
		w := window{Spot{whole.low.X + turn, whole.low.Y}, Spot{whole.high.X + turn, whole.high.Y}}
		for i := range e.lines {
			if l := &e.lines[i]; l.overlaps(w) && c.shows(l) {
				c.waiting = append(c.waiting, tracing{line: l, within: w, next: l.stretches.from, at: l.first})
			}
		}
	}
	return c
}

func (c *Cutter) shows(l *line) bool {
	return max(l.high.X-l.low.X, l.high.Y-l.low.Y) >= 3*c.fine && (l.kind != State || c.HalfKm <= MaxHalfKm/2)
}

// Work goes on for about as long as it takes to unpack so many spots. It returns the sheet, or nil if there is more to do.
func (c *Cutter) Work(effort int) *Sheet {
	for c.effort = 0; len(c.waiting) > 0; {
		if c.effort > effort {
			return nil
		}
		if t := &c.waiting[0]; t.next < t.stretches.to {
			c.follow(t)
		} else {
			c.finish(t)
			c.waiting = c.waiting[1:]
		}
	}
	c.sheet.Towns = c.earth.townsIn(c.Square)
	return c.sheet
}

// follow traces a line's next stretch.
func (c *Cutter) follow(t *tracing) {
	s := &c.earth.stretches[t.next]
	t.next++
	if t.points == nil {
		c.visit(t, t.within.clamp(t.at))
	}
	pass := func(next Spot) {
		t.at = next
		spot := t.within.clamp(next)
		if dx, dy := spot.X-t.last.X, spot.Y-t.last.Y; max(dx, -dx, dy, -dy) > c.fine {
			c.visit(t, spot)
		}
		c.effort++
	}
	if !s.overlaps(t.within) {
		pass(s.last)
		return
	}
	for r := (reader{data: c.earth.bytes(s.steps)}); len(r.data) > 0; {
		pass(r.after(t.at))
	}
}

func (c *Cutter) visit(t *tracing, spot Spot) {
	t.points = append(t.points, sites.Project(c.Origin, spot.position()))
	t.last = spot
	c.effort += projectionEffort
	// The sea is cut open along the date line and at the pole, and that is no coast.
	w, onDateLine := t.within, spot.X%halfTurn == 0 && spot.X != 0
	onRim := spot.X == w.low.X || spot.X == w.high.X || spot.Y == w.low.Y || spot.Y == w.high.Y || onDateLine
	switch end := len(t.points); {
	case onRim && t.wasOnRim:
		c.sheet.keep(t.kind, t.points[t.pieceStart:end-1])
		t.pieceStart = end - 1
	case end-t.pieceStart == spotsPerPiece:
		c.sheet.keep(t.kind, t.points[t.pieceStart:])
		t.pieceStart = end - 1
	}
	t.wasOnRim = onRim
}

func (c *Cutter) finish(t *tracing) {
	if final := t.within.clamp(t.at); final != t.last || t.points == nil {
		c.visit(t, final)
	}
	c.sheet.keep(t.kind, t.points[t.pieceStart:])
	if t.kind == Coast || t.kind == Lake {
		c.sheet.Water.Add(t.points)
	}
}
