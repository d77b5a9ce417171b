// Package shutdown lets the command line and the window end on a signal, and leave no temporary file or child
// process behind. Other programs need nothing from this package.
package shutdown

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"syscall"
)

// Interrupted is the exit status of a program that a signal has cut short.
const Interrupted = 130

// hangUp is SIGHUP, for which WebAssembly has no name.
const hangUp = syscall.Signal(1)

// Watch returns a context that ends at the first SIGINT, SIGTERM or SIGHUP. A second signal calls Exit.
// Under nohup, SIGHUP stays ignored. Calling stop ends the context, and gives the signals back.
func Watch() (ctx context.Context, stop func()) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(hangUp) {
		signal.Notify(signals, hangUp)
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		cancel()
		for next := range signals {
			// Closing a terminal can send SIGHUP twice, and means it once.
			if next != hangUp {
				Exit(Interrupted)
			}
		}
	}()
	return ctx, sync.OnceFunc(func() {
		signal.Stop(signals)
		close(signals)
	})
}

var (
	// mu guards pending. Exit keeps it, so that nothing is created after the last removal.
	mu      sync.Mutex
	pending = map[*func()]bool{}
)

// Guard calls create, which makes something that must not outlive the program. If that succeeds, remove is
// called once: by release or by Exit, whichever comes first. Both must be brief, and remove safe on any goroutine.
func Guard(create func() error, remove func()) (release func(), err error) {
	mu.Lock()
	defer mu.Unlock()
	if err := create(); err != nil {
		return nil, err
	}
	pending[&remove] = true
	return sync.OnceFunc(func() {
		mu.Lock()
		defer mu.Unlock()
		delete(pending, &remove)
		remove()
	}), nil
}

// Exit removes whatever is still guarded, and ends the program.
func Exit(status int) {
	mu.Lock()
	for remove := range pending {
		(*remove)()
	}
	os.Exit(status)
}
