package viewer

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// named opens a network whose stations have names of their own.
func named(t testing.TB, zones scenario.Zones, homesPerZone int) *user {
	deployment := scenario.PaperDeployment(zones, 1)
	deployment.CPEsPerZone = homesPerZone
	s, err := scenario.Generate(deployment)
	if err != nil {
		t.Fatal(err)
	}
	for i := range s.Stations {
		s.Stations[i].ID = fmt.Sprintf("%s Butte %d", []string{"Grizzly", "Pine", "Awbrey"}[i%3], 100+i)
	}
	u := visit(t, "?preset=2x2&deadline=0.3")
	if err := u.Load(s); err != nil {
		t.Fatal(err)
	}
	u.finish()
	return u
}

// listed returns the first cells of a column of the table on show.
func (u *user) listed(column, rows int) (cells []string) {
	for table := u.finder.table(); len(cells) < min(rows, table.Rows); {
		cells = append(cells, table.Cell(len(cells), column))
	}
	return cells
}

func TestASiteIsFoundByNameOrNumberAndMatchesItsExportedRow(t *testing.T) {
	u := named(t, scenario.Zones{Wide: 5, High: 5}, 3)
	for typed, want := range map[string]string{"ne butte 110": "Pine Butte 110", "station 21": "Awbrey Butte 120", "21": "Awbrey Butte 120", "cpe7": "CPE7", "wm1": "WM1"} {
		u.press("/")
		u.finishJobs()
		u.write(typed)
		u.press(ui.KeyEnter)
		if u.settle(); u.selection.selected.ID != want || !u.maps.panes[0].view.Contains(u.onScreen(u.site(want))) {
			t.Errorf("%q selects %+v", typed, u.selection.selected)
		}
	}
	u.press("/")
	u.write("no such place")
	u.press(ui.KeyEnter)
	u.sees("Stations 0")
	u.click("find/close", "share", "export/csv")
	rows, _ := csv.NewReader(bytes.NewReader(u.host.saved[".csv"][3:])).ReadAll()
	number := slices.Index(rows[0], "number")
	if i := slices.IndexFunc(rows, func(row []string) bool { return row[number] == "21" }); i < 0 || rows[i][1] != "Awbrey Butte 120" {
		t.Errorf("station 21 is in row %d of %v", i, rows[:22])
	}
}

func TestNamesShowOnHoverAndWhenZoomedIn(t *testing.T) {
	u := named(t, scenario.Zones{Wide: 8, High: 8}, 3)
	if text := u.text(); strings.Contains(text, "Butte") || strings.Contains(text, "CPE1") {
		t.Errorf("the whole network has names on it: %s", text)
	}
	at := u.onScreen(u.site("Awbrey Butte 120"))
	u.send(ui.Event{Kind: ui.PointerMove, At: at})
	u.sees("Station 21 · Awbrey Butte 120")
	u.keep("name-on-hover")
	u.send(ui.Event{Kind: ui.Wheel, At: at, Scroll: -700}, ui.Event{Kind: ui.PointerGone})
	u.settle()
	u.keep("names")
	if text := u.text(); !strings.Contains(text, "Awbrey Butte 120") || strings.Contains(text, "Station 21") || strings.Count(text, " CPE") < 5 {
		t.Errorf("a close view says %s", text)
	}
}

func TestTheTableOfHomesIsWorstFirstAndSortsAndSelects(t *testing.T) {
	u := named(t, scenario.Zones{Wide: 5, High: 5}, 8)
	plan := u.doc.Run[0].Moment.Plan
	u.click("served")
	u.send()
	u.keep("table-homes")
	unserved := len(plan.Services) - plan.Served
	for i, reason := range u.listed(6, unserved+1) {
		if gives := strings.HasPrefix(reason, "Barred by microphone WM") || strings.HasPrefix(reason, "No station"); gives != (i < unserved) || unserved == 0 {
			t.Errorf("of %d unserved homes, row %d says %q", unserved, i, reason)
		}
	}
	if u.click("find/table/sort/name"); !slices.Equal(u.listed(0, 11)[8:], []string{"CPE9", "CPE10", "CPE11"}) {
		t.Errorf("by name they are %v", u.listed(0, 11))
	}
	u.click("find/table/sort/name")
	u.send(ui.Event{Kind: ui.Focus, Control: sitesTableID})
	if u.press(ui.KeyEnd, ui.KeyUp, ui.KeyEnter); u.selection.selected.ID != "CPE2" {
		t.Errorf("the last row but one selects %+v", u.selection.selected)
	}
	u.click("find", "find/stations")
	u.keep("table-stations")
	u.click("find/microphones")
	u.keep("table-microphones")
	u.size = phone
	u.send()
	u.keep("table-phone")
	table, second := u.control(sitesTableID).Rect, u.listed(0, 2)[1]
	at := canvas.Pt(table.X+30, table.Y+60)
	if u.send(ui.Event{Kind: ui.PointerDown, At: at, Touch: true, Pointer: 1}, ui.Event{Kind: ui.PointerUp, At: at, Touch: true, Pointer: 1}); u.selection.selected.ID != second {
		t.Errorf("a tap on %s selects %+v", second, u.selection.selected)
	}
}

