package render

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
	"time"

	"github.com/wransim/wransim/render/internal/app/viewer"
)

const (
	// mostMemory is half of what WebAssembly can address.
	mostMemory = 2 << 30
	// The runtime starts a collection of its own once the heap is heapGrowth times what was left by the last.
	heapGrowth = 5
	// usualGarbage can be swept up in a few milliseconds.
	usualGarbage = 32 << 20
)

// background runs the viewer's work between frames, one short task of the browser's at a time.
// It posts messages to itself because, unlike timers, they come without delay, even in a hidden tab.
type background struct {
	port   js.Value
	posted bool
	// weighed is when collect last looked at the heap.
	weighed time.Time
}

func (b *background) start(app *viewer.App, input *pageInput) {
	debug.SetGCPercent(100 * (heapGrowth - 1))
	debug.SetMemoryLimit(mostMemory)
	channel := js.Global().Get("MessageChannel").New()
	input.listen(channel.Get("port1"), "message", func(js.Value) {
		b.posted = false
		if b.collect() || app.Compute() {
			b.wake()
		}
	})
	channel.Get("port1").Call("start")
	b.port = channel.Get("port2")
}

// collect runs the garbage collector if it is due, and reports whether it did. With one thread a collection cannot
// be spread out, so it had better have a task to itself, and come before there is much to sweep.
func (b *background) collect() bool {
	const often = 80 * time.Millisecond
	if time.Since(b.weighed) < often {
		return false
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	live := memory.NextGC / heapGrowth
	due := min(memory.NextGC/4*3, live+max(usualGarbage, live/2))
	b.weighed = time.Now()
	if memory.HeapAlloc < due || memory.NextGC > mostMemory/2 {
		return false
	}
	runtime.GC()
	return true
}

func (b *background) wake() {
	if !b.posted {
		b.posted = true
		b.port.Call("postMessage", nil)
	}
}

func (p *page) compute(*viewer.App, time.Time) { p.background.wake() }
