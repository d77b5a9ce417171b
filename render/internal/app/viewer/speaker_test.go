package viewer

import (
	"bytes"
	"encoding/csv"
	"image/png"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

func (u *user) write(text string) {
	for _, r := range text {
		u.press(ui.Key(r))
	}
}

func (u *user) settleAt(to time.Duration) {
	u.Seek(to, func() {})
	u.settle()
}

// mustLookLike compares the camera to a pixel, and the layers, the selection and the plan on show.
func (u *user) mustLookLike(other *user) {
	u.t.Helper()
	for _, id := range []string{"BS1", "BS4"} {
		if got, want := u.onScreen(u.site(id)), other.onScreen(other.site(id)); got.Sub(want).Length() > 1 {
			u.t.Errorf("%s is at %v, and not %v", id, got, want)
		}
	}
	got, want := u.doc.Run[0].Moment, other.doc.Run[0].Moment
	if u.maps.shown != other.maps.shown || u.selection.selected != other.selection.selected || u.selection.inspector.Section() != other.selection.inspector.Section() ||
		got.Elapsed() != want.Elapsed() || !reflect.DeepEqual(got.Plan.Outcome, want.Plan.Outcome) || u.playback.Playing {
		u.t.Errorf("it shows %+v, and not %+v", u.maps.viewpoint(), other.maps.viewpoint())
	}
}

func TestALinkKeepsTheCameraLayersSelectionAndTime(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.settleAt(time.Second)
	u.press("]", "Shift+ArrowLeft", "+", ui.KeyUp) // The edit starts the link's clock again.
	u.settleAt(1300 * time.Millisecond)
	u.click("inspect/tab/options", "layers", "layers/fans")
	u.press(ui.KeyEscape)
	u.click("share")
	u.sees("paused at 300 ms")
	u.keep("share-view")
	u.click("share/copy")
	if u.settle(); u.host.copied != u.host.page+u.host.address {
		t.Errorf("the link is %s, and the address %s", u.host.copied, u.host.address)
	}
	again := visit(t, u.host.copied)
	again.settle()
	again.mustLookLike(u)

	if u.click("share", "share/timed", "share/copy"); !visit(t, u.host.copied).playback.Playing {
		t.Errorf("%s opens paused", u.host.copied)
	}
	strange := visit(t, "?preset=2x2&select=BS1,CPE1,7&at=900")
	if strange.settle(); !strange.doc.Finished() {
		t.Errorf("a time beyond the end gives %v", strange.doc.Now())
	}
	visit(t, "?preset=2x2&select=BS1,nobody&at=0").settle()
	visit(t, "?preset=2x2&select=BS1&panel=optoins").sees("optoins")
}

func TestAnEmptyMapIsNamedAndTitlesItsExports(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.click("preset", "preset/empty")
	u.write("Glen <Affric>")
	u.enter("empty/channels", "24, 25")
	u.keep("empty-map-dialog")
	u.click("empty/start")
	u.finish()
	u.keep("empty-map")
	if s := u.Scenario(); len(s.Stations)+len(s.CPEs)+len(s.Microphones) > 0 || !reflect.DeepEqual(s.ChannelsMHz, []float64{533, 539}) {
		t.Fatalf("the scenario is %+v", s)
	}
	u.press("s")
	u.drag(u.onScreen(scenario.Point{X: 50, Y: 50}))
	u.finish()
	if u.click("share", "export/svg"); !bytes.Contains(u.host.saved["wransim-glen-affric.svg"], []byte("Glen &lt;Affric&gt;")) {
		t.Errorf("the picture lacks the name: %.300s", u.host.saved[".svg"])
	}
	u.click("share")
	u.enter("share/name", "Strath")
	u.click("share/copy", "tune")
	u.sees("24, 25")
	if again := visit(t, u.host.copied); again.doc.Title() != "Strath" || len(again.Scenario().Stations) != 1 {
		t.Errorf("the link opens %+v", again.Scenario())
	}
}

func TestTheThemeSwitchIsInTheTopBar(t *testing.T) {
	u := visit(t, "?preset=2x2")
	if u.click("theme"); u.Dark() {
		t.Error("the theme is still dark")
	}
	u.size = phone
	u.send()
	if u.click("more", "more/theme"); !u.Dark() {
		t.Error("on a phone the theme is still light")
	}
}

func TestATourIsMadeReorderedSavedAndLinked(t *testing.T) {
	u := visit(t, "?preset=2x2")
	addStep := func(caption string) {
		u.press("a")
		u.finishJobs()
		u.write(caption)
	}
	u.settleAt(500 * time.Millisecond)
	addStep("Overvew")
	u.press(ui.KeyLeft, ui.KeyLeft, "i", ui.KeyEscape, "]", ui.KeyDelete, "]", "+")
	u.settleAt(800 * time.Millisecond)
	addStep("A mast is gone & nobody minds")
	u.click("author/up")
	u.keep("tour-editor")
	u.click("author/delete", "author/restore", "author/save")
	saved, err := tour.Parse(u.host.saved["wransim-tour.json"])
	if err != nil || len(saved.Steps) != 2 || saved.Steps[1].Caption != "Overview" || saved.Steps[0].Select != "BS2" || saved.Steps[0].Panel != u.selection.inspector.Section() || *saved.Steps[0].UntilS != 0.3 {
		t.Fatalf("the file is %s: %v", u.host.saved[".json"], err)
	}
	u.settle()
	if reloaded := visit(t, u.host.address); !reflect.DeepEqual(reloaded.guide.tour, saved) || len(reloaded.Scenario().Stations) != 4 {
		t.Errorf("after a reload the tour is %+v", reloaded.guide.tour)
	}
	u.click("share", "share/tour", "author/copy")
	guest := visit(t, u.host.copied)
	guest.settle()
	guest.sees("A mast is gone & nobody minds", "1/2")
	if got, want := guest.doc.Run[0].Moment.Plan.Outcome, u.doc.Run[0].Moment.Plan.Outcome; !reflect.DeepEqual(got, want) || guest.camera.place() != u.camera.place() {
		t.Errorf("the step shows %+v at %+v, and not %+v at %+v", got, guest.camera.place(), want, u.camera.place())
	}
	guest.press(ui.KeyPageDown)
	guest.sees("Overview")

	u.press("a", "!", ui.KeyEscape)
	u.OpenAddress(u.host.copied)
	if u.send(); len(u.guide.tour.Steps) != 2 || u.UnsavedTour() == nil {
		t.Errorf("a link over an unsaved tour gives %+v", u.guide.tour)
	}
	if u.click("notice/close", "share", "share/tour", "author/swap"); len(u.guide.tour.Steps) != 3 {
		t.Errorf("the displaced tour comes back as %+v", u.guide.tour)
	}

	guest.OpenFile("other.json", u.host.saved[".json"])
	guest.finishJobs()
	guest.send()
	guest.sees("Replace your tour?")
	guest.click("confirm/no", "share", "share/tour")
	guest.size = phone
	guest.send()
	guest.keep("tour-editor-phone")
	if guest.click("author/delete", "author/delete"); guest.guide.tour != tour.BuiltIn() {
		t.Error("with no steps left, the built-in tour is not back")
	}
}

func TestATourTooBigForALinkCountsAsUnsaved(t *testing.T) {
	deployment := scenario.PaperDeployment(scenario.Zones{Wide: 1, High: 1}, 1)
	deployment.CPEsPerZone, deployment.Channels = 5900, 1
	s, _ := scenario.Generate(deployment)
	u := visit(t, "?preset=2x2")
	if err := u.Load(s); err != nil {
		t.Fatal(err)
	}
	u.press(ui.KeySpace, "a")
	u.finishJobs()
	u.send()
	if u.sees("too big for a link"); !u.Unsaved() {
		t.Error("closing would lose the tour with no warning")
	}
	if u.click("author/save"); u.Unsaved() {
		t.Error("a saved tour counts as unsaved")
	}
}

func TestTheChartIsSavedAsPicturesAndNumbers(t *testing.T) {
	u := visit(t, "?preset=2x2&algorithm=cga&versus=dga")
	u.finish()
	u.click("share", "chart/png", "share", "chart/svg", "share", "chart/csv")
	if size, err := png.DecodeConfig(bytes.NewReader(u.host.saved[".png"])); err != nil || canvas.Pt(float64(size.Width), float64(size.Height)) != canvas.Pt(1920, 1080) {
		t.Errorf("the PNG is %+v: %v", size, err)
	}
	rows, err := csv.NewReader(bytes.NewReader(u.host.saved[".csv"])).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	ends := map[string]float64{}
	for _, row := range rows[1:] {
		ends[row[0]], _ = strconv.ParseFloat(row[2], 64)
	}
	for _, p := range u.doc.Run {
		name, want := u.doc.Name(p), p.Moment.Plan.SumRateMbps
		if gap := ends[name] - want; gap*gap > 1e-6 || !strings.Contains(string(u.host.saved[".svg"]), name) {
			t.Errorf("%s ends at %v, and not %v, or is missing from the SVG", name, ends[name], want)
		}
	}
}
