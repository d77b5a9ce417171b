//go:build !js

// Command desktop shows the viewer in a window.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render"
)

const usage = `Usage: wransim-desktop [SCENARIO]

Opens the simulator in a window, on a scenario file ("-" is standard input)
or else on the paper's 3x3 deployment.
`

func main() {
	flag.Usage = func() { fmt.Fprint(os.Stderr, usage) }
	flag.Parse()
	if flag.NArg() > 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "wransim-desktop:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) == 0 {
		return render.Run(render.Options{})
	}
	s, err := read(args[0])
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err // it would name the file a second time
		}
		return fmt.Errorf("%s: %w", args[0], err)
	}
	return render.Run(render.Options{Scenario: s})
}

func read(path string) (*scenario.Scenario, error) {
	if path == "-" {
		return scenario.Read(os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return scenario.Read(file)
}
