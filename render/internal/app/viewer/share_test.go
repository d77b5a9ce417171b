package viewer

import (
	"bytes"
	"fmt"
	"image/gif"
	"image/png"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/ui"
)

func TestTheAddressGivesTheSameRunAfterEditsAndFaults(t *testing.T) {
	u := visit(t, "?preset=3x2&seed=7")
	u.press("]", "Shift+ArrowLeft", "]")
	u.click("inspect/stop", "tune")
	u.enter("tune/loss", "0.3")
	u.finish()
	u.click("share")
	u.keep("share")
	u.click("share/copy")
	if want := u.host.page + u.host.address; u.host.copied != want || u.Unsaved() {
		t.Errorf("copied %q at %q, unsaved: %v", u.host.copied, want, u.Unsaved())
	}
	again := visit(t, u.host.copied)
	again.finish()
	if got, want := again.maps.panes[0].Moment, u.maps.panes[0].Moment; !reflect.DeepEqual(got.Plan.Outcome, want.Plan.Outcome) || got.Progress != want.Progress || !got.Problem.Stopped(1) {
		t.Errorf("the link gives %+v, and the original %+v", got.Progress, want.Progress)
	}
}

func TestTheAddressKeepsTheBeaconItsDialsTheObjectiveAndBonding(t *testing.T) {
	u := visit(t, "?preset=2x2&algorithm=dga-plus&deadline=0.5")
	u.click("tune", "tune/link", "tune/link/beacon", "tune/objective", "tune/objective/fair", "tune/bonding", "tune/bonding/bonding-2")
	for _, dial := range solver.BeaconDials() {
		value := dial.Get(solver.DefaultSettings()) + 10
		if u.enter(ui.ID("tune/"+dial.Key), fmt.Sprint(value)); dial.Get(u.doc.Options().Settings) != value {
			t.Errorf("%s did not become %v", dial.Key, value)
		}
	}
	u.finish()
	u.click("share", "share/copy")
	again := visit(t, u.host.copied)
	again.finish()
	model := again.doc.Sites().Model
	if again.doc.Options().Network.Medium != network.Beacon || model.Objective != "fair" || model.Bonding() != 2 ||
		!reflect.DeepEqual(again.doc.Options().Settings, u.doc.Options().Settings) || again.maps.panes[0].Moment.Progress != u.maps.panes[0].Moment.Progress {
		t.Errorf("%s gives %+v and %+v", u.host.copied, again.doc.Options(), model)
	}
}

func TestADamagedLinkGetsAMessageAndTheDefaultPreset(t *testing.T) {
	u := visit(t, "?preset=2x2#1.eJyrVg")
	u.sees("damaged or cut short", "3×3 zones")
	u.keep("damaged-link")
}

func TestAScenarioTooBigForALinkOffersAFile(t *testing.T) {
	deployment := scenario.PaperDeployment(scenario.Zones{Wide: 1, High: 1}, 1)
	deployment.CPEsPerZone, deployment.Channels = 5900, 1
	s, err := scenario.Generate(deployment)
	if err != nil {
		t.Fatal(err)
	}
	u := visit(t, "")
	if err := u.Load(s); err != nil {
		t.Fatal(err)
	}
	if u.press(ui.KeySpace, "]", "Shift+ArrowUp"); !u.Unsaved() {
		t.Error("an edit that no address holds does not count as unsaved")
	}
	u.click("share")
	u.sees("too big for a link")
	u.click("share/save")
	if saved, err := scenario.Parse(u.host.saved[".json"]); err != nil || !reflect.DeepEqual(saved.CPEs, s.CPEs) || u.Unsaved() {
		t.Errorf("the file reads with %v, unsaved: %v", err, u.Unsaved())
	}
}

func TestEveryExportIsAFileOfItsKind(t *testing.T) {
	u := visit(t, "?preset=2x2&deadline=0.1")
	u.finish()
	for _, kind := range []ui.ID{"png", "svg", "csv", "geojson", "kml", "gif"} {
		u.click("share", "export/"+kind)
	}
	for extension, mark := range map[string]string{".svg": "<svg", ".csv": "BS5", ".geojson": "FeatureCollection", ".kml": "<Placemark"} {
		if !bytes.Contains(u.host.saved[extension], []byte(mark)) {
			t.Errorf("the %s file lacks %s", extension, mark)
		}
	}
	if _, err := png.DecodeConfig(bytes.NewReader(u.host.saved[".png"])); err != nil {
		t.Error(err)
	}
	if film, err := gif.DecodeAll(bytes.NewReader(u.host.saved[".gif"])); err != nil || len(film.Image) < 2 {
		t.Errorf("the GIF reads with %v", err)
	}
}

