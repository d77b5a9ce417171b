package export

import (
	"context"
	"io"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// ChartFormats lists the formats of a Chart.
func ChartFormats() []Format { return []Format{SVG, PNG, CSV} }

// Chart runs the search that engine.Solve would, on the simulated clock, and writes the viewer's chart of its score against time.
// If one side of the look is zero, the picture is 16 wide to 9 high.
func Chart(ctx context.Context, w io.Writer, format Format, s *scenario.Scenario, search engine.Options, look Look) error {
	if !slices.Contains(ChartFormats(), format) {
		return scenario.Unknown("format", format, ChartFormats())
	}
	world, err := engine.AtStart(s)
	if err != nil {
		return err
	}
	world.Script = nil // A later event would cut the search short.
	var chart viewer.Chart
	err = runJob(ctx, nil, func(j *timeslice.Job) (err error) {
		chart, err = viewer.ChartOf(j, permalink.Permalink{Scenario: world.Document(), Options: search})
		return err
	})
	if err != nil {
		return err
	}
	setup := look.setup(format)
	chart.Width, chart.Height = look.widescreen(setup.Width)
	chart.Theme = setup.Theme
	switch format {
	case SVG:
		return chart.SVG(w)
	case PNG:
		return chart.PNG(w)
	}
	return chart.CSV(w)
}
