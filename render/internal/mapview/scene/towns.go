package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/basemap"
)

var townFont = canvas.Font{Size: 12}

// townLabels holds where towns' names stand. Like the stations' labels, they stay put while the map is panned.
type townLabels struct {
	scenario *scenario.Scenario
	sheet    *basemap.Sheet
	zoom     float64
	placed   []townLabel
}

type townLabel struct {
	basemap.Place
	// frame is relative to the town.
	frame canvas.Rect
}

func (t townLabel) frameAt(at canvas.Point) canvas.Rect {
	return canvas.Around(at.Add(t.frame.Centre()), t.frame.W, t.frame.H)
}

// towns names the largest that have room. A name gives way to a station's label.
func (d *drawing) towns() {
	l := &d.land.towns
	if d.land.sheet == nil {
		return
	}
	if l.scenario != d.scenario || l.sheet != d.land.sheet || l.zoom != d.Camera.Zoom {
		*l = townLabels{d.scenario, d.land.sheet, d.Camera.Zoom, d.placeTowns()}
	}
	labels := d.labelFrames()
	for _, town := range l.placed {
		at := d.Camera.ToScreen(town.Point)
		if frame := town.frameAt(at); d.near(at, 60) && !slices.ContainsFunc(labels, frame.Overlaps) {
			d.list.Circle(canvas.Style{Fill: d.Theme.Muted, Stroke: d.Theme.Ground, Width: 1}, at, 3)
			d.list.Box(canvas.Filled(canvas.Fade(d.Theme.Ground, 0.45)), frame, 4)
			d.list.Text(town.Name, frame.Centre(), townFont, d.Theme.Muted, canvas.Centre)
		}
	}
}

func (d *drawing) labelFrames() (frames []canvas.Rect) {
	size := d.labelSize()
	for station, offset := range d.labels.offsets {
		if offset != noRoom && d.labelled(station) {
			frames = append(frames, canvas.Around(d.mast(station).Add(offset), size.X, size.Y))
		}
	}
	return frames
}

func (d *drawing) placeTowns() (placed []townLabel) {
	// Names keep this far apart, so that a wide view has only the largest. Among more sites than that, there is no room to look for.
	const apart, mostSites = 70, 5000
	taken := d.labelFrames()
	for _, kind := range scenario.Kinds() {
		width := 2 * d.symbolRadius(kind)
		for i := range min(d.scenario.Count(kind), mostSites) {
			taken = append(taken, canvas.Around(d.Camera.ToScreen(d.scenario.Site(kind, i).Point), width, width))
		}
	}
	var nearby []canvas.Rect
	for _, town := range d.land.sheet.Towns {
		if slices.ContainsFunc(placed, func(other townLabel) bool { return other.DistanceTo(town.Point)*d.Camera.Zoom < apart }) {
			continue
		}
		at, width, height := d.Camera.ToScreen(town.Point), typeface.Width(town.Name, townFont)+6, townFont.Size+3
		const tries, widestGap = 4 * 8, 4 + 5*3
		reach := canvas.Around(at, 2*(width+widestGap), 2*(height+widestGap))
		nearby = nearby[:0]
		for _, frame := range taken {
			if frame.Overlaps(reach) {
				nearby = append(nearby, frame)
			}
		}
		for try := range tries {
			side := [...]canvas.Point{{X: 1}, {X: -1}, {Y: -1}, {Y: 1}, {X: 0.8, Y: -0.8}, {X: -0.8, Y: -0.8}, {X: 0.8, Y: 0.8}, {X: -0.8, Y: 0.8}}[try%8]
			gap := 4 + 5*float64(try/8)
			label := townLabel{town, canvas.Around(canvas.Pt(side.X*(gap+width/2), side.Y*(gap+height/2)), width, height)}
			if frame := label.frameAt(at); !slices.ContainsFunc(nearby, frame.Overlaps) {
				placed, taken = append(placed, label), append(taken, frame)
				break
			}
		}
	}
	return placed
}
