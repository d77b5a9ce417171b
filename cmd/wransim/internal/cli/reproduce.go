package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/wransim/wransim/cmd/wransim/internal/report"
	"github.com/wransim/wransim/cmd/wransim/internal/study"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/wholefile"
)

type reproduceCommand struct {
	Out   string `required:"" placeholder:"DIR" help:"Write the report into this directory, which is made if need be."`
	Quick bool   `help:"Make the same files in seconds, from three deployments of one run each."`
	Seed  uint64 `default:"1" help:"The same seed writes the same files, on any number of cores."`
}

var (
	fullStudy  = study.Plan{Deployments: 10, Runs: 10, FurtherRuns: 2, Speed: solver.DefaultSettings().Speed, ProofLinks: 3e8}
	quickStudy = study.Plan{Deployments: 3, Runs: 1, FurtherRuns: 1, Coarse: true, Speed: fullStudy.Speed, ProofLinks: 2e7}
)

func (*reproduceCommand) Help() string {
	return `Runs the experiments of the paper's section VII, ten runs on each of ten deployments, and some that go past it:
real beacons, the summed limit, hills, bonding and fairness. That takes several minutes, on every core. Each figure is
written as SVG, PDF and CSV, and index.html gives a verdict on each of the paper's claims.

Examples:

  wransim reproduce --out results
  wransim reproduce --out trial --quick --seed 7`
}

func (cmd *reproduceCommand) Run(c *console) error {
	if cmd.Out == "" || cmd.Out == standardStream {
		return usageError{fmt.Errorf("--out needs the name of a directory, not %q", cmd.Out)}
	}
	if err := prepareDirectory(cmd.Out); err != nil {
		return err
	}
	plan := fullStudy
	command := fmt.Sprintf("wransim reproduce --out DIR --seed %d", cmd.Seed)
	if cmd.Quick {
		plan = quickStudy
		command += " --quick"
	}
	plan.Seed = cmd.Seed
	meter := newMeter(c)
	results, err := study.Run(c.ctx, plan, meter.show)
	meter.clear()
	if err != nil {
		return err
	}
	files, err := report.Files(results, command)
	if err != nil {
		return err
	}
	c.mustFinish() // Stopping halfway would leave files of two studies side by side.
	if err := c.ctx.Err(); err != nil {
		return err
	}
	for _, file := range files {
		err := wholefile.Write(filepath.Join(cmd.Out, file.Name), func(w io.Writer) error {
			_, err := w.Write(file.Content)
			return err
		})
		if err != nil {
			return err
		}
	}
	c.say("wrote %d files; open %s", len(files), filepath.Join(cmd.Out, "index.html"))
	return nil
}

// prepareDirectory finds out before the long wait whether the results can be saved.
func prepareDirectory(path string) error {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return err
	}
	onlyTrying := errors.New("nothing to write yet")
	err := wholefile.Write(filepath.Join(path, "index.html"), func(io.Writer) error { return onlyTrying })
	if errors.Is(err, onlyTrying) {
		return nil
	}
	return err
}
