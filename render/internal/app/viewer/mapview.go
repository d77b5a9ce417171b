package viewer

import (
	"cmp"
	"math"
	"strconv"
	"time"

	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	mapMargin = 12
	zoomStep  = 1.6
	// usualLegendWidth includes its margin.
	usualLegendWidth = 212
)

// pane is one simulation's map.
type pane struct {
	*session.Pane
	index   int
	view    canvas.Rect
	picture scene.Map
	// easing means that the picture may have yet to reach the moment.
	easing bool
}

func (p *pane) id() ui.ID { return paneID("map", p.index) }

// paneID tells apart the controls that each pane has one of.
func paneID(id ui.ID, index int) ui.ID {
	if index > 0 {
		return id + "/rival"
	}
	return id
}

// mapView draws the document's panes, through one camera and with one choice of layers.
type mapView struct {
	doc       *session.Document
	playback  *session.Playback
	screen    *screen
	selection *selection
	camera    *camera

	// panes has one for each of the document's.
	panes []*pane
	shown scene.Layers
	// legendFlipped means that the user has changed whether the legend shows.
	legendFlipped bool
	// The editor says before each drawing what the mouse is over, and what site is in hand.
	hovered scene.Thing
	ghost   scene.Ghost
	// channelMHz is the channel whose TV contours the user has asked for, or zero.
	channelMHz float64
}

// restart takes the document's new panes. If the map is the same, its picture eases to the new state,
// and the camera stays unless the number of panes has changed.
func (m *mapView) restart(newMap bool) {
	old := m.panes
	m.panes = nil
	if newMap {
		old = nil
		*m.camera = camera{}
		m.channelMHz = 0
	}
	if len(old) != len(m.doc.Run) {
		m.fit()
		m.camera.look(m.doc.Preset().Look)
	}
	for i, p := range m.doc.Run {
		m.panes = append(m.panes, &pane{Pane: p, index: i})
		if i < len(old) {
			m.panes[i].picture = old[i].picture
		}
	}
}

func (m *mapView) arrange() {
	inCorner := m.legendFits() && m.legendShown() && !m.screen.showsScoreboard()
	m.screen.hasLegendStrip = inCorner && m.doc.Comparing()
	for i, p := range m.panes {
		p.view = m.screen.pane(i)
	}
	covered := 0.0
	if inCorner && !m.screen.hasLegendStrip {
		covered = usualLegendWidth
	}
	m.camera.tight = m.screen.Present && !m.screen.story
	m.camera.frame(m.panes[0].view, covered, m.doc.Sites())
}

// ease brings the pictures nearer to the moments, and reports whether any has moved.
// Fresh means that the moments have just been taken.
func (m *mapView) ease(elapsed time.Duration, fresh bool) (moved bool) {
	for _, p := range m.panes {
		if p.Ready() && (fresh || p.easing || p.picture.Unsettled()) {
			p.easing = p.picture.Follow(p.Moment, elapsed)
			moved = true
		}
	}
	return moved
}

func (m *mapView) drawPane(c *ui.Context, p *pane) {
	if p.Ready() {
		p.picture.Draw(c.List, m.sceneOptions(p))
	} else {
		scene.Sites(c.List, m.doc.Sites(), m.sceneOptions(p))
	}
}

// baseOptions is what the screen and an exported picture have in common.
func (m *mapView) baseOptions(p *pane) scene.Options {
	return scene.Options{
		Camera: m.camera.in(p.view), Theme: m.screen.theme(), Layers: m.shown,
		Selected: m.selection.selected, ChannelMHz: m.channelMHz,
	}
}

func (m *mapView) sceneOptions(p *pane) scene.Options {
	options := m.baseOptions(p)
	options.Pointed = cmp.Or(m.selection.pointed, m.hovered)
	options.Ghost = m.ghost
	options.Plain = m.screen.story
	if p.Ready() && m.playback.Playing {
		// An eye cannot follow a message that crosses in less.
		const leastFlightS = 0.15
		options.Hurried = scene.FlightTime(p.Moment.Episode.Options).Seconds()/float64(m.playback.SearchPace()) < leastFlightS
	}
	if m.screen.touring() {
		options.Withheld = ^m.shown // A step shows only what it explains.
	}
	if p.Carried != nil {
		options.Layers &^= scene.Disagreement // It is of the search, and the plan on show is not.
		options.Unstarted = true
	}
	return options
}

