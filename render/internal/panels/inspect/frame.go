package inspect

import (
	"strconv"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// frame is what every panel is handed each time that it is drawn. It holds no panel's state.
type frame struct {
	*ui.Column
	moment engine.Moment
	// problem and scenario are the moment's.
	problem     *coexistence.Problem
	scenario    *scenario.Scenario
	actions     Actions
	preferences *preferences
}

func (f *frame) site(kind scenario.Kind, index int) scene.Thing {
	return scene.Thing{ID: f.scenario.Site(kind, index).ID}
}

func (f *frame) number(station int) string { return words.StationNumber(f.scenario, station) }

// pointer makes an area stand for a thing on the map: the mouse or the keyboard's focus points
// it out, and a click selects it. It reports whether it is pointing.
func (f *frame) pointer(id ui.ID, rect canvas.Rect, thing scene.Thing, label, tip string) bool {
	f.Add(ui.Region{
		Control: ui.Control{ID: id, Role: ui.RoleButton, Label: label, Rect: rect},
		Tip:     tip, Cursor: ui.CursorPointer, Click: func() { f.actions.Select(thing) },
	})
	focus, byKeyboard := f.Focused()
	if focus == id && byKeyboard && !f.Hovered(id) {
		f.Bubble(rect, tip)
	}
	pointing := f.Hovered(id) || focus == id
	if pointing {
		f.actions.Point(thing)
	}
	return pointing
}

// pointerRow is a pointer that fills a row, and lights it while pointing.
func (f *frame) pointerRow(id ui.ID, row canvas.Rect, thing scene.Thing, tip string) {
	if f.pointer(id, row, thing, tip, tip) {
		f.List.Box(canvas.Filled(f.Theme.Hover), widened(row), 6)
	}
}

// widened gives a row's highlight a margin beside the text.
func widened(row canvas.Rect) canvas.Rect {
	return canvas.Rect{X: row.X - 4, Y: row.Y, W: row.W + 8, H: row.H}
}

func numbered(id ui.ID, n int) ui.ID { return id + "/" + ui.ID(strconv.Itoa(n)) }
