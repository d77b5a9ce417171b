//go:build !js

package e2e

import (
	"image"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/tour"
)

// openInstant opens a small network whose searches end at once.
func openInstant(t *testing.T) *tab {
	b := newTab(t)
	b.resize(1240, 560, 1)
	b.visitCleanly(serveSite(t) + "?preset=2x2")
	b.click("speed")
	b.click("speed/Instant")
	b.waitForStatus("Decided")
	return b
}

func TestDropAMicrophoneUndoItAndStopAStation(t *testing.T) {
	b := openInstant(t)
	s, before := b.scenario(), b.legalAllocation()
	cpe := slices.IndexFunc(before.joined, func(station int) bool { return station >= 0 })
	station := before.joined[cpe]
	home, mast := s.CPEs[cpe], s.Stations[station]

	b.click("tool/microphone")
	b.drag(b.onMap(s, scenario.Point{X: (home.X + mast.X) / 2, Y: (home.Y + mast.Y) / 2}))
	b.waitForStatus("Traffic resumes")
	keep(t, "page-microphone", b.screenshot())
	if after := b.legalAllocation(); len(b.scenario().Microphones) != len(s.Microphones)+1 || after.options[station] == before.options[station] {
		t.Errorf("with a microphone on its link, %s still uses %+v", mast.ID, after.options[station])
	}

	must(t, b.page.KeyActions().Press(input.ControlLeft).Type(input.KeyZ).Do())
	b.waitUntil(`count => wransim.scenario().microphones.length === count`, len(s.Microphones))
	b.waitForStatus("Traffic resumes")
	if undone := b.legalAllocation(); !reflect.DeepEqual(undone, before) {
		t.Errorf("undo gives %+v, and it was %+v", undone, before)
	}

	b.press(input.KeyV)
	b.drag(b.onMap(s, mast.Point))
	b.click("inspect/stop")
	b.waitForStatus("Traffic resumes")
	stopped := b.legalAllocation()
	if stopped.options[station].On() || slices.Contains(stopped.joined, station) {
		t.Errorf("the stopped %s uses %+v", mast.ID, stopped.options[station])
	}

	b.click("share")
	_, saved := b.download("share/save")
	edited := b.scenario()
	if got, err := scenario.Parse(saved); err != nil || !reflect.DeepEqual(got, edited) {
		t.Errorf("the saved scenario reads with %v:\n%s", err, saved)
	}
	b.waitUntil(`() => location.hash.length > 100`)
	address := ask[string](b, `() => location.href`)
	b.visit("about:blank")
	b.visit(address)
	b.click("speed")
	b.click("speed/Instant")
	b.waitForStatus("Decided")
	if got := b.legalAllocation(); !reflect.DeepEqual(b.scenario(), edited) || !reflect.DeepEqual(got, stopped) {
		t.Errorf("the link gives %+v, and the original %+v", got, stopped)
	}
}

func TestScrubbingBackShowsAnIdenticalState(t *testing.T) {
	b := openInstant(t)
	track, area := b.bounds("timeline"), b.bounds("map")
	along := func(share float64) proto.Point { return proto.Point{X: track.X + share*track.W, Y: track.Centre().Y} }
	mapAfter := func(shares ...float64) *image.RGBA {
		b.drag(along(shares[0]), along(shares[1]))
		must(t, b.page.Mouse.MoveTo(proto.Point{X: 1, Y: 1}))
		whole := waitForStillness(t, b.screenshot)
		for i := range whole.Pix {
			if i/whole.Stride >= int(area.Bottom()) {
				whole.Pix[i] = 0
			}
		}
		return whole
	}
	first, other, again := mapAfter(0.9, 0.25), mapAfter(0.25, 0.7), mapAfter(0.7, 0.25)
	if same, different := differingPixels(first, again), differingPixels(first, other); same != 0 || different == 0 {
		t.Errorf("%d pixels differ at the same time, and %d at another", same, different)
	}
}

func TestAClickerWalksTheTour(t *testing.T) {
	b, steps := openPaused(t, "?present=1"), tour.BuiltIn().Steps
	for _, step := range steps {
		b.press(input.PageDown)
		b.waitForStatus(step.Caption)
	}
	b.press(input.PageUp, input.PageUp)
	b.waitForStatus(steps[len(steps)-3].Caption)
	b.press(input.KeyB)
	if isDrawn(b.screenshot()) {
		t.Error("B does not blank the screen")
	}
	b.press(input.KeyB)
	if !isDrawn(b.screenshot()) {
		t.Error("B does not bring the picture back")
	}
}

func TestTouchOnAPhone(t *testing.T) {
	b := newTab(t)
	b.resize(390, 844, 1)
	must(t, proto.EmulationSetTouchEmulationEnabled{Enabled: true, MaxTouchPoints: new(2)}.Call(b.page))
	b.visitCleanly(serveSite(t) + "?preset=2x2")
	b.waitPaused()
	// Each step gives every finger's place.
	touch := func(steps ...[]proto.Point) {
		kind := proto.InputDispatchTouchEventTypeTouchStart
		for _, step := range steps {
			var fingers []*proto.InputTouchPoint
			for id, at := range step {
				fingers = append(fingers, &proto.InputTouchPoint{X: at.X, Y: at.Y, ID: new(float64(id))})
			}
			must(t, proto.InputDispatchTouchEvent{Type: kind, TouchPoints: fingers}.Call(b.page))
			kind = proto.InputDispatchTouchEventTypeTouchMove
		}
		must(t, proto.InputDispatchTouchEvent{Type: proto.InputDispatchTouchEventTypeTouchEnd, TouchPoints: []*proto.InputTouchPoint{}}.Call(b.page))
		b.frames()
	}
	s := b.scenario()
	at := func(place scenario.Point) []proto.Point { return []proto.Point{b.onMap(s, place)} }
	goal := scenario.Point{X: 60, Y: 30}
	touch(at(s.Microphones[0].Point), at(scenario.Point{X: 50, Y: 30}), at(goal))
	if got := b.scenario().Microphones[0]; got.DistanceTo(goal) > 0.5 {
		t.Errorf("dragged to %v, the microphone is at %v", goal, got.Point)
	}

	// After a pinch to twice the size, a station lies twice as far from the middle.
	middle, mast := b.control("map").Centre, b.onMap(s, scenario.Point{X: 33.3, Y: 20})
	spread := func(by float64) []proto.Point {
		return []proto.Point{{X: middle.X - by, Y: middle.Y}, {X: middle.X + by, Y: middle.Y}}
	}
	touch(spread(50), spread(75), spread(100))
	touch([]proto.Point{b.control("tool/home").Centre})
	touch([]proto.Point{middle.Add(mast.Minus(middle).Scale(2))})
	homes := b.scenario().CPEs
	if added := homes[len(homes)-1]; len(homes) != len(s.CPEs)+1 || added.DistanceTo(scenario.Point{X: 33.3, Y: 20}) > 1 {
		t.Errorf("the last of %d homes is at %v", len(homes), added.Point)
	}
	keep(t, "page-phone", b.screenshot())
	if !slices.ContainsFunc(b.controls(), func(c control) bool { return strings.HasPrefix(c.ID, "inspect/") }) {
		t.Error("the new home's panel is not shown")
	}
}

func TestReducedMotionOpensPaused(t *testing.T) {
	b := newSmallTab(t)
	must(t, proto.EmulationSetEmulatedMedia{Features: []*proto.EmulationMediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}}}.Call(b.page))
	b.visitCleanly(serveSite(t) + "?preset=3x3")
	b.waitForStatus("Paused at 0.00 s")
}
