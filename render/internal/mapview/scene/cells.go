package scene

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// cellLayer tints each station's cell with its channel. Over terrain, coveredLandLayer takes its place.
type cellLayer struct {
	land     *landLayer
	stations *stationLayer
	outlines [][]scenario.Point
}

func (l *cellLayer) follow(s *step) {
	if s.stationsEdited() {
		l.outlines = outlinesOf(s.scenario)
	}
}

func (l *cellLayer) draw(p *pass) {
	if p.scenario.Terrain != nil {
		return
	}
	for station := range l.outlines {
		switch {
		case !p.near(p.mast(station), 45*p.Camera.Zoom):
		case p.shows(Heat | Rate):
			p.list.Polygon(canvas.Stroked(canvas.Fade(p.Theme.Text, 0.1), 1), l.outline(p, station)...)
		default:
			l.fill(p, station)
		}
	}
	if station, selected := p.selected.station(); selected {
		p.list.Polygon(canvas.Stroked(p.Theme.Text, 1.5), l.outline(p, station)...)
	}
}

func (l *cellLayer) fill(p *pass, station int) {
	t, look, outline := p.Theme, &l.stations.looks[station], l.outline(p, station)
	style := canvas.Filled(l.tint(t, look.channel.colour(t), look.dark))
	if p.overview() || l.land.visible() {
		// A gap looks the same as an outline, and takes half the triangles.
		shrink(outline, 0.6)
	} else {
		style.Stroke, style.Width = t.Ground, max(1, 3*p.scale*p.scale)
	}
	p.list.Polygon(style, outline...)
	if look.option.Width() > 1 {
		l.fillBands(p, station, look)
	}
}

// fillBands nests a smaller cell in a station's own for each further channel that it uses. The bands have equal areas.
func (l *cellLayer) fillBands(p *pass, station int, look *stationLook) {
	t, mast := p.Theme, p.mast(station)
	for i, carrier := range look.option.Carriers() {
		if i == 0 {
			continue
		}
		corners := l.outline(p, station)
		share := math.Sqrt(1 - float64(i)/float64(look.option.Width()))
		for j, corner := range corners {
			corners[j] = mast.Towards(corner, share)
		}
		p.list.Polygon(canvas.Filled(l.tint(t, t.Channel(carrier.Channel), look.dark)), corners...)
	}
}

// tint returns a cell's fill, which lets any land show through.
func (l *cellLayer) tint(t *theme.Theme, channel canvas.Color, dark float64) canvas.Color {
	colour := canvas.Mix(channel, t.Idle, dark)
	if l.land.visible() {
		return canvas.Fade(colour, 0.8*t.Tint)
	}
	return canvas.Mix(t.Ground, colour, t.Tint)
}

// outline returns a cell's corners on screen, in the pass's scratch space.
func (l *cellLayer) outline(p *pass, station int) []canvas.Point {
	p.points = p.points[:0]
	for _, corner := range l.outlines[station] {
		p.points = append(p.points, p.Camera.ToScreen(corner))
	}
	return p.points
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
