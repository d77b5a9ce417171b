package scenario_test

import (
	"cmp"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

func generate(zones string, seed uint64) *scenario.Scenario {
	return reference.Must(scenario.Generate(scenario.PaperDeployment(reference.Must(scenario.ParseZones(zones)), seed)))
}

func TestSectionVIIA_StationsStandWhereThePaperHasThem(t *testing.T) {
	for _, c := range reference.Deployments(t) {
		got, want := generate(c.Name[:3], 1), c.Scenario
		if !slices.EqualFunc(got.Stations, want.Stations, func(a, b scenario.Site) bool { return a.ID == b.ID && a.DistanceTo(b.Point) < 0.002 }) {
			t.Errorf("%s: got %v, want %v", c.Name, got.Stations, want.Stations)
		}
		if !slices.Equal(got.ChannelsMHz, want.ChannelsMHz) {
			t.Errorf("%s: the channels are %v", c.Name, got.ChannelsMHz)
		}
	}
}

func TestSectionVIIA_EveryZoneGetsItsCPEsAndMicrophones(t *testing.T) {
	s := generate("4x3", 5)
	for kind, want := range map[scenario.Kind]int{scenario.KindCPE: 3, scenario.KindMicrophone: 2} {
		counts := map[[2]int]int{}
		for i := range s.Count(kind) {
			counts[[2]int{int(s.Site(kind, i).X / scenario.ZoneKm), int(s.Site(kind, i).Y / scenario.ZoneKm)}]++
		}
		for zone := range 12 {
			if got := counts[[2]int{zone % 4, zone / 4}]; got != want {
				t.Errorf("zone %d has %d %ss, want %d", zone, got, kind, want)
			}
		}
	}
}

func TestTheSeedDecidesTheDeployment(t *testing.T) {
	if !reflect.DeepEqual(generate("3x3", 1), generate("3×3", 1)) || slices.Equal(generate("3x3", 1).CPEs, generate("3x3", 2).CPEs) {
		t.Error("want the same sites from the same seed, and others from another")
	}
}

func TestEveryAcceptedDeploymentIsAValidScenario(t *testing.T) {
	for _, zones := range []scenario.Zones{{Wide: 1, High: 1}, {Wide: 1, High: 9}, {Wide: 9, High: 1}} {
		for _, channels := range []int{1, 2, scenario.MaxChannels} {
			s := reference.Must(scenario.Generate(scenario.Deployment{Zones: zones, Channels: channels, MicrophonesPerZone: 1}))
			if err := s.Validate(); err != nil || len(s.Stations) == 0 || s.ChannelsMHz[(channels-1)/2] != 617 {
				t.Errorf("%s with %d channels: %+v: %v", zones, channels, s, err)
			}
		}
	}
}

// Fig. 4 has rows of 4, 5 and 4 stations, which are the second to fourth rows of 5x5 zones.
func TestSectionVIB_Figure4Neighbours(t *testing.T) {
	s := generate("5x5", 1)
	s.Stations = s.Stations[5:18]
	var got []int
	for _, index := range s.Neighbours()[7-1] {
		got = append(got, index+1)
	}
	if want := []int{2, 3, 6, 8, 11, 12}; !slices.Equal(got, want) {
		t.Errorf("BS 7's neighbours are %v, want %v", got, want)
	}
}

func TestOnTheGridNeighboursAreTheTouchingHexagons(t *testing.T) {
	for _, c := range reference.Deployments(t) {
		for a, list := range c.Scenario.Neighbours() {
			for b, other := range c.Scenario.Stations {
				if touching := a != b && other.DistanceTo(c.Scenario.Stations[a].Point) < 34; touching != slices.Contains(list, b) {
					t.Errorf("%s: station %d has neighbours %v, but touching %d is %t", c.Name, a, list, b, touching)
				}
			}
		}
	}
}

func plainNeighbours(stations []scenario.Site) [][]int {
	squared := func(a, b int) float64 {
		dx, dy := stations[a].X-stations[b].X, stations[a].Y-stations[b].Y
		return dx*dx + dy*dy
	}
	var pairs [][2]int
	for a := range stations {
		for b := a + 1; b < len(stations); b++ {
			empty := true
			for c := range stations {
				empty = empty && squared(a, c)+squared(c, b) >= squared(a, b)
			}
			if empty && squared(a, b) <= 100*100 {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	slices.SortStableFunc(pairs, func(p, q [2]int) int { return cmp.Compare(squared(p[0], p[1]), squared(q[0], q[1])) })
	lists := make([][]int, len(stations))
	for _, p := range pairs {
		if a, b := p[0], p[1]; len(lists[a]) < 6 && len(lists[b]) < 6 {
			lists[a], lists[b] = append(lists[a], b), append(lists[b], a)
		}
	}
	for _, list := range lists {
		slices.Sort(list)
	}
	return lists
}

// Whole kilometres keep the arithmetic exact, and a coarse grid brings shared masts and ties.
func TestIrregularSitesFollowTheGabrielRule(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		step, cells := rapid.SampledFrom([]int{1, 20, 50}).Draw(t, "step"), rapid.SampledFrom([]int{1, 6, 200}).Draw(t, "cells")
		s := &scenario.Scenario{}
		for range rapid.IntRange(0, 40).Draw(t, "stations") {
			x, y := rapid.IntRange(0, cells).Draw(t, "x"), rapid.IntRange(0, cells).Draw(t, "y")
			s.Stations = append(s.Stations, scenario.Site{Point: scenario.Point{X: float64(step * x), Y: float64(step * y)}})
		}
		if got, want := s.Neighbours(), plainNeighbours(s.Stations); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
