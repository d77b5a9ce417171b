package cli

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/shutdown"
)

// gracePeriod is how long an interrupted command has to return by itself. Work that takes no context, such as
// drawing a picture or waiting for input, is then abandoned.
const gracePeriod = 250 * time.Millisecond

// brokenPipe is SIGPIPE, for which WebAssembly has no name.
const brokenPipe = syscall.Signal(13)

// Main carries out the program's own command line, and exits.
func Main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(engine.MemoryLimit)
	}
	// Writing to a closed pipe then fails. By default it would kill the program, and leave its temporary files.
	signal.Notify(make(chan os.Signal, 1), brokenPipe)
	ctx, _ := shutdown.Watch()
	c := &console{ctx: ctx, stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	context.AfterFunc(ctx, func() {
		time.Sleep(gracePeriod)
		if !c.finishing.Load() {
			shutdown.Exit(c.interrupted())
		}
	})
	shutdown.Exit(c.run(os.Args[1:]))
}

// mustFinish makes a first interrupt wait for the command, which now has something to print or to complete.
// A second one still ends it at once.
func (c *console) mustFinish() { c.finishing.Store(true) }

// interrupted says so, once, and returns the exit status.
func (c *console) interrupted() int {
	c.saidInterrupted.Do(func() { c.say("interrupted") })
	return exitInterrupted
}

// outputClosed reports that the reader of standard output has gone, as head does once it has enough.
func outputClosed(err error) bool {
	failed, ok := errors.AsType[*fs.PathError](err)
	return ok && failed.Path == os.Stdout.Name() && errors.Is(failed, syscall.EPIPE)
}
