package inspect

import (
	"math"
	"strconv"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/ui"
)

// siteName calls a station by its number on the map, and any other site by its id.
func siteName(s *scenario.Scenario, kind scenario.Kind, index int) string {
	if kind == scenario.KindStation {
		return "station " + words.StationNumber(s, index)
	}
	return words.Kind(kind) + " " + shortID(s, kind, index)
}

func shortID(s *scenario.Scenario, kind scenario.Kind, index int) string {
	return typeface.Truncate(s.Site(kind, index).ID, ui.Body, 120)
}

func channelName(s *scenario.Scenario, channel int) string {
	return words.Channel(s, s.ChannelsMHz[channel])
}

// stationsInWords names every one of some stations, however many they are.
func stationsInWords(s *scenario.Scenario, stations []int) string {
	numbers := make([]string, len(stations))
	for i, station := range stations {
		numbers[i] = words.StationNumber(s, station)
	}
	return words.Plural(len(stations), "station") + " " + words.List(numbers)
}

// countOrNo is words.Count, with "no" for zero.
func countOrNo(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return words.Count(n, noun)
}

func decibels(ratio float64) string { return words.Decibels(10*math.Log10(ratio), "dB") }

// field keeps a field strength and its unit on one line.
func field(dBuVm float64) string {
	return strings.Replace(words.Decibels(dBuVm, "dBµV/m"), " ", "\u00a0", 1)
}

func percent(share float64) string {
	if share > 0 && share < 0.001 {
		return "<0.1%"
	}
	return words.Round(100*share, 2) + "%"
}

// power gives the EIRP on each of an option's channels. It writes the unit once if they share it.
func power(option coexistence.Option) string {
	var each []string
	for _, carrier := range option.Carriers() {
		each = append(each, words.Power(carrier.EIRPdBm))
	}
	_, unit, _ := strings.Cut(each[0], " ")
	if strings.HasSuffix(each[len(each)-1], " "+unit) {
		return strings.ReplaceAll(strings.Join(each, "+"), " "+unit+"+", "+")
	}
	return strings.Join(each, " + ")
}

const fitnessTip = "Fitness is a plan's score over the homes in view. " +
	"The paper's adds up log2(1 + SINR), where SINR is a home's signal over its noise and interference. " +
	"The fair one adds up log2(1 + throughput). " +
	"A station sees only its own area, so its figures cannot be compared with another's."

func fitnessInWords(fitness float64) string {
	if fitness >= 1000 {
		return words.Grouped(fitness)
	}
	return strconv.FormatFloat(fitness, 'f', 1, 64)
}

func fitnessUnit(s *scenario.Scenario) string {
	if s.Model.ObjectiveOrDefault() == scenario.SumRate {
		return "b/s/Hz"
	}
	_, unit := words.ScoreUnit(s)
	return unit
}
