package viewer

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// editor turns the pointers and keys on the maps into edits, selections and moves of the camera.
type editor struct {
	ui        *ui.Context
	doc       *session.Document
	maps      *mapView
	selection *selection
	notice    *notice

	tool    tool
	gesture gesture
}

func (ed *editor) undo() { ed.notice.report(ed.doc.Undo()) }
func (ed *editor) redo() { ed.notice.report(ed.doc.Redo()) }

// tool is what a click on the map does. The zero value selects.
type tool struct {
	adds   scenario.Kind
	erases bool
}

// toolButton describes a tool.
type toolButton struct {
	tool
	id        ui.ID
	name, tip string
	key       ui.Key
	icon      ui.Icon
}

func toolButtons() []toolButton {
	return []toolButton{
		{tool{}, "select", "Select", "Click anything to ask why. Drag a site to move it", "v", ui.ArrowIcon},
		{tool{adds: scenario.KindMicrophone}, "microphone", "Mic", "Click to switch a microphone on, on the channel in use there", "m",
			func(l *canvas.List, at canvas.Point, ink canvas.Color) { scene.MicrophoneGlyph(l, ink, at, 12) }},
		{tool{adds: scenario.KindCPE}, "home", "Home", "Click to add a home", "h",
			func(l *canvas.List, at canvas.Point, ink canvas.Color) { scene.House(l, canvas.Filled(ink), at, 8.5) }},
		{tool{adds: scenario.KindStation}, "station", "Station", "Click to add a base station", "s",
			func(l *canvas.List, at canvas.Point, ink canvas.Color) {
				l.Circle(canvas.Stroked(ink, 1.5), at, 8)
				l.Circle(canvas.Filled(ink), at, 4)
			}},
		{tool{adds: scenario.KindTV}, "tv", "TV", "Click to add a TV transmitter, on the channel in use there", "t",
			func(l *canvas.List, at canvas.Point, ink canvas.Color) { scene.TelevisionGlyph(l, ink, at, 11) }},
		{tool{erases: true}, "erase", "Erase", "Click a site to delete it", "e", ui.EraseIcon},
	}
}

// toolBandHeight is what the tools take from the top of the map when they lie across it.
const toolBandHeight = 46

// toolStrip runs down the left of the map, or along its top.
func (ed *editor) toolStrip(area canvas.Rect) {
	const gap, inset, height = 4, 5, 34
	across := ed.maps.screen.toolsLieAcross()
	tools := toolButtons()
	place := canvas.Rect{X: area.X + mapMargin + inset, Y: area.Y + mapMargin + inset, W: 92, H: height}
	stride := canvas.Pt(0, height+gap)
	frame := canvas.Rect{X: place.X, Y: place.Y, W: place.W, H: float64(len(tools)+1)*stride.Y - gap}
	if across {
		place.X, place.Y = area.X+mapMargin, area.Y+(toolBandHeight-height)/2
		place.W = math.Floor(min(40, (area.W-2*mapMargin)/float64(len(tools)+4)-1))
		stride = canvas.Pt(place.W+1, 0)
	} else {
		ed.ui.List.Box(canvas.Filled(ed.ui.Theme.Panel), frame.Inset(-inset), 10)
		ed.ui.Explain("tools", frame.Inset(-inset), "")
	}
	for _, t := range tools {
		b := ui.Button{
			ID: "tool/" + t.id, Spoken: t.name + " tool", Tip: t.tip + " (" + keyName(t.key) + ")", Icon: t.icon,
			Quiet: true, Switch: true, On: ed.tool == t.tool, Click: func() { ed.tool = t.tool },
		}
		if !across {
			b.Icon = func(l *canvas.List, at canvas.Point, ink canvas.Color) {
				t.icon(l, at.Add(canvas.Pt(-28, 0)), ink)
				l.Text(t.name, at.Add(canvas.Pt(-12, 0)), ui.Label, ink, canvas.Left)
			}
		}
		ed.ui.Button(b, place)
		place.X, place.Y = place.X+stride.X, place.Y+stride.Y
	}
	if !across {
		place.W /= 2
	}
	for _, b := range []ui.Button{
		{ID: "undo", Spoken: "Undo", Tip: "Undo (Ctrl+Z)", Icon: ui.UndoIcon, Disabled: !ed.doc.CanUndo(), Click: ed.undo},
		{ID: "redo", Spoken: "Redo", Tip: "Redo (Ctrl+Shift+Z)", Icon: ui.RedoIcon, Disabled: !ed.doc.CanRedo(), Click: ed.redo},
	} {
		b.Quiet = true
		ed.ui.Button(b, place)
		place.X += place.W
	}
}

// use applies the tool at a point of a pane, where a thing may lie.
func (ed *editor) use(p *pane, at canvas.Point, thing scene.Thing) {
	switch {
	case ed.adding(p, at):
		ed.add(p, ed.maps.camera.in(p.view).ToMap(at).Rounded())
	case ed.tool.erases:
		ed.erase(thing)
	default:
		ed.selection.inspect(p.index, thing)
	}
}

// adding reports whether a click would add a site. On one of the same kind it selects that instead.
func (ed *editor) adding(p *pane, at canvas.Point) bool {
	if ed.tool.adds == 0 {
		return false
	}
	under := p.picture.Pick(ed.maps.sceneOptions(p), at, 0)
	kind, _, _ := ed.doc.Sites().Find(under.ID)
	return !under.IsSite() || kind != ed.tool.adds
}

func (ed *editor) erase(thing scene.Thing) {
	if thing.IsSite() {
		ed.selection.Apply(scenario.Event{Action: scenario.Remove, ID: thing.ID})
	}
}

func (ed *editor) add(p *pane, at scenario.Point) {
	// A low-power TV station, whose contour fits on the map.
	const erpKW, heightM = 0.1, 30
	site := scenario.Site{ID: ed.doc.Sites().FreshID(ed.tool.adds), Point: at}
	event := scenario.Event{Action: scenario.Add}
	switch ed.tool.adds {
	case scenario.KindStation:
		event.Station = &site
	case scenario.KindCPE:
		event.CPE = &site
	case scenario.KindMicrophone:
		event.Microphone = &scenario.Microphone{Site: site, ChannelMHz: p.channelInUseAt(at)}
	case scenario.KindTV:
		event.TV = &scenario.Transmitter{Site: site, ChannelMHz: p.channelInUseAt(at), ERPkW: erpKW, HeightM: heightM}
	}
	ed.selection.Apply(event)
	ed.selection.inspect(p.index, scene.Thing{ID: site.ID})
}

// channelInUseAt returns the frequency of the link or the transmitting station that is nearest to a place.
func (p *pane) channelInUseAt(at scenario.Point) float64 {
	plan := p.Moment.Plan
	s := plan.Scenario
	mhz, nearest := s.ChannelsMHz[0], math.Inf(1)
	consider := func(station int, end scenario.Point) {
		mast := s.Stations[station].Point
		distance := canvas.Pt(at.X, at.Y).DistanceToSegment(canvas.Pt(mast.X, mast.Y), canvas.Pt(end.X, end.Y))
		if option := plan.Options[station]; option.On() && distance < nearest {
			mhz, nearest = s.ChannelsMHz[option.Channel], distance
		}
	}
	for station, site := range s.Stations {
		consider(station, site.Point)
	}
	for cpe, service := range plan.Services {
		if service.Station >= 0 {
			consider(service.Station, s.CPEs[cpe].Point)
		}
	}
	return mhz
}
