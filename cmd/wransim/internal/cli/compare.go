package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/estimate"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/trials"
)

type compareCommand struct {
	Search     searchFlags   `embed:""`
	Algorithms []solver.Name `default:"dga,dga-plus" help:"The algorithms to run, with commas between."`
	Seeds      int           `default:"20" help:"Runs of each algorithm. The seeds count up from --seed."`
	JSON       bool          `name:"json" help:"Print each run's result as a line of JSON, in place of the summary."`
}

func (*compareCommand) Help() string {
	return `Runs each algorithm once for each seed, on every core, and prints the means with their 95% intervals. Each run is also
measured against the best allocation known: the optimum where a short exact search proves it.

Examples:

  wransim compare network.json --algorithms dga,dga-plus,annealing --seeds 50
  wransim compare network.json --loss 0.2 --json > runs.jsonl`
}

func given(line *kong.Context, flag string) bool {
	return slices.ContainsFunc(line.Path, func(p *kong.Path) bool { return p.Flag != nil && p.Flag.Name == flag })
}

func (cmd *compareCommand) Run(c *console, line *kong.Context) error {
	study := trials.Study{Options: cmd.Search.options(), Algorithms: cmd.Algorithms, Seeds: cmd.Seeds}
	if given(line, "algorithm") {
		if given(line, "algorithms") {
			return usageError{errors.New("give --algorithm or --algorithms, not both")}
		}
		study.Algorithms = []solver.Name{cmd.Search.Algorithm}
	}
	err := study.Validate()
	if err != nil {
		return usageError{err}
	}
	if slices.Contains(study.Algorithms, bruteForce) {
		cmd.Search.Algorithm = bruteForce // So that load warns if it could not end in time.
	}
	study.Scenario, study.Options, err = cmd.Search.load(c)
	if err != nil {
		return err
	}
	scores, err := cmd.runAll(c, study)
	if cmd.JSON || len(scores) == 0 {
		return err
	}
	best := trials.Best(scores[0], scores...)
	if err == nil && !best.Proven {
		var reference trials.Score
		reference, err = study.Reference(c.ctx)
		best = trials.Best(best, reference)
	}
	// The runs that ended before an interrupt are still worth printing.
	_, printErr := io.WriteString(c.stdout, describeStudy(trials.Summarise(scores, best), best))
	return errors.Join(err, printErr)
}

func (cmd *compareCommand) runAll(c *console, study trials.Study) (scores []trials.Score, err error) {
	lines := json.NewEncoder(c.stdout)
	warned := map[string]bool{}
	meter := newMeter(c)
	defer meter.clear()
	if meter.terminal {
		meter.show(0, study.Runs())
	}
	err = study.Run(c.ctx, func(result *engine.Result) error {
		c.mustFinish()
		meter.clear()
		if warning := shortfall(result, study.Options); warning != "" && !warned[warning] {
			warned[warning] = true
			c.say("%s: %s", result.Algorithm, warning)
		}
		scores = append(scores, trials.ScoreOf(result))
		defer meter.show(len(scores), study.Runs())
		if cmd.JSON {
			return lines.Encode(result)
		}
		return nil
	})
	return scores, err
}

func describeStudy(summaries []trials.Summary, best trials.Score) string {
	standard, found := "best known", "which is not proven to be the optimum"
	if best.Proven {
		standard, found = "optimum", "proven by an exhaustive search"
	}
	rows := table{{"Algorithm", "Runs", "Fitness", "% of " + standard, "Worst %", "Sum rate, Mb/s", "Throughput, Mb/s", "CPEs served", "kB sent"}}
	for _, s := range summaries {
		rows.add(string(s.Algorithm), fmt.Sprint(s.Share.N), plusOrMinus(s.Fitness, 2),
			plusOrMinus(estimate.Mean(s.Shares), 1), fmt.Sprintf("%.1f", s.Worst()),
			plusOrMinus(s.SumRateMbps, 1), plusOrMinus(s.ThroughputMbps, 1), plusOrMinus(s.Served, 1),
			fmt.Sprintf("%.1f", s.BytesSent.Mean/1000))
	}
	const key = "\nFigures are means, and ± gives the 95% confidence interval of each.\n"
	return rows.format(1) + key + fmt.Sprintf("The %s has a fitness of %.2f, %s.\n", standard, best.Fitness, found)
}

// plusOrMinus gives no interval for a single run, whose spread is unknown.
func plusOrMinus(i estimate.Interval, decimals int) string {
	if i.N < 2 {
		return fmt.Sprintf("%.*f", decimals, i.Mean)
	}
	return fmt.Sprintf("%.*f ± %.[1]*[3]f", decimals, i.Mean, i.High-i.Mean)
}
