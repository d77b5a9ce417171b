package scene

import (
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/basemap"
	"github.com/wransim/wransim/render/internal/mapview/relief"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// land is what lies under the network: the shaded terrain, and for a real place the basemap.
type land struct {
	shading *relief.Shading
	sheet   *basemap.Sheet
	// cutter is nil unless the next sheet is under way.
	cutter *basemap.Cutter
	// relief and water are painted in theme.
	theme         *theme.Theme
	relief, water scanline.Picture
	towns         townLabels
}

var lastShading latest[*scenario.Terrain, *relief.Shading]

func shadingOf(s *scenario.Scenario) *relief.Shading {
	if s.Terrain == nil {
		return nil
	}
	return lastShading.of([]*scenario.Terrain{s.Terrain}, func([]*scenario.Terrain) *relief.Shading { return relief.Shade(s.Terrain) })
}

// onLand reports whether anything lies under the network, which must then let it show through.
func (d *drawing) onLand() bool { return d.land.shading != nil || d.land.sheet != nil }

func (d *drawing) rectOf(northWest, southEast scenario.Point) canvas.Rect {
	from, to := d.Camera.ToScreen(northWest), d.Camera.ToScreen(southEast)
	return canvas.Rect{X: from.X, Y: from.Y, W: to.X - from.X, H: to.Y - from.Y}
}

func (d *drawing) picture(p scanline.Picture) {
	if p.Bitmap != nil {
		d.list.Picture(p.Bitmap, d.rectOf(p.NorthWest, p.SouthEast))
	}
}

func (d *drawing) backdrop() {
	l, shading, sheet := &d.land, shadingOf(d.scenario), d.sheetInView()
	if shading == nil {
		l.relief = scanline.Picture{}
	} else if shading != l.shading || l.theme != d.Theme {
		l.relief = shading.Paint(d.Theme)
	}
	earlier, recut := l.water, sheet != nil && l.sheet != nil && sheet != l.sheet && sheet.Origin == l.sheet.Origin
	if fill, _ := waterInk(d.Theme); sheet == nil {
		l.water = scanline.Picture{}
	} else if sheet != l.sheet || shading != l.shading || l.theme != d.Theme {
		if shading != nil {
			fill = canvas.Fade(fill, 0.75) // The terrain's own coast is the finer, and should show.
		}
		l.water = sheet.Water.Paint(fill)
	}
	l.shading, l.sheet, l.theme = shading, sheet, d.Theme
	d.picture(l.relief)
	if recut && !d.Still {
		// Painting the water and sending it to the graphics card are both slow, so each has a frame.
		d.picture(earlier)
		d.unsettled = true
		return
	}
	d.picture(l.water)
}

// tint is a cell's fill, which lets the basemap show through.
func (d *drawing) tint(colour canvas.Color) canvas.Color {
	if d.onLand() {
		return canvas.Fade(colour, 0.8*d.Theme.Tint)
	}
	return canvas.Mix(d.Theme.Ground, colour, d.Theme.Tint)
}

// cuttingPerFrame takes a few milliseconds in a browser.
const cuttingPerFrame = 40_000

// sheetInView keeps the present sheet for as long as it suits the view, and then until the next is ready.
func (d *drawing) sheetInView() *basemap.Sheet {
	// The basemap's lines may be nearly a kilometre out, which in a closer view would put homes in the sea.
	const mostZoom = 120
	if d.scenario.Origin == nil || d.Camera.Zoom > mostZoom {
		return nil
	}
	earth := basemap.Loaded()
	if earth == nil {
		return nil
	}
	q := basemap.Square{Origin: *d.scenario.Origin, Centre: d.Camera.Centre}
	viewHalfKm := max(d.Camera.View.W, d.Camera.View.H) / 2 / d.Camera.Zoom
	q.HalfKm = min(1.5*viewHalfKm, basemap.MaxHalfKm)
	if beyond := q.Centre.DistanceTo(scenario.Point{}); beyond > basemap.MaxHalfKm || q.HalfKm == basemap.MaxHalfKm {
		q.Centre = scenario.Point{}
	}
	l := &d.land
	if l.sheet != nil && l.sheet.Holds(q, viewHalfKm) {
		l.cutter = nil
		return l.sheet
	}
	if l.cutter == nil || !l.cutter.Holds(q, viewHalfKm) {
		l.cutter = earth.NewCutter(q)
	}
	sheet := l.cutter.Work(cuttingPerFrame)
	for ; sheet == nil && d.Still; sheet = l.cutter.Work(cuttingPerFrame) {
		d.rest()
	}
	if sheet != nil {
		l.cutter = nil
		return sheet
	}
	if d.unsettled = true; l.sheet != nil && l.sheet.Origin == q.Origin {
		return l.sheet
	}
	return nil
}

// waterInk is greyer than any channel's colour.
func waterInk(t *theme.Theme) (fill, line canvas.Color) {
	if t == theme.Light {
		return canvas.Color{R: 0xd9, G: 0xe2, B: 0xea, A: 255}, canvas.Color{R: 0x8f, G: 0xa6, B: 0xba, A: 255}
	}
	return canvas.Color{R: 0x17, G: 0x25, B: 0x38, A: 255}, canvas.Color{R: 0x3f, G: 0x5b, B: 0x7a, A: 255}
}

// landLines draws rivers, shores and borders.
func (d *drawing) landLines() {
	if d.land.sheet == nil {
		return
	}
	_, shore := waterInk(d.Theme)
	for kind, style := range [basemap.Kinds]canvas.Style{
		basemap.River: canvas.Stroked(shore, 1.2), basemap.Coast: canvas.Stroked(shore, 1.2), basemap.Lake: canvas.Stroked(shore, 1),
		basemap.State: canvas.Stroked(canvas.Fade(d.Theme.Muted, 0.28), 1.2), basemap.Border: canvas.Stroked(canvas.Fade(d.Theme.Muted, 0.55), 2.2),
	} {
		for _, piece := range d.land.sheet.Pieces[kind] {
			d.trace(style, piece)
		}
	}
}

// trace draws a line if its bounds are in view. It passes over points within two pixels of the last.
func (d *drawing) trace(style canvas.Style, line scanline.Line) {
	places, low, high := line.Points, line.Low, line.High
	if !d.rectOf(scenario.Point{X: low.X, Y: high.Y}, scenario.Point{X: high.X, Y: low.Y}).Inset(-2).Overlaps(d.Camera.View) {
		return
	}
	d.points = d.points[:0]
	for i, place := range places {
		at := d.Camera.ToScreen(place)
		if i == 0 || i == len(places)-1 || math.Abs(at.X-d.points[len(d.points)-1].X)+math.Abs(at.Y-d.points[len(d.points)-1].Y) > 2.5 {
			d.points = append(d.points, at)
		}
	}
	d.list.Line(style, d.points...)
}

// credits says, at the foot of the map, where the ground and the basemap came from.
func (d *drawing) credits() {
	var credits []string
	if ground, _, _ := strings.Cut(d.scenario.Terrain.Credit(), "\n"); ground != "" {
		credits = append(credits, ground)
	}
	if d.land.sheet != nil {
		credits = append(credits, basemap.Credit)
	}
	if credits == nil {
		return
	}
	const besideScale = 165
	view, font := d.Camera.View, canvas.Font{Size: 11}
	slices.Reverse(credits)
	for i, credit := range credits {
		text := typeface.Truncate(credit, font, view.W-besideScale-20)
		d.tag(text, canvas.Pt(view.Right()-besideScale-typeface.Width(text, font)/2, view.Bottom()-19-17*float64(i)), font, d.Theme.Muted)
	}
}

// landKeys are the legend's lines about the land.
func (m *Map) landKeys(options Options) []Key {
	t := options.Theme
	if m.scenario.Terrain == nil {
		return nil
	}
	lowest, highest := m.scenario.Terrain.Extremes()
	what := "ground"
	if m.scenario.Terrain.Credit() == terrain.InventedCredit {
		what = "invented hills"
	}
	covered := Key{"covered land", "A home here would be within some station's coverage. The colour is the channel of the nearest such station.",
		func(l *canvas.List, at canvas.Point) {
			l.Box(canvas.Filled(canvas.Fade(t.Channel(0), 2*t.Tint)), canvas.Around(at, 18, 13), 5)
		}}
	keys := []Key{covered, {what + ", " + words.Grouped(math.Round(lowest)) + " to " + words.Grouped(math.Round(highest)) + " m",
		strings.TrimSpace("The ground is lit from the north-west, and is paler where it is higher. " + strings.ReplaceAll(strings.Replace(m.scenario.Terrain.Credit(), "\n", ": ", 1), "\n", " ")),
		func(l *canvas.List, at canvas.Point) {
			l.Polygon(canvas.Filled(t.Muted), at.Add(canvas.Pt(-10, 6)), at.Add(canvas.Pt(0, -6)), at.Add(canvas.Pt(2, 6)))
			l.Polygon(canvas.Filled(t.Idle), at.Add(canvas.Pt(2, 6)), at.Add(canvas.Pt(0, -6)), at.Add(canvas.Pt(10, 6)))
		}}}
	if options.Layers&(Heat|Rate) != 0 {
		return keys[1:]
	}
	return keys
}
