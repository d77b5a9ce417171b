package viewer

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// longestLink returns a served CPE, and a place on its link to its station.
func (u *user) longestLink() (cpe int, on scenario.Point) {
	plan, longest := u.maps.panes[0].Moment.Plan, 0.0
	for i, service := range plan.Services {
		if service.Station < 0 {
			continue
		}
		home, mast := plan.Scenario.CPEs[i], plan.Scenario.Stations[service.Station]
		if km := home.DistanceTo(mast.Point); km > longest {
			cpe, longest, on = i, km, scenario.Point{X: (home.X + mast.X) / 2, Y: (home.Y + mast.Y) / 2}
		}
	}
	return cpe, on
}

func TestAMicrophoneOnALinkForcesANewPlanAndUndoRestoresTheOld(t *testing.T) {
	u := visit(t, "")
	u.finish()
	u.sees("Decided:", "of optimum", "traffic flowing")
	u.keep("decided")
	before := u.maps.panes[0].Moment.Plan
	cpe, on := u.longestLink()

	u.click("tool/microphone")
	at := u.hold(u.onScreen(on))
	u.sees("must give way")
	u.keep("microphone-preview")
	u.send(ui.Event{Kind: ui.PointerUp, At: at})
	u.sees("A microphone appeared", "traffic suspended")
	u.finish()
	u.sees("Station 3 went off the air to spare the microphone", "ch 39 → off", "fewer homes are served")
	u.keep("microphone-added")
	station := before.Services[cpe].Station
	if after := u.maps.panes[0].Moment.Plan; after.Options[station] == before.Options[station] {
		t.Errorf("the station still uses %+v", after.Options[station])
	}

	u.press("Ctrl+z")
	u.finish()
	if undone := u.maps.panes[0].Moment.Plan; !reflect.DeepEqual(undone.Outcome, before.Outcome) {
		t.Errorf("after undo the fitness is %v, and it was %v", undone.Fitness, before.Fitness)
	}
	u.press("Ctrl+Shift+Z")
	if got := len(u.Scenario().Microphones); got != len(before.Scenario.Microphones)+1 {
		t.Errorf("after redo there are %d microphones", got)
	}
}

func TestEveryKindOfSiteCanBeAddedDraggedAndErased(t *testing.T) {
	for key, kind := range map[ui.Key]scenario.Kind{"m": scenario.KindMicrophone, "h": scenario.KindCPE, "s": scenario.KindStation, "t": scenario.KindTV} {
		u := visit(t, "?preset=2x2")
		id, from, to := u.doc.Sites().FreshID(kind), scenario.Point{X: 70, Y: 33}, scenario.Point{X: -4, Y: 30}
		u.press(key)
		u.drag(u.onScreen(from))
		u.press("v")
		u.wait(time.Second)
		u.drag(u.onScreen(u.site(id)), u.onScreen(scenario.Point{X: 30, Y: 30}), u.onScreen(to))
		if got := u.site(id); got.DistanceTo(to) > 0.01 {
			t.Errorf("%v: dragged to %v, it is at %v", kind, to, got)
		}
		u.finish()
		u.keep("added-" + string(key))
		u.press("e")
		u.drag(u.onScreen(to))
		if _, _, exists := u.Scenario().Find(id); exists {
			t.Errorf("%v: it is still there", kind)
		}
	}
}

func TestTheKeyboardAloneEditsTheMap(t *testing.T) {
	u := visit(t, "?preset=2x2")
	id := u.doc.Sites().FreshID(scenario.KindMicrophone)
	u.send(ui.Event{Kind: ui.Focus, Control: "map"})
	u.press("m", ui.KeyRight, ui.KeyEnter)
	placed := u.site(id)
	u.press("Shift+ArrowUp")
	if moved := u.site(id); moved.Y-placed.Y < 1.9 || moved.X != placed.X {
		t.Errorf("Shift+Up moved it from %v to %v", placed, moved)
	}
	u.press(ui.KeyDelete, "]")
	if _, _, exists := u.doc.Sites().Find(id); exists || u.selection.selected.ID != "BS1" {
		t.Errorf("the microphone exists: %v; selected: %v", exists, u.selection.selected)
	}
}

func TestTwoFingersZoomAndMoveNoSite(t *testing.T) {
	u := visit(t, "")
	u.size = phone
	u.settle()
	zoom, first, second := u.camera.now.Zoom, u.onScreen(u.site("BS4")), u.onScreen(u.site("BS5"))
	touch := func(kind ui.EventKind, finger int, at canvas.Point) {
		u.send(ui.Event{Kind: kind, Touch: true, Pointer: finger, At: at})
	}
	touch(ui.PointerDown, 1, first)
	touch(ui.PointerDown, 2, second)
	touch(ui.PointerMove, 2, first.Towards(second, 2))
	touch(ui.PointerUp, 2, first.Towards(second, 2))
	touch(ui.PointerUp, 1, first)
	if ratio := u.camera.now.Zoom / zoom; ratio < 1.99 || ratio > 2.01 || u.doc.CanUndo() {
		t.Errorf("the zoom grew %v times, with an edit: %v", ratio, u.doc.CanUndo())
	}
}

