package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// labelPlaces holds where each station's label and its pile of plans stand, as offsets from its mast. The places
// depend on the sites, the zoom and the view's size, so a label stays put while its text changes or the map is panned.
type labelPlaces struct {
	scenario       *scenario.Scenario
	zoom           float64
	view           canvas.Rect
	plain          bool
	offsets, piles map[int]canvas.Point
	// name is where the newest microphone's name stands, as an offset from that microphone.
	name microphoneName
}

// noRoom is the offset of a label that has nowhere to stand.
var noRoom = canvas.Point{}

func (d *drawing) labelFont() canvas.Font {
	if d.Plain {
		return canvas.Font{Size: math.Round(min(max(11*d.size, 12), 16))}
	}
	return canvas.Font{Size: math.Round(min(max(13*d.size, 11), 14))}
}

// labelled reports whether a station has a label. In a middle view only those that have changed do.
func (d *drawing) labelled(station int) bool {
	news := d.cell >= cellForNumbers && (d.stations[station].retuned || d.silenced(station))
	return (d.cell >= cellForLabels || news || d.selected.is(scenario.KindStation, station)) && d.near(d.mast(station), 60)
}

// placeLabels finds places for those in view that have none yet.
func (d *drawing) placeLabels() {
	if l := d.labels; l.scenario != d.scenario || l.zoom != d.Camera.Zoom || l.view != d.Camera.View || l.plain != d.Plain {
		d.labels = labelPlaces{d.scenario, d.Camera.Zoom, d.Camera.View, d.Plain, make(map[int]canvas.Point), make(map[int]canvas.Point), microphoneName{}}
		d.placeMicrophoneName()
	}
	for station := range d.stations {
		if _, placed := d.labels.offsets[station]; !placed && d.labelled(station) {
			d.labels.offsets[station] = d.placeLabel(station)
		}
	}
	if !d.showsPlans() || !d.talking() {
		return
	}
	for station := range d.stations {
		if _, placed := d.labels.piles[station]; !placed && d.near(d.mast(station), 2*d.cell) {
			d.labels.piles[station] = d.freePlace(d.mast(station), d.pileSize(station), -1, nil)
		}
	}
}

func (d *drawing) pileSize(station int) canvas.Point {
	return d.planSize(len(d.problem.Neighbours(station)) + 1).Add(canvas.Pt(2, 4))
}

func (d *drawing) stationLabels() {
	for station := range d.stations {
		offset := d.labels.offsets[station]
		if offset == noRoom || !d.labelled(station) {
			continue
		}
		option, font := d.moment.Plan.Options[station], d.labelFont()
		text, ink := words.Option(d.scenario, option), d.Theme.Text
		if d.Plain || d.cell < cellForChromosomes && !d.Still && !d.selected.is(scenario.KindStation, station) {
			text = words.Channels(d.scenario, option)
		}
		change, news := d.changeLabel(station)
		switch {
		case d.problem.Stopped(station):
			text, ink, news = "stopped", d.Theme.Muted, false
		case news:
			text = change
		case d.Plain && d.talking() && d.moment.Elapsed() > 0:
			text, ink = text+"?", d.Theme.Muted // Until the deadline it is only a proposal.
		case !option.On():
			ink = d.Theme.Muted
		}
		text = d.labelPrefix(station) + text
		// Shorter text keeps to the side of its place that is nearest the mast.
		spare := (d.labelSize().X - 10 - typeface.Width(text, font)) / 2
		offset.X -= math.Copysign(min(math.Abs(offset.X), max(0, spare)), offset.X)
		if at := d.mast(station).Add(offset); news {
			d.list.Box(canvas.Filled(d.Theme.Text), canvas.Around(at, typeface.Width(text, font)+10, font.Size+5), 5)
			d.list.Text(text, at, font, d.Theme.Ground, canvas.Centre)
		} else {
			d.tag(text, at, font, ink)
		}
	}
}

// labelPrefix names a station whose disc has no number.
func (d *drawing) labelPrefix(station int) string {
	switch {
	case !d.Plain:
		return ""
	case d.cell < 200:
		return words.StationNumber(d.scenario, station) + ": "
	}
	return "tower " + words.StationNumber(d.scenario, station) + ": "
}

