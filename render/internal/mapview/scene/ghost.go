package scene

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Ghost is a site in the user's hand: not yet put down. A zero Kind is none.
type Ghost struct {
	Kind scenario.Kind
	// ID is the site that is being moved, or empty for a new one.
	ID         string
	At         scenario.Point
	ChannelMHz float64
}

// ghostLayer draws the site in hand, and for a microphone what it would do if it were put down.
type ghostLayer struct{}

func (ghostLayer) draw(p *pass) {
	g, t := p.Ghost, p.Theme
	if g.Kind == 0 {
		return
	}
	at, radius := p.Camera.ToScreen(g.At), p.symbolRadius(g.Kind)
	if kind, index, moved := p.scenario.Find(g.ID); moved {
		origin := p.site(kind, index)
		p.list.Circle(canvas.Filled(canvas.Fade(t.Ground, 0.7)), origin, radius+2)
		p.list.Line(canvas.Style{Stroke: t.Muted, Width: 1, Dash: 3}, origin, at)
	}
	switch g.Kind {
	case scenario.KindMicrophone:
		drawCircles(p, g.At, g.ChannelMHz, 1)
		harm := drawHarm(p, scenario.Microphone{Site: scenario.Site{ID: g.ID, Point: g.At}, ChannelMHz: g.ChannelMHz})
		Microphone(p.list, t, FrequencyColour(t, p.scenario, g.ChannelMHz), at, radius+2)
		text := words.Channel(p.scenario, g.ChannelMHz) + " · " + harm
		drawCallout(p, text, at, -radius-34, -radius-52, -radius-70, radius+34) // Well clear of a finger.
	case scenario.KindCPE:
		House(p.list, HouseStyle(t, true), at, radius+2)
	case scenario.KindStation:
		p.list.Circle(canvas.Style{Fill: t.Idle, Stroke: t.Text, Width: 2}, at, radius)
	case scenario.KindTV:
		Television(p.list, t, FrequencyColour(t, p.scenario, g.ChannelMHz), at, radius+2)
	}
}

// drawHarm draws the fans that a microphone would cast and the links that it would cut, and sums them up.
func drawHarm(p *pass, microphone scenario.Microphone) string {
	plan, red := p.moment.Plan, p.Theme.Microphone
	forbidden := make([]bool, len(plan.Options))
	stations, links := 0, 0
	for station, option := range plan.Options {
		if fan, cast := p.problem.FanOf(microphone, station, option); cast {
			drawFans(p, station, mergeFans([]coexistence.Fan{fan}), option.RadiusKm, 1)
		}
		if p.problem.Forbids(microphone, station, option) != coexistence.Allowed {
			forbidden[station] = true
			stations++
			p.list.Circle(canvas.Stroked(red, 2.5), p.mast(station), p.symbolRadius(scenario.KindStation)+4)
		}
	}
	for cpe, service := range plan.Services {
		station := service.Station
		if station == coexistence.NoStation {
			continue
		}
		if forbidden[station] || p.problem.Blocks(microphone, station, plan.Options[station], cpe) != coexistence.Allowed {
			links++
			home := p.site(scenario.KindCPE, cpe)
			p.list.Line(canvas.Stroked(red, 2), home, p.mast(station))
			Cross(p.list, red, home.Towards(p.mast(station), 0.4), 5*max(p.scale, 0.6))
		}
	}
	switch {
	case stations > 0:
		return words.Count(stations, "station") + " must give way, " + words.Count(links, "link") + " cut"
	case links > 0:
		return words.Count(links, "link") + " cut"
	}
	return "cuts no link"
}