func TestScrubbingBackShowsTheSamePictureAndActingThereForksHistory(t *testing.T) {
	u := visit(t, "?preset=3x2")
	track := u.control("timeline").Rect
	middle := canvas.Pt(track.X+track.W*0.4, track.Centre().Y)
	u.finish()
	u.drag(middle)
	u.settle()
	at, picture := u.doc.Now(), slices.Clone(u.screen.maps.Shapes)
	u.finish()
	u.drag(middle)
	u.settle()
	if u.doc.Now() != at || !slices.Equal(picture, u.screen.maps.Shapes) {
		t.Errorf("the picture at %v differs from the first one, at %v", u.doc.Now(), at)
	}

	u.finish()
	u.editor.erase(u.editor.pick(u.maps.panes[0], u.onScreen(u.site("WM1")), false))
	u.finish()
	u.drag(canvas.Pt(track.X+track.W*0.1, middle.Y))
	u.settle()
	u.press("]", ui.KeyDelete)
	if _, _, kept := u.doc.Sites().Find("WM1"); !kept || len(u.doc.Episodes()) != 2 {
		t.Errorf("WM1 is back: %v, with %d episodes", kept, len(u.doc.Episodes()))
	}
}

func TestStepsGoOneGenerationOrOneExchange(t *testing.T) {
	u := visit(t, "")
	u.click("step-exchange")
	u.settle()
	before := u.maps.panes[0].Moment.Progress
	u.click("step-generation")
	u.settle()
	if got := u.maps.panes[0].Moment.Progress; got.Generation != before.Generation+1 {
		t.Errorf("a step went from generation %d to %d", before.Generation, got.Generation)
	}
	u.click("step-exchange")
	u.settle()
	if got := u.maps.panes[0].Moment.Progress; got.Exchange != before.Exchange+1 {
		t.Errorf("a step went from exchange %d to %d", before.Exchange, got.Exchange)
	}
}

func TestAValueOutOfRangeIsRefusedWhereItIsTyped(t *testing.T) {
	u := visit(t, "")
	u.click("tune")
	episode := u.doc.Episode()
	for id, text := range map[ui.ID]string{"tune/loss": "1.5", "tune/population": "7.5", "tune/zones": "9999x9999", "tune/station_height_m": "NaN", "tune/radii_km": "ten", "tune/seed": "-1"} {
		u.enter(id, text)
		u.sees("Not changed:")
		if u.doc.Episode() != episode {
			t.Fatalf("%s took %s", id, text)
		}
	}
	u.enter("tune/loss", "7")
	u.keep("tune")
	u.enter("tune/delay", "20ms")
	u.enter("tune/zones", "2x3")
	u.enter("tune/microphone_height_m", "1.5")
	if delay, model := u.doc.Options().Network.Delay, u.Scenario().Model; delay != 20*time.Millisecond || model.MicrophoneHeightM != 1.5 || len(u.Scenario().CPEs) != 18 {
		t.Errorf("the delay is %v, with %d CPEs and the model %+v", delay, len(u.Scenario().CPEs), model)
	}
	u.keep("tune-model")
	u.click("tune/microphone_height_m/reset")
	if got := u.Scenario().Model.MicrophoneHeightM; got != 10 {
		t.Errorf("the reset gave %v m", got)
	}
}

func TestAnEditAppliesToBothPanes(t *testing.T) {
	u := visit(t, "?preset=2x2&versus=vacate&live=1")
	u.press("]", ui.KeyDelete)
	u.playback.Pace = 4
	u.wait(6 * time.Second)
	u.Pause()
	u.settle()
	first, second := u.maps.panes[0].Moment, u.maps.panes[1].Moment
	a, b := first.Plan.Scenario, second.Plan.Scenario
	if first.At != second.At || len(a.Stations) != 4 || !reflect.DeepEqual(a.Stations, b.Stations) || !reflect.DeepEqual(a.Microphones, b.Microphones) {
		t.Errorf("the panes differ: at %v %+v, and at %v %+v", first.At, a, second.At, b)
	}
	if a.Model.Coexistence != scenario.Directional || b.Model.Coexistence != scenario.Vacate || len(u.doc.Episodes()) < 3 {
		t.Errorf("the models are %s and %s, after %d episodes", a.Model.Coexistence, b.Model.Coexistence, len(u.doc.Episodes()))
	}
}

func TestAPausedViewerDrawsNothing(t *testing.T) {
	u := visit(t, "?preset=5x5")
	u.wait(2 * time.Second)
	u.press(ui.KeySpace)
	u.wait(8 * time.Second)
	before := u.host.now
	for range 10 {
		if u.send() {
			t.Fatal("the screen changed")
		}
	}
	// Work reads the clock at every step.
	if readings := u.host.now.Sub(before) / (100 * time.Microsecond); readings > 40 {
		t.Errorf("ten frames read the clock %d times", readings)
	}
}
