package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/export"
)

type exportCommand struct {
	Search searchFlags `embed:""`
	Output string      `short:"o" required:"" placeholder:"FILE" help:"File to write, or - for standard output."`
	Format string      `placeholder:"FORMAT" help:"One of svg, png, gif, csv, geojson, kml. The default is the file's extension."`

	Width  int    `group:"Pictures" placeholder:"PIXELS" help:"From 240 to 8192. The default is 1200 for SVG, 2400 for PNG and 900 for GIF."`
	Height int    `group:"Pictures" placeholder:"PIXELS" help:"The default is three quarters of the width."`
	Theme  string `group:"Pictures" enum:"dark,light" default:"dark" help:"One of dark, light."`
}

func (*exportCommand) Help() string {
	return `SVG and PNG draw the allocation that "wransim solve" finds, and CSV, GeoJSON and KML list it. A GIF plays the search, and then the scenario's events.

Examples:

  wransim export network.json -o map.svg --theme light
  wransim export network.json -o sites.kml --algorithm cga --seed 7
  wransim generate --zones 3x3 | wransim export - -o run.gif
  wransim export network.json -o - --format csv`
}

func (cmd *exportCommand) look() export.Look {
	return export.Look{Width: cmd.Width, Height: cmd.Height, Light: cmd.Theme == "light"}
}

func (cmd *exportCommand) format() (export.Format, error) {
	name, what := cmd.Format, "format"
	if name == "" {
		name, what = strings.TrimPrefix(filepath.Ext(cmd.Output), "."), "extension"
	}
	known := joinNames(export.Formats(), func(f export.Format) string { return string(f) })
	switch format := export.Format(strings.ToLower(name)); {
	case format == "":
		return "", fmt.Errorf("%q has no extension, so give --format: one of %s", cmd.Output, known)
	case !slices.Contains(export.Formats(), format):
		return "", fmt.Errorf("unknown %s %q; use one of %s", what, name, known)
	case format == export.GIF && cmd.Search.Clock == engine.Wall:
		return "", errors.New("a GIF plays the search in slow motion, so it needs --clock simulated")
	default:
		return format, cmd.look().Validate()
	}
}

func (cmd *exportCommand) Run(c *console) error {
	format, err := cmd.format()
	if err != nil {
		return usageError{err}
	}
	if sameFile(cmd.Search.Scenario, cmd.Output) {
		return usageError{fmt.Errorf("the output would overwrite the scenario in %s", cmd.Output)}
	}
	s, options, err := cmd.Search.load(c)
	if err != nil {
		return err
	}
	// The search runs inside the write, so that a file which cannot be made costs no wait.
	return c.write(cmd.Output, func(w io.Writer) error {
		if format == export.GIF {
			options.OnProgress = reporter(c, drawingProgress)
			return export.Animation(c.ctx, w, s, options, cmd.look())
		}
		result, err := engine.Solve(c.ctx, s, options)
		if err != nil {
			return err
		}
		if warning := shortfall(result, options); warning != "" {
			c.say("%s", warning)
		}
		if s.Origin == nil && (format == export.GeoJSON || format == export.KML) {
			c.say(`the scenario has no "origin", so it is placed at sea, at latitude 0 and longitude 0`)
		}
		return export.Allocation(w, format, s, result, cmd.look())
	})
}
