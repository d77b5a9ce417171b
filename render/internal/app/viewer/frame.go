package viewer

import (
	"slices"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	// slice is the longest that searches, tasks or baselines run before anything else gets a turn.
	slice = 4 * time.Millisecond
	// Searches that have been behind the clock for lateAfter are shown only every catchUpFrame, which leaves them the processor.
	lateAfter, catchUpFrame = 100 * time.Millisecond, 250 * time.Millisecond
	// restFrames is more than pass between two moves of a mouse.
	restFrames = 4
)

// pacing is what has happened since the screen was last drawn.
type pacing struct {
	// searched means that the moments are out of date, and their searches not to be looked into. Measured means that a baseline has changed.
	searched, baselineChanged bool
	// unshown is the real time since the maps were last brought up to date.
	unshown time.Duration
	// quiet counts the frames in a row with nothing to show.
	quiet int
	// onArrival holds what to call once the time that Seek asked for is on screen.
	onArrival []func()
}

// Compute gives a few milliseconds to whatever is under way, and reports whether more would be welcome at once.
// A host calls it after every frame, and then as often as it can while that is so.
func (a *App) Compute() (more bool) {
	a.jobs.runNext(slice)
	searching := a.search()
	baselineChanged, proving := a.playback.ImproveBaselines(slice, !a.playback.Playing && !a.screen.touring())
	a.baselineChanged = a.baselineChanged || baselineChanged
	return searching || proving || a.jobs.wantTime()
}

func (a *App) search() (more bool) {
	stop := a.host.Now()
	if !a.screen.inVideo { // Its clock is not real, so it takes one step at a time.
		stop = stop.Add(slice)
	}
	searched, more := a.playback.CatchUp(stop)
	a.searched = a.searched || searched
	return more
}

// Frame takes one frame's input, moves the clock, and reports whether the screen has changed.
func (a *App) Frame(in ui.Input) bool {
	a.stale, a.screen.window = a.stale || in.Size != a.screen.window, in.Size
	a.arrange()
	a.takeEvents(in.Events)
	a.guide.loop(in.Elapsed)
	if !a.screen.Present {
		a.rules.check(a.doc, &a.jobs, &a.notice)
	}
	a.playback.NoFastForward = a.screen.story || a.screen.touring() || a.selection.detailed()
	a.stale = a.story.tick(in.Elapsed) || a.stale
	behind := a.playback.Waited() > 0
	a.searched = a.playback.Advance(in.Elapsed, a.screen.blank || a.story.holding()) || a.searched
	if !behind {
		a.search() // A small network gets there at once, and so is never a frame behind.
	}
	a.unshown += in.Elapsed
	arrived := len(a.onArrival) > 0 && !a.playback.Seeking()
	eased := func(elapsed time.Duration) time.Duration {
		if arrived || a.host.ReducedMotion() {
			return time.Hour
		}
		return elapsed
	}
	changed := slices.Contains([]bool{
		a.stale, a.camera.ease(eased(in.Elapsed)),
		a.ui.Tick(in.Elapsed), a.selection.inspector.Tick(in.Elapsed), a.notice.tick(in.Elapsed), a.jobs.tick(in.Elapsed), a.address.tick(in.Elapsed),
	}, true)
	if !changed && a.catchingUp() && a.unshown < catchUpFrame {
		return false
	}
	fresh := a.searched || a.stale || arrived
	if fresh {
		a.doc.TakeMoments()
	}
	if changed = a.maps.ease(eased(a.unshown), fresh) || changed || fresh || a.baselineChanged; changed {
		a.draw()
	}
	a.stale, a.searched, a.baselineChanged, a.unshown = false, false, false, 0
	if a.quiet++; changed {
		a.quiet = 0
	}
	if arrived {
		for _, done := range a.onArrival {
			done()
		}
		a.onArrival, a.quiet = nil, restFrames
	}
	return changed
}

// AtRest reports whether the picture is likely to stay as it is.
func (a *App) AtRest() bool { return a.quiet >= restFrames }

func (a *App) takeEvents(events []ui.Event) {
	if len(events) > 0 && a.searched {
		a.doc.TakeMoments()
		a.maps.ease(0, true)
	}
	for i, e := range events {
		a.handle(e)
		// The next event must find the controls that this one has made.
		if e.Kind != ui.PointerMove && e.Kind != ui.Wheel && i+1 < len(events) {
			a.doc.TakeMoments()
			a.maps.ease(0, true)
			a.draw()
		}
	}
}

func (a *App) catchingUp() bool { return a.playback.Waited() >= lateAfter && a.playback.Seeking() }

// drawWait shows a bar while a search is being set up, or is far from the time that was asked for.
func (a *App) drawWait(area canvas.Rect) {
	waited := a.playback.Waited()
	if !a.playback.Seeking() || waited < unnoticedWait {
		return
	}
	e, shown := a.doc.Episode(), a.doc.Shown()
	share, preparing := a.playback.Preparing()
	switch {
	case preparing:
		progress{"Working out each station's options", share, share > 0, waited}.draw(a.ui, area, 0)
	case a.doc.Run[0].Moment.Episode != e:
		progress{"Starting the search", 1, true, waited}.draw(a.ui, area, 0)
	case !a.playback.Playing && !e.Algorithm().Exhaustive && shown < min(a.doc.Now(), e.Deadline()):
		progress{"Running the search up to that time", float64(shown-e.Start) / float64(min(a.doc.Now(), e.Deadline())-e.Start), true, waited}.draw(a.ui, area, 0)
	}
}
