// Package cli is the wransim command line. Each command is a file with a struct of
// flags, a Help method that gives examples, and a Run method that takes the console.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/alecthomas/kong"

	"github.com/wransim/wransim/engine/shutdown"
)

type commands struct {
	Version versionFlag `help:"Show which build this is."`

	Generate generateCommand `cmd:"" help:"Make one of the paper's random deployments."`
	Import   importCommand   `cmd:"" help:"Make a scenario from your own site files."`

	Solve     solveCommand     `cmd:"" help:"Choose a channel and a power for every station."`
	Simulate  simulateCommand  `cmd:"" help:"Play a scenario's events, and plan again after each."`
	Compare   compareCommand   `cmd:"" help:"Run algorithms over many seeds, and give their means and spread."`
	Export    exportCommand    `cmd:"" help:"Save the allocation as a picture, an animation, a table or a map file."`
	Field     fieldCommand     `cmd:"" help:"Predict field strength and path loss by ITU-R P.1546."`
	Reproduce reproduceCommand `cmd:"" help:"Run the paper's experiments, and test its claims."`
	Serve     serveCommand     `cmd:"" help:"Serve the viewer to a browser on this machine."`
}

const description = `Plan IEEE 802.22 rural broadband networks that share TV channels with wireless microphones.

Example:

  wransim generate --zones 3x3 | wransim solve -

A file named "-" is standard input or output. The exit status is 0, 1 for bad input, or 2 for bad usage.`

const (
	exitOK          = 0
	exitBadInput    = 1
	exitBadUsage    = 2
	exitInterrupted = shutdown.Interrupted
	exitBrokenPipe  = 141
)

// usageError is a fault in the command line that only a command's Run can see.
// Faults that a command's Validate method returns count as bad usage already.
type usageError struct{ error }

// Run carries out a command line, given without the program's name, and returns the exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{ctx: ctx, stdin: stdin, stdout: stdout, stderr: stderr}
	return c.run(args)
}

func (c *console) run(args []string) (status int) {
	defer func() {
		if fault := recover(); fault != nil {
			c.say("internal error: %v; please report it with the command and its input", fault)
			status = exitBadInput
		}
	}()
	err := c.dispatch(args)
	switch {
	case err == nil:
		return exitOK
	case c.ctx.Err() != nil:
		return c.interrupted()
	case outputClosed(err):
		return exitBrokenPipe
	}
	c.say("%v", err)
	if errors.As(err, new(usageError)) {
		return exitBadUsage
	}
	return exitBadInput
}

func (c *console) dispatch(args []string) error {
	helped := false
	parser, err := kong.New(&commands{},
		kong.Name("wransim"),
		kong.Description(description),
		kong.Writers(c.stdout, c.stderr),
		kong.Exit(func(int) { helped = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}),
		searchVars(),
		kong.WithHyphenPrefixedParameters(true),
	)
	if err != nil {
		return err
	}
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:len(args):len(args)], "--help")
	}
	parsed, err := parser.Parse(args)
	switch {
	case helped:
		return nil
	case err != nil:
		return usageError{fmt.Errorf("%w (see %q)", err, helpCommand(err))}
	}
	return parsed.Run(c)
}

// helpCommand returns the command line that explains the command in which a parse failed.
func helpCommand(err error) string {
	if failed, ok := errors.AsType[*kong.ParseError](err); ok && failed.Context != nil && failed.Context.Selected() != nil {
		return "wransim " + failed.Context.Selected().Name + " --help"
	}
	return "wransim --help"
}
