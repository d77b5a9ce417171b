package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// Options say how to draw a map.
type Options struct {
	Camera Camera
	Theme  *theme.Theme
	Layers Layers
	// Withheld layers are not drawn even for the selected site.
	Withheld Layers
	// Selected and Pointed are picked out; the selected one also shows its overlays.
	Selected, Pointed Thing
	Ghost             Ghost
	// ChannelMHz, if not zero, is the channel whose TV contours are shown.
	ChannelMHz float64
	// Still means that this is the only frame, so no work may be put off.
	Still bool
	// Rest, if not nil, is called every few milliseconds while a Still map is drawn. The moment's search must not move meanwhile.
	Rest func()
	// Plain draws for a newcomer: large symbols, stations as towers, and short labels.
	Plain bool
	// Hurried leaves out the messages, which would only flicker. Unstarted leaves out the plans of a search that has yet to take a step.
	Hurried, Unstarted bool
}

// drawing is one pass over a map.
type drawing struct {
	*Map
	Options
	list    *canvas.List
	problem *coexistence.Problem
	// selected and pointed are the things found in this scenario.
	selected, pointed found
	// cell is the usual distance between neighbours on screen, and size scales symbols to suit it.
	cell, size float64
	points     []canvas.Point
}

// The distances between neighbours on screen from which more detail is drawn.
const (
	cellForNumbers     = 44
	cellForChromosomes = 150
	cellForLabels      = 95
)

// symbolSize returns the scale of symbols that suits a distance between neighbours on screen.
func symbolSize(cell float64) float64 { return min(max(math.Pow(cell/190, 0.55), 0.26), 1.2) }

func (m *Map) newDrawing(list *canvas.List, options Options) *drawing {
	d := &drawing{Map: m, Options: options, list: list, problem: m.moment.Problem, cell: m.spacingKm * options.Camera.Zoom}
	d.size = symbolSize(d.cell)
	if options.Plain {
		d.size = min(max(math.Pow(d.cell/130, 0.55), 0.6), 1.6)
	}
	d.selected, d.pointed = options.Selected.in(m.scenario), options.Pointed.in(m.scenario)
	return d
}

// Draw adds the map to a list, as it stood at the last Follow. What moves is drawn under the sites and their labels.
func (m *Map) Draw(list *canvas.List, options Options) {
	d := m.newDrawing(list, options)
	m.unsettled = false
	for _, draw := range [...]func(){
		d.placeLabels,
		d.backdrop, d.heat, d.beginFootprints, d.cells, d.landLines,
		d.coverage, d.ghostFootprint, d.contours, d.allFans,
		d.neighbourLinks, d.allBeams, d.causes, d.persuasions, d.messages, d.piles,
		d.overlays, d.towns,
		d.allTransmitters, d.homes, d.allStations, d.allMicrophones,
		d.stationLabels, d.siteNames,
		d.disagreements, d.violations, d.newcomer, d.signpost, d.ghost,
		d.credits, d.pointedName,
	} {
		draw()
		d.rest()
	}
}

func (d *drawing) rest() {
	if d.Rest != nil {
		d.Rest()
	}
}

func (d *drawing) shows(layer Layers) bool { return d.Layers&layer != 0 }

// crowded reports whether so many stations are in view that their circles and fans would only be a tangle.
func (d *drawing) crowded() bool { return len(d.stations) > 60 && d.cell < cellForLabels }

// overview reports whether the network is seen from so far that beams and the links between neighbours would be specks and a haze.
func (d *drawing) overview() bool { return d.crowded() && d.cell < cellForNumbers }

func (d *drawing) mast(station int) canvas.Point {
	return d.Camera.ToScreen(d.scenario.Stations[station].Point)
}

// near reports whether anything within a distance of a point could be in view.
func (d *drawing) near(p canvas.Point, distance float64) bool {
	return d.Camera.View.Inset(-distance).Contains(p)
}

func (d *drawing) colour(b blend) canvas.Color {
	return canvas.Mix(d.Theme.Channel(b.from), d.Theme.Channel(b.to), b.share)
}

func (d *drawing) outline(station int) []canvas.Point {
	d.points = d.points[:0]
	for _, corner := range d.outlines[station] {
		d.points = append(d.points, d.Camera.ToScreen(corner))
	}
	return d.points
}

// shrink moves each corner some way towards the middle.
func shrink(corners []canvas.Point, by float64) {
	var middle canvas.Point
	for _, corner := range corners {
		middle = middle.Add(corner.Scale(1 / float64(len(corners))))
	}
	for i, corner := range corners {
		corners[i] = corner.Towards(middle, by/max(corner.Sub(middle).Length(), 2*by))
	}
}

func (d *drawing) cells() {
	if d.scenario.Terrain != nil {
		if !d.shows(Heat | Rate) {
			d.coveredLand()
		}
		return
	}
	t := d.Theme
	for station, look := range d.stations {
		if !d.near(d.mast(station), 45*d.Camera.Zoom) {
			continue
		}
		fill := d.tint(canvas.Mix(d.colour(look.channel), t.Idle, look.dark))
		style := canvas.Style{Fill: fill, Stroke: t.Ground, Width: max(1, 3*d.size*d.size)}
		if d.shows(Heat | Rate) {
			style = canvas.Stroked(canvas.Fade(t.Text, 0.1), 1)
		}
		outline := d.outline(station)
		if (d.overview() || d.onLand()) && !d.shows(Heat|Rate) {
			// A gap looks the same as an outline, and takes half the triangles.
			style = canvas.Filled(fill)
			shrink(outline, 0.6)
		}
		if d.list.Polygon(style, outline...); look.option.Width() > 1 && !d.shows(Heat|Rate) {
			d.bondedBands(station, look)
		}
	}
	if station, ok := d.selected.station(); ok {
		d.list.Polygon(canvas.Stroked(t.Text, 1.5), d.outline(station)...)
	}
}

// bondedBands nests a smaller cell in a station's own for each further channel that it uses. The bands have equal areas.
func (d *drawing) bondedBands(station int, look stationLook) {
	t, mast := d.Theme, d.mast(station)
	for i, carrier := range look.option.Carriers() {
		if i == 0 {
			continue
		}
		corners := d.outline(station)
		for j, corner := range corners {
			corners[j] = mast.Towards(corner, math.Sqrt(1-float64(i)/float64(look.option.Width())))
		}
		d.list.Polygon(canvas.Filled(d.tint(canvas.Mix(t.Channel(carrier.Channel), t.Idle, look.dark))), corners...)
	}
}

func (d *drawing) coverage() {
	for station, look := range d.stations {
		chosen := d.selected.is(scenario.KindStation, station) || d.pointed.is(scenario.KindStation, station)
		strength := math.Sqrt(look.news)
		if d.shows(Coverage) {
			strength = 1
		} else if d.Withheld&Coverage != 0 {
			strength = 0
		}
		if look.radiusKm == 0 || !chosen && (strength == 0 || d.crowded()) {
			continue
		}
		colour := d.colour(look.channel)
		style := canvas.Stroked(canvas.Fade(colour, strength*(0.24+0.42*min(1, d.size))), 1)
		if chosen {
			style = canvas.Style{Fill: canvas.Fade(colour, 0.09), Stroke: colour, Width: 2}
		}
		if d.scenario.Terrain != nil {
			d.footprint(station, style, chosen)
		} else {
			d.list.Circle(style, d.mast(station), look.radiusKm*d.Camera.Zoom)
		}
	}
}
