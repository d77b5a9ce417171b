package viewer

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

func TestTheStoryIsToldWithinTenSeconds(t *testing.T) {
	proposal := regexp.MustCompile(`ch \d+\?`)
	told := map[int][]string{
		1:  {"internet to homes", "spare TV channels", "25 of 25 homes online"},
		3:  {"A wireless microphone switches on", "so nearby tower 4 must stop", "cutting off 5 homes", "2.00 s left"},
		5:  {"microphone switches on", "2 seconds to agree", "striped cards", "their neighbours", "slow motion"},
		10: {"internet to homes", "back online", "Tower 4 moved to channel", "others made room", "some must share", "too faint at the microphone", "25 of 25 homes online"},
	}
	for name, size := range map[string]canvas.Point{"laptop": laptop, "phone": phone} {
		u := arrive(t, "")
		u.size = size
		for second := 1; second <= 10; second++ {
			u.wait(time.Second)
			u.sees(told[second]...)
			if proposal.MatchString(u.text()) != (u.story.beat == caption.Talk && u.doc.Run[0].Moment.Elapsed() > 0) {
				t.Errorf("after %d s, in beat %d, the screen says %s", second, u.story.beat, u.text())
			}
			u.checkLayout(fmt.Sprintf("story-%s-%02d", name, second))
		}
		for _, u.size = range []canvas.Point{{X: 320, Y: 568}, {X: 390, Y: 664}, {X: 844, Y: 390}, {X: 768, Y: 1024}, {X: 1280, Y: 620}, projector} {
			u.wait(500 * time.Millisecond)
			u.sees("back online")
			u.checkLayout(fmt.Sprintf("story-%vx%v", u.size.X, u.size.Y))
		}
	}
}

func TestTheStoryGoesOnElsewhereAndLeavesNoTrace(t *testing.T) {
	u := arrive(t, "https://example.org/wransim/?utm_source=mail&fbclid=1")
	places, swung := make(map[scenario.Point]bool), 0
	for round := 1; round <= 7; round++ {
		for frames := 0; u.story.round < round || u.story.beat != caption.Settled; frames++ {
			if u.send(); frames > 300 {
				t.Fatalf("round %d never ends", round)
			}
		}
		p := u.doc.Run[0]
		plan := p.Moment.Plan
		if p.Moment.Episode.Options.Algorithm != "dga" || len(p.Impact().CutOff) == 0 || plan.Online != len(plan.Services) || len(scene.Harmed(p.Moment)) > 0 || len(plan.Scenario.Microphones) != 1 {
			t.Fatalf("round %d cut off %v, and ends with %+v", round, p.Impact().CutOff, plan.Outcome)
		}
		places[plan.Scenario.Microphones[0].Point], swung = true, swung+plan.Since(p.Moment.Episode.Before).Moved
		u.wait(time.Second)
		u.keep(fmt.Sprint("story-round-", round))
	}
	if len(places) != 7 || swung == 0 {
		t.Errorf("the microphone stood in %d places, and %d beams swung", len(places), swung)
	}
	if u.host.address != "" || u.doc.CanUndo() || u.UnsavedEdits() != nil {
		t.Errorf("the address is %q, and there is work to undo or save", u.host.address)
	}
}

func TestATouchEndsTheStory(t *testing.T) {
	for name, touch := range map[string]func(*user){
		"a click":  func(u *user) { u.drag(u.onScreen(u.site("BS2"))) },
		"a drag":   func(u *user) { u.drag(u.onScreen(u.site("WM1")), u.onScreen(scenario.Point{X: -25, Y: 3})) },
		"a key":    func(u *user) { u.press("+") },
		"a button": func(u *user) { u.click("story/try") },
		"a seek":   func(u *user) { u.Seek(time.Second, func() {}) },
		"a load":   func(u *user) { u.Report(u.Load(u.Scenario().Clone())) },
	} {
		u := arrive(t, "")
		u.wait(8500 * time.Millisecond) // The clock is rushing.
		touch(u)
		episodes := len(u.doc.Episodes())
		if u.screen.story || u.playback.Pace != session.DefaultPace {
			t.Errorf("after %s the story goes on, or the pace is %v", name, u.playback.Pace)
		}
		u.wait(8 * time.Second)
		u.control("tool/microphone")
		if l, err := permalink.Parse(u.host.address); err != nil || len(l.Scenario.Microphones) != len(u.Scenario().Microphones) || l.Story || len(u.doc.Episodes()) != episodes {
			t.Errorf("after %s the address is %q (%v), with %d searches", name, u.host.address, err, len(u.doc.Episodes()))
		}
		u.keep("story-after-" + name)
	}
}

func TestTheStoryCanBePausedAndLookedAt(t *testing.T) {
	u := arrive(t, "")
	u.send(ui.Event{Kind: ui.PointerMove, At: u.onScreen(u.site("BS4"))}, ui.Event{Kind: ui.KeyDown, Key: ui.KeyTab})
	u.click("play")
	u.settle()
	if u.wait(4 * time.Second); u.story.round != 0 || !strings.Contains(u.Status(), "Paused") {
		t.Errorf("paused, it is in round %d and says %q", u.story.round, u.Status())
	}
	u.click("play")
	u.wait(3 * time.Second)
	u.sees("switches on")
}

func TestAnAddressThatAsksForAnythingGetsNoStory(t *testing.T) {
	for _, address := range []string{"?seed=1", "?theme=light", "?embed=1", "?preset=3x3"} {
		if u := arrive(t, address); u.screen.story || u.doc.Source.Preset != "3x3" {
			t.Errorf("%s opens %q", address, u.doc.Source.Preset)
		}
	}
	u := arrive(t, "?story=1&theme=light&embed=1")
	u.wait(5 * time.Second)
	u.sees("2 seconds to agree")
	u.keep("story-light")
}

func TestTheClockHurriesOnlyOnceTheScoreHasSettledAndNobodyHasSetAPace(t *testing.T) {
	frames := func(address string) (early, all int) {
		for u := visit(t, address); !u.doc.Finished(); u.send() {
			if all++; u.doc.Now() < 500*time.Millisecond {
				early++
			}
		}
		return early, all
	}
	early, all := frames("?preset=2x2")
	evenEarly, evenAll := frames("?preset=2x2&pace=0.1")
	if early != evenEarly || 2*early < all || evenAll < 195 {
		t.Errorf("the first quarter takes %d of %d frames, and at a set pace %d of %d", early, all, evenEarly, evenAll)
	}
}
