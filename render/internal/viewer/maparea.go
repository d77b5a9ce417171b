package viewer

import (
	"cmp"
	"math"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	mapMargin = 12
	zoomStep  = 1.6
	// usualLegendWidth includes its margin.
	usualLegendWidth = 212
)

func paneID(index int) ui.ID { return [...]ui.ID{"map", "map/rival"}[index] }

func (a *App) sceneOptions(p *pane) scene.Options {
	options := scene.Options{Camera: a.camera.in(p.view), Theme: a.theme(), Layers: a.shown, Selected: a.selected, Pointed: cmp.Or(a.pointed, a.hovered), Ghost: a.ghost}
	if a.touring() {
		options.Withheld = ^a.shown // A step shows only what it explains.
	}
	return options
}

func (a *App) mapArea(area canvas.Rect) {
	for i, p := range a.panes {
		a.ui.List.Clip(p.view)
		a.drawPane(p, i)
	}
	a.ui.List.Clip(canvas.Rect{})
	if a.steering() {
		a.crosshair(a.panes[0])
	}
	if a.showsTools() {
		a.toolStrip(area)
		a.mapButtons(area)
	}
	if a.showsScoreboard() {
		a.scoreboard(area)
	}
	if p := a.panes[0]; p.ready() {
		scene.Scale(a.ui.List, a.sceneOptions(p), canvas.Pt(area.Right()-mapMargin-6, area.Bottom()-mapMargin-4))
		a.drawLegend(p, area)
	}
}

func (a *App) drawPane(p *pane, index int) {
	region := ui.Region{
		Control: ui.Control{ID: paneID(index), Rect: p.view}, Cursor: a.mapCursor(),
		Pointer: func(e ui.Event) { a.mapPointer(p, e) },
		Wheel:   func(e ui.Event) { a.mapWheel(p, e) },
	}
	if index == 0 {
		region.Role, region.Key = ui.RoleMap, a.mapKey
		region.Label = "Map. Arrow keys move it, Enter uses the tool at its middle, and the square brackets select each site in turn."
	}
	a.ui.Add(region)
	if p.ready() {
		p.picture.Draw(a.ui.List, a.sceneOptions(p))
	} else {
		a.ui.List.Text("Working out each station's options…", p.view.Centre(), ui.Label, a.ui.Theme.Muted, canvas.Centre)
	}
	if a.comparing() {
		a.paneTitle(p, index)
	}
}

// mapButtons stand down the right of the map, or at the end of the tools' band.
func (a *App) mapButtons(area canvas.Rect) {
	const side = ui.ControlHeight
	buttons := []ui.Button{
		{ID: "fit", Spoken: "Fit the network", Tip: "Show the whole network (0)", Icon: ui.FitIcon, Click: a.fit},
		{ID: "zoom-in", Spoken: "Zoom in", Tip: "Zoom in (+)", Icon: ui.PlusIcon, Click: func() { a.camera.zoomBy(zoomStep) }},
		{ID: "zoom-out", Spoken: "Zoom out", Tip: "Zoom out (−)", Icon: ui.MinusIcon, Click: func() { a.camera.zoomBy(1 / zoomStep) }},
	}
	place, stride := canvas.Rect{X: area.Right() - mapMargin - side, Y: area.Y + mapMargin, W: side, H: side}, canvas.Pt(0, side+5)
	across := a.toolsLieAcross()
	if across {
		if area.W < 520 {
			buttons = buttons[:1] // Fingers pinch.
		}
		place.W = math.Floor(min(side, (area.W-2*mapMargin)/10-1))
		stride = canvas.Pt(place.W+1, 0)
		place.X, place.Y = area.Right()-mapMargin-stride.X*float64(len(buttons)+1), area.Y+(toolBandHeight-side)/2
	}
	a.ui.Menu(ui.Button{ID: "layers", Spoken: "Layers", Tip: "Choose what the map shows", Icon: ui.LayersIcon, Quiet: across}, place, a.layerItems)
	for _, b := range buttons {
		place.X, place.Y, b.Quiet = place.X+stride.X, place.Y+stride.Y, across
		a.ui.Button(b, place)
	}
}

func (a *App) fit() { a.camera.fit(a.sites()) }

func (a *App) layerItems() []ui.Item {
	items := []ui.Item{{Key: "legend", Text: "Legend", Chosen: a.legendShown(), Stay: true, Pick: func() { a.legendFlipped = !a.legendFlipped }}}
	for _, layer := range scene.AllLayers() {
		items = append(items, ui.Item{
			Key: layer.Key, Text: layer.Title, Detail: layer.Meaning, Chosen: a.shown&layer.Layer != 0, Stay: true,
			Pick: func() { a.shown ^= layer.Layer },
		})
	}
	return items
}

// legendFits is false where the legend would hide much of the map.
func (a *App) legendFits() bool {
	area := a.screen.maps.Bounds
	switch {
	case a.comparing():
		return false
	case a.showsScoreboard():
		return area.H >= 490
	}
	return area.W >= 760 && area.H >= 560 || area.W >= 900 && area.H >= 380
}

func (a *App) legendShown() bool { return a.legendFlipped != a.legendFits() }

func (a *App) drawLegend(p *pane, area canvas.Rect) {
	if !a.legendShown() {
		return
	}
	options := a.sceneOptions(p)
	keys := p.picture.Keys(options)
	corner := canvas.Pt(area.X+mapMargin, area.Bottom()-mapMargin-scene.LegendSize(keys).Y)
	if a.comparing() {
		corner.Y -= ui.ControlHeight + 6
	}
	for i, row := range scene.Legend(a.ui.List, options, keys, corner) {
		a.ui.Explain("legend/"+ui.ID(keys[i].Text), row, keys[i].Meaning)
	}
}