// drawButtons sets them down the right of the map, or at the end of the tools' band.
func (m *mapView) drawButtons(c *ui.Context, area canvas.Rect) {
	const side = ui.ControlHeight
	buttons := []ui.Button{
		{ID: "fit", Spoken: "Fit the network", Tip: "Show the whole network (0)", Icon: ui.FitIcon, Click: m.fit},
		{ID: "zoom-in", Spoken: "Zoom in", Tip: "Zoom in (+)", Icon: ui.PlusIcon, Click: func() { m.camera.zoomBy(zoomStep) }},
		{ID: "zoom-out", Spoken: "Zoom out", Tip: "Zoom out (−)", Icon: ui.MinusIcon, Click: func() { m.camera.zoomBy(1 / zoomStep) }},
	}
	place := canvas.Rect{X: area.Right() - mapMargin - side, Y: area.Y + mapMargin, W: side, H: side}
	stride := canvas.Pt(0, side+5)
	across := m.screen.toolsLieAcross()
	if across {
		if area.W < 520 {
			buttons = buttons[:1] // Fingers pinch.
		}
		place.W = math.Floor(min(side, (area.W-2*mapMargin)/10-1))
		stride = canvas.Pt(place.W+1, 0)
		place.X, place.Y = area.Right()-mapMargin-stride.X*float64(len(buttons)+1), area.Y+(toolBandHeight-side)/2
	}
	c.Menu(ui.Button{ID: "layers", Spoken: "Layers", Tip: "Choose what the map shows", Icon: ui.LayersIcon, Quiet: across}, place, m.layerItems)
	for _, b := range buttons {
		place.X, place.Y = place.X+stride.X, place.Y+stride.Y
		b.Quiet = across
		c.Button(b, place)
	}
}

func (m *mapView) fit() { m.camera.fit(m.doc.Sites()) }

func (m *mapView) layerItems() []ui.Item {
	items := []ui.Item{{Key: "legend", Text: "Legend", Chosen: m.legendShown(), Stay: true, Pick: func() { m.legendFlipped = !m.legendFlipped }}}
	for _, layer := range scene.AllLayers() {
		items = append(items, ui.Item{
			Key: layer.Key, Text: layer.Title, Detail: layer.Meaning, Chosen: m.shown&layer.Layer != 0, Stay: true,
			Pick: func() { m.shown ^= layer.Layer },
		})
	}
	return items
}

// legendFits is false where the legend would hide much of the map.
func (m *mapView) legendFits() bool {
	area := m.screen.maps.Bounds
	switch {
	case m.screen.story:
		return false
	case m.screen.showsScoreboard():
		return true
	case m.doc.Comparing():
		return area.W >= 600 && area.H >= 380
	}
	if m.doc.Sites().Terrain != nil && area.W < 900 {
		area.H -= 50 // Its two more keys would reach the tools.
	}
	return area.W >= 760 && area.H >= 560 || area.W >= 900 && area.H >= 380
}

func (m *mapView) legendShown() bool { return m.legendFlipped != m.legendFits() }

// drawKey draws the scale and the legend. The legend flows through the strip if there is one, or lies in the corner.
func (m *mapView) drawKey(c *ui.Context, area, strip canvas.Rect) {
	p := m.panes[0]
	if !p.Ready() {
		return
	}
	options, last := m.sceneOptions(p), m.panes[len(m.panes)-1].view
	scene.Scale(c.List, options, canvas.Pt(last.Right()-mapMargin-6, last.Bottom()-mapMargin-4))
	if !m.legendShown() {
		return
	}
	keys := p.picture.Keys(options)
	if rival := m.panes[len(m.panes)-1]; rival != p && rival.Ready() {
		keys = scene.JoinKeys(keys, rival.picture.Keys(m.sceneOptions(rival)))
	}
	var rows []canvas.Rect
	if m.screen.hasLegendStrip || m.screen.showsScoreboard() {
		rows = scene.FlowingLegend(c.List, options, keys, strip)
	} else {
		size := scene.LegendSize(keys, 0)
		corner := canvas.Pt(area.X+mapMargin, area.Bottom()-mapMargin-size.Y)
		if m.doc.Comparing() {
			corner.Y -= ui.ControlHeight + 6
		}
		rows = scene.Legend(c.List, options, keys, corner, size)
	}
	for i, row := range rows {
		c.Explain("legend/"+ui.ID(keys[i].Text), row, keys[i].Meaning)
		m.channelSwitch(c, i, row)
	}
}

// channelSwitch makes a channel's row of the legend a switch for the TV contours on and beside that channel.
func (m *mapView) channelSwitch(c *ui.Context, key int, row canvas.Rect) {
	s := m.doc.Sites()
	if len(s.TV) == 0 || key >= min(len(s.ChannelsMHz), scene.MostChannels) {
		return
	}
	mhz := s.ChannelsMHz[key]
	label, next := "Show the TV contours on and beside "+words.Channel(s, mhz), mhz
	if m.channelMHz == mhz {
		label, next = "Hide the TV contours", 0
		c.List.Box(canvas.Stroked(c.Theme.Text, 1.2), row.Inset(1), 6)
	}
	c.Add(ui.Region{
		Control: ui.Control{ID: "contours/" + ui.ID(strconv.Itoa(key)), Role: ui.RoleButton, Label: label, Rect: row},
		Tip:     label + ".", Cursor: ui.CursorPointer, Click: func() { m.channelMHz = next },
	})
}
