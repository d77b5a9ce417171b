package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/basemap"
)

var townFont = canvas.Font{Size: 12}

// townLayer names the largest towns that have room. Like the stations' labels, the names stay put while the map is panned.
type townLayer struct {
	land    *landLayer
	places  *layout
	madeFor townKey
	placed  []townLabel
}

// townKey is all that the names' places depend on.
type townKey struct {
	scenario *scenario.Scenario
	sheet    *basemap.Sheet
	zoom     float64
}

type townLabel struct {
	basemap.Place
	// frame is relative to the town.
	frame canvas.Rect
}

func (t townLabel) frameAt(at canvas.Point) canvas.Rect {
	return canvas.Around(at.Add(t.frame.Centre()), t.frame.W, t.frame.H)
}

func (l *townLayer) draw(p *pass) {
	if l.land.sheet == nil {
		return
	}
	t, labels := p.Theme, l.places.labelFrames(p)
	if key := (townKey{p.scenario, l.land.sheet, p.Camera.Zoom}); key != l.madeFor {
		l.madeFor = key
		l.placed = placeTowns(p, l.land.sheet.Towns, labels)
	}
	for _, town := range l.placed {
		at := p.Camera.ToScreen(town.Point)
		// A name gives way to a station's label that has appeared since.
		if frame := town.frameAt(at); p.near(at, 60) && !slices.ContainsFunc(labels, frame.Overlaps) {
			p.list.Circle(canvas.Style{Fill: t.Muted, Stroke: t.Ground, Width: 1}, at, 3)
			p.list.Box(canvas.Filled(canvas.Fade(t.Ground, 0.45)), frame, 4)
			p.list.Text(town.Name, frame.Centre(), townFont, t.Muted, canvas.Centre)
		}
	}
}

func placeTowns(p *pass, towns []basemap.Place, labels []canvas.Rect) (placed []townLabel) {
	const (
		// apart is the least distance between named towns on screen, so that a wide view has only the largest.
		apart = 70
		// mostSites bounds the work. Among so many of one kind there is no room to be found anyway.
		mostSites = 5000
	)
	taken := slices.Clone(labels)
	for _, kind := range scenario.Kinds() {
		width := 2 * p.symbolRadius(kind)
		for i := range min(p.scenario.Count(kind), mostSites) {
			taken = append(taken, canvas.Around(p.site(kind, i), width, width))
		}
	}
	for _, town := range towns {
		tooClose := func(other townLabel) bool { return other.DistanceTo(town.Point)*p.Camera.Zoom < apart }
		if slices.ContainsFunc(placed, tooClose) {
			continue
		}
		at := p.Camera.ToScreen(town.Point)
		if label, fits := placeTown(town, at, taken); fits {
			placed = append(placed, label)
			taken = append(taken, label.frameAt(at))
		}
	}
	return placed
}

// A town's name tries each of these sides at each of these gaps.
var (
	townGaps  = [...]float64{4, 9, 14, 19}
	townSides = [...]canvas.Point{
		{X: 1}, {X: -1}, {Y: -1}, {Y: 1},
		{X: 0.8, Y: -0.8}, {X: -0.8, Y: -0.8}, {X: 0.8, Y: 0.8}, {X: -0.8, Y: 0.8},
	}
)

func placeTown(town basemap.Place, at canvas.Point, taken []canvas.Rect) (label townLabel, fits bool) {
	width, height := typeface.Width(town.Name, townFont)+6, townFont.Size+3
	widestGap := townGaps[len(townGaps)-1]
	reach := canvas.Around(at, 2*(width+widestGap), 2*(height+widestGap))
	var nearby []canvas.Rect
	for _, frame := range taken {
		if frame.Overlaps(reach) {
			nearby = append(nearby, frame)
		}
	}
	for _, gap := range townGaps {
		for _, side := range townSides {
			offset := canvas.Pt(side.X*(gap+width/2), side.Y*(gap+height/2))
			label = townLabel{town, canvas.Around(offset, width, height)}
			if !slices.ContainsFunc(nearby, label.frameAt(at).Overlaps) {
				return label, true
			}
		}
	}
	return townLabel{}, false
}
