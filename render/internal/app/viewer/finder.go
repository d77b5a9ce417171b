package viewer

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/sitelist"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	findID, sitesTableID ui.ID = "find/name", "find/table"
	listingTitle               = "Listing the sites"
)

// finder is the dialog in which sites are found by name, and listed with how they fare.
type finder struct {
	ui   *ui.Context
	maps *mapView
	jobs *jobRunner

	// tabs list the plan of one pane. There are none while they are being made.
	tabs []*siteTab
	pane int
	plan *engine.Plan
	// kind is that of the tab on show, and name what has been typed.
	kind scenario.Kind
	name string
	// resume means that the clock was running, and has been stopped only so that the tables stay true.
	resume bool
}

// siteTab is a list of sites as the user has sorted and searched it.
type siteTab struct {
	*sitelist.List
	sortedBy   int
	descending bool
	// rows holds the sites that match. Exact means that the first one matches in full.
	rows   []int
	exact  bool
	cursor int
}

// find opens the dialog where it was left, ready for a name.
func (f *finder) find() {
	f.open(f.maps.selection.pane)
	f.ui.SelectText(findID)
}

// list opens the dialog on all of one pane's sites of a kind, worst first.
func (f *finder) list(pane int, kind scenario.Kind) {
	f.kind, f.name = kind, ""
	for _, tab := range f.tabs {
		tab.sortedBy, tab.descending = tab.Worst, false
	}
	f.search()
	f.open(pane)
}

func (f *finder) open(pane int) {
	m := f.maps.doc.Run[pane].Moment
	if m.Plan == nil {
		return
	}
	f.maps.screen.dialog = f.dialog
	f.resume = f.maps.playback.Playing
	f.maps.playback.Playing = false
	f.pane = pane
	if m.Plan == f.plan && f.tabs != nil {
		return
	}
	old := f.tabs
	f.plan, f.tabs = m.Plan, nil
	f.jobs.start(listingTitle, func(j *timeslice.Job) error {
		var lists []*sitelist.List
		j.Offload(func() { lists = sitelist.All(m.Problem, m.Plan) })
		for i, list := range lists {
			tab := &siteTab{List: list, sortedBy: list.Worst}
			f.tabs = append(f.tabs, tab)
			if i < len(old) {
				tab.sortedBy, tab.descending = old[i].sortedBy, old[i].descending
			}
		}
		f.search()
		return nil
	})
}

func (f *finder) close() {
	f.jobs.cancel(listingTitle)
	f.maps.screen.closeDialog()
	f.maps.playback.Playing = f.maps.playback.Playing || f.resume
}

func (f *finder) tab() *siteTab {
	return f.tabs[max(0, slices.IndexFunc(f.tabs, func(t *siteTab) bool { return t.Kind == f.kind }))]
}

func (f *finder) refill(tab *siteTab) {
	tab.rows, tab.exact = tab.Find(f.name, tab.sortedBy, tab.descending)
	tab.cursor = 0
	f.ui.RewindTable(sitesTableID)
}

// search turns to another tab if that has the name in full, or if this one has nothing like it.
func (f *finder) search() {
	for _, tab := range f.tabs {
		f.refill(tab)
	}
	for _, tab := range f.tabs {
		if shown := f.tab(); f.name != "" && (tab.exact && !shown.exact || len(shown.rows) == 0 && len(tab.rows) > 0) {
			f.kind = tab.Kind
		}
	}
}

func (f *finder) dialog(c *ui.Context) {
	run, title := f.maps.doc.Run, "Sites"
	if f.pane >= len(run) {
		f.pane = 0 // A script has opened another run.
	}
	if run.Comparing() {
		title += ": " + run.Name(run[f.pane])
	}
	c.Sheet("find", title, canvas.Pt(880, 680), f.close, func(body canvas.Rect) {
		column := &ui.Column{Context: c, X: body.X, Y: body.Y, W: body.W}
		column.TextBox(ui.TextBox{ID: findID, Label: "Find a site by name, or a station by number", Text: f.name, Longest: 100,
			Change: func(name string) {
				f.name = name
				f.search()
			},
			Key: func(e ui.Event) bool {
				return f.tabs != nil && e.Key != ui.KeyHome && e.Key != ui.KeyEnd && c.TableKey(f.table(), e)
			}})
		if f.tabs == nil {
			return
		}
		column.Buttons(f.tabButtons()...)
		column.Take(6)
		if !run[f.pane].Moment.InForce {
			column.Note("At " + caption.Clock(run) + " the search has not ended, so this is what the stations would adopt now.")
		}
		c.Table(f.table(), column.Take(body.Bottom()-column.Y))
	})
}

var tabNames = map[scenario.Kind]string{
	scenario.KindCPE: "Homes", scenario.KindStation: "Stations", scenario.KindMicrophone: "Mics", scenario.KindTV: "TV",
}

func (f *finder) tabButtons() (buttons []ui.Button) {
	for _, tab := range f.tabs {
		count := len(tab.rows)
		buttons = append(buttons, ui.Button{
			ID: "find/" + kindKey(tab.Kind), Text: tabNames[tab.Kind] + " " + words.Grouped(count),
			Spoken: words.Count(count, words.Kind(tab.Kind)), On: tab == f.tab(),
			Click: func() {
				f.kind = tab.Kind
				f.refill(tab)
			},
		})
	}
	return buttons
}

func (f *finder) table() ui.Table {
	tab := f.tab()
	return ui.Table{
		ID: sitesTableID, Label: "Table of " + words.Kind(tab.Kind) + "s", Columns: tab.Columns, Rows: len(tab.rows),
		SortedBy: tab.sortedBy, Descending: tab.descending, Cursor: &tab.cursor,
		Cell: func(row, column int) string { return tab.Cell(tab.rows[row], column) },
		Sort: func(column int) {
			tab.descending = column == tab.sortedBy && !tab.descending
			tab.sortedBy = column
			f.refill(tab)
		},
		Pick: func(row int) { f.pick(*f.plan.Scenario.Site(tab.Kind, tab.rows[row])) },
	}
}

// pick selects a site and goes to it, near enough to tell it from its neighbours.
func (f *finder) pick(site scenario.Site) {
	const widestKm = 120
	f.close()
	f.maps.selection.inspect(f.pane, scene.Thing{ID: site.ID})
	camera := f.maps.camera
	if near := scene.Frame(camera.goal.View, site.Point, widestKm, widestKm); near.Zoom > 1.5*camera.goal.Zoom {
		camera.glide(near)
	}
	camera.reveal(site.Point)
}
