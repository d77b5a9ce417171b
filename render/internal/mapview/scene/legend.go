package scene

import (
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// Key is one line of the legend.
type Key struct {
	Text string
	// Meaning says more, for a tooltip.
	Meaning string
	symbol  func(*canvas.List, canvas.Point)
}

const (
	keyHeight     = 21
	legendPadding = 9
	// MostChannels is how many of the network's channels may lead the keys.
	MostChannels = 8
)

var legendFont = canvas.Font{Size: 12.5}

// JoinKeys adds to one map's keys those that only another has.
func JoinKeys(keys, others []Key) []Key {
	for _, other := range others {
		if !slices.ContainsFunc(keys, func(k Key) bool { return k.Text == other.Text }) {
			keys = append(keys, other)
		}
	}
	return keys
}

// Keys explains the symbols that the map is using.
func (m *Map) Keys(options Options) []Key {
	t, s := options.Theme, m.scenario
	var keys []Key
	for i, mhz := range s.ChannelsMHz[:min(len(s.ChannelsMHz), MostChannels)] {
		keys = append(keys, Key{words.ChannelInFull(s, mhz), "A TV channel that the network may use. A station, its cell and its beams take the channel's colour, and so does a microphone on it.",
			func(l *canvas.List, at canvas.Point) { l.Circle(canvas.Filled(t.Channel(i)), at, 6.5) }})
	}
	if more := len(s.ChannelsMHz) - MostChannels; more > 0 {
		keys = append(keys, Key{"and " + words.Count(more, "more channel"), "The colours repeat. Zoom in to read each station's channel.", func(*canvas.List, canvas.Point) {}})
	}
	keys = append(keys,
		Key{"station and its coverage", "A base station picks a channel and a power. It can serve the homes within its circle, or over terrain its outline, which appears when it changes or is pointed at.",
			func(l *canvas.List, at canvas.Point) {
				l.Circle(canvas.Stroked(t.Muted, 1), at, 9)
				l.Circle(canvas.Filled(t.Muted), at, 4.5)
			}},
		Key{"home (CPE) and its beam", "A CPE is a customer's radio. Its directional antenna, drawn as its real 60° pattern, points at the station that serves it.",
			func(l *canvas.List, at canvas.Point) {
				Beam(l, canvas.Fade(t.Muted, 0.6), at.Add(canvas.Pt(-6, 0)), 0, 19)
				House(l, HouseStyle(t, true), at.Add(canvas.Pt(-6, 0)), 6)
			}},
		Key{"home not served", "No station that it may join reaches it, or the signal is too weak to use.", func(l *canvas.List, at canvas.Point) { House(l, HouseStyle(t, false), at, 6.5) }},
		Key{"microphone", "A wireless microphone has first claim on its channel. The network must keep its signals away from it.",
			func(l *canvas.List, at canvas.Point) { Microphone(l, t, t.Muted, at, 8) }})
	if slices.ContainsFunc(Exposures(m.moment), coexistence.Exposure.Over) {
		keys = append(keys, Key{"over its limit", "This microphone receives more than it may. The red line leads to the station or home that is most to blame.",
			func(l *canvas.List, at canvas.Point) { warning(l, t, at) }})
	}
	if s.Model.Bonding() > 1 && len(s.ChannelsMHz) > 1 {
		keys = append(keys, Key{"bonded channels", "A station that uses several adjacent channels at once shows the colour of each, on its disc and in its cell.",
			func(l *canvas.List, at canvas.Point) {
				l.Box(canvas.Filled(t.Channel(0)), canvas.Around(at, 16, 13), 3)
				l.Box(canvas.Filled(t.Channel(1)), canvas.Rect{X: at.X, Y: at.Y - 6.5, W: 8, H: 13}, 2)
			}})
	}
	keys = append(keys, m.landKeys(options)...)
	if len(s.TV) > 0 {
		keys = append(keys, Key{"TV, and its contour", "Television is protected within the dashed contour. Stations and homes on its channel, or beside it, keep a further distance away. Where there are many, select a station, or a channel in this legend, to see theirs.",
			func(l *canvas.List, at canvas.Point) { Television(l, t, t.Muted, at, 8) }})
	}
	if options.Layers&Disagreement != 0 {
		keys = append(keys, Key{"plans disagree", "One of these neighbours plans on the other doing something that it would not do.",
			func(l *canvas.List, at canvas.Point) { unequal(l, t, at, 7.5) }})
	}
	ramp := func(l *canvas.List, at canvas.Point) {
		for i := range 5 {
			l.Box(canvas.Filled(heatColour(t, 0, float64(i)/4)), canvas.Rect{X: at.X - 12 + 5*float64(i), Y: at.Y - 6, W: 5, H: 12}, 0)
		}
	}
	if options.Layers&Rate != 0 {
		keys = append(keys, Key{"link rate, 0 to " + words.Mbps(hottestMbps(s.Model)), "The stronger the colour, the faster a home's link would be, before its station's homes share it. Fans are not allowed for.", ramp})
	} else if options.Layers&Heat != 0 {
		keys = append(keys, Key{"signal (SINR), 0 to " + words.Round(hottestDB, 2) + " dB", "The stronger the colour, the higher a home's signal would stand over noise and interference. Fans are not allowed for.", ramp})
	}
	if options.Withheld&Fans == 0 && s.Model.Coexistence == scenario.Circular {
		keys = append(keys, Key{"circle: no uplink from here", "A home in a microphone's circle may not use its channel. The small circle is for the channels beside it.",
			func(l *canvas.List, at canvas.Point) {
				l.Circle(canvas.Style{Fill: canvas.Fade(t.Microphone, 0.25), Stroke: t.Microphone, Width: 1}, at, 8)
			}})
	} else if options.Withheld&Fans == 0 && s.Model.Coexistence != scenario.Vacate {
		keys = append(keys, Key{"microphone's shadow", "A home in this fan would aim its beam past a microphone, so it may not join that station (rules C2 and C3).",
			func(l *canvas.List, at canvas.Point) {
				l.Sector(canvas.Style{Fill: canvas.Fade(t.Microphone, 0.25), Stroke: t.Microphone, Width: 1}, at.Add(canvas.Pt(-11, 0)), 6, 18, -0.45, 0.9)
			}})
	}
	if options.Layers&Messages != 0 && m.moment.Episode.Algorithm().Distributed {
		keys = append(keys, Key{"plan sent to a neighbour", "A chromosome: one bar for each station, its colour the channel and its height the radius. It is drawn far slower than its real " +
			words.Duration(m.moment.Episode.Options.Network.Delay) + ". It leaves one station's pile of plans, and lands on another's.",
			func(l *canvas.List, at canvas.Point) { PlanGlyph(l, t, len(s.ChannelsMHz), at, 1) }})
	}
	if options.Layers&Messages != 0 && Promises(m.moment) {
		keys = append(keys, Key{"it carries a promise", "Some station has promised the most that it will use. Whoever hears that may take the room that it leaves at a microphone.",
			func(l *canvas.List, at canvas.Point) { seal(l, t, at) }})
	}
	if options.Layers&Messages != 0 && m.moment.Episode.Algorithm().Lockstep {
		keys = append(keys, Key{"it changed their mind", "A plan from this neighbour beat all of the receiver's own, and is now its best.",
			func(l *canvas.List, at canvas.Point) {
				Arrow(l, t, at.Add(canvas.Pt(-10, 0)), at.Add(canvas.Pt(10, 0)), 1.7)
			}})
		keys = append(keys, Key{"waiting for a neighbour", "A station's ring fills as it breeds towards the next exchange. It is dashed while the station waits to hear from every neighbour.",
			func(l *canvas.List, at canvas.Point) {
				l.Circle(canvas.Style{Stroke: t.Text, Width: 1.5, Dash: 2.5}, at, 8)
				l.Circle(canvas.Filled(t.Muted), at, 5.5)
			}})
	}
	return keys
}

// LegendSize returns the size of the legend for some keys, with room for text that is wider by a share.
func LegendSize(keys []Key, slack float64) canvas.Point {
	width := 0.0
	for _, key := range keys {
		width = max(width, typeface.Width(key.Text, legendFont))
	}
	return canvas.Pt(math.Ceil(width*(1+slack))+30+2*legendPadding, float64(len(keys))*keyHeight+2*legendPadding-4)
}

// Legend draws some keys from a top left corner, at their LegendSize, and returns the row of each.
func Legend(list *canvas.List, options Options, keys []Key, corner, size canvas.Point) []canvas.Rect {
	list.Box(canvas.Filled(canvas.Fade(options.Theme.Panel, 0.94)), canvas.Rect{X: corner.X, Y: corner.Y, W: size.X, H: size.Y}, 9)
	rows := make([]canvas.Rect, len(keys))
	for i, key := range keys {
		rows[i] = canvas.Rect{X: corner.X, Y: corner.Y + legendPadding - 2 + float64(i)*keyHeight, W: size.X, H: keyHeight}
		key.draw(list, options.Theme, key.Text, canvas.Pt(corner.X+legendPadding, rows[i].Centre().Y))
	}
	return rows
}

func (key Key) draw(list *canvas.List, t *theme.Theme, text string, left canvas.Point) {
	key.symbol(list, left.Add(canvas.Pt(11, 0)))
	list.Text(text, left.Add(canvas.Pt(29, 0)), legendFont, t.Text, canvas.Left)
}

// FlowingLegend sets keys like words in a paragraph, in short, and returns the place of each that an area has room for.
func FlowingLegend(list *canvas.List, options Options, keys []Key, area canvas.Rect) (places []canvas.Rect) {
	const gap = 12
	place := canvas.Rect{X: area.X, Y: area.Y + 3, H: keyHeight}
	for _, key := range keys {
		text := key.Text
		for _, tail := range []string{" · ", " and its ", " (CPE)"} {
			text, _, _ = strings.Cut(text, tail)
		}
		if place.W = 29 + typeface.Width(text, legendFont); place.Right() > area.Right() && place.X > area.X {
			place.X, place.Y = area.X, place.Bottom()
		}
		if place.Bottom() > area.Bottom() {
			break
		}
		key.draw(list, options.Theme, text, canvas.Pt(place.X, place.Centre().Y))
		places = append(places, place)
		place.X += place.W + gap
	}
	return places
}

// Scale draws a bar of a round length that ends at a point.
func Scale(list *canvas.List, options Options, end canvas.Point) {
	most := 130 / options.Camera.Zoom
	power := math.Pow(10, math.Floor(math.Log10(most)))
	steps := []float64{5 * power, 2 * power, power}
	km := steps[max(0, slices.IndexFunc(steps, func(step float64) bool { return step <= most*1.000001 }))]
	start := end.Sub(canvas.Pt(km*options.Camera.Zoom, 0))
	up := canvas.Pt(0, -5)
	list.Line(canvas.Stroked(options.Theme.Muted, 1.5), start.Add(up), start, end, end.Add(up))
	text, at := words.Km(km), start.Towards(end, 0.5).Add(canvas.Pt(0, -12))
	list.Box(canvas.Filled(canvas.Fade(options.Theme.Ground, 0.85)), canvas.Around(at, typeface.Width(text, legendFont)+10, 17), 5)
	list.Text(text, at, legendFont, options.Theme.Muted, canvas.Centre)
}
