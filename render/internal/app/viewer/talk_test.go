package viewer

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

func TestTheTourShowsTheSameForwardsAndBackwards(t *testing.T) {
	u, steps := visit(t, ""), tour.BuiltIn().Steps
	var forwards []*engine.Plan
	for i, step := range steps {
		u.press(ui.KeyPageDown)
		u.wait(time.Second)
		u.sees(step.Title, fmt.Sprintf("%d/%d", i+1, len(steps)))
		if !strings.Contains(u.Status(), step.Caption) {
			t.Errorf("a screen reader hears %q", u.Status())
		}
		u.playback.Seek(seconds(step.FromS + 0.1))
		u.wait(time.Second)
		forwards = append(forwards, u.maps.panes[0].Moment.Plan)
	}
	for i := len(steps) - 2; i >= 0; i-- {
		u.press(ui.KeyPageUp)
		u.wait(time.Second)
		u.playback.Seek(seconds(steps[i].FromS + 0.1))
		u.wait(time.Second)
		if u.sees(steps[i].Title); !reflect.DeepEqual(u.maps.panes[0].Moment.Plan.Outcome, forwards[i].Outcome) {
			t.Errorf("step %d differs on the way back", i+1)
		}
	}
}

func TestEveryTourStepFitsEveryWindow(t *testing.T) {
	for _, address := range []string{"?tour=1", "?tour=1&present=1"} {
		u := visit(t, address)
		for number := range len(tour.BuiltIn().Steps) {
			u.wait(4 * time.Second)
			u.Pause()
			for _, u.size = range []canvas.Point{phone, projector, laptop} {
				u.wait(time.Second)
				for range 2 {
					u.checkLayout(fmt.Sprintf("tour-%v-%v-%s-%02d", u.screen.Present, u.size.X, u.screen.theme().Name, number+1))
					u.press("d")
				}
			}
			u.press(ui.KeyPageDown)
		}
	}
}

func TestTheToursClaimsAreTrue(t *testing.T) {
	fitness := func(title string) (first, last, optimum float64) {
		u := visit(t, "?tour=1")
		for u.guide.step().Title != title {
			u.press(ui.KeyPageDown)
		}
		u.finish()
		optimum, _ = u.doc.Best(u.doc.Run[0])
		return u.maps.panes[0].Moment.Plan.Fitness, u.maps.panes[len(u.maps.panes)-1].Moment.Plan.Fitness, optimum
	}
	if distributed, central, _ := fitness("Why not one computer?"); distributed <= central {
		t.Errorf("the central GA reaches %v, and the distributed one only %v", central, distributed)
	}
	if reached, _, optimum := fitness("How close to the optimum?"); reached < 0.9*optimum || reached > 0.99*optimum {
		t.Errorf("%v of %v is not near and short", reached, optimum)
	}
	small := visit(t, "?preset=3x3&versus=cga")
	if small.finish(); small.maps.panes[1].Moment.Plan.Fitness <= small.maps.panes[0].Moment.Plan.Fitness {
		t.Error("one computer does no better on the small network")
	}
	if paper, agreeing, optimum := fitness("Agreeing closes the gap"); paper > 0.99*optimum || agreeing < 0.999*optimum {
		t.Errorf("dga reaches %v and dga-plus %v of %v", paper, agreeing, optimum)
	}
}

func TestWithNoWorkTheTourLeavesItsStepToPlayWithAndResumes(t *testing.T) {
	u := visit(t, "")
	u.click("tour", "tour/next", "tour/next")
	step := u.Scenario()
	if u.click("tour/leave"); u.screen.touring() || u.Scenario() != step {
		t.Fatalf("touring: %v, at %s", u.screen.touring(), u.doc.Permalink())
	}
	u.press(ui.KeyPageDown)
	u.sees("3/")
	if u.press("]", ui.KeyDelete); u.screen.touring() {
		t.Error("the tour goes on, with a caption that may no longer be true")
	}
}

func TestASpeakersOwnTourLoopsAndABadOneIsRefused(t *testing.T) {
	u := visit(t, "")
	u.OpenFile("talk.json", []byte(`{"steps": [{"caption": "One", "link": "?preset=9x9"}]}`))
	u.send()
	u.sees("talk.json was not opened: step 1", "9x9")
	u.OpenFile("talk.json", []byte(`{"version": 1, "steps": [{"caption": "First <b>words</b>", "hold_s": 1}, {"caption": "Last words", "link": "?preset=2x2", "hold_s": 1}]}`))
	u.press("l")
	for _, want := range []string{"Last words", "First <b>words</b>", "Last words"} {
		u.wait(time.Second)
		u.sees(want)
	}
}

func TestPresenterModeHidesThePanelsAndBlanks(t *testing.T) {
	u := visit(t, "")
	u.press("p")
	if !u.host.fullScreen || u.Zoom() < 1.3 || strings.Contains(u.text(), "Compare") {
		t.Errorf("full screen %v at zoom %v shows %s", u.host.fullScreen, u.Zoom(), u.text())
	}
	u.press("b")
	at, shapes := u.doc.Now(), u.screen.overlay.Shapes
	if last := shapes[len(shapes)-1]; last.Style.Fill != (canvas.Color{A: 255}) || last.Rect.W < u.screen.size.X {
		t.Errorf("the blank screen ends with %+v", last)
	}
	if u.wait(time.Second); u.doc.Now() != at {
		t.Error("the clock runs behind a blank screen")
	}
	if u.press(ui.KeyPageDown, ui.KeyEscape); u.screen.blank || u.screen.touring() || u.host.fullScreen {
		t.Errorf("blank %v, touring %v, full screen %v", u.screen.blank, u.screen.touring(), u.host.fullScreen)
	}
}

func TestReducedMotionOpensPausedAndEasesNothing(t *testing.T) {
	host := &testHost{still: true}
	u := &user{New(host, Start{Address: "?preset=3x3"}), t, host, laptop}
	u.settle()
	u.sees("first guesses")
	u.press("+")
	if u.doc.Now() != 0 || u.camera.now != u.camera.goal {
		t.Errorf("the clock is at %v, and the camera at %v on its way to %v", u.doc.Now(), u.camera.now, u.camera.goal)
	}
}
