package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
)

type simulateCommand struct {
	Search searchFlags `embed:""`
	Warm   bool        `help:"Start each search from where the last one left off, and not from nothing."`
	JSON   bool        `name:"json" help:"Print each result as one line of JSON."`
}

func (*simulateCommand) Help() string {
	return `The first search begins at 0, and each event starts another. An event that comes before a search's deadline
abandons that search. Each completed search prints one line.

Examples:

  wransim simulate concert.json
  wransim simulate concert.json --warm --loss 0.2 --json`
}

func (cmd *simulateCommand) Run(c *console) error {
	s, options, err := cmd.Search.read(c)
	if err != nil {
		return err
	}
	options.Warm = cmd.Warm
	if options.Algorithm == bruteForce {
		_, problem, err := atStart(s)
		if err != nil {
			return err
		}
		warnIfHopeless(c, problem, options)
	}
	var before *engine.Plan
	for r, err := range engine.Simulate(c.ctx, s, options) {
		if err != nil {
			return fmt.Errorf("%s: %w", inputName(cmd.Search.Scenario), err)
		}
		if warning := warningAbout(r, options); warning != "" {
			c.say("at %s s %s", seconds(r), warning)
		}
		if cmd.JSON {
			err = json.NewEncoder(c.stdout).Encode(r)
		} else {
			_, err = io.WriteString(c.stdout, reallocationRow(r, before))
		}
		if err != nil {
			return err
		}
		before = r.Plan
	}
	return nil
}

func seconds(r engine.Reallocation) string { return strconv.FormatFloat(r.AtS, 'f', -1, 64) }

func warningAbout(r engine.Reallocation, options engine.Options) string {
	if impasse, stuck := r.Problem.Impasse(); stuck {
		return impasse.String()
	}
	return shortfall(r.Result, options)
}

// reallocationRow has fixed widths, since a row is printed before the next is known. The first comes with a heading.
func reallocationRow(r engine.Reallocation, before *engine.Plan) string {
	const layout = "%8s  %9s  %9s  %11s  %7s  %10s  %11s  %s\n"
	heading, retuned := "", "-"
	if before == nil {
		heading = fmt.Sprintf(layout, "At s", "Fitness", "Sum Mb/s", "CPEs served", "Retuned", "Over limit", "Median Mb/s", "After")
	} else {
		retuned = strconv.Itoa(len(r.Plan.Since(before).Retuned))
	}
	served := fmt.Sprintf("%d of %d", r.Plan.Served, len(r.CPEs))
	over := fmt.Sprintf("%d of %d", len(overLimit(r.Result)), len(r.Microphones))
	return heading + fmt.Sprintf(layout, seconds(r), fmt.Sprintf("%.2f", r.Fitness), fmt.Sprintf("%.1f", r.SumRateMbps),
		served, retuned, over, fmt.Sprintf("%.1f", r.MedianThroughputMbps), describeEvents(r.Events))
}

func describeEvents(events []scenario.Event) string {
	const most = 3
	if len(events) == 0 {
		return "the beginning"
	}
	var phrases []string
	for _, event := range events[:min(most, len(events))] {
		id := event.ID
		if _, site := event.Added(); site != nil {
			id = site.ID
		}
		phrases = append(phrases, string(event.Action)+" "+shorten(id, longestID))
	}
	if len(events) > most {
		phrases = append(phrases, fmt.Sprintf("and %d more", len(events)-most))
	}
	return strings.Join(phrases, ", ")
}
