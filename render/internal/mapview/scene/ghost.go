package scene

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Ghost is a site in the user's hand: not yet put down. A zero Kind is none.
type Ghost struct {
	Kind scenario.Kind
	// ID is the site that is being moved, or empty for a new one.
	ID         string
	At         scenario.Point
	ChannelMHz float64
}

func (d *drawing) ghost() {
	g, t := d.Ghost, d.Theme
	if g.Kind == 0 {
		return
	}
	at, radius := d.Camera.ToScreen(g.At), d.symbolRadius(g.Kind)
	if kind, index, moved := d.scenario.Find(g.ID); moved {
		origin := d.Camera.ToScreen(d.scenario.Site(kind, index).Point)
		d.list.Circle(canvas.Filled(canvas.Fade(t.Ground, 0.7)), origin, radius+2)
		d.list.Line(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 3}, origin, at)
	}
	switch g.Kind {
	case scenario.KindMicrophone:
		d.circles(g.At, g.ChannelMHz, 1)
		harm := d.harm(scenario.Microphone{Site: scenario.Site{ID: g.ID, Point: g.At}, ChannelMHz: g.ChannelMHz})
		Microphone(d.list, t, FrequencyColour(t, d.scenario, g.ChannelMHz), at, radius+2)
		d.callout(words.Channel(d.scenario, g.ChannelMHz)+" · "+harm, at, -radius-34, -radius-52, -radius-70, radius+34) // Well clear of a finger.
	case scenario.KindCPE:
		House(d.list, HouseStyle(t, true), at, radius+2)
	case scenario.KindStation:
		d.list.Circle(canvas.Style{Fill: t.Idle, Stroke: t.Text, Width: 2}, at, radius)
	case scenario.KindTV:
		Television(d.list, t, FrequencyColour(t, d.scenario, g.ChannelMHz), at, radius+2)
	}
}

// callout writes by a point, at the first of some distances below it that hides no station.
func (d *drawing) callout(text string, at canvas.Point, drops ...float64) {
	font := d.labelFont()
	size := canvas.Pt(typeface.Width(text, font)+10, font.Size+5)
	place := d.keepInView(at.Add(canvas.Pt(0, drops[0])), size)
	for _, dy := range drops {
		tried := d.keepInView(at.Add(canvas.Pt(0, dy)), size)
		frame := canvas.Around(tried, size.X, size.Y).Inset(-d.symbolRadius(scenario.KindStation))
		hides := func(station scenario.Site) bool { return frame.Contains(d.Camera.ToScreen(station.Point)) }
		if !frame.Contains(at) && !slices.ContainsFunc(d.scenario.Stations, hides) {
			place = tried
			break
		}
	}
	d.list.Box(canvas.Style{Fill: d.Theme.Ground, Stroke: d.Theme.Muted, Width: 1}, canvas.Around(place, size.X+2, size.Y+2), 5)
	d.list.Text(text, place, font, d.Theme.Text, canvas.Centre)
}

// harm draws the fans that a microphone would cast and the links that it would cut, and sums them up.
func (d *drawing) harm(microphone scenario.Microphone) string {
	plan, red := d.moment.Plan, d.Theme.Microphone
	forbidden := make([]bool, len(plan.Options))
	stations, links := 0, 0
	for station, option := range plan.Options {
		if fan, cast := d.problem.FanOf(microphone, station, option); cast {
			d.fan(station, mergeFans([]coexistence.Fan{fan}), option.RadiusKm, 1)
		}
		if forbidden[station] = d.problem.Forbids(microphone, station, option) != coexistence.Allowed; forbidden[station] {
			stations++
			d.list.Circle(canvas.Stroked(red, 2.5), d.mast(station), d.symbolRadius(scenario.KindStation)+4)
		}
	}
	for cpe, service := range plan.Services {
		station := service.Station
		if station == coexistence.NoStation || !forbidden[station] && d.problem.Blocks(microphone, station, plan.Options[station], cpe) == coexistence.Allowed {
			continue
		}
		links++
		home := d.Camera.ToScreen(d.scenario.CPEs[cpe].Point)
		d.list.Line(canvas.Stroked(red, 2), home, d.mast(station))
		Cross(d.list, red, home.Towards(d.mast(station), 0.4), 5*max(d.size, 0.6))
	}
	switch {
	case stations > 0:
		return words.Count(stations, "station") + " must give way, " + words.Count(links, "link") + " cut"
	case links > 0:
		return words.Count(links, "link") + " cut"
	}
	return "cuts no link"
}