func TestSiteFilesBuildAScenarioAndABadOneChangesNothing(t *testing.T) {
	u := visit(t, "")
	table := func(name string, rows int) []byte {
		text := "name,latitude,longitude\n"
		for i := range rows {
			text += fmt.Sprintf("%s %d,%v,%v\n", name, i, 44+0.1*float64(i), -120+0.13*float64(i%3))
		}
		return []byte(text)
	}
	u.OpenFile("towers.csv", table("Tower", 3))
	u.OpenFile("farms.csv", table("Farm", 5))
	u.send()
	u.keep("site-file")
	u.click("sites/open")
	u.finish()
	u.keep("site-file-opened")
	good := u.Scenario()
	if len(good.Stations) != 3 || len(good.CPEs) != 5 || good.Origin == nil || u.maps.panes[0].Moment.Plan.Served == 0 {
		t.Fatalf("the scenario is %+v", good)
	}

	u.OpenFile("broken.json", []byte(`{"version": 1, "channels_mhz": [617], "stations": [`))
	u.send()
	u.sees("broken.json was not opened")
	u.OpenFile("mics.csv", []byte("latitude,longitude,channel\n44,north,38\n"))
	u.send()
	u.click("sites/microphones")
	u.sees("line 2", "The scenario is as it was")
	u.keep("site-file-refused")
	u.click("sites/close")
	if u.wait(time.Second); u.Scenario() != good || strings.Contains(u.text(), "What does this file hold") {
		t.Errorf("after two bad files: %s", u.text())
	}
}

func TestEditsStayUnsavedBehindAnotherPresetUntilTheyAreUndoneOrSaved(t *testing.T) {
	u := visit(t, "?preset=2x2")
	stations := func() int {
		if s := u.UnsavedEdits(); s != nil {
			return len(s.Stations)
		}
		return 0
	}
	for _, step := range []struct {
		do   func()
		want int
	}{
		{func() { u.click("algorithm", "algorithm/cga") }, 0},
		{func() { u.press("]", ui.KeyDelete) }, 4},
		{func() { u.press("Ctrl+z") }, 0},
		{func() { u.press("Ctrl+y"); u.click("compare") }, 4},
		{func() { u.click("preset", "preset/3x3") }, 4},
		{func() { u.press("Ctrl+z"); u.click("share", "share/save") }, 0},
	} {
		if step.do(); stations() != step.want {
			t.Fatalf("the unsaved scenario has %d stations, and not %d, at %s", stations(), step.want, u.doc.Permalink())
		}
	}
}

func TestAHostLearnsOfEachChangeToUnsavedWork(t *testing.T) {
	u := visit(t, "?preset=2x2")
	for i, step := range []struct {
		do   func()
		want int
	}{
		{u.finish, 0},
		{func() { u.press("]", ui.KeyDelete) }, 1},
		{func() { u.press("d"); u.finish() }, 1},
		{func() { u.press("]", ui.KeyDelete) }, 2},
		{func() { u.click("share", "share/save") }, 3},
	} {
		if step.do(); u.Revision() != step.want {
			t.Fatalf("after step %d the revision is %d, and not %d", i, u.Revision(), step.want)
		}
	}
}

func TestRestoredWorkIsUnsavedAndARememberedThemeYieldsToTheAddress(t *testing.T) {
	work := visit(t, "?preset=2x2").Scenario()
	if a := New(&testHost{}, Start{Scenario: work, Unsaved: true, Light: true}); a.UnsavedEdits() == nil || a.Dark() {
		t.Errorf("unsaved: %v, dark: %v", a.UnsavedEdits() != nil, a.Dark())
	}
	if a := New(&testHost{}, Start{Scenario: work, Address: "?theme=dark", Light: true}); a.UnsavedEdits() != nil || !a.Dark() {
		t.Errorf("unsaved: %v, dark: %v", a.UnsavedEdits() != nil, a.Dark())
	}
}

func TestALongExportShowsItsProgressAndCanBeGivenUp(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.click("share")
	u.drag(u.control("export/gif").Rect.Centre())
	u.wait(time.Second)
	u.sees(gifTitle)
	u.keep("export-under-way")
	u.click("task/" + gifTitle)
	if u.send(); len(u.host.saved) > 0 || strings.Contains(u.text(), gifTitle) {
		t.Errorf("%d files are saved, and the screen says: %s", len(u.host.saved), u.text())
	}
}

func TestAPictureThatTakesManyFramesShowsTheMomentThatWasAskedFor(t *testing.T) {
	export := func(lag time.Duration) (picture []byte, frames int) {
		u := visit(t, "?preset=3x3&pace=0.1")
		u.Seek(40*time.Millisecond, func() {})
		u.settle()
		u.click("share")
		u.host.lag = lag
		u.drag(u.control("export/svg").Rect.Centre())
		u.Seek(time.Second, func() {})
		for ; len(u.jobs.running) > 0; frames++ {
			u.send()
		}
		u.settle()
		if at, _ := u.State(); at != time.Second {
			t.Errorf("after the export the clock stands at %v", at)
		}
		return u.host.saved[".svg"], frames
	}
	quick, few := export(0)
	slow, many := export(5 * time.Millisecond)
	if many < few+3 || len(quick) == 0 || !bytes.Equal(quick, slow) {
		t.Errorf("%d bytes were made in %d frames, and %d others in %d", len(quick), few, len(slow), many)
	}
}
