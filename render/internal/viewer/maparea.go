package viewer

import (
	"strconv"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	mapID     ui.ID = "map"
	mapMargin       = 12
	zoomStep        = 1.6
)

func (a *App) sceneOptions(p *pane) scene.Options {
	return scene.Options{Camera: a.camera.in(p.view), Theme: a.ui.Theme, Layers: a.shown, Selected: a.selected, Pointed: a.pointed}
}

func (a *App) mapArea(area canvas.Rect) {
	for i, p := range a.panes {
		a.ui.List.Clip(p.view)
		a.drawPane(p, i)
	}
	a.ui.List.Clip(canvas.Rect{})
	a.mapButtons(area)
	if p := a.panes[0]; p.ready() {
		scene.Scale(a.ui.List, a.sceneOptions(p), canvas.Pt(area.Right()-mapMargin-6, area.Bottom()-mapMargin-4))
		a.drawLegend(p, area)
	}
}

func (a *App) drawPane(p *pane, index int) {
	region := ui.Region{
		Control: ui.Control{ID: mapID + ui.ID(strconv.Itoa(index)), Rect: p.view},
		Pointer: func(e ui.Event) { a.mapPointer(p, e) },
		Wheel:   func(e ui.Event) { a.mapWheel(p, e) },
		Key:     a.mapKey,
	}
	if index == 0 {
		region.ID, region.Role, region.Label = mapID, ui.RoleMap, "Map. Arrow keys move it."
	}
	a.ui.Add(region)
	if !p.ready() {
		a.ui.List.Text("Working out each station's options…", p.view.Centre(), ui.Label, a.ui.Theme.Muted, canvas.Centre)
		return
	}
	p.picture.Draw(a.ui.List, a.sceneOptions(p))
}

func (a *App) mapButtons(area canvas.Rect) {
	const side = ui.ControlHeight
	place := canvas.Rect{X: area.Right() - mapMargin - side, Y: area.Y + mapMargin, W: side, H: side}
	a.ui.Menu(ui.Button{ID: "layers", Spoken: "Layers", Tip: "Choose what the map shows", Icon: ui.LayersIcon}, place, a.layerItems)
	buttons := []ui.Button{
		{ID: "fit", Spoken: "Fit the network", Tip: "Show the whole network (0)", Icon: ui.FitIcon, Click: a.fit},
		{ID: "zoom-in", Spoken: "Zoom in", Tip: "Zoom in (+)", Icon: ui.PlusIcon, Click: func() { a.camera.zoomBy(zoomStep) }},
		{ID: "zoom-out", Spoken: "Zoom out", Tip: "Zoom out (−)", Icon: ui.MinusIcon, Click: func() { a.camera.zoomBy(1 / zoomStep) }},
	}
	for _, b := range buttons {
		if place.Y += side + 5; place.Bottom() < area.Bottom()-40 {
			a.ui.Button(b, place)
		}
	}
}

func (a *App) fit() { a.camera.fit(a.sites()) }

func (a *App) layerItems() []ui.Item {
	items := []ui.Item{{Key: "legend", Text: "Legend", Chosen: a.legendShown(), Stay: true, Pick: func() { a.legend = !a.legend }}}
	for _, layer := range scene.AllLayers() {
		items = append(items, ui.Item{
			Key: layer.Key, Text: layer.Title, Detail: layer.Meaning, Chosen: a.shown&layer.Layer != 0, Stay: true,
			Pick: func() { a.shown ^= layer.Layer },
		})
	}
	return items
}

// legendShown starts false where the legend would hide much of the map.
func (a *App) legendShown() bool {
	area := a.screen.maps.Bounds
	return a.legend == (area.W >= 620 && area.H >= 480)
}

func (a *App) drawLegend(p *pane, area canvas.Rect) {
	if !a.legendShown() {
		return
	}
	options := a.sceneOptions(p)
	keys := p.picture.Keys(options)
	corner := canvas.Pt(area.X+mapMargin, area.Bottom()-mapMargin-scene.LegendSize(keys).Y)
	for i, row := range scene.Legend(a.ui.List, options, keys, corner) {
		a.ui.Explain("legend/"+ui.ID(keys[i].Text), row, keys[i].Meaning)
	}
}
