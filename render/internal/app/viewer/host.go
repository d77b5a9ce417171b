package viewer

import (
	"errors"
	"strings"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// Host is what the viewer needs of the window or the page. It calls back between frames, and never during one.
type Host interface {
	Now() time.Time
	// Page returns the page's address up to its question mark, or nothing in a window.
	Page() string
	// SetAddress shows a permalink, from its question mark on, in the address bar if there is one.
	SetAddress(address string)
	// Copy puts text on the clipboard.
	Copy(text string, done func(error))
	// Save gives the user a file. Done is told where it went, as words that can follow "Saved",
	// or nothing if the user cancelled.
	Save(name string, data []byte, done func(where string, err error))
	// ChooseFile asks the user for a file, and hands it to App.OpenFile or its failure to App.Report.
	ChooseFile()
	SetFullScreen(on bool)
	// ReducedMotion reports whether the user has asked for less animation.
	ReducedMotion() bool
	// Tiles returns the means to ask a server of terrain tiles. Those are used on other goroutines, and may block.
	Tiles(address string) terrain.Server
}

// Layers returns the screen, to be painted at Zoom.
func (a *App) Layers() []*canvas.Layer {
	s := &a.screen
	return []*canvas.Layer{&s.maps, &s.top, &s.side, &s.bottom, &s.overlay}
}

// Zoom returns how many of the window's logical pixels make one of the layers'.
func (a *App) Zoom() float64 { return a.screen.zoom }

// Cursor returns the shape for the mouse.
func (a *App) Cursor() ui.Cursor { return a.ui.Cursor() }

// Controls returns what can take focus, placed in the window's logical pixels.
func (a *App) Controls() []ui.Control {
	controls := a.ui.Controls()
	for i, c := range controls {
		controls[i].Rect, controls[i].Visible = c.Rect.Scale(a.screen.zoom), c.Visible.Scale(a.screen.zoom)
	}
	return controls
}

// Status describes the state for a screen reader.
func (a *App) Status() string {
	status := a.bottom.status
	if a.screen.story {
		status = a.storyPanel.status
	}
	return strings.TrimSpace(a.notice.text + " " + status())
}

// Dark reports whether the theme is the dark one.
func (a *App) Dark() bool { return !a.screen.Light }

// Embedded reports whether the viewer is a part of somebody else's page.
func (a *App) Embedded() bool { return a.screen.Embed }

// StopPresenting leaves presenter mode, if it is on.
func (a *App) StopPresenting() {
	a.screen.Present = false
	a.stale = true
}

// Play runs the clock, and Pause stops it.
func (a *App) Play()  { a.setPlaying(true) }
func (a *App) Pause() { a.setPlaying(false) }

func (a *App) setPlaying(playing bool) {
	a.playback.Playing = playing
	a.stale = true
}

// Seek pauses at a simulated time, or at the nearer end of the run. It calls done from the first frame
// that shows that time with every animation finished. If another time is asked for meanwhile, that one counts.
func (a *App) Seek(to time.Duration, done func()) {
	a.story.end()
	a.playback.Seek(to)
	a.onArrival = append(a.onArrival, done)
	a.stale = true
}

// State returns the simulated time that is on screen, and whether the search on screen has ended.
// Of two maps, it describes the one that is behind.
func (a *App) State() (at time.Duration, decided bool) {
	at, decided = a.doc.Run[0].Moment.At, true
	for _, p := range a.doc.Run {
		at = min(at, p.Moment.At)
		decided = decided && p.Moment.InForce
	}
	return at, decided
}

// Tell shows a message until it is closed, and Report an error if there is one.
func (a *App) Tell(text string) { a.notice.tell(text) }
func (a *App) Report(err error) { a.notice.report(err) }

// Scenario returns the current scenario, which must not be changed.
func (a *App) Scenario() *scenario.Scenario { return a.doc.Scenario() }

// Load shows a scenario with the present settings, or says why not and keeps the current one.
func (a *App) Load(s *scenario.Scenario) error {
	if err := s.Validate(); err != nil {
		return err
	}
	a.guide.backToWork()
	return a.doc.Load(permalink.Source{}, s)
}

// LoadFile is Load for the contents of a scenario file, which may take several frames to read.
// It calls done with the outcome.
func (a *App) LoadFile(data []byte, done func(error)) {
	a.jobs.start("Opening the scenario", func(j *timeslice.Job) error {
		var s *scenario.Scenario
		err := errors.New("it was given up")
		defer func() { done(err) }()
		j.Offload(func() { s, err = scenario.Parse(data) })
		if err == nil {
			err = a.Load(s)
		}
		return nil
	})
}

// StartJob runs a job of the host's between frames.
func (a *App) StartJob(work func(*timeslice.Job)) { a.jobs.startUntitled(work) }

// OpenFile opens a scenario or a tour, or asks what kind of sites a file holds. A bad file changes nothing.
func (a *App) OpenFile(name string, data []byte) {
	a.stale = true
	a.story.end()
	a.opener.open(name, data)
}

// OpenAddress opens a permalink. A damaged one gets a message, and the current scenario stays.
func (a *App) OpenAddress(text string) {
	if text == a.address.text {
		return
	}
	l, err := permalink.Parse(text)
	if err == nil {
		a.guide.backToWork()
		err = a.doc.Replace(l)
	}
	if err != nil {
		a.Tell("This link cannot be opened: " + err.Error() + ".")
		return
	}
	a.show(l)
}

// Unsaved reports whether there are edits, or a tour, that neither a file nor the address holds.
func (a *App) Unsaved() bool {
	a.address.refresh()
	editsAtRisk := a.doc.Work().UnsavedIsOpen() && a.address.tooBig
	tourAtRisk := a.guide.unsaved() && a.address.tourTooBig
	return editsAtRisk || tourAtRisk
}

// TooBigForAddress reports whether the address lacked the scenario when it was last written. Unsaved writes it at once.
func (a *App) TooBigForAddress() bool { return a.address.tooBig }

// Work returns the user's scenario: the current one, unless a tour has set it aside.
func (a *App) Work() *scenario.Scenario { return a.doc.Work().Scenario() }

// UnsavedEdits returns the last scenario that the user changed and did not save, or nil.
// Another may have been opened since.
func (a *App) UnsavedEdits() *scenario.Scenario { return a.doc.Unsaved() }

// Revision returns a number that grows whenever UnsavedEdits has changed, to nil included. It starts
// at zero with nothing unsaved, and is cheap enough to ask for after every frame.
func (a *App) Revision() int { return a.doc.Revision() }

// Redraw draws the screen again, for when something that it shows has arrived.
func (a *App) Redraw() { a.stale = true }

// UnsavedTour returns the file of a tour that the user has made or changed, and not saved since, or nil.
func (a *App) UnsavedTour() []byte {
	t := a.guide.displaced
	if a.guide.unsaved() && a.guide.tour != a.guide.fromPermalink {
		t = a.guide.tour
	}
	if t == nil {
		return nil
	}
	return t.Compact()
}
