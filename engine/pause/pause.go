// Package pause lets a program with one thread, such as a page, get a word in during a long call to the engine.
// WebAssembly does not preempt goroutines, so readers and writers of files call Point in their loops.
// Other programs need nothing from this package.
package pause

import "io"

// handler is nil outside During, and while it is itself running.
var handler func()

// Point marks a place where work may be put aside, or abandoned. No lock may be held there, and nothing
// that others can see may be half built. For a value that is worked out once, use Once or OnceValue.
func Point() {
	if handler != nil {
		handle()
	}
}

func handle() {
	h := handler
	handler = nil
	h()
	handler = h
}

// During runs work, and calls pause at each Point that it passes. Pause may use the engine itself, or panic
// to abandon the work. It needs GOMAXPROCS to be 1, and no other goroutine may use the engine meanwhile.
func During(work, pause func()) {
	outer := handler
	defer func() { handler = outer }()
	handler = pause
	work()
}

// Reader passes a Point after every few kilobytes, which spreads out any decoder that streams.
func Reader(r io.Reader) io.Reader { return reader{r} }

type reader struct{ io.Reader }

func (r reader) Read(into []byte) (int, error) {
	const piece = 8 << 10
	Point()
	return r.Reader.Read(into[:min(len(into), piece)])
}

// Writer passes a Point before each write, which spreads out any encoder that streams.
func Writer(w io.Writer) io.Writer { return writer{w} }

type writer struct{ io.Writer }

func (w writer) Write(data []byte) (int, error) {
	Point()
	return w.Writer.Write(data)
}