func TestManySeedsGiveWhatSolveGives(t *testing.T) {
	for _, threads := range []bool{false, true} {
		u := visit(t, "?preset=3x3&deadline=0.3")
		u.jobs.machine.Threads = threads
		u.click("algorithm", "algorithm/seeds", "seeds/dga-plus")
		u.enter("seeds/count", "8")
		u.click("seeds/run")
		u.send()
		u.sees("24 of 24 runs", "share of the optimum")
		u.keep("many-seeds")
		options := u.doc.Options()
		options.Algorithm, options.Seed = solver.Name("cga"), 3
		want, _ := engine.Solve(t.Context(), u.Scenario(), options)
		if u.click("seeds/csv"); !strings.Contains(string(u.host.saved[".csv"]), fmt.Sprintf("\ncga,3,%v,", want.Fitness)) {
			t.Errorf("cga's third run has a fitness of %v, and the table is\n%s", want.Fitness, u.host.saved[".csv"])
		}
		u.size = phone
		u.press(ui.KeyEscape, "]", ui.KeyDelete, "r")
		u.sees("as they were before")
		u.keep("many-seeds-phone")
	}
}

func TestFilesDroppedTogetherBuildOneScenario(t *testing.T) {
	u := visit(t, "?preset=2x2")
	u.click("share")
	u.OpenFile("farms.csv", []byte("name,x_km,y_km\nLow,12,10\n"))
	u.OpenFile("list.csv", []byte("name,x_km,y_km\nHigh,14,10\n"))
	u.send()
	u.OpenFile("valley.json", []byte(`{"version": 1, "name": "Valley", "channels_mhz": [617], "stations": [{"id": "Mast", "x_km": 10, "y_km": 10}], "cpes": []}`))
	u.OpenFile("mics.csv", []byte("x_km,y_km,channel\n90,north,38\n"))
	u.finishJobs()
	u.send()
	u.click("sites/file/2", "sites/file/2/homes")
	u.enter("sites/channels", "24,25,26")
	u.click("sites/open")
	u.sees("line 2", "24,25,26")
	u.keep("site-files")
	if len(u.Scenario().CPEs) > 0 {
		t.Errorf("one bad file let the others in: %+v", u.Scenario())
	}
	u.click("sites/file/3", "sites/file/3/none", "sites/open", "tune")
	u.sees("24,25,26")
	if s := u.Scenario(); s.Name != "Valley" || len(s.Stations) != 1 || len(s.CPEs) != 2 || !reflect.DeepEqual(s.ChannelsMHz, []float64{533, 539, 545}) {
		t.Errorf("the scenario is %+v", s)
	}
	if u.press("Ctrl+z"); len(u.Scenario().CPEs) > 0 || len(u.Scenario().ChannelsMHz) != 1 {
		t.Errorf("one undo leaves %+v", u.Scenario())
	}
}

// BenchmarkTable times a key and a sort in a table of a few homes, and in one of 20,000.
func BenchmarkTable(b *testing.B) {
	for _, homesPerZone := range []int{8, 800} {
		u := named(b, scenario.Zones{Wide: 5, High: 5}, homesPerZone)
		u.press("/")
		u.finishJobs()
		for name, act := range map[string]func(){
			"type": func() { u.finder.name = "e1"; u.finder.search() },
			"sort": func() { u.finder.name = ""; u.finder.table().Sort(3) },
		} {
			b.Run(fmt.Sprint(name, "/", 25*homesPerZone), func(b *testing.B) {
				for b.Loop() {
					act()
					u.screen.overlay.Reset()
					u.ui.Begin(u.screen.size, &u.screen.overlay.List)
					u.finder.dialog(u.ui)
				}
			})
		}
	}
}
