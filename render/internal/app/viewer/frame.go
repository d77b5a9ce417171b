package viewer

import (
	"slices"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	// slice is the longest that searches, jobs or baselines run before anything else gets a turn.
	slice = 4 * time.Millisecond
	// Once the searches have been behind the clock for lateAfter, the screen is drawn only every catchUpFrame.
	// That leaves them the processor.
	lateAfter, catchUpFrame = 100 * time.Millisecond, 250 * time.Millisecond
	// restFrames is more than pass between two moves of a mouse.
	restFrames = 4
)

// pacing is what has happened since the screen was last drawn.
type pacing struct {
	// searched means that the moments are out of date, and that their searches must not be read.
	searched        bool
	baselineChanged bool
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
	idle := !a.playback.Playing && !a.screen.touring()
	improved, proving := a.playback.ImproveBaselines(slice, idle)
	a.baselineChanged = a.baselineChanged || improved
	return searching || proving || a.jobs.wantTime()
}

func (a *App) search() (more bool) {
	searched, more := a.playback.CatchUp(a.host.Now().Add(a.searchSlice))
	a.searched = a.searched || searched
	return more
}

// Frame takes one frame's input, moves the clock, and reports whether the screen has changed.
func (a *App) Frame(in ui.Input) bool {
	a.stale = a.stale || in.Size != a.screen.window
	a.screen.window = in.Size
	a.arrange()
	a.takeEvents(in.Events)
	a.guide.loop(in.Elapsed)
	if !a.screen.Present {
		a.rules.check(a.doc, &a.jobs, &a.notice)
	}
	a.moveClock(in.Elapsed)
	a.unshown += in.Elapsed
	arrived := len(a.onArrival) > 0 && !a.playback.Seeking()
	easeAtOnce := arrived || a.host.ReducedMotion()
	changed := a.tickParts(in.Elapsed, easeAtOnce)
	if !changed && a.catchingUp() && a.unshown < catchUpFrame {
		return false
	}
	fresh := a.searched || a.stale || arrived
	if fresh {
		a.doc.TakeMoments()
	}
	moved := a.maps.ease(easingTime(a.unshown, easeAtOnce), fresh)
	changed = changed || moved || fresh || a.baselineChanged
	if changed {
		a.draw()
		a.quiet = 0
	} else {
		a.quiet++
	}
	a.stale, a.searched, a.baselineChanged = false, false, false
	a.unshown = 0
	if arrived {
		for _, done := range a.onArrival {
			done()
		}
		a.onArrival = nil
		a.quiet = restFrames
	}
	return changed
}

// moveClock passes real time to the story and to the simulated clock.
func (a *App) moveClock(elapsed time.Duration) {
	a.playback.NoFastForward = a.screen.story || a.screen.touring() || a.selection.detailed()
	if a.story.tick(elapsed) {
		a.stale = true
	}
	behind := a.playback.Waited() > 0
	if a.playback.Advance(elapsed, a.screen.blank || a.story.holding()) {
		a.searched = true
	}
	if !behind {
		a.search() // A small network gets there at once, and so is never a frame behind.
	}
}

// tickParts passes real time to all else but the maps, and reports whether the screen needs drawing.
func (a *App) tickParts(elapsed time.Duration, easeAtOnce bool) bool {
	// Each must be called, whatever those before it return.
	changes := []bool{
		a.camera.ease(easingTime(elapsed, easeAtOnce)),
		a.ui.Tick(elapsed),
		a.selection.inspector.Tick(elapsed),
		a.notice.tick(elapsed),
		a.jobs.tick(elapsed),
		a.address.tick(elapsed),
	}
	return a.stale || slices.Contains(changes, true)
}

// easingTime returns the time by which to move an animation on.
func easingTime(elapsed time.Duration, atOnce bool) time.Duration {
	if atOnce {
		return time.Hour
	}
	return elapsed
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
	until := min(a.doc.Now(), e.Deadline())
	share, preparing := a.playback.Preparing()
	switch {
	case preparing:
		progress{"Working out each station's options", share, share > 0, waited}.draw(a.ui, area, 0)
	case !a.doc.Run[0].UpToDate():
		progress{"Starting the search", 1, true, waited}.draw(a.ui, area, 0)
	case !a.playback.Playing && !e.Algorithm().Exhaustive && shown < until:
		share = float64(shown-e.Start) / float64(until-e.Start)
		progress{"Running the search up to that time", share, true, waited}.draw(a.ui, area, 0)
	}
}
