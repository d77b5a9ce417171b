package viewer

import (
	"bytes"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/ui"
)

// importer returns a user who has imported sites of their own, and not saved them.
func importer(t *testing.T) *user {
	u := visit(t, "")
	u.OpenFile("towers.csv", []byte("name,latitude,longitude\nNorth,44.2,-120\nSouth,44,-120.1\n"))
	u.send()
	u.click("sites/stations", "notice/close")
	u.OpenFile("farms.csv", []byte("name,latitude,longitude\nMill,44.15,-120\nFord,44.05,-120.1\n"))
	u.send()
	u.click("sites/homes", "notice/close")
	return u
}

func editorOfAPreset(t *testing.T) *user {
	u := visit(t, "?preset=2x2")
	u.press("]", ui.KeyDelete)
	return u
}

func TestNothingReplacesWorkUnasked(t *testing.T) {
	var file bytes.Buffer
	if err := visit(t, "?preset=3x2").Scenario().Write(&file); err != nil {
		t.Fatal(err)
	}
	tune := func(id ui.ID, text string) func(*user) {
		return func(u *user) { u.selection.tuning = true; u.send(); u.enter(id, text) }
	}
	for name, c := range map[string]struct {
		start func(*testing.T) *user
		do    func(*user)
	}{
		"channel count": {editorOfAPreset, tune("tune/channel-count", "5")},
		"zones":         {editorOfAPreset, tune("tune/zones", "1x2")},
		"homes":         {editorOfAPreset, tune("tune/cpes-per-zone", "2")},
		"microphones":   {editorOfAPreset, tune("tune/microphones-per-zone", "5")},
		"layout":        {editorOfAPreset, tune("tune/layout", "9")},
		"random":        {importer, func(u *user) { u.selection.tuning = true; u.send(); u.click("tune/deploy") }},
		"preset":        {importer, func(u *user) { u.click("preset", "preset/2x2") }},
		"file":          {importer, func(u *user) { u.OpenFile("other.json", file.Bytes()); u.send() }},
		"page down":     {importer, func(u *user) { u.press(ui.KeyPageDown) }},
	} {
		t.Run(name, func(t *testing.T) {
			u := c.start(t)
			work := u.Scenario()
			c.do(u)
			u.keep("confirm-" + name)
			if u.click("confirm/no"); u.Scenario() != work {
				t.Fatal("the work is gone")
			}
			u.keep("kept-" + name)
			c.do(u)
			if u.click("confirm/yes"); u.Scenario() == work || u.UnsavedEdits() != work {
				t.Errorf("replaced: %v; still counted as unsaved: %v", u.Scenario() != work, u.UnsavedEdits() == work)
			}
		})
	}
}

func TestTuneOffersImportedSitesTheirChannelsAndNoDeployment(t *testing.T) {
	u := importer(t)
	stations := u.Scenario().Stations
	u.click("tune")
	if slices.ContainsFunc(u.Controls(), func(c ui.Control) bool { return c.ID == "tune/channel-count" }) {
		t.Error("it offers the channel count of a network that is not on the map")
	}
	if u.enter("tune/channels", "24,25"); len(u.Scenario().ChannelsMHz) != 2 || !slices.Equal(u.Scenario().Stations, stations) {
		t.Errorf("the scenario is %+v", u.Scenario())
	}
}

func TestLeavingTheTourReturnsToTheWorkAsItWas(t *testing.T) {
	for name, leave := range map[string]func(*user){
		"close":  func(u *user) { u.click("tour/leave") },
		"button": func(u *user) { u.click("tour") },
		"escape": func(u *user) { u.press(ui.KeyEscape) },
		"finish": func(u *user) {
			for u.screen.touring() {
				u.click("tour/next")
			}
		},
		"after an edit": func(u *user) {
			u.press("]", ui.KeyDelete)
			u.wait(time.Second)
			u.sees("You have changed this step")
			u.keep("tour-changed")
			u.click("tour/leave")
		},
	} {
		t.Run(name, func(t *testing.T) {
			u := importer(t)
			u.wait(time.Second)
			u.press(ui.KeySpace, "+", "]")
			u.settle()
			work, at, camera, selected, revision := u.Scenario(), u.doc.Now(), u.camera.now, u.selection.selected, u.Revision()
			u.click("tour", "tour/next")
			if u.wait(time.Second); u.Scenario() == work || u.UnsavedEdits() != work {
				t.Fatal("the tour has not set the work aside")
			}
			leave(u)
			u.settle()
			if u.screen.touring() || u.Scenario() != work || u.doc.Now() != at || u.camera.now != camera || u.selection.selected != selected || u.Revision() != revision {
				t.Errorf("it is at %v of %s, through %v", u.doc.Now(), u.doc.Title(), u.camera.now)
			}
			if u.press("Ctrl+z"); len(u.Scenario().Stations) != 2 || len(u.Scenario().CPEs) != 0 {
				t.Error("undo does not take back the last import")
			}
		})
	}
}

func TestAReloadDuringTheTourKeepsTheWork(t *testing.T) {
	u := importer(t)
	work := u.Scenario()
	u.click("tour", "tour/next")
	u.wait(time.Second)
	again := visit(t, u.host.address)
	again.sees("2/")
	if again.click("tour/leave"); !reflect.DeepEqual(again.Scenario().Stations, work.Stations) {
		t.Errorf("it returns to %s", again.doc.Title())
	}
}

func TestFilesOpenInTheOrderGivenHoweverLongEachTakes(t *testing.T) {
	u := visit(t, "")
	u.jobs.machine.Threads = true
	file := func(name string, padding int) []byte {
		s := u.Scenario().Clone()
		s.Name = name
		var data bytes.Buffer
		if err := s.Write(&data); err != nil {
			t.Fatal(err)
		}
		return append(data.Bytes(), bytes.Repeat([]byte(" "), padding)...)
	}
	slow, quick := file("First", 8<<20), file("Second", 0)
	u.OpenFile("first.json", slow)
	u.OpenFile("second.json", quick)
	u.finishJobs()
	if got := u.Scenario().Name; got != "Second" {
		t.Errorf("%q is open, and the screen says %s", got, u.text())
	}
}
