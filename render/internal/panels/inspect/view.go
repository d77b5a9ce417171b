package inspect

import (
	"math"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// view is one pass over a panel.
type view struct {
	*ui.Column
	panel    *Panel
	held     *held
	moment   engine.Moment
	problem  *coexistence.Problem
	scenario *scenario.Scenario
	actions  Actions
}

// memo keeps a value for as long as its key stays the same. The zero key must not be used.
type memo[Key comparable, Value any] struct {
	key   Key
	value Value
}

func (m *memo[Key, Value]) get(key Key, work func() Value) Value {
	if key != m.key {
		m.key, m.value = key, work()
	}
	return m.value
}

func numbered(id ui.ID, n int) ui.ID { return id + "/" + ui.ID(strconv.Itoa(n)) }

// title writes the first row, with buttons to the left of the viewer's own close button, and then the site's stack.
func (v *view) title(text string, buttons ...ui.Button) {
	const closeWidth, gap = 32, 4
	row := v.Take(30)
	row.Y, row.W = row.Y-2, row.W-closeWidth
	for _, b := range buttons {
		row.W -= b.Width() + gap
	}
	short := typeface.Truncate(text, ui.Title, row.W)
	v.write(short, row, ui.Title, v.Theme.Text, canvas.Left)
	if short != text {
		v.Explain("inspect/title", row, text)
	}
	x := row.Right() + gap
	for _, b := range buttons {
		v.Button(b, canvas.Rect{X: x, Y: row.Y + 1, W: b.Width(), H: 28})
		x += b.Width() + gap
	}
	v.Take(2)
	v.stack()
}

func (v *view) deleteButton(kind scenario.Kind) ui.Button {
	name := "Delete this " + words.Kind(kind)
	return ui.Button{ID: "inspect/delete", Icon: ui.EraseIcon, Spoken: name, Tip: name + ", and plan again.", Click: v.does(scenario.Event{Action: scenario.Remove})}
}

// does returns a handler that makes an event happen to the site on show.
func (v *view) does(event scenario.Event) func() {
	event.ID = v.held.thing.ID
	return func() { v.actions.Apply(event) }
}

// write puts one line in a box, cut short if need be.
func (v *view) write(text string, in canvas.Rect, font canvas.Font, ink canvas.Color, align canvas.Align) {
	v.List.Text(typeface.Truncate(text, font, in.W), canvas.Pt(in.X+in.W*float64(align)/2, in.Centre().Y), font, ink, align)
}

// line writes a line that never wraps, so that nothing below it moves. Its tooltip makes up for a cut.
func (v *view) line(id ui.ID, text string, ink canvas.Color, tip string) {
	if typeface.Width(text, ui.Body) > v.W {
		tip = strings.TrimSpace(strings.TrimSuffix(text, ".") + ". " + tip)
	}
	v.Explain(id, v.Line(text, ui.Body, ink), tip)
}

// say writes a paragraph that changes as the search runs. It takes at least some lines and never
// gives room back, so that what follows holds still.
func (v *view) say(key string, lines int, text string, ink canvas.Color) {
	top := v.Y
	v.Paragraph(text, ui.Body, ink)
	v.held.heights[key] = max(v.held.heights[key], v.Y-top, float64(lines)*ui.Body.Size*1.45)
	v.Y = top + v.held.heights[key]
}

func (v *view) footnote(text string) { v.Paragraph(text, ui.Small, v.Theme.Muted) }

// explainLazily gives an area a tooltip that is only worded when it is wanted.
func (v *view) explainLazily(id ui.ID, rect canvas.Rect, tip func() string) {
	text := " " // A tap brings up only a tooltip that is not empty.
	if v.Hovered(id) {
		text = tip()
	}
	v.Explain(id, rect, text)
}

// pointer makes an area stand for a thing on the map: the mouse or the keyboard's focus points
// it out, and a click selects it. It reports whether it is pointing.
func (v *view) pointer(id ui.ID, rect canvas.Rect, thing scene.Thing, label, tip string) bool {
	v.Add(ui.Region{
		Control: ui.Control{ID: id, Role: ui.RoleButton, Label: label, Rect: rect},
		Tip:     tip, Cursor: ui.CursorPointer, Click: func() { v.actions.Select(thing) },
	})
	focus, byKeyboard := v.Focused()
	if focus == id && byKeyboard && !v.Hovered(id) {
		v.Bubble(rect, tip)
	}
	pointing := v.Hovered(id) || focus == id
	if pointing {
		v.actions.Point(thing)
	}
	return pointing
}

func (v *view) site(kind scenario.Kind, index int) scene.Thing {
	return scene.Thing{ID: v.scenario.Site(kind, index).ID}
}

func (v *view) number(station int) string { return words.StationNumber(v.scenario, station) }

// name calls a station by its number on the map, and any other site by its id.
func (v *view) name(kind scenario.Kind, index int) string {
	if kind == scenario.KindStation {
		return "station " + v.number(index)
	}
	return words.Kind(kind) + " " + v.shortID(kind, index)
}

func (v *view) shortID(kind scenario.Kind, index int) string {
	return typeface.Truncate(v.scenario.Site(kind, index).ID, ui.Body, 120)
}

func (v *view) channel(index int) string {
	return words.Channel(v.scenario, v.scenario.ChannelsMHz[index])
}

// countOrNo is words.Count, with "no" for zero.
func countOrNo(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return words.Count(n, noun)
}

func decibels(ratio float64) string { return words.Decibels(10*math.Log10(ratio), "dB") }

func percent(share float64) string {
	if share > 0 && share < 0.001 {
		return "<0.1%"
	}
	return words.Round(100*share, 2) + "%"
}

func stationsInWords(s *scenario.Scenario, stations []int) string {
	numbers := make([]string, len(stations))
	for i, station := range stations {
		numbers[i] = words.StationNumber(s, station)
	}
	return words.Plural(len(stations), "station") + " " + words.List(numbers)
}
