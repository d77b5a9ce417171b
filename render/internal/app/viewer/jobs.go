package viewer

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/timeslice"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	// firstSlice lets a short job end within the click that began it, which is when a browser allows a download.
	firstSlice = 5 * time.Millisecond
	// unnoticedWait is too short for a progress bar to be more than a flicker.
	unnoticedWait = 150 * time.Millisecond
)

// jobRunner runs the viewer's long jobs, such as exports, and shows each with a progress bar and a way to give up.
type jobRunner struct {
	machine timeslice.Machine
	notice  *notice
	running []*runningJob
	// turn picks the job that gets the next slice.
	turn int
	// ended means that the screen has yet to show that a job has ended.
	ended bool
}

type runningJob struct {
	*timeslice.Job
	title string
	age   time.Duration
}

// start begins a job under a title such as "Making the GIF". Its error, if any, becomes a notice.
// The job may use the viewer as a click's handler would, but the viewer may change at each of its pauses.
func (r *jobRunner) start(title string, work func(*timeslice.Job) error) {
	started := &runningJob{title: title, Job: r.machine.New(func(j *timeslice.Job) { r.notice.report(work(j)) })}
	r.running = append(r.running, started)
	r.run(started, r.machine.Now().Add(firstSlice))
}

// startUntitled begins a job that the user has not asked for. It has no bar.
func (r *jobRunner) startUntitled(work func(*timeslice.Job)) {
	r.start("", func(j *timeslice.Job) error {
		work(j)
		return nil
	})
}

func (r *jobRunner) run(job *runningJob, stop time.Time) {
	if job.Run(stop) {
		r.remove(job)
	}
}

func (r *jobRunner) remove(job *runningJob) {
	job.Cancel()
	r.running = slices.DeleteFunc(r.running, func(other *runningJob) bool { return other == job })
	r.ended = true
}

// cancel gives up any job of that title.
func (r *jobRunner) cancel(title string) {
	for _, job := range slices.Clone(r.running) {
		if job.title == title {
			r.remove(job)
		}
	}
}

// CancelJobs gives up every long job, such as an export, so that each removes its temporary files.
func (a *App) CancelJobs() {
	for len(a.jobs.running) > 0 {
		a.jobs.remove(a.jobs.running[0])
	}
}

// has reports whether a job of that title is under way.
func (r *jobRunner) has(title string) bool {
	return slices.ContainsFunc(r.running, func(job *runningJob) bool { return job.title == title })
}

// runNext gives the next job a slice.
func (r *jobRunner) runNext(slice time.Duration) {
	if len(r.running) > 0 {
		r.turn++
		r.run(r.running[r.turn%len(r.running)], r.machine.Now().Add(slice))
	}
}

// wantTime reports whether any job could use more time.
func (r *jobRunner) wantTime() bool {
	return slices.ContainsFunc(r.running, func(job *runningJob) bool { return !job.Waiting() })
}

// tick passes time, and reports whether the bars have changed.
func (r *jobRunner) tick(elapsed time.Duration) (changed bool) {
	changed = r.ended
	r.ended = false
	for _, job := range r.running {
		if job.title != "" {
			job.age += elapsed
			changed = true
		}
	}
	return changed
}

// draw stacks the bars upwards from the foot of an area, and returns the room that is left.
func (r *jobRunner) draw(c *ui.Context, area canvas.Rect) canvas.Rect {
	for _, job := range r.running {
		if job.age < unnoticedWait {
			continue
		}
		share, known := job.Share()
		card := progress{job.title, share, known, job.age}.draw(c, area, ui.ControlHeight)
		giveUp := ui.Button{
			ID: ui.ID("task/" + job.title), Spoken: "Give up: " + job.title, Tip: "Give up",
			Icon: ui.CloseIcon, Quiet: true, Click: func() { r.remove(job) },
		}
		centre := canvas.Pt(card.Right()-ui.ControlHeight/2-6, card.Centre().Y)
		c.Button(giveUp, canvas.Around(centre, ui.ControlHeight, ui.ControlHeight))
		area.H -= card.H + 6
	}
	return area
}

// progress is a wait as the user sees it.
type progress struct {
	title string
	// share is how much is done, if known. Otherwise the bar swings with age.
	share float64
	known bool
	age   time.Duration
}

// draw puts a card at the foot of an area, with some width to spare at its right, and returns its place.
func (p progress) draw(c *ui.Context, area canvas.Rect, spare float64) canvas.Rect {
	const padding, height, aboveScale = 14, 50, 44
	t, width := c.Theme, min(320, area.W-2*mapMargin)
	card := canvas.Rect{X: area.Centre().X - width/2, Y: area.Bottom() - aboveScale - height, W: width, H: height}
	track := canvas.Rect{X: card.X + padding, Y: card.Bottom() - 16, W: width - 2*padding - spare, H: 5}
	c.List.Box(canvas.Style{Fill: t.Panel, Stroke: t.Border, Width: 1}, card, 9)
	c.List.Text(typeface.Truncate(p.title, ui.Label, track.W), canvas.Pt(track.X, card.Y+18), ui.Label, t.Text, canvas.Left)
	c.List.Box(canvas.Filled(t.Idle), track, 2.5)
	done := track
	if p.known {
		done.W *= min(p.share, 1)
	} else {
		done.W = track.W / 4
		done.X += (track.W - done.W) * (1 - math.Cos(3*p.age.Seconds())) / 2
	}
	c.List.Box(canvas.Filled(t.Text), done, 2.5)
	return card
}
