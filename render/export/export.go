// Package export writes an allocation as a picture or as data, and a run as an animation. It needs no display.
// Pictures show the map as the viewer draws it, and users' names stay text in every format.
package export

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/output/datafile"
	"github.com/wransim/wransim/render/internal/output/picture"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats. GeoJSON and KML place a scenario that has no origin at latitude 0 and longitude 0, and say so in their description.
const (
	SVG Format = "svg"
	PNG Format = "png"
	// GIF is written by Animation, and the others by Allocation.
	GIF Format = "gif"
	// CSV puts an apostrophe before any name that a spreadsheet would take for a formula, a number or a date.
	CSV     Format = "csv"
	GeoJSON Format = "geojson"
	KML     Format = "kml"
)

// Formats lists the formats that need no other program.
func Formats() []Format { return []Format{SVG, PNG, GIF, CSV, GeoJSON, KML} }

// Look says how a picture is drawn. The zero value is the dark theme at the format's usual size.
type Look struct {
	// Width and Height are in pixels, from 240 to 8192. If one is zero, the picture is 4 wide to 3 high.
	// If both are, an SVG is 1200 wide, a PNG 2400 and a GIF 900.
	Width, Height int
	// Light chooses the light theme, which suits print.
	Light bool
}

// Validate reports a size that cannot be used.
func (l Look) Validate() error { return l.setup(SVG).Validate() }

var usualWidths = map[Format]int{SVG: 1200, PNG: 2400, GIF: 900}

func (l Look) setup(format Format) picture.Setup {
	setup := picture.Setup{Options: scene.Options{Theme: theme.Dark, Layers: scene.DefaultLayers}}
	setup.Width = cmp.Or(l.Width, l.Height*4/3, usualWidths[format])
	setup.Height = cmp.Or(l.Height, setup.Width*3/4)
	if l.Light {
		setup.Theme = theme.Light
	}
	return setup
}

// Allocation writes the result that engine.Solve gave for a scenario, in any format but GIF.
func Allocation(w io.Writer, format Format, s *scenario.Scenario, result *engine.Result, look Look) error {
	moment, err := momentOf(s, result)
	if err != nil {
		return err
	}
	switch format {
	case SVG:
		return picture.SVG(w, look.setup(format), moment)
	case PNG:
		return picture.PNG(w, look.setup(format), moment)
	case CSV:
		return datafile.CSV(w, moment.Problem.Scenario(), result)
	case GeoJSON:
		return datafile.GeoJSON(w, moment.Problem.Scenario(), result)
	case KML:
		return datafile.KML(w, moment.Problem.Scenario(), result)
	case GIF:
		return errors.New("a GIF shows a whole run: use Animation")
	}
	return scenario.Unknown("format", format, Formats())
}

// Animation runs a scenario and its events on the simulated clock, and writes the run as a looping GIF.
// The search's OnProgress is told the share of the frames that are drawn. If the context ends first, nothing is written.
func Animation(ctx context.Context, w io.Writer, s *scenario.Scenario, search engine.Options, look Look) error {
	var report func(share float64)
	if onProgress := search.OnProgress; onProgress != nil {
		report = func(share float64) { onProgress(share, solver.Progress{}) }
	}
	search.OnProgress = nil
	animation, err := picture.NewAnimation(look.setup(GIF), picture.Run{Scenario: s, Search: search})
	if err != nil {
		return err
	}
	var file []byte
	err = runJob(ctx, report, func(j *timeslice.Job) error {
		file = animation.Render(j)
		return nil
	})
	if err == nil {
		_, err = w.Write(file)
	}
	return err
}

// runJob runs a job to its end, or to that of the context. At each pause it reports the share that is done, if report is not nil.
func runJob(ctx context.Context, report func(share float64), work func(*timeslice.Job) error) (err error) {
	j := timeslice.Machine{Now: time.Now}.New(func(j *timeslice.Job) { err = work(j) })
	defer j.Cancel()
	for ctx.Err() == nil && !j.Run(time.Time{}) {
		if share, known := j.Share(); known && report != nil {
			report(share)
		}
	}
	return cmp.Or(ctx.Err(), err)
}