// tag writes text on a plate that keeps lines from running through it.
func (d *drawing) tag(text string, at canvas.Point, font canvas.Font, ink canvas.Color) {
	opacity := 0.78
	if d.talking() {
		opacity = 1 // Messages pass under it.
	}
	d.list.Box(canvas.Filled(canvas.Fade(d.Theme.Ground, opacity)), canvas.Around(at, typeface.Width(text, font)+10, font.Size+5), 5)
	d.list.Text(text, at, font, ink, canvas.Centre)
}

func (d *drawing) labelSize() canvas.Point {
	font, widest := d.labelFont(), 0.0
	if d.Plain {
		return canvas.Pt(typeface.Width(d.labelPrefix(0)+"ch 00 → 00", font)+10, font.Size+5)
	}
	for _, level := range d.problem.Levels(0) {
		widest = max(widest, typeface.Width(words.Option(d.scenario, level), font))
	}
	widest += float64(d.scenario.Model.Bonding()-1) * typeface.Width("+00", font)
	return canvas.Pt(widest+10, font.Size+5)
}

// placeLabel would rather leave room for a ≠ half way to each neighbour.
func (d *drawing) placeLabel(station int) canvas.Point {
	mast, size := d.mast(station), d.labelSize()
	var halfWays []canvas.Rect
	for _, neighbour := range d.problem.Neighbours(station) {
		halfWays = append(halfWays, canvas.Around(mast.Towards(d.mast(neighbour), 0.5), 18*d.size, 18*d.size))
	}
	if offset := d.freePlace(mast, size, 1, halfWays); offset != noRoom {
		return offset
	}
	return d.freePlace(mast, size, 1, nil)
}

// freePlace tries offsets from a point, nearest first, until one covers no site, label, pile or other obstacle.
// It begins under the point, or with a side of -1 over it.
func (d *drawing) freePlace(about, size canvas.Point, side float64, obstacles []canvas.Rect) canvas.Point {
	reach := 2*size.X + 2*d.symbolRadius(scenario.KindStation)
	add := func(at, size canvas.Point) {
		if at.Sub(about).Length() < reach+size.X {
			obstacles = append(obstacles, canvas.Around(at, size.X, size.Y))
		}
	}
	for _, kind := range scenario.Kinds() {
		width := 2*d.symbolRadius(kind) + 2
		for i := range d.scenario.Count(kind) {
			add(d.Camera.ToScreen(d.scenario.Site(kind, i).Point), canvas.Pt(width, width))
		}
	}
	if name := d.labels.name; name.offset != noRoom {
		add(d.Camera.ToScreen(name.of).Add(name.offset), name.size)
	}
	label := d.labelSize()
	for station, offset := range d.labels.offsets {
		if offset != noRoom {
			add(d.mast(station).Add(offset), label)
		}
	}
	for station, offset := range d.labels.piles {
		if offset != noRoom {
			add(d.mast(station).Add(offset), d.pileSize(station))
		}
	}
	clearance := d.symbolRadius(scenario.KindStation) + 6
	for _, extra := range []float64{0, 0.5 * size.Y, size.Y, 1.6 * size.Y} {
		dx, dy := clearance+size.X/2+extra, side*(clearance+size.Y/2+extra)
		for _, offset := range []canvas.Point{
			{Y: dy}, {Y: -dy}, {X: size.X * 0.3, Y: dy}, {X: -size.X * 0.3, Y: dy}, {X: size.X * 0.3, Y: -dy}, {X: -size.X * 0.3, Y: -dy},
			{X: dx}, {X: -dx}, {X: size.X * 0.6, Y: dy}, {X: -size.X * 0.6, Y: dy}, {X: size.X * 0.6, Y: -dy}, {X: -size.X * 0.6, Y: -dy},
		} {
			at := about.Add(offset)
			if (!d.near(about, 0) || d.keepInView(at, size) == at) && !slices.ContainsFunc(obstacles, canvas.Around(at, size.X, size.Y).Overlaps) {
				return offset
			}
		}
	}
	return noRoom
}
