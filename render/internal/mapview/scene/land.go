package scene

import (
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/basemap"
	"github.com/wransim/wransim/render/internal/mapview/relief"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// landLayer draws what lies under the network: the shaded terrain, and for a real place the basemap's water.
type landLayer struct {
	shading *relief.Shading
	sheet   *basemap.Sheet
	// cutter is nil unless the next sheet is under way.
	cutter *basemap.Cutter
	// relief and water are painted in theme.
	theme         *theme.Theme
	relief, water scanline.Picture
}

// visible reports whether there is any land, which the layers above must then let show through.
func (l *landLayer) visible() bool { return l.shading != nil || l.sheet != nil }

func (l *landLayer) draw(p *pass) {
	shading, sheet := shadingOf(p.scenario), l.sheetInView(p)
	restyled := shading != l.shading || p.Theme != l.theme
	recut := sheet != nil && l.sheet != nil && sheet != l.sheet && sheet.Origin == l.sheet.Origin
	lastWater := l.water
	if shading == nil {
		l.relief = scanline.Picture{}
	} else if restyled {
		l.relief = shading.Paint(p.Theme)
	}
	if sheet == nil {
		l.water = scanline.Picture{}
	} else if restyled || sheet != l.sheet {
		fill, _ := waterInk(p.Theme)
		if shading != nil {
			fill = canvas.Fade(fill, 0.75) // The terrain's own coast is the finer, and should show.
		}
		l.water = sheet.Water.Paint(fill)
	}
	l.shading, l.sheet, l.theme = shading, sheet, p.Theme

	drawPicture(p, l.relief)
	if recut && !p.Still {
		// Painting the water and sending it to the graphics card are both slow, so each has a frame.
		drawPicture(p, lastWater)
		p.unsettled = true
		return
	}
	drawPicture(p, l.water)
}

// cuttingPerFrame takes a few milliseconds in a browser.
const cuttingPerFrame = 40_000

// sheetInView keeps the present sheet for as long as it suits the view, and then until the next is ready.
func (l *landLayer) sheetInView(p *pass) *basemap.Sheet {
	// The basemap's lines may be nearly a kilometre out, which in a closer view would put homes in the sea.
	const mostZoom = 120
	if p.scenario.Origin == nil || p.Camera.Zoom > mostZoom {
		return nil
	}
	earth := basemap.Loaded()
	if earth == nil {
		return nil
	}
	viewHalfKm := max(p.Camera.View.W, p.Camera.View.H) / 2 / p.Camera.Zoom
	wanted := basemap.Square{Origin: *p.scenario.Origin, Centre: p.Camera.Centre, HalfKm: min(1.5*viewHalfKm, basemap.MaxHalfKm)}
	if wanted.HalfKm == basemap.MaxHalfKm || wanted.Centre.DistanceTo(scenario.Point{}) > basemap.MaxHalfKm {
		wanted.Centre = scenario.Point{}
	}
	if l.sheet != nil && l.sheet.Holds(wanted, viewHalfKm) {
		l.cutter = nil
		return l.sheet
	}
	if l.cutter == nil || !l.cutter.Holds(wanted, viewHalfKm) {
		l.cutter = earth.NewCutter(wanted)
	}
	sheet := l.cutter.Work(cuttingPerFrame)
	for sheet == nil && p.Still {
		p.rest()
		sheet = l.cutter.Work(cuttingPerFrame)
	}
	if sheet != nil {
		l.cutter = nil
		return sheet
	}
	p.unsettled = true
	if l.sheet != nil && l.sheet.Origin == wanted.Origin {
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

// landLineLayer draws rivers, shores and borders.
type landLineLayer struct{ land *landLayer }

func (l landLineLayer) draw(p *pass) {
	if l.land.sheet == nil {
		return
	}
	_, shore := waterInk(p.Theme)
	styles := [basemap.Kinds]canvas.Style{
		basemap.River:  canvas.Stroked(shore, 1.2),
		basemap.Coast:  canvas.Stroked(shore, 1.2),
		basemap.Lake:   canvas.Stroked(shore, 1),
		basemap.State:  canvas.Stroked(canvas.Fade(p.Theme.Muted, 0.28), 1.2),
		basemap.Border: canvas.Stroked(canvas.Fade(p.Theme.Muted, 0.55), 2.2),
	}
	for kind, pieces := range l.land.sheet.Pieces {
		for _, piece := range pieces {
			drawLine(p, styles[kind], piece)
		}
	}
}

// creditLayer says, at the foot of the map, where the basemap and the ground came from.
type creditLayer struct{ land *landLayer }

func (l creditLayer) draw(p *pass) {
	var credits []string
	if l.land.sheet != nil {
		credits = append(credits, basemap.Credit)
	}
	if ground, _, _ := strings.Cut(p.scenario.Terrain.Credit(), "\n"); ground != "" {
		credits = append(credits, ground)
	}
	const besideScale = 165
	view, font := p.Camera.View, canvas.Font{Size: 11}
	for i, credit := range credits {
		text := typeface.Truncate(credit, font, view.W-besideScale-20)
		at := canvas.Pt(view.Right()-besideScale-typeface.Width(text, font)/2, view.Bottom()-19-17*float64(i))
		drawTag(p, text, at, font, p.Theme.Muted)
	}
}
