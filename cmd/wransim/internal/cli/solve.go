package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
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
	if options.Algorithm == "brute" {
		warnIfHopeless(c, s, options.Timeout)
	}
	// An interrupted search still has a best allocation, which is worth printing.
	result, searchErr := engine.Solve(c.ctx, s, options)
	if result == nil {
		return fmt.Errorf("%s: %w", inputName(cmd.Search.Scenario), searchErr)
	}
	algorithm, _ := solver.Lookup(result.Algorithm)
	switch {
	case searchErr != nil:
	case algorithm.Exhaustive && !result.ProvenOptimal:
		c.say("the timeout of %v passed first: this is the best found, not a proven optimum", options.Timeout)
	case result.Evaluations == 0 && !result.ProvenOptimal && len(s.Stations) > 0:
		c.say("the deadline passed before any allocation was evaluated; raise --deadline or --speed")
	}
	if cmd.JSON {
		err = printJSON(c.stdout, result)
	} else {
		tables := []string{stationTable(result), cpeTable(result)}
		if over := overLimit(result); len(over) > 0 {
			tables = append(tables, microphoneTable(over))
		}
		_, err = io.WriteString(c.stdout, strings.Join(append(tables, summary(s, algorithm, result)), "\n"))
	}
	return cmp.Or(err, searchErr)
}

// warnIfHopeless says at once when brute force could not end in time, even on a fast computer.
func warnIfHopeless(c *console, s *scenario.Scenario, timeout time.Duration) {
	const mostPerSecond = 1e8
	problem, err := coexistence.NewProblem(s)
	if err != nil {
		return // The search itself reports it.
	}
	allocations := solver.Allocations(problem)
	if allocations <= mostPerSecond*timeout.Seconds() {
		return
	}
	count := fmt.Sprintf("%.2g", allocations)
	if math.IsInf(allocations, 1) {
		count = "over 1e+308"
	}
	c.say("brute force cannot try %s allocations in %v; --algorithm exact skips those that cannot be best", count, timeout)
}

// summary comes last, where it stays on the screen after a long list.
func summary(s *scenario.Scenario, algorithm solver.Algorithm, r *engine.Result) string {
	on, served := 0, 0
	for _, station := range r.Stations {
		if station.ChannelMHz != nil {
			on++
		}
	}
	for _, cpe := range r.CPEs {
		if cpe.Station != nil {
			served++
		}
	}
	fitness := fmt.Sprintf("%.2f", r.Fitness)
	if r.ProvenOptimal {
		fitness += ", proven optimal"
	}
	var t table
	if s.Name != "" {
		t.add("Scenario", shorten(s.Name, 64))
	}
	t.add("Algorithm", fmt.Sprintf("%s (%s), seed %d", algorithm.Title, r.Algorithm, r.Seed))
	t.add("Fitness", fitness)
	if !r.ProvenOptimal && r.UpperBound > 0 {
		// Each is rounded the way that keeps it true.
		t.add("Upper bound", fmt.Sprintf("%.2f, so this is at least %.1f%% of the optimum",
			math.Ceil(r.UpperBound*100)/100, math.Floor(r.Fitness/r.UpperBound*1000)/10))
	}
	t.add("Sum rate", fmt.Sprintf("%.1f Mbit/s", r.SumRateMbps))
	t.add("Stations on", fmt.Sprintf("%d of %d", on, len(r.Stations)))
	t.add("CPEs served", fmt.Sprintf("%d of %d", served, len(r.CPEs)))
	if len(r.Microphones) > 0 {
		t.add("Microphones", fmt.Sprintf("%d of %d over their limit", len(overLimit(r)), len(r.Microphones)))
	}
	t.add("Work", fmt.Sprintf("%d evaluations and %d messages in %.0f ms of real time", r.Evaluations, r.Messages, r.ElapsedMs))
	return t.format(2)
}

const longestID = 40

func stationTable(r *engine.Result) string {
	served := map[string]int{}
	for _, cpe := range r.CPEs {
		if cpe.Station != nil {
			served[*cpe.Station]++
		}
	}
	t := table{{"Station", "Channel MHz", "Radius km", "EIRP dBm", "CPEs"}}
	for _, station := range r.Stations {
		id := shorten(station.ID, longestID)
		if station.ChannelMHz == nil {
			t.add(id, "off")
			continue
		}
		t.add(id, fmt.Sprint(*station.ChannelMHz), fmt.Sprint(math.Round(station.RadiusKm*100)/100),
			fmt.Sprintf("%.1f", *station.EIRPdBm), strconv.Itoa(served[station.ID]))
	}
	return t.format(1)
}

func cpeTable(r *engine.Result) string {
	t := table{{"CPE", "Station", "SINR dB"}}
	for _, cpe := range r.CPEs {
		if id := shorten(cpe.ID, longestID); cpe.Station == nil {
			t.add(id, "no service")
		} else {
			t.add(id, shorten(*cpe.Station, longestID), fmt.Sprintf("%.1f", *cpe.SINRdB))
		}
	}
	return t.format(2)
}

func margins(m engine.MicrophoneResult) []*float64 {
	return []*float64{m.StationMarginDB, m.SummedMarginDB, m.UplinkMarginDB}
}

func exceeded(marginDB *float64) bool { return marginDB != nil && *marginDB < 0 }

func overLimit(r *engine.Result) (over []engine.MicrophoneResult) {
	for _, microphone := range r.Microphones {
		if slices.ContainsFunc(margins(microphone), exceeded) {
			over = append(over, microphone)
		}
	}
	return over
}

func microphoneTable(over []engine.MicrophoneResult) string {
	t := table{{"Microphone over its limit, dB", "By one station", "By all stations", "By a CPE"}}
	for _, microphone := range over {
		row := []string{shorten(microphone.ID, longestID)}
		for _, marginDB := range margins(microphone) {
			excess := "-"
			if exceeded(marginDB) {
				excess = fmt.Sprintf("%.2f", -*marginDB)
			}
			row = append(row, excess)
		}
		t.add(row...)
	}
	return t.format(1)
}
