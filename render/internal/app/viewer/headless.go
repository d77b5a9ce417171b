package viewer

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/terrain"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

// headless is a second viewer that nobody sees or touches. Videos are made of its screen, and so look like a talk.
type headless struct {
	*App
	job  *timeslice.Job
	size canvas.Point
}

// headlessHost's clock moves only when it is read, so that what is drawn does not depend on the computer's speed.
type headlessHost struct{ now time.Time }

func (h *headlessHost) Now() time.Time {
	h.now = h.now.Add(time.Millisecond)
	return h.now
}

func (*headlessHost) Page() string                             { return "" }
func (*headlessHost) SetAddress(string)                        {}
func (*headlessHost) Copy(string, func(error))                 {}
func (*headlessHost) Save(string, []byte, func(string, error)) {}
func (*headlessHost) ChooseFile()                              {}
func (*headlessHost) Tiles(string) terrain.Server              { return terrain.Server{} }
func (*headlessHost) SetFullScreen(bool)                       {}
func (*headlessHost) ReducedMotion() bool                      { return false }

// newHeadless opens a permalink in presenter mode, on a screen of a size in logical pixels.
func newHeadless(j *timeslice.Job, l permalink.Permalink, size canvas.Point) (*headless, error) {
	app := New(&headlessHost{}, Start{Address: "?zones=1x1", Threads: j.Threads()})
	h := &headless{app, j, size}
	j.Pause()
	h.searchSlice = 0 // Its clock is not real, so only the job can tell when to pause.
	h.screen.inVideo = true
	l.Display = permalink.Display{Light: l.Light, Present: true}
	if err := h.doc.Replace(l); err != nil {
		return nil, err
	}
	h.show(l)
	return h, nil
}

// advance passes some of the viewer's time, however long its searches take over that.
// It reports whether the screen has changed.
func (h *headless) advance(elapsed time.Duration) bool {
	h.job.Pause()
	changed := h.Frame(ui.Input{Size: h.size, Elapsed: elapsed})
	h.job.Pause()
	for h.Compute() || h.playback.Seeking() {
		h.job.Pause()
	}
	h.job.Pause()
	if h.searched || h.baselineChanged {
		changed = h.Frame(ui.Input{Size: h.size}) || changed
		h.job.Pause()
	}
	return changed
}

// settle finishes what the map would draw over the next few frames, such as coverage over hills. The clock stays.
func (h *headless) settle() {
	const mostPasses = 200
	unsettled := func(p *pane) bool { return p.picture.Unsettled() }
	h.advance(0)
	for range mostPasses {
		h.advance(0)
		if !slices.ContainsFunc(h.maps.panes, unsettled) {
			return
		}
	}
}

// close ends whatever the viewer was in the middle of.
func (h *headless) close() { h.playback.CancelPreparing() }

// ChartOf runs a permalink's search to its end, and returns its chart. The scenario must have no later events.
func ChartOf(j *timeslice.Job, l permalink.Permalink) (Chart, error) {
	h, err := newHeadless(j, l, videoScreen)
	if err != nil {
		return Chart{}, err
	}
	defer h.close()
	h.playback.Seek(h.doc.Episode().Deadline())
	h.advance(0)
	h.playback.ImproveBaselines(time.Hour, true)
	return h.side.exportedChart(), nil
}
