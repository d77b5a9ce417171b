package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/solver"
)

type solveCommand struct {
	Search searchFlags `embed:""`
	JSON   bool        `name:"json" help:"Print the result as JSON."`
}

func (*solveCommand) Help() string {
	var algorithms table
	for _, algorithm := range solver.Algorithms() {
		algorithms.add("  "+string(algorithm.Name), algorithm.Title)
	}
	return "Algorithms:\n\n" + algorithms.format(2) + `
Examples:

  wransim solve network.json
  wransim solve network.json --algorithm cga --deadline 500ms --seed 7 --json
  wransim generate --zones 2x2 | wransim solve - --algorithm exact`
}

func (cmd *solveCommand) Run(c *console) error {
	s, options, err := cmd.Search.load(c)
	if err != nil {
		return err
	}
	// Once a search has begun it has a best allocation, which is worth printing even after an interrupt.
	report := options.OnProgress
	options.OnProgress = func(share float64, progress solver.Progress) {
		c.mustFinish()
		report(share, progress)
	}
	result, searchErr := engine.Solve(c.ctx, s, options)
	if result == nil {
		return fmt.Errorf("%s: %w", inputName(cmd.Search.Scenario), searchErr)
	}
	if warning := shortfall(result, options); warning != "" && searchErr == nil {
		c.say("%s", warning)
	}
	if cmd.JSON {
		err = printJSON(c.stdout, result)
	} else {
		_, err = io.WriteString(c.stdout, describeResult(s, result))
	}
	return cmp.Or(err, searchErr)
}
