package inspect

import (
	"cmp"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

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

func (e entry) draw(f *frame, id ui.ID) {
	t, row := f.Theme, f.Take(entryHeight)
	if f.pointer(id, widened(row), e.thing, e.name+", "+e.value+": "+e.detail, cmp.Or(e.tip, e.detail)) {
		f.List.Box(canvas.Filled(t.Hover), widened(row), 6)
	}
	e.icon(canvas.Pt(row.X+13, row.Centre().Y))
	font := ui.Body
	font.Bold = e.strong
	ink := t.Muted
	if e.forbidden {
		ink = t.Microphone
	}
	text := canvas.Rect{X: row.X + 34, Y: row.Y + 3, W: row.W - 34, H: 18}
	f.Write(e.detail, canvas.Rect{X: text.X, Y: text.Bottom(), W: text.W, H: 16}, ui.Small, ink, canvas.Left)
	f.Write(e.value, text, font, t.Text, canvas.Right)
	text.W -= typeface.Width(e.value, font) + 6
	f.Write(e.name, text, font, t.Text, canvas.Left)
}

// entryList shows entries a page at a time. It never shrinks, so that what follows holds still.
type entryList struct {
	pager ui.Pager
	room  ui.Steady
}

// draw asks only for the entries on the page.
func (l *entryList) draw(f *frame, id ui.ID, total, size int, at func(i int) entry) {
	top := f.Y
	first, end := l.pager.Range(total, size)
	for i := first; i < end; i++ {
		at(i).draw(f, numbered(id, i))
	}
	if total > size {
		f.Take(float64(size-(end-first)) * entryHeight)
	}
	l.pager.Footer(f.Column, id, total, size)
	l.room.Pad(f.Column, top)
}
