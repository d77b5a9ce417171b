// Package viewer is the application: it turns input into commands for a session, and lays the screen out as display lists.
// It has no ebiten in it, so tests can drive all of it.
package viewer

import (
	"strings"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// Start says what the viewer opens on.
type Start struct {
	// Address is a permalink, whole or from its question mark on.
	Address string
	// Scenario, if not nil, takes the place of the permalink's.
	Scenario *scenario.Scenario
	// Unsaved means that Scenario is restored work, which no file of the user's holds.
	Unsaved bool
	// Light is the remembered theme, as App.Dark gave it. A theme in the address wins.
	Light bool
	// Threads means that long jobs may use other cores.
	Threads bool
	// Wake, if not nil, asks for a call of Compute without waiting for a frame.
	Wake func()
}

// App joins the viewer's parts. Each owns its state, and knows only parts that are listed before it.
type App struct {
	host        Host
	ui          *ui.Context
	doc         *session.Document
	playback    *session.Playback
	screen      screen
	notice      notice
	jobs        jobRunner
	rules       rulesWarning
	camera      camera
	selection   *selection
	maps        *mapView
	editor      *editor
	guide       *guide
	story       *story
	storyPanel  *storyPanel
	settings    *settings
	address     *address
	opener      *opener
	sharer      *sharer
	finder      *finder
	seeds       *manySeeds
	side        *sidePanel
	bottom      *bottomBar
	videoDialog *videoDialog
	tourEditor  *tourEditor
	// searchSlice is the longest that the searches run at a time. With zero they take one step.
	searchSlice time.Duration
	// stale means that the screen no longer shows the state.
	stale bool
	pacing
}

// New returns a viewer that is already running. A bad address opens the default preset, with a message.
func New(host Host, start Start) *App {
	a := &App{host: host, ui: ui.NewContext(theme.Dark), rules: rulesWarning{due: true}, searchSlice: slice}
	l, err := permalink.Opening(start.Address)
	if err == nil && start.Scenario != nil {
		l.Source, l.Scenario = permalink.Source{}, start.Scenario
		l.Story = false
	}
	if err == nil {
		a.doc, err = session.Open(l, start.Scenario != nil && start.Unsaved, host.Now)
	}
	if err != nil {
		a.Tell("This link cannot be opened: " + err.Error() + ". Here is the default preset instead.")
		l = permalink.Default()
		a.doc, _ = session.Open(l, false, host.Now) // It is built in.
	}
	a.addParts(timeslice.Machine{Now: host.Now, Threads: start.Threads, Wake: start.Wake})
	a.doc.Changed = a.follow
	a.maps.restart(true)
	l.Light = l.Light || start.Light && !strings.Contains(start.Address, "theme=dark")
	a.show(l)
	return a
}

// addParts makes the viewer's parts around its document.
func (a *App) addParts(machine timeslice.Machine) {
	a.playback = session.NewPlayback(a.doc, !a.host.ReducedMotion(), machine)
	a.jobs = jobRunner{machine: machine, notice: &a.notice}
	host, doc, playback := a.host, a.doc, a.playback
	screen, notice, jobs, camera := &a.screen, &a.notice, &a.jobs, &a.camera

	a.selection = &selection{ui: a.ui, doc: doc, playback: playback, camera: camera, notice: notice}
	a.maps = &mapView{doc: doc, playback: playback, screen: screen, selection: a.selection, camera: camera, shown: scene.QuietLayers}
	a.editor = &editor{ui: a.ui, doc: doc, maps: a.maps, selection: a.selection, notice: notice}
	a.guide = &guide{doc: doc, playback: playback, screen: screen, maps: a.maps, notice: notice, tour: tour.BuiltIn()}
	a.story = &story{doc: doc, playback: playback, screen: screen, camera: camera}
	a.storyPanel = &storyPanel{a.story, a.maps, a.guide}
	a.settings = &settings{doc: doc, playback: playback, screen: screen, guide: a.guide, notice: notice}
	a.address = &address{host: host, jobs: jobs, doc: doc, playback: playback, screen: screen, maps: a.maps, guide: a.guide}
	ground := &groundLoader{host: host, doc: doc, screen: screen, jobs: jobs, notice: notice, tileAddress: terrain.PublicTiles}
	a.opener = &opener{doc: doc, guide: a.guide, screen: screen, jobs: jobs, notice: notice, settings: a.settings, ground: ground}
	a.sharer = &sharer{host: host, doc: doc, playback: playback, screen: screen, maps: a.maps, address: a.address, jobs: jobs, notice: notice}
	a.finder = &finder{ui: a.ui, maps: a.maps, jobs: jobs}
	a.seeds = &manySeeds{doc: doc, screen: screen, sharer: a.sharer, jobs: jobs}
	a.side = &sidePanel{doc: doc, screen: screen, selection: a.selection, settings: a.settings, listSites: a.finder.list}
	a.bottom = &bottomBar{a.ui, doc, playback, screen, a.maps, a.guide}
	a.videoDialog = &videoDialog{sharer: a.sharer, guide: a.guide, size: videoSizes[1]}
	a.tourEditor = &tourEditor{ui: a.ui, guide: a.guide, sharer: a.sharer, videoDialog: a.videoDialog, caption: a.bottom.caption}
	empty := &emptyMap{ui: a.ui, settings: a.settings, camera: camera}

	// These lead from a part to later ones, which it does not know.
	a.settings.openGround = ground.open
	a.settings.openSeeds = a.seeds.open
	a.settings.openEmptyMap = empty.open
	a.sharer.chart = a.side.exportedChart
	a.sharer.openVideo = func() { a.videoDialog.open(screen.touring()) }
	a.sharer.openTour = a.tourEditor.open
}

// follow passes a change of the document on to the parts whose state depends on it.
func (a *App) follow(change session.Change) {
	a.stale = true
	if change.Visit {
		a.editor.tool = tool{}
	} else {
		a.guide.interrupt()
	}
	a.rules.due = a.rules.due || change.NewMap
	a.story.follow()
	a.playback.Follow(change)
	a.selection.follow(change)
	if change.Restarted {
		a.maps.restart(change.NewMap)
		a.editor.gesture = gesture{}
	}
}

// show shows the run as a permalink asks.
func (a *App) show(l permalink.Permalink) {
	a.guide.adopt(l)
	a.screen.Display = l.Display
	a.screen.Tour = 0 // The guide sets it, once the step has opened.
	a.stale = true
	switch {
	case l.Tour > 0 || l.Loop:
		a.guide.goToStep(l.Tour)
	case l.Story && !a.doc.Comparing() && !l.Live:
		a.story.begin()
	default:
		a.maps.takeViewpoint(l.View)
	}
	a.playback.AskPace(l.Pace)
}

func (a *App) togglePresenting() {
	a.screen.Present = !a.screen.Present
	a.screen.dialog = nil
	a.editor.tool = tool{}
	a.selection.tuning = false
	a.host.SetFullScreen(a.screen.Present)
}

func (a *App) handle(e ui.Event) {
	e.At = e.At.Scale(1 / a.screen.zoom)
	a.stale = true
	a.guide.shownFor = 0
	switch {
	case a.screen.blank && e.Kind == ui.KeyDown:
		a.screen.blank = false
	case !a.ui.Handle(e):
		a.shortcut(e)
	}
	a.story.afterInput(e)
}

func (a *App) arrange() {
	if a.screen.story {
		a.screen.arrange(len(a.doc.Run), func() float64 { return 0 }, a.storyPanel.extent)
	} else {
		a.screen.arrange(len(a.doc.Run), a.bottom.height, a.side.extent)
	}
	a.maps.arrange()
}

// draw declares every widget afresh, in tab order.
func (a *App) draw() {
	pointed := a.selection.pointed
	a.drawOnce()
	// A panel may have pointed at something on the map, which was drawn before it.
	if a.selection.pointed != pointed {
		a.drawOnce()
	}
}

func (a *App) drawOnce() {
	a.arrange()
	s, c := &a.screen, a.ui
	c.Theme = s.theme()
	for _, layer := range a.Layers() {
		layer.Reset()
		layer.Background = c.Theme.Panel
	}
	s.maps.Background, s.overlay.Background = c.Theme.Ground, canvas.Color{}
	a.maps.ghost = a.editor.hover()
	c.Begin(s.size, &s.overlay.List)
	if c.Into(&s.top) {
		a.settings.topBar(c, s.top.Bounds, a.commands())
	}
	if c.Into(&s.maps) {
		a.drawMaps(s.maps.Bounds)
	}
	if c.Into(&s.bottom) {
		a.bottom.draw(s.bottom.Bounds)
	}
	a.selection.Point(scene.Thing{})
	if c.Into(&s.side) {
		if s.story {
			a.storyPanel.draw(c, s.side.Bounds)
		} else {
			a.side.draw(c, s.side.Bounds)
		}
	}
	a.opener.prompt()
	c.Into(&s.overlay)
	if s.dialog != nil {
		s.dialog(c)
	}
	roomLeft := a.jobs.draw(c, s.maps.Bounds)
	a.drawWait(roomLeft)
	a.notice.draw(c, s.maps.Bounds)
	if s.Present && !s.inVideo {
		s.presenterOverlay(c, a.togglePresenting)
	}
	c.End()
	if s.blank {
		c.List.Box(canvas.Filled(canvas.Color{A: 255}), s.overlay.Bounds.Inset(-2), 0)
		c.Modal(func() { s.blank = false })
	}
}

func (a *App) drawMaps(area canvas.Rect) {
	for _, p := range a.maps.panes {
		a.ui.List.Clip(p.view)
		a.ui.Add(a.editor.region(p))
		a.maps.drawPane(a.ui, p)
		if a.doc.Comparing() {
			a.settings.paneTitle(a.ui, p, p.view.X == a.maps.panes[0].view.X)
		}
	}
	a.ui.List.Clip(canvas.Rect{})
	if a.editor.keyboardOnMap() {
		a.editor.crosshair(a.maps.panes[0])
	}
	if a.screen.showsTools() {
		a.editor.toolStrip(area)
		a.maps.drawButtons(a.ui, area)
	}
	if a.screen.story {
		a.storyPanel.banner(a.ui, area)
		return
	}
	if a.screen.showsScoreboard() {
		text := a.bottom.caption()
		if a.screen.touring() {
			text = "" // The tour has its card.
		}
		roomLeft := a.side.scoreboard(a.ui, area, text)
		a.maps.drawKey(a.ui, area, roomLeft)
	} else {
		a.maps.drawKey(a.ui, area, a.screen.legendStrip())
	}
}
