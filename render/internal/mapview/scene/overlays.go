package scene

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

func (d *drawing) overlays() {
	for station := range d.stations {
		chosen := d.selected.is(scenario.KindStation, station)
		if chosen && d.Withheld&Pollution == 0 || d.shows(Pollution) {
			d.pollution(station, chosen)
		}
		if worker, shown := d.moment.Worker(station); (chosen || d.shows(LocalAreas)) && shown && worker.LocalRadiusKm > 0 {
			d.ring(station, worker.LocalRadiusKm, canvas.Style{Stroke: d.Theme.Muted, Width: 1.2, Dash: 2}, chosen, "local area", 0.5)
		}
	}
}

// pollution draws R1 and R3, within which a microphone on the station's channel, or beside it, would be harmed.
func (d *drawing) pollution(station int, named bool) {
	option := d.moment.Plan.Options[station]
	if !option.On() {
		return
	}
	// Over terrain no circle is true, so they are drawn only when asked for, and say so.
	level := ""
	if d.scenario.Terrain != nil {
		if level = " on level ground,"; !d.shows(Pollution) {
			return
		}
	}
	style := canvas.Style{Stroke: canvas.Fade(d.Theme.Microphone, 0.85), Width: 1.2, Dash: 7}
	d.ring(station, d.problem.HarmKm(station, option, coexistence.CoChannel), style, named, "R1"+level, 1.1)
	style.Dash = 3
	d.ring(station, d.problem.HarmKm(station, option, coexistence.Adjacent), style, named, "R3"+level, 2.2)
	d.ring(station, option.RadiusKm, canvas.Style{}, named && level == "", "R0", -0.9)
}

// ring draws a circle about a station. Its name stands at the first clear place from an angle on.
func (d *drawing) ring(station int, radiusKm float64, style canvas.Style, named bool, name string, angle float64) {
	mast, radius := d.mast(station), radiusKm*d.Camera.Zoom
	d.list.Circle(style, mast, radius)
	if !named || radius < 60 {
		return
	}
	for turn := 0.0; turn < 2*math.Pi; turn += 0.2 {
		if at := mast.Polar(radius, angle+turn); d.Camera.View.Inset(60).Contains(at) && d.clearAbout(at, 62, 24) {
			d.tag(name+" "+words.Km(radiusKm), at, d.labelFont(), d.Theme.Muted)
			return
		}
	}
}

// clearAbout reports whether no site, and so no station's label, is close to a point.
func (d *drawing) clearAbout(at canvas.Point, dx, dy float64) bool {
	for _, kind := range scenario.Kinds() {
		reach := canvas.Around(at, 2*dx, 2*dy)
		if kind == scenario.KindStation {
			reach = reach.Inset(-34)
		}
		for i := range d.scenario.Count(kind) {
			if reach.Contains(d.Camera.ToScreen(d.scenario.Site(kind, i).Point)) {
				return false
			}
		}
	}
	return true
}
