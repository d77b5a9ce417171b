package inspect

import (
	"cmp"
	"fmt"
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// tabs draws a row of buttons in one frame.
func (v *view) tabs(row canvas.Rect, buttons ...ui.Button) {
	t := v.Theme
	v.List.Box(canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}, row, 7)
	spare := row.W
	for _, b := range buttons {
		spare -= typeface.Width(b.Text, ui.Body)
	}
	for _, b := range buttons {
		rect, ink := canvas.Rect{X: row.X, Y: row.Y, W: typeface.Width(b.Text, ui.Body) + spare/float64(len(buttons)), H: row.H}, t.Text
		row.X += rect.W
		switch {
		case b.On:
			v.List.Box(canvas.Filled(t.Text), rect.Inset(2), 5)
			ink = t.Ground
		case v.Hovered(b.ID):
			v.List.Box(canvas.Filled(t.Hover), rect.Inset(2), 5)
		}
		v.write(b.Text, rect.Inset(2), ui.Body, ink, canvas.Centre)
		b.Switch = true
		v.AddButton(b, rect)
	}
}

const pagerWidth = 68

// pager draws the two buttons that turn a list's pages, at the right of a row.
func (v *view) pager(id ui.ID, row canvas.Rect, page int, more bool) {
	pages := v.held.pages
	rect := canvas.Rect{X: row.Right() - pagerWidth, Y: row.Y, W: 32, H: row.H}
	v.Button(ui.Button{ID: id + "/previous", Icon: chevron(-1), Spoken: "Previous page", Disabled: page == 0, Click: func() { pages[id] = page - 1 }}, rect)
	rect.X = row.Right() - rect.W
	v.Button(ui.Button{ID: id + "/next", Icon: chevron(1), Spoken: "Next page", Disabled: !more, Click: func() { pages[id] = page + 1 }}, rect)
}

func chevron(side float64) ui.Icon {
	return func(list *canvas.List, c canvas.Point, ink canvas.Color) {
		list.Line(canvas.Stroked(ink, 1.7), c.Add(canvas.Pt(-2.5*side, -5)), c.Add(canvas.Pt(2.5*side, 0)), c.Add(canvas.Pt(-2.5*side, 5)))
	}
}

// page returns the part of a list that is on show. A long list costs no more to draw than a short one.
func (v *view) page(id ui.ID, total, size int) (first, end int) {
	first = min(v.held.pages[id], max(0, total-1)/size) * size
	return first, min(first+size, total)
}

// pageFooter draws a pager under a list, if it needs one.
func (v *view) pageFooter(id ui.ID, total, size int) {
	if total <= size {
		return
	}
	first, end := v.page(id, total, size)
	v.Take(4)
	row := v.Take(28)
	v.write(fmt.Sprintf("%d to %d of %s", first+1, end, words.Grouped(total)), row, ui.Small, v.Theme.Muted, canvas.Left)
	v.pager(id, row, first/size, end < total)
}

// entry is a row of a list that stands for a thing on the map.
type entry struct {
	thing               scene.Thing
	icon                func(at canvas.Point)
	name, value, detail string
	// forbidden writes the detail in red, and strong the name and the value in bold.
	forbidden, strong bool
	tip               string
}

const entryHeight = 40

func (v *view) entry(id ui.ID, e entry) {
	t, row := v.Theme, v.Take(entryHeight)
	area := canvas.Rect{X: row.X - 4, Y: row.Y, W: row.W + 8, H: row.H}
	if v.pointer(id, area, e.thing, e.name+", "+e.value+": "+e.detail, cmp.Or(e.tip, e.detail)) {
		v.List.Box(canvas.Filled(t.Hover), area, 6)
	}
	e.icon(canvas.Pt(row.X+13, row.Centre().Y))
	font, ink := ui.Body, t.Muted
	font.Bold = e.strong
	if e.forbidden {
		ink = t.Microphone
	}
	text := canvas.Rect{X: row.X + 34, Y: row.Y + 3, W: row.W - 34, H: 18}
	v.write(e.detail, canvas.Rect{X: text.X, Y: text.Bottom(), W: text.W, H: 16}, ui.Small, ink, canvas.Left)
	v.write(e.value, text, font, t.Text, canvas.Right)
	text.W -= typeface.Width(e.value, font) + 6
	v.write(e.name, text, font, t.Text, canvas.Left)
}

// entries draws a page of a list. Like say, it never gives room back.
func (v *view) entries(id ui.ID, total, size int, at func(i int) entry) {
	top := v.Y
	first, end := v.page(id, total, size)
	for i := first; i < end; i++ {
		v.entry(numbered(id, i), at(i))
	}
	if total > size {
		v.Take(float64(size-(end-first)) * entryHeight)
	}
	v.pageFooter(id, total, size)
	v.held.heights[string(id)] = max(v.held.heights[string(id)], v.Y-top)
	v.Y = top + v.held.heights[string(id)]
}

// stationIcon draws a station as the map does.
func (v *view) stationIcon(station int) func(canvas.Point) {
	return func(at canvas.Point) {
		option, number := v.moment.Plan.Options[station], v.number(station)
		v.disc(option, at, 13)
		v.List.Text(number, at, fitted(number, geneFont, 23), v.Theme.On(option.Channel), canvas.Centre)
	}
}

func (v *view) disc(option coexistence.Option, at canvas.Point, radius float64) {
	v.List.Circle(canvas.Filled(v.Theme.Channel(option.Channel)), at, radius)
	scene.BondedSectors(v.List, v.Theme, option, at, radius)
}

// stripes fills a box with an option's colours, side by side. A strength below 1 fades them.
func (v *view) stripes(option coexistence.Option, rect canvas.Rect, strength float64) {
	if option.Width() < 2 {
		v.List.Box(canvas.Filled(canvas.Fade(v.Theme.Channel(option.Channel), strength)), rect, min(4, rect.W/2, rect.H/4))
		return
	}
	width := rect.W / float64(option.Width())
	for i, carrier := range option.Carriers() {
		v.List.Box(canvas.Filled(canvas.Fade(v.Theme.Channel(carrier.Channel), strength)), canvas.Rect{X: rect.X + float64(i)*width, Y: rect.Y, W: width, H: rect.H}, 0)
	}
}

func (v *view) homeIcon(cpe int) func(canvas.Point) {
	return func(at canvas.Point) {
		scene.House(v.List, scene.HouseStyle(v.Theme, v.moment.Plan.Services[cpe].ThroughputMbps > 0), at, 9)
	}
}

// fitted returns a font small enough for a text to fit a width.
func fitted(text string, font canvas.Font, width float64) canvas.Font {
	if natural := typeface.Width(text, font); natural > width {
		font.Size = math.Floor(font.Size * width / natural)
	}
	return font
}
