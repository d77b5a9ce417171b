package scene

import (
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Key is one line of the legend.
type Key struct {
	Text string
	// Meaning says more, for a tooltip.
	Meaning string
	symbol  func(*canvas.List, canvas.Point)
}

// MostChannels is how many of the network's channels may lead the keys.
const MostChannels = 8

// JoinKeys adds to one map's keys those that only another has.
func JoinKeys(keys, others []Key) []Key {
	for _, other := range others {
		if !slices.ContainsFunc(keys, func(k Key) bool { return k.Text == other.Text }) {
			keys = append(keys, other)
		}
	}
	return keys
}

// Keys explains the symbols that the map is using. Their order is the reader's, and not that of painting.
func (m *Map) Keys(options Options) []Key {
	p := m.newPass(nil, options)
	return slices.Concat(
		channelKeys(p), siteKeys(p), violationKeys(p), bondingKeys(p), terrainKeys(p),
		televisionKeys(p), disagreementKeys(p), heatKeys(p), fanKeys(p), messageKeys(p),
	)
}

func channelKeys(p *pass) (keys []Key) {
	t, channels := p.Theme, p.scenario.ChannelsMHz
	for i, mhz := range channels[:min(len(channels), MostChannels)] {
		keys = append(keys, Key{
			Text: words.ChannelInFull(p.scenario, mhz),
			Meaning: "A TV channel that the network may use. " +
				"A station, its cell and its beams take the channel's colour, and so does a microphone on it.",
			symbol: func(l *canvas.List, at canvas.Point) { l.Circle(canvas.Filled(t.Channel(i)), at, 6.5) },
		})
	}
	if more := len(channels) - MostChannels; more > 0 {
		keys = append(keys, Key{
			Text:    "and " + words.Count(more, "more channel"),
			Meaning: "The colours repeat. Zoom in to read each station's channel.",
			symbol:  func(*canvas.List, canvas.Point) {},
		})
	}
	return keys
}

func siteKeys(p *pass) []Key {
	t := p.Theme
	return []Key{{
		Text: "station and its coverage",
		Meaning: "A base station picks a channel and a power. It can serve the homes within its circle, " +
			"or over terrain its outline, which appears when it changes or is pointed at.",
		symbol: func(l *canvas.List, at canvas.Point) {
			l.Circle(canvas.Stroked(t.Muted, 1), at, 9)
			l.Circle(canvas.Filled(t.Muted), at, 4.5)
		},
	}, {
		Text: "home (CPE) and its beam",
		Meaning: "A CPE is a customer's radio. " +
			"Its directional antenna, drawn as its real 60° pattern, points at the station that serves it.",
		symbol: func(l *canvas.List, at canvas.Point) {
			Beam(l, canvas.Fade(t.Muted, 0.6), at.Add(canvas.Pt(-6, 0)), 0, 19)
			House(l, HouseStyle(t, true), at.Add(canvas.Pt(-6, 0)), 6)
		},
	}, {
		Text:    "home not served",
		Meaning: "No station that it may join reaches it, or the signal is too weak to use.",
		symbol:  func(l *canvas.List, at canvas.Point) { House(l, HouseStyle(t, false), at, 6.5) },
	}, {
		Text:    "microphone",
		Meaning: "A wireless microphone has first claim on its channel. The network must keep its signals away from it.",
		symbol:  func(l *canvas.List, at canvas.Point) { Microphone(l, t, t.Muted, at, 8) },
	}}
}

func violationKeys(p *pass) []Key {
	if !slices.ContainsFunc(Exposures(p.moment), coexistence.Exposure.Over) {
		return nil
	}
	return []Key{{
		Text:    "over its limit",
		Meaning: "This microphone receives more than it may. The red line leads to the station or home that is most to blame.",
		symbol:  func(l *canvas.List, at canvas.Point) { warning(l, p.Theme, at) },
	}}
}

func bondingKeys(p *pass) []Key {
	if p.scenario.Model.Bonding() <= 1 || len(p.scenario.ChannelsMHz) <= 1 {
		return nil
	}
	return []Key{{
		Text:    "bonded channels",
		Meaning: "A station that uses several adjacent channels at once shows the colour of each, on its disc and in its cell.",
		symbol: func(l *canvas.List, at canvas.Point) {
			l.Box(canvas.Filled(p.Theme.Channel(0)), canvas.Around(at, 16, 13), 3)
			l.Box(canvas.Filled(p.Theme.Channel(1)), canvas.Rect{X: at.X, Y: at.Y - 6.5, W: 8, H: 13}, 2)
		},
	}}
}

func terrainKeys(p *pass) (keys []Key) {
	t, ground := p.Theme, p.scenario.Terrain
	if ground == nil {
		return nil
	}
	if !p.shows(Heat | Rate) {
		keys = append(keys, Key{
			Text:    "covered land",
			Meaning: "A home here would be within some station's coverage. The colour is the channel of the nearest such station.",
			symbol: func(l *canvas.List, at canvas.Point) {
				l.Box(canvas.Filled(canvas.Fade(t.Channel(0), 2*t.Tint)), canvas.Around(at, 18, 13), 5)
			},
		})
	}
	what := "ground"
	if ground.Credit() == terrain.InventedCredit {
		what = "invented hills"
	}
	lowest, highest := ground.Extremes()
	// A credit's first line is its title.
	credit := strings.Replace(ground.Credit(), "\n", ": ", 1)
	credit = strings.ReplaceAll(credit, "\n", " ")
	return append(keys, Key{
		Text:    what + ", " + words.Grouped(math.Round(lowest)) + " to " + words.Grouped(math.Round(highest)) + " m",
		Meaning: strings.TrimSpace("The ground is lit from the north-west, and is paler where it is higher. " + credit),
		symbol: func(l *canvas.List, at canvas.Point) {
			peak, foot := at.Add(canvas.Pt(0, -6)), at.Add(canvas.Pt(2, 6))
			l.Polygon(canvas.Filled(t.Muted), at.Add(canvas.Pt(-10, 6)), peak, foot)
			l.Polygon(canvas.Filled(t.Idle), foot, peak, at.Add(canvas.Pt(10, 6)))
		},
	})
}

func televisionKeys(p *pass) []Key {
	if len(p.scenario.TV) == 0 {
		return nil
	}
	return []Key{{
		Text: "TV, and its contour",
		Meaning: "Television is protected within the dashed contour. " +
			"Stations and homes on its channel, or beside it, keep a further distance away. " +
			"Where there are many, select a station, or a channel in this legend, to see theirs.",
		symbol: func(l *canvas.List, at canvas.Point) { Television(l, p.Theme, p.Theme.Muted, at, 8) },
	}}
}

func disagreementKeys(p *pass) []Key {
	if !p.shows(Disagreement) {
		return nil
	}
	return []Key{{
		Text:    "plans disagree",
		Meaning: "One of these neighbours plans on the other doing something that it would not do.",
		symbol:  func(l *canvas.List, at canvas.Point) { unequal(l, p.Theme, at, 7.5) },
	}}
}

func heatKeys(p *pass) []Key {
	ramp := func(l *canvas.List, at canvas.Point) {
		for i := range 5 {
			band := canvas.Rect{X: at.X - 12 + 5*float64(i), Y: at.Y - 6, W: 5, H: 12}
			l.Box(canvas.Filled(heatColour(p.Theme, 0, float64(i)/4)), band, 0)
		}
	}
	switch {
	case p.shows(Rate):
		return []Key{{
			Text: "link rate, 0 to " + words.Mbps(hottestMbps(p.scenario.Model)),
			Meaning: "The stronger the colour, the faster a home's link would be, before its station's homes share it. " +
				"Fans are not allowed for.",
			symbol: ramp,
		}}
	case p.shows(Heat):
		return []Key{{
			Text: "signal (SINR), 0 to " + words.Round(hottestDB, 2) + " dB",
			Meaning: "The stronger the colour, the higher a home's signal would stand over noise and interference. " +
				"Fans are not allowed for.",
			symbol: ramp,
		}}
	}
	return nil
}

func fanKeys(p *pass) []Key {
	model := p.scenario.Model.Coexistence
	if p.withholds(Fans) || model == scenario.Vacate {
		return nil
	}
	shade := canvas.Style{Fill: canvas.Fade(p.Theme.Microphone, 0.25), Stroke: p.Theme.Microphone, Width: 1}
	if model == scenario.Circular {
		return []Key{{
			Text:    "circle: no uplink from here",
			Meaning: "A home in a microphone's circle may not use its channel. The small circle is for the channels beside it.",
			symbol:  func(l *canvas.List, at canvas.Point) { l.Circle(shade, at, 8) },
		}}
	}
	return []Key{{
		Text:    "microphone's shadow",
		Meaning: "A home in this fan would aim its beam past a microphone, so it may not join that station (rules C2 and C3).",
		symbol:  func(l *canvas.List, at canvas.Point) { l.Sector(shade, at.Add(canvas.Pt(-11, 0)), 6, 18, -0.45, 0.9) },
	}}
}

func messageKeys(p *pass) (keys []Key) {
	if !p.shows(Messages) {
		return nil
	}
	t, episode := p.Theme, p.moment.Episode
	if episode.Algorithm().Distributed {
		keys = append(keys, Key{
			Text: "plan sent to a neighbour",
			Meaning: "A chromosome: one bar for each station, its colour the channel and its height the radius. " +
				"It is drawn far slower than its real " + words.Duration(episode.Options.Network.Delay) + ". " +
				"It leaves one station's pile of plans, and lands on another's.",
			symbol: func(l *canvas.List, at canvas.Point) { PlanGlyph(l, t, len(p.scenario.ChannelsMHz), at, 1) },
		})
	}
	if Promises(p.moment) {
		keys = append(keys, Key{
			Text: "it carries a promise",
			Meaning: "Some station has promised the most that it will use. " +
				"Whoever hears that may take the room that it leaves at a microphone.",
			symbol: func(l *canvas.List, at canvas.Point) { seal(l, t, at) },
		})
	}
	if episode.Algorithm().Lockstep {
		keys = append(keys, Key{
			Text:    "it changed their mind",
			Meaning: "A plan from this neighbour beat all of the receiver's own, and is now its best.",
			symbol: func(l *canvas.List, at canvas.Point) {
				arrow(l, t, at.Add(canvas.Pt(-10, 0)), at.Add(canvas.Pt(10, 0)), 1.7)
			},
		}, Key{
			Text: "waiting for a neighbour",
			Meaning: "A station's ring fills as it breeds towards the next exchange. " +
				"It is dashed while the station waits to hear from every neighbour.",
			symbol: func(l *canvas.List, at canvas.Point) {
				l.Circle(canvas.Style{Stroke: t.Text, Width: 1.5, Dash: 2.5}, at, 8)
				l.Circle(canvas.Filled(t.Muted), at, 5.5)
			},
		})
	}
	return keys
}
