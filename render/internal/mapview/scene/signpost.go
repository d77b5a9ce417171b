package scene

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// signpost points from the edge of a view with no station in it to the nearest one.
func (d *drawing) signpost() {
	view, nearest, distance := d.Camera.View, -1, math.Inf(1)
	for station := range d.stations {
		if d.near(d.mast(station), 0) {
			return
		}
		if away := d.mast(station).Sub(view.Centre()).Length(); away < distance {
			nearest, distance = station, away
		}
	}
	if nearest < 0 {
		return
	}
	const margin = 10
	way := d.mast(nearest).Sub(view.Centre())
	tip := view.Centre().Add(way.Scale(min((view.W/2-margin)/math.Abs(way.X), (view.H/2-margin)/math.Abs(way.Y))))
	angle := math.Atan2(way.Y, way.X)
	d.list.Polygon(canvas.Filled(d.Theme.Text), tip, tip.Polar(15, angle+math.Pi-0.45), tip.Polar(15, angle+math.Pi+0.45))
	text, font := "to station "+words.StationNumber(d.scenario, nearest), d.labelFont()
	size := canvas.Pt(typeface.Width(text, font)+10, font.Size+5)
	at := tip.Polar(8, angle+math.Pi)
	at.Y += math.Copysign(24, view.Centre().Y+1-tip.Y)
	d.tag(text, d.keepInView(at, size), font, d.Theme.Text)
}

// newcomer names the microphone whose change began the search, for as long as that lasts.
func (d *drawing) newcomer() {
	event, single := words.LeadingEvent(d.moment.Episode)
	if !single || d.moment.InForce && !d.Plain || d.Ghost.Kind != 0 {
		return
	}
	id := event.ID
	if added := event.Microphone; added != nil {
		id = added.ID
	}
	kind, i, _ := d.scenario.Find(id)
	if kind != scenario.KindMicrophone {
		return
	}
	if at, radius := d.Camera.ToScreen(d.microphones[i].at), d.symbolRadius(kind); d.near(at, 0) {
		if d.Plain {
			d.nameMicrophone(at)
			return
		}
		d.list.Circle(canvas.Stroked(d.Theme.Microphone, 2.5), at, radius+5)
		d.callout(map[scenario.Action]string{scenario.Add: "new", scenario.Move: "moved", scenario.Tune: "retuned"}[event.Action], at, -radius-18, radius+18)
	}
}

// microphoneName is a label that tells a newcomer what the symbol is.
type microphoneName struct {
	of           scenario.Point
	offset, size canvas.Point
}

const microphoneWord = "microphone"

func (d *drawing) nameFont() canvas.Font { return canvas.Font{Size: d.labelFont().Size, Bold: true} }

func (d *drawing) placeMicrophoneName() {
	if event, _ := words.LeadingEvent(d.moment.Episode); d.Plain && event.Microphone != nil {
		of, size := event.Microphone.Point, canvas.Pt(typeface.Width(microphoneWord, d.nameFont())+12, d.nameFont().Size+6)
		d.labels.name = microphoneName{of, d.freePlace(d.Camera.ToScreen(of), size, -1, nil), size}
	}
}

func (d *drawing) nameMicrophone(at canvas.Point) {
	if name := d.labels.name; name.offset != noRoom {
		place := at.Add(name.offset)
		d.list.Line(canvas.Stroked(d.Theme.Microphone, 1.5), at.Towards(place, d.symbolRadius(scenario.KindMicrophone)/name.offset.Length()), place)
		d.list.Box(canvas.Filled(d.Theme.Microphone), canvas.Around(place, name.size.X, name.size.Y), 5)
		d.list.Text(microphoneWord, place, d.nameFont(), d.Theme.Ground, canvas.Centre)
	}
}

// keepInView returns the nearest place at which something of a size is wholly in view.
func (d *drawing) keepInView(at, size canvas.Point) canvas.Point {
	view := d.Camera.View.Inset(2)
	return canvas.Pt(max(min(at.X, view.Right()-size.X/2), view.X+size.X/2), max(min(at.Y, view.Bottom()-size.Y/2), view.Y+size.Y/2))
}
