//go:build !js

package render

import "sync"

// backlog makes slow calls outside the frames, one at a time and in order.
type backlog struct {
	mu      sync.Mutex
	waiting []queued
	// busy is true from the adding of a call until there is none waiting or running.
	busy   bool
	worker sync.WaitGroup
}

type queued struct {
	run func()
	// replaceable means that it is dropped if the next call is replaceable too.
	replaceable bool
}

// add queues a call that must be made.
func (b *backlog) add(run func()) { b.push(queued{run, false}) }

// addLatest queues a call in place of the last, if that also came from here and has not begun.
func (b *backlog) addLatest(run func()) { b.push(queued{run, true}) }

func (b *backlog) push(next queued) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if last := len(b.waiting) - 1; last >= 0 && next.replaceable && b.waiting[last].replaceable {
		b.waiting = b.waiting[:last]
	}
	b.waiting = append(b.waiting, next)
	if !b.busy {
		b.busy = true
		b.worker.Go(func() {
			for run := b.pop(); run != nil; run = b.pop() {
				run()
			}
		})
	}
}

// pop returns nil when there is nothing more to do.
func (b *backlog) pop() func() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.busy = len(b.waiting) > 0
	if !b.busy {
		return nil
	}
	next := b.waiting[0]
	b.waiting = b.waiting[1:]
	return next.run
}
