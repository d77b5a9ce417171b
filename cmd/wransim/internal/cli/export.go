package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/export"
)

type exportCommand struct {
	Search searchFlags `embed:""`
	Output string      `short:"o" required:"" placeholder:"FILE" help:"File to write, or - for standard output."`
	Format string      `placeholder:"FORMAT" help:"One of svg, png, gif, csv, geojson, kml, mp4, webm. The default is the file's extension."`

	Width  int     `group:"Pictures" placeholder:"PIXELS" help:"From 240 to 8192. The default is 1200 for SVG, 2400 for PNG, 900 for GIF and 1280 for a video."`
	Height int     `group:"Pictures" placeholder:"PIXELS" help:"The default is three quarters of the width, or for a chart or a video nine sixteenths."`
	Theme  string  `group:"Pictures" enum:"dark,light" default:"dark" help:"One of dark, light."`
	Chart  bool    `group:"Pictures" help:"Save the chart of the search in place of the map, as svg, png or csv."`
	Pace   float64 `group:"Pictures" placeholder:"RATIO" help:"Simulated seconds to a second of video. The default is 0.1, and faster while nothing changes."`
}

func (*exportCommand) Help() string {
	return `SVG and PNG draw the allocation that "wransim solve" finds, and CSV, GeoJSON and KML list it. A GIF plays the search,
and then the scenario's events. So do MP4 and WebM, with captions and at up to 1920x1080, if ffmpeg is installed.

Examples:

  wransim export network.json -o map.svg --theme light
  wransim export network.json -o sites.kml --algorithm cga --seed 7
  wransim generate --zones 3x3 | wransim export - -o run.gif
  wransim export network.json -o run.mp4 --width 1920
  wransim export network.json -o chart.svg --chart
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
	formats := slices.Concat(export.Formats(), export.VideoFormats())
	known := joinNames(formats, func(f export.Format) string { return string(f) })
	switch format := export.Format(strings.ToLower(name)); {
	case format == "":
		return "", fmt.Errorf("%q has no extension, so give --format: one of %s", cmd.Output, known)
	case !slices.Contains(formats, format):
		return "", fmt.Errorf("unknown %s %q; use one of %s", what, name, known)
	default:
		return format, cmd.suits(format)
	}
}

// suits reports a flag that does not go with a format.
func (cmd *exportCommand) suits(format export.Format) error {
	isVideo := slices.Contains(export.VideoFormats(), format)
	switch {
	case cmd.Chart && !slices.Contains(export.ChartFormats(), format):
		return fmt.Errorf("a chart is svg, png or csv, and not %s", format)
	case (format == export.GIF || isVideo || cmd.Chart) && cmd.Search.Clock == engine.Wall:
		return errors.New("a GIF, a video or a chart follows the search in slow motion, so it needs --clock simulated")
	case cmd.Pace != 0 && !isVideo:
		return errors.New("--pace is for mp4 and webm")
	case isVideo:
		return cmd.film().Validate()
	}
	return cmd.look().Validate()
}

func (cmd *exportCommand) film() export.Film { return export.Film{Look: cmd.look(), Pace: cmd.Pace} }

func (cmd *exportCommand) writeVideo(c *console, w io.Writer, format export.Format, s *scenario.Scenario, options engine.Options) error {
	meter := newMeter(c)
	film := cmd.film()
	film.OnProgress = func(share float64) { meter.show(int(1000*share), 1000) }
	length, err := film.Write(c.ctx, w, format, s, options)
	meter.clear()
	if length >= export.LongestVideo {
		c.say("the video ends at the limit of %.0f minutes; a higher --pace would fit more in", export.LongestVideo.Minutes())
	}
	return err
}

func (cmd *exportCommand) writeAllocation(c *console, w io.Writer, format export.Format, s *scenario.Scenario, options engine.Options) error {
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
		switch {
		case cmd.Chart:
			return export.Chart(c.ctx, w, format, s, options, cmd.look())
		case slices.Contains(export.VideoFormats(), format):
			return cmd.writeVideo(c, w, format, s, options)
		case format == export.GIF:
			options.OnProgress = reporter(c, drawingProgress)
			return export.Animation(c.ctx, w, s, options, cmd.look())
		}
		return cmd.writeAllocation(c, w, format, s, options)
	})
}
