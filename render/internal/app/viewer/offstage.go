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

// offstage is a second viewer that nobody sees or touches. Videos are made of its screen, and so look just like a talk.
type offstage struct {
	*App
	job  *timeslice.Job
	size canvas.Point
}

// absentHost's clock moves only when it is read, so that what is drawn does not depend on the computer's speed.
type absentHost struct{ now time.Time }

func (h *absentHost) Now() time.Time {
	h.now = h.now.Add(time.Millisecond)
	return h.now
}

func (*absentHost) Page() string                             { return "" }
func (*absentHost) SetAddress(string)                        {}
func (*absentHost) Copy(string, func(error))                 {}
func (*absentHost) Save(string, []byte, func(string, error)) {}
func (*absentHost) ChooseFile()                              {}
func (*absentHost) Tiles(string) terrain.Server              { return terrain.Server{} }
func (*absentHost) SetFullScreen(bool)                       {}
func (*absentHost) ReducedMotion() bool                      { return false }

// newOffstage opens a link in presenter mode, on a screen of a size in logical pixels.
func newOffstage(j *timeslice.Job, l permalink.Permalink, size canvas.Point) (*offstage, error) {
	o := &offstage{New(&absentHost{}, Start{Address: "?zones=1x1", Threads: j.Threads()}), j, size}
	j.Pause()
	o.screen.offstage, l.Display = true, permalink.Display{Light: l.Light, Present: true}
	if err := o.doc.Replace(l); err != nil {
		return nil, err
	}
	o.show(l)
	return o, nil
}

// advance passes some of the viewer's time, however long its searches take over that. It reports whether the screen has changed.
func (o *offstage) advance(elapsed time.Duration) bool {
	o.job.Pause()
	changed := o.Frame(ui.Input{Size: o.size, Elapsed: elapsed})
	for o.job.Pause(); o.Compute() || o.playback.Seeking(); {
		o.job.Pause()
	}
	if o.job.Pause(); o.worked || o.measured {
		changed = o.Frame(ui.Input{Size: o.size}) || changed
		o.job.Pause()
	}
	return changed
}

// settle finishes what the map would draw over the next few frames, such as coverage over hills, without moving the clock.
func (o *offstage) settle() {
	const mostPasses = 200
	unsettled := func(p *pane) bool { return p.picture.Unsettled() }
	o.advance(0)
	for range mostPasses {
		if o.advance(0); !slices.ContainsFunc(o.maps.panes, unsettled) {
			return
		}
	}
}

// close ends whatever the viewer was in the middle of.
func (o *offstage) close() { o.playback.Close() }

// ChartOf runs the search of a link with no later events to its end, and returns its chart.
func ChartOf(j *timeslice.Job, l permalink.Permalink) (Chart, error) {
	o, err := newOffstage(j, l, videoScreen)
	if err != nil {
		return Chart{}, err
	}
	defer o.close()
	o.playback.Seek(o.doc.Episode().Deadline())
	o.advance(0)
	o.playback.WorkOnBaselines(time.Hour, true)
	return o.side.exportedChart(), nil
}
