package viewer

import (
	"bytes"
	"image/gif"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// choosesTheHarmedMicrophone clicks the worst one's spot, where there must be a safe one too.
func (u *user) choosesTheHarmedMicrophone(shot string) {
	u.t.Helper()
	u.finish()
	m := u.doc.Run[0].Moment
	harmed := scene.Harmed(m)
	if text := u.bottom.caption(); len(harmed) == 0 || !strings.HasPrefix(text, "Decided") || !strings.Contains(text, " limit") {
		u.t.Fatalf("with %d microphones harmed the caption is %q", len(harmed), text)
	}
	worst := m.Plan.Scenario.Microphones[harmed[0]]
	if u.drag(u.onScreen(worst.Point)); u.selection.selected.ID != worst.ID {
		u.t.Fatalf("the click selects %v, and not %s", u.selection.selected, worst.ID)
	}
	u.sees("No: ", "sites at this spot, 1 over the limit")
	u.click("inspect/stack")
	u.wait(time.Second)
	u.keep(shot)
	if first := u.control("inspect/stack/0"); !strings.Contains(first.Label, worst.ID) {
		u.t.Errorf("the list begins with %s", first.Label)
	}
	u.click("inspect/stack/1")
	u.sees("Yes: ")
	safe, from := u.selection.selected.ID, u.onScreen(worst.Point)
	if u.drag(from, from.Add(canvas.Pt(40, 0))); u.site(safe) == worst.Point || u.site(worst.ID) != worst.Point {
		u.t.Errorf("a drag does not take %s, which is selected", safe)
	}
}

func TestStackedMicrophonesComeWorstFirstAndTheVerdictOwnsUp(t *testing.T) {
	u := visit(t, "?preset=line-of-sight&versus=none&model=circular")
	s := u.Scenario().Clone()
	for _, microphone := range slices.Clone(s.Microphones) {
		microphone.ID, microphone.ChannelMHz = "safe "+microphone.ID, microphone.ChannelMHz+60
		s.Microphones = append(s.Microphones, microphone)
	}
	if err := u.Load(s); err != nil {
		t.Fatal(err)
	}
	u.choosesTheHarmedMicrophone("stack")
	u.click("compare")
	u.finish()
	u.sees("over its limit under “")
}

func TestOregonsHarmedMicrophoneOpensOnAClick(t *testing.T) {
	u := visit(t, "")
	for _, file := range [][2]string{{"towers_oregon.geojson", "stations"}, {"places_oregon.tsv", "homes"}, {"mics_oregon.csv", "microphones"}} {
		data, err := os.ReadFile("../../../../../shared/real/" + file[0])
		if err != nil {
			t.Skip(err)
		}
		u.OpenFile(file[0], data)
		u.send()
		u.click(ui.ID("sites/"+file[1]), "notice/close")
	}
	u.click("tune")
	u.enter("tune/channels", "24,25,26")
	u.click("tune")
	u.choosesTheHarmedMicrophone("oregon-stack")
}

func TestAtTheInstantSpeedTheClockKeepsToTheResults(t *testing.T) {
	for _, address := range []string{"?preset=3x3", "?preset=3x3&versus=cga"} {
		u := visit(t, address)
		u.playback.Pace, u.host.lag = session.Instant, 2*time.Millisecond
		clocks := make(map[string]bool)
		for !u.doc.Finished() {
			u.send()
			first, last := u.doc.Run[0].Moment, u.doc.Run[len(u.doc.Run)-1].Moment
			clock, over := caption.Clock(u.doc.Run), first.InForce && last.InForce
			if clocks[clock] = true; (clock == "2.00 s of 2 s") != over || strings.Contains(u.text(), "Decided") != over {
				t.Fatalf("%s: the clock reads %s over searches at %v and %v: %s", address, clock, first.At, last.At, u.bottom.caption())
			}
			if gap := (first.At - last.At).Abs(); gap > 100*time.Millisecond {
				t.Fatalf("%s: the panes are %v apart", address, gap)
			}
		}
		if len(clocks) < 2 {
			t.Errorf("%s: the clock only ever read %v", address, clocks)
		}
	}
}

func TestAChangeWhilePausedShowsOnlyWhatItCaused(t *testing.T) {
	u := visit(t, "")
	u.finish()
	u.Pause()
	before, home := u.doc.Run[0].Moment.Plan, u.site("WM1")
	_, on := u.longestLink()
	u.selection.Apply(scenario.Event{Action: scenario.Tune, ID: "WM1", ChannelMHz: u.maps.panes[0].channelInUseAt(on)})
	u.settle()
	u.drag(u.onScreen(home), u.onScreen(on))
	u.settle()
	u.keep("paused-drag")
	u.sees("must give way", "Play starts the search", "Wrong about a neighbour –")
	m := u.doc.Run[0].Moment
	for station, was := range before.Options {
		if is, allowed := m.Plan.Options[station], slices.Contains(m.Problem.Options(station), was); allowed && is != was || !allowed && is.On() {
			t.Errorf("station %d went from %+v to %+v; the first is still allowed: %v", station, was, is, allowed)
		}
	}
	u.press("Ctrl+z", "Ctrl+z")
	if u.settle(); !reflect.DeepEqual(u.doc.Run[0].Moment.Plan.Outcome, before.Outcome) {
		t.Error("undo does not bring the plan back")
	}
}

func TestCompareRefitsTheMap(t *testing.T) {
	u := visit(t, "")
	for range 2 {
		u.press("+", "+")
		u.click("compare")
		u.wait(2 * time.Second)
		for _, station := range u.Scenario().Stations {
			if at := u.onScreen(station.Point); !u.maps.panes[0].view.Contains(at) {
				t.Fatalf("%s is out of view, at %v", station.ID, at)
			}
		}
	}
}

func TestExportsFromCompareHoldBothSides(t *testing.T) {
	u := visit(t, "?preset=empty-cell&deadline=0.1")
	u.finish()
	u.click("share")
	u.keep("share-compare")
	u.click("export/svg", "share", "export/csv", "share", "export/csv/rival", "share", "export/gif")
	var tables []string
	for _, p := range u.doc.Run {
		name := u.doc.Name(p)
		if !bytes.Contains(u.host.saved[".svg"], []byte(">"+name)) {
			t.Errorf("the picture has no title for %s", name)
		}
		tables = append(tables, string(u.host.saved[fileName(name+" "+u.doc.Title(), "csv")]))
	}
	if tables[0] == "" || tables[1] == "" || tables[0] == tables[1] {
		t.Errorf("the tables are %q", tables)
	}
	if film, err := gif.DecodeConfig(bytes.NewReader(u.host.saved[".gif"])); err != nil || film.Width < 2*film.Height {
		t.Errorf("the GIF is %d×%d, with %v", film.Width, film.Height, err)
	}
}

func TestNoTooltipCoversWhatWasJustOpened(t *testing.T) {
	for id, tip := range map[ui.ID]string{"preset": "Choose a network", "speed": "Simulated time to real time", "share": "Copy a link, make", "compare": "Run two algorithms"} {
		u := visit(t, "")
		u.send(ui.Event{Kind: ui.PointerMove, At: u.control(id).Rect.Centre()})
		u.wait(time.Second)
		if u.sees(tip); id == "preset" {
			u.send(ui.Event{Kind: ui.Focus, Control: id}, ui.Event{Kind: ui.KeyDown, Key: ui.KeyEnter})
		} else {
			u.click(id)
		}
		if u.wait(time.Second); strings.Contains(u.text(), tip) {
			t.Errorf("%s still shows its tooltip", id)
		}
	}
}
