package inspect_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
	"github.com/wransim/wransim/render/internal/ui"
)

// desk stands in for the viewer: it shows one panel over a real simulation, and does what the panel asks.
type desk struct {
	t          testing.TB
	simulation *engine.Simulation
	panel      inspect.Panel
	ui         *ui.Context
	width      float64
	thing      scene.Thing

	list, overlay canvas.List
	height        float64
	pointed       scene.Thing
	paused        bool
}

const margin = 18

func deployment(t testing.TB, wide, high, channels int) *scenario.Scenario {
	t.Helper()
	d := scenario.PaperDeployment(scenario.Zones{Wide: wide, High: high}, 553)
	d.Channels = channels
	s, err := scenario.Generate(d)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func newDesk(t testing.TB, s *scenario.Scenario, algorithm solver.Name, at time.Duration) *desk {
	t.Helper()
	options := engine.DefaultOptions()
	options.Algorithm = algorithm
	simulation, err := engine.NewSimulation(s, options)
	if err != nil {
		t.Fatal(err)
	}
	d := &desk{t: t, simulation: simulation, ui: ui.NewContext(theme.Dark), width: 264}
	d.seek(at)
	return d
}

func (d *desk) Select(thing scene.Thing)       { d.thing = thing }
func (d *desk) Point(thing scene.Thing)        { d.pointed = thing }
func (d *desk) Apply(events ...scenario.Event) { d.check(d.simulation.Apply(events...)) }
func (d *desk) Drop(message solver.Message)    { d.simulation.Drop(message) }
func (d *desk) Pause()                         { d.paused = true }

func (*desk) SetHeight(string, float64) error { return errors.ErrUnsupported }

func (d *desk) SetOptions(options engine.Options) {
	d.check(d.simulation.Change(d.simulation.Episode().World, options))
}

func (d *desk) Step(count func(solver.Search) int) {
	d.Pause()
	d.simulation.SeekChange(count)
}

func (d *desk) check(err error) {
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desk) moment() engine.Moment {
	for d.simulation.Work() {
	}
	return d.simulation.Moment()
}

func (d *desk) seek(to time.Duration) {
	d.simulation.Seek(to)
	d.moment()
}

func (d *desk) drawAt(moment engine.Moment) {
	d.list.Reset()
	d.overlay.Reset()
	d.ui.Begin(canvas.Pt(d.width+2*margin, 2000), &d.overlay)
	d.ui.List, d.pointed = &d.list, scene.Thing{}
	column := &ui.Column{Context: d.ui, X: margin, Y: margin, W: d.width}
	d.panel.Draw(column, moment, d.thing, d)
	d.height = column.Y
	d.ui.End()
}

func (d *desk) draw() { d.drawAt(d.moment()) }

func (d *desk) show(id string) {
	d.thing = scene.Thing{ID: id}
	d.draw()
}

func (d *desk) text() string {
	var lines []string
	for _, shape := range d.list.Shapes {
		if shape.Kind == canvas.Text {
			lines = append(lines, shape.Text)
		}
	}
	return strings.Join(lines, " ")
}

func (d *desk) wantText(phrases ...string) {
	d.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(d.text(), phrase) {
			d.t.Errorf("the panel for %v does not say %q:\n%s", d.thing, phrase, d.text())
		}
	}
}

func (d *desk) control(id ui.ID) ui.Control {
	d.t.Helper()
	i := slices.IndexFunc(d.ui.Controls(), func(c ui.Control) bool { return c.ID == id })
	if i < 0 {
		d.t.Fatalf("the panel for %v has no control %s:\n%s", d.thing, id, d.text())
	}
	return d.ui.Controls()[i]
}

// tap presses a control with a finger.
func (d *desk) tap(id ui.ID) {
	d.t.Helper()
	at := d.control(id).Rect.Centre()
	d.ui.Handle(ui.Event{Kind: ui.PointerDown, At: at, Touch: true})
	d.ui.Handle(ui.Event{Kind: ui.PointerUp, At: at, Touch: true})
	d.draw()
}

func (d *desk) focus(id ui.ID) {
	d.t.Helper()
	d.ui.Handle(ui.Event{Kind: ui.Focus, Control: d.control(id).ID})
	d.draw()
}

// latestMessage selects the newest message of a station.
func (d *desk) latestMessage(station int) solver.Message {
	moment := d.moment()
	sent, sites := moment.Sent(station), moment.Problem.Scenario().Stations
	message := sent[len(sent)-1]
	d.thing = scene.Thing{ID: sites[message.From].ID, To: sites[message.To].ID, Message: true, Serial: message.Serial}
	d.draw()
	return message
}
