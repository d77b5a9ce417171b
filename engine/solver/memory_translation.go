package solver

import (
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// translation maps stations by id, and choices by frequency, width and radius.
type translation struct {
	stations []int
	choices  [][]coexistence.Choice
}

func newTranslation(before, after *coexistence.Problem) translation {
	was, is := before.Scenario(), after.Scenario()
	byID := make(map[string]int, len(is.Stations))
	for i, station := range is.Stations {
		byID[station.ID] = i
	}
	t := translation{make([]int, len(was.Stations)), make([][]coexistence.Choice, len(was.Stations))}
	previous := genetic.None
	for old, site := range was.Stations {
		station, exists := byID[site.ID]
		// Columns must stay in ascending order, so a station that has changed places is forgotten.
		if !exists || station < previous {
			t.stations[old] = genetic.None
			continue
		}
		t.stations[old], previous = station, station
		t.choices[old] = []coexistence.Choice{coexistence.Off}
		for _, option := range before.Options(old)[1:] {
			choice := genetic.Unknown
			for i, candidate := range after.Options(station)[1:] {
				sameFrequency := is.ChannelsMHz[candidate.Channel] == was.ChannelsMHz[option.Channel]
				if sameFrequency && candidate.RadiusKm == option.RadiusKm && candidate.Width() == option.Width() {
					choice = coexistence.Choice(i + 1)
				}
			}
			t.choices[old] = append(t.choices[old], choice)
		}
	}
	return t
}

func (t translation) chromosomes(old genetic.Chromosomes) genetic.Chromosomes {
	var kept genetic.Chromosomes
	for _, station := range old.Stations {
		if t.stations[station] != genetic.None {
			kept.Stations = append(kept.Stations, t.stations[station])
		}
	}
	for row := range old.Len() {
		for column, gene := range old.Row(row) {
			if station := old.Stations[column]; t.stations[station] != genetic.None {
				kept.Genes = append(kept.Genes, t.choices[station][gene])
			}
		}
	}
	return kept
}
