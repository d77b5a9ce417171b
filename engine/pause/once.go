package pause

import (
	"sync"
	"sync/atomic"
)

// Once is sync.Once for work that may pass a Point. There, a sync.Once would block every other caller
// for as long as the work was paused, and would count work that was abandoned as done.
//
// Under During it holds no lock. Whoever asks while the work is paused starts it again, and the paused
// run is then abandoned. So any number of runs may begin, but only one gets past its last Point.
type Once struct {
	done atomic.Bool
	// running is held only outside During, where nothing can pause.
	running sync.Mutex
}

// Do calls work, unless some call of Do has already run its work to the end.
func (o *Once) Do(work func()) {
	switch {
	case o.done.Load():
	case handler == nil:
		o.doLocked(work)
	default:
		o.doPausing(work)
	}
}

func (o *Once) doLocked(work func()) {
	o.running.Lock()
	defer o.running.Unlock()
	if !o.done.Load() {
		work()
		o.done.Store(true)
	}
}

// overtaken is the panic that abandons a run of work that another caller has finished.
type overtaken struct{ once *Once }

func (o *Once) doPausing(work func()) {
	defer func() {
		if reason := recover(); reason != nil && reason != (overtaken{o}) {
			panic(reason)
		}
	}()
	pause := handler
	During(work, func() {
		pause()
		if o.done.Load() {
			panic(overtaken{o})
		}
	})
	o.done.Store(true)
}

// OnceValue is sync.OnceValue on a Once.
func OnceValue[T any](compute func() T) func() T {
	var once Once
	var value T
	return func() T {
		once.Do(func() { value = compute() })
		return value
	}
}
