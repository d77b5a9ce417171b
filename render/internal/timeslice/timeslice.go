// Package timeslice runs long work a slice at a time, so that frames go on being drawn.
//
// A job is an ordinary function that calls Pause often. It runs only inside Run, and so never at the same
// time as the viewer: it needs no locks, but whatever it does not own may have changed after each Pause.
package timeslice

import (
	"io"
	"iter"
	"runtime"
	"time"

	"github.com/wransim/wransim/engine/pause"
)

// Machine is what jobs run on.
type Machine struct {
	Now func() time.Time
	// Threads means that Offload may use another core.
	Threads bool
	// Wake, if not nil, asks the jobs' owner to run them soon. A hidden page has no frames to do that.
	Wake func()
}

// Job is a function that can be put aside. The function calls Pause, Await, Offload, Report and Writer; its owner calls the rest.
type Job struct {
	machine Machine
	resume  func() (struct{}, bool)
	cancel  func()
	yield   func(struct{}) bool
	// stop is the end of the present slice.
	stop time.Time
	// share is negative until the first Report.
	share   float64
	waiting bool
}

// cancelled is the panic that unwinds a job, so that its loops need not check for it.
type cancelled struct{}

// New returns a job that has yet to start. It must be run to its end, or cancelled.
func (m Machine) New(work func(*Job)) *Job {
	j := &Job{machine: m, share: -1}
	j.resume, j.cancel = iter.Pull(func(yield func(struct{}) bool) {
		defer func() {
			if reason := recover(); reason != nil && reason != (cancelled{}) {
				panic(reason)
			}
		}()
		j.yield = yield
		work(j)
	})
	return j
}

// Run goes on with the job until its first Pause after stop, and reports whether it has ended.
func (j *Job) Run(stop time.Time) (done bool) {
	j.stop = stop
	j.waiting = false
	_, more := j.resume()
	return !more
}

// Threads reports whether Offload uses another core.
func (j *Job) Threads() bool { return j.machine.Threads }

// Waiting reports whether the job is held up by something else, so that more time would not help it.
func (j *Job) Waiting() bool { return j.waiting }

// Cancel ends the job where it last paused. Only its deferred calls are run.
func (j *Job) Cancel() { j.cancel() }

// Share returns how much is done, from 0 to 1, if the job has said.
func (j *Job) Share() (share float64, known bool) { return max(j.share, 0), j.share >= 0 }

// Report says how much is done, from 0 to 1.
func (j *Job) Report(share float64) { j.share = share }

// Pause waits for the next slice if this one is used up. Call it after every millisecond or two of work.
func (j *Job) Pause() {
	if j.machine.Now().After(j.stop) {
		j.rest()
	}
}

func (j *Job) rest() {
	if !j.yield(struct{}{}) {
		panic(cancelled{})
	}
}

// Await rests until something outside the job, such as the browser, is ready.
func (j *Job) Await(ready func() bool) {
	for !ready() {
		j.waiting = true
		j.rest()
	}
}

// Wake says, from a callback on the job's own thread, that what it awaits may be ready.
func (j *Job) Wake() {
	j.waiting = false
	if j.machine.Wake != nil {
		j.machine.Wake()
	}
}

// Offload runs work that takes no Job, such as one of the engine's readers: on another core, or in a
// browser by pausing at each pause.Point. The work must use nothing that anything else may change,
// and must not pause the job itself.
func (j *Job) Offload(work func()) {
	switch {
	case j.machine.Threads:
		ended := make(chan struct{})
		go func() {
			defer close(ended)
			work()
		}()
		j.Await(func() bool {
			select {
			case <-ended:
				return true
			case <-time.After(time.Millisecond): // Short work ends within its frame.
				return false
			}
		})
	case runtime.GOOS == "js":
		pause.During(work, j.Pause)
	default:
		work()
	}
}

// Writer returns a writer that pauses before each write, which spreads out any encoder that streams.
func (j *Job) Writer(w io.Writer) io.Writer { return pausingWriter{j, w} }

type pausingWriter struct {
	job *Job
	io.Writer
}

func (w pausingWriter) Write(data []byte) (int, error) {
	w.job.Pause()
	return w.Writer.Write(data)
}
