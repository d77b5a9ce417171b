package inspect_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
	"github.com/wransim/wransim/render/internal/ui"
)

// eachPanel shows every kind of panel in turn, and every section of a station's.
func eachPanel(d *desk, visit func()) {
	s := d.moment().Problem.Scenario()
	station := len(s.Stations) / 2
	d.thing = scene.Thing{ID: s.Stations[station].ID}
	for _, section := range inspect.Sections() {
		d.panel.Show(section)
		visit()
	}
	neighbour := s.Stations[d.moment().Problem.Neighbours(station)[0]].ID
	for _, thing := range []scene.Thing{
		{ID: s.CPEs[0].ID}, {ID: s.Microphones[0].ID}, {ID: s.TV[0].ID}, {ID: d.thing.ID, To: neighbour}, {ID: d.thing.ID, To: neighbour, Message: true},
	} {
		d.thing = thing
		visit()
	}
}

func withTelevision(s *scenario.Scenario) *scenario.Scenario {
	s.TV = []scenario.Transmitter{{Site: scenario.Site{ID: "TV1"}, ChannelMHz: s.ChannelsMHz[0], KeepOutKm: 30}}
	return s
}

func TestTextStaysInsideAndApart(t *testing.T) {
	awkward := withTelevision(deployment(t, 2, 2, 64))
	awkward.Model.MaxEIRPW = 4
	for _, kind := range scenario.Kinds() {
		for i := range awkward.Count(kind) {
			awkward.Site(kind, i).ID += strings.Repeat(" Wide Name", 5)
		}
	}
	for _, s := range []*scenario.Scenario{withTelevision(deployment(t, 3, 3, 3)), awkward} {
		for _, described := range solver.Algorithms() {
			if described.Exhaustive {
				continue
			}
			algorithm := described.Name
			d := newDesk(t, s, algorithm, 330*time.Millisecond)
			eachPanel(d, func() {
				d.draw()
				var boxes []canvas.Rect
				for _, shape := range d.list.Shapes {
					if shape.Kind != canvas.Text || shape.Text == "" {
						continue
					}
					width := typeface.Width(shape.Text, shape.Font)
					box := canvas.Rect{X: shape.At.X - width*float64(shape.Align)/2, Y: shape.At.Y - 5, W: width, H: 10}
					if box.X < margin-1 || box.Right() > margin+d.width+1 || slices.ContainsFunc(boxes, box.Overlaps) || strings.ContainsFunc(shape.Text, func(r rune) bool { return !typeface.Has(r) }) {
						t.Errorf("%s, %v: %q is cut, covered or unreadable", algorithm, d.thing, shape.Text)
					}
					boxes = append(boxes, box)
				}
				ids := make(map[ui.ID]bool)
				for _, control := range d.ui.Controls() {
					if ids[control.ID] || !strings.HasPrefix(string(control.ID), "inspect/") || control.Label == "" {
						t.Errorf("%s, %v: control %+v", algorithm, d.thing, control)
					}
					ids[control.ID] = true
				}
			})
		}
	}
}

func TestNothingChangesWhileTheSearchIsUnseen(t *testing.T) {
	for _, algorithm := range []solver.Name{"dga", "dga-plus", "cga"} {
		d := newDesk(t, withTelevision(deployment(t, 3, 3, 3)), algorithm, 330*time.Millisecond)
		eachPanel(d, func() {
			d.draw()
			before, moment := slices.Clone(d.list.Shapes), d.moment()
			moment.Search = nil
			if d.drawAt(moment); !slices.Equal(before, d.list.Shapes) {
				t.Errorf("%s, %v changed to: %s", algorithm, d.thing, d.text())
			}
		})
	}
}

func TestStationHoldsStillAsTheSearchRuns(t *testing.T) {
	d := newDesk(t, deployment(t, 3, 3, 3), "dga", 0)
	d.show("BS7")
	height := d.height
	for at := time.Duration(0); at <= 2*time.Second; at += 20 * time.Millisecond {
		d.seek(at)
		if d.draw(); d.height != height {
			t.Fatalf("at %v it is %g high, and was %g", at, d.height, height)
		}
	}
}

// A copy of the search may be from before a station was deleted.
func TestPanelsOutliveTheirProblem(t *testing.T) {
	for _, algorithm := range []solver.Name{"dga", "dga-plus", "cga"} {
		d := newDesk(t, withTelevision(deployment(t, 3, 3, 3)), algorithm, 330*time.Millisecond)
		smaller := withTelevision(deployment(t, 3, 3, 1))
		smaller.Stations = smaller.Stations[2:8]
		unseen := newDesk(t, smaller, algorithm, 0).moment()
		unseen.Search = nil
		eachPanel(d, func() {
			d.draw()
			if d.drawAt(unseen); d.text() == "" {
				t.Errorf("%s, %v: nothing is drawn", algorithm, d.thing)
			}
		})
	}
}

func TestEveryStageAtTheEdgesOfTheSettings(t *testing.T) {
	for _, s := range []*scenario.Scenario{street(), deployment(t, 4, 4, 1)} {
		for _, algorithm := range []solver.Name{"dga", "cga"} {
			for _, parameters := range []genetic.Parameters{{Population: 2, KeepRate: 1, MutationRate: 1}, {Population: 150}} {
				d := newDesk(t, s, algorithm, 0)
				options := d.moment().Episode.Options
				// A population of two breeds a whole round within one of Step's strides, and would be found waiting.
				options.Parameters, options.ExchangePeriod = parameters, 10000
				d.SetOptions(options)
				d.show("BS1")
				d.tap("inspect/tab/generation")
				for _, stage := range []ui.ID{"cloning", "roulette", "crossover", "mutation"} {
					d.tap("inspect/stage/" + stage)
					d.panel.Tick(time.Second)
					d.draw()
					if drawn := fmt.Sprint(d.list); strings.Contains(drawn, "NaN") || strings.Contains(drawn, "Inf") {
						t.Errorf("%s, %+v: %s has a shape that is nowhere", algorithm, parameters, stage)
					}
				}
				d.wantText(fmt.Sprintf("Each child has a %g%% chance", 100*parameters.MutationRate))
			}
		}
	}
}

// BenchmarkDraw draws every panel with a new plan each time, as while a search runs.
func BenchmarkDraw(b *testing.B) {
	for _, zones := range []int{3, 42} {
		d := newDesk(b, withTelevision(deployment(b, zones, zones, 3)), "dga", 150*time.Millisecond)
		moment := d.moment()
		eachPanel(d, func() {
			b.Run(fmt.Sprintf("%d stations/%s%s/%s", moment.Problem.Stations(), d.thing.ID, d.thing.To, d.panel.Section()), func(b *testing.B) {
				for b.Loop() {
					moment.Plan = new(*moment.Plan)
					d.panel.Tick(16 * time.Millisecond)
					d.drawAt(moment)
				}
			})
		})
	}
}
