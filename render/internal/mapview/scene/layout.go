package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// layout holds where each station's label and its pile of plans stand, as offsets from its mast.
// A place is kept while the text changes or the map is panned, so that nothing jumps about.
type layout struct {
	stations *stationLayer
	madeFor  layoutKey
	// labels and piles are by station, and hold only those that have come into view.
	labels, piles map[int]canvas.Point
	// word is the place of microphoneWord, beside the newest microphone.
	word wordPlace
}

// layoutKey is all that the places depend on.
type layoutKey struct {
	scenario *scenario.Scenario
	zoom     float64
	view     canvas.Rect
	plain    bool
}

type wordPlace struct {
	microphone   scenario.Point
	offset, size canvas.Point
}

// noRoom is the offset of something that has nowhere to stand.
var noRoom = canvas.Point{}

// The sides of a point on which freePlace may look first.
const above, below = -1, 1

// update finds places for what is in view and has none yet.
func (l *layout) update(p *pass) {
	if key := (layoutKey{p.scenario, p.Camera.Zoom, p.Camera.View, p.Plain}); key != l.madeFor {
		*l = layout{stations: l.stations, madeFor: key, labels: map[int]canvas.Point{}, piles: map[int]canvas.Point{}}
		l.placeWord(p)
	}
	for station := range p.scenario.Stations {
		if _, placed := l.labels[station]; !placed && l.labelled(p, station) {
			l.labels[station] = l.placeLabel(p, station)
		}
	}
	if !showsPlans(p) || !p.talking() {
		return
	}
	for station := range p.scenario.Stations {
		if _, placed := l.piles[station]; !placed && p.near(p.mast(station), 2*p.spacing) {
			l.piles[station] = l.freePlace(p, p.mast(station), pileSize(p, station), above, nil)
		}
	}
}

// labelled reports whether a station has a label. In a middle view only those that have changed do.
func (l *layout) labelled(p *pass, station int) bool {
	news := p.spacing >= spacingForNumbers && l.stations.changed(p, station)
	wanted := p.spacing >= spacingForLabels || news || p.selected.is(scenario.KindStation, station)
	return wanted && p.near(p.mast(station), 60)
}

// pile returns where a station's messages leave from and land. With no room for a pile, that is its mast.
func (l *layout) pile(p *pass, station int) canvas.Point {
	return p.mast(station).Add(l.piles[station])
}

// labelFrames returns the room taken by the labels on show.
func (l *layout) labelFrames(p *pass) (frames []canvas.Rect) {
	size := labelSize(p)
	for station, offset := range l.labels {
		if offset != noRoom && l.labelled(p, station) {
			frames = append(frames, centred(p.mast(station).Add(offset), size))
		}
	}
	return frames
}

func (l *layout) placeWord(p *pass) {
	event, _ := words.LeadingEvent(p.moment.Episode)
	if !p.Plain || event.Microphone == nil {
		return
	}
	microphone, font := event.Microphone.Point, microphoneWordFont(p)
	size := canvas.Pt(typeface.Width(microphoneWord, font)+12, font.Size+6)
	l.word = wordPlace{microphone, l.freePlace(p, p.Camera.ToScreen(microphone), size, above, nil), size}
}

// placeLabel would rather leave room for a ≠ half way to each neighbour.
func (l *layout) placeLabel(p *pass, station int) canvas.Point {
	mast, size := p.mast(station), labelSize(p)
	var halfWays []canvas.Rect
	for _, neighbour := range p.problem.Neighbours(station) {
		halfWays = append(halfWays, canvas.Around(mast.Towards(p.mast(neighbour), 0.5), 18*p.scale, 18*p.scale))
	}
	if offset := l.freePlace(p, mast, size, below, halfWays); offset != noRoom {
		return offset
	}
	return l.freePlace(p, mast, size, below, nil)
}

// freePlace tries offsets from a point, nearest first, until one covers no site, label, pile or other obstacle.
func (l *layout) freePlace(p *pass, about, size canvas.Point, side float64, obstacles []canvas.Rect) canvas.Point {
	radius := p.symbolRadius(scenario.KindStation)
	obstacles = l.appendTaken(obstacles, p, about, 2*size.X+2*radius)
	clearance, nudge, shift := radius+6, size.X*0.3, size.X*0.6
	for _, extra := range []float64{0, 0.5 * size.Y, size.Y, 1.6 * size.Y} {
		dx, dy := clearance+size.X/2+extra, side*(clearance+size.Y/2+extra)
		for _, offset := range []canvas.Point{
			{Y: dy}, {Y: -dy}, {X: nudge, Y: dy}, {X: -nudge, Y: dy}, {X: nudge, Y: -dy}, {X: -nudge, Y: -dy},
			{X: dx}, {X: -dx}, {X: shift, Y: dy}, {X: -shift, Y: dy}, {X: shift, Y: -dy}, {X: -shift, Y: -dy},
		} {
			at := about.Add(offset)
			cutByEdge := p.near(about, 0) && p.Camera.keepInView(at, size) != at
			if !cutByEdge && !slices.ContainsFunc(obstacles, centred(at, size).Overlaps) {
				return offset
			}
		}
	}
	return noRoom
}

// appendTaken adds the sites within reach of a point, and whatever has already been placed there.
func (l *layout) appendTaken(taken []canvas.Rect, p *pass, about canvas.Point, reach float64) []canvas.Rect {
	add := func(at, size canvas.Point) {
		if at.Sub(about).Length() < reach+size.X {
			taken = append(taken, centred(at, size))
		}
	}
	for _, kind := range scenario.Kinds() {
		width := 2*p.symbolRadius(kind) + 2
		for i := range p.scenario.Count(kind) {
			add(p.site(kind, i), canvas.Pt(width, width))
		}
	}
	if l.word.offset != noRoom {
		add(p.Camera.ToScreen(l.word.microphone).Add(l.word.offset), l.word.size)
	}
	label := labelSize(p)
	for station, offset := range l.labels {
		if offset != noRoom {
			add(p.mast(station).Add(offset), label)
		}
	}
	for station, offset := range l.piles {
		if offset != noRoom {
			add(p.mast(station).Add(offset), pileSize(p, station))
		}
	}
	return taken
}
