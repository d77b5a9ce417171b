// Command _make does the work of "make web" and "make dist", from the top of the repository.
// The underscore keeps it out of "go install ./cmd/...".
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/wransim/wransim/cmd/wransim/internal/pack"
	"github.com/wransim/wransim/cmd/wransim/internal/release"
)

var (
	dir     = flag.String("dir", "web", "the site's folder")
	compile = flag.Bool("compile", true, "build wransim.wasm, rather than take the one that is there")
	single  = flag.String("single", "", "also write the site as this one `file`")
	out     = flag.String("release", "", "also write a release into this `folder`")
	targets = flag.String("targets", "", "the release's `systems`, such as \"linux/amd64 darwin/arm64\"; by default, all")
	version = flag.String("version", "", "the release's version")
	date    = flag.Int64("date", 0, "the date of the release's files, in `seconds` since 1970")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run() error {
	chosen, err := release.Targets(strings.Fields(*targets))
	if err != nil {
		return err
	}
	if *compile {
		if err := pack.Compile(*dir); err != nil {
			return err
		}
	}
	if err := pack.Site(*dir, *single); err != nil || *out == "" {
		return err
	}
	return release.Release{
		Dir: *out, Site: *dir, Single: *single, Targets: chosen, Version: *version, Date: time.Unix(*date, 0),
	}.Write(os.Stdout)
}
