package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// describeResult is a result as a person reads it.
func describeResult(s *scenario.Scenario, r *engine.Result) string {
	tables := []string{stationTable(r), cpeTable(r)}
	if over := overLimit(r); len(over) > 0 {
		tables = append(tables, microphoneTable(over))
	}
	return strings.Join(append(tables, summary(s, r)), "\n")
}

// summary comes last, where it stays on the screen after a long list.
func summary(s *scenario.Scenario, r *engine.Result) string {
	algorithm, _ := solver.Lookup(r.Algorithm)
	on, served, weak := 0, 0, 0
	for _, station := range r.Stations {
		if station.ChannelMHz != nil {
			on++
		}
	}
	for _, cpe := range r.CPEs {
		if cpe.Station != nil {
			served++
		}
		if cpe.Reason == coexistence.WeakSignal {
			weak++
		}
	}
	fitness := fmt.Sprintf("%.2f", r.Fitness)
	if objective := s.Model.ObjectiveOrDefault(); objective != scenario.SumRate {
		fitness += fmt.Sprintf(" by the %s objective", objective)
	}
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
	t.add("Sum rate", fmt.Sprintf("%.1f Mb/s, the paper's score", r.SumRateMbps))
	t.add("Throughput", fmt.Sprintf("%.1f Mb/s in all, and %.1f for the median CPE", r.ThroughputMbps, r.MedianThroughputMbps))
	t.add("Stations on", fmt.Sprintf("%d of %d", on, len(r.Stations)))
	cpes := fmt.Sprintf("%d of %d", served, len(r.CPEs))
	if weak > 0 {
		cpes += fmt.Sprintf(", %d of them too weakly to carry data", weak)
	}
	t.add("CPEs served", cpes)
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
		t.add(id, station.Channels.String(), fmt.Sprint(math.Round(station.RadiusKm*100)/100),
			fmt.Sprintf("%.1f", *station.EIRPdBm), strconv.Itoa(served[station.ID]))
	}
	return t.format(1)
}

func cpeTable(r *engine.Result) string {
	t := table{{"CPE", "Station", "SINR dB", "Link Mb/s", "Throughput Mb/s"}}
	for _, cpe := range r.CPEs {
		id := shorten(cpe.ID, longestID)
		if cpe.Station == nil {
			t.add(id, strings.TrimSpace("no service: "+string(cpe.Reason)+" "+shorten(cpe.BarredBy, longestID)))
			continue
		}
		station := shorten(*cpe.Station, longestID)
		t.add(id, station, fmt.Sprintf("%.1f", *cpe.SINRdB), fmt.Sprintf("%.2f", cpe.LinkMbps), fmt.Sprintf("%.2f", cpe.ThroughputMbps))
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
