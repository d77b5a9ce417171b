package engine

import (
	"fmt"
	"math"
	"runtime/debug"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// Past these numbers, even setting a search up would take too long.
const (
	// MaxNearPairs is the most pairs of a station and a CPE within reach of each other that can be searched.
	MaxNearPairs = 20_000_000
	// MaxSummedPairs is the most stations times microphones that can be searched under the summed model.
	MaxSummedPairs = 4_000_000
)

// MemoryLimit is the soft limit on Go's memory that keeps a process within 4 GB of address space: see debug.SetMemoryLimit.
// A search is refused if it could need more than fits in that, or in the process's own limit if it has set a higher one.
const MemoryLimit = 2400 << 20

// searchRoom returns how many bytes searches may hold, which leaves some of the limit for garbage.
func searchRoom() float64 {
	const liveShare = 0.875
	limit := debug.SetMemoryLimit(-1)
	if limit == math.MaxInt64 {
		limit = 0
	}
	return liveShare * float64(max(limit, MemoryLimit))
}

// checkMemory refuses a search of a valid scenario that could run out of memory.
func checkMemory(s *scenario.Scenario, options Options) error {
	algorithm, _ := solver.Lookup(options.Algorithm)
	needed, room := algorithm.Bytes(s, options.Settings), searchRoom()
	if needed <= room {
		return nil
	}
	remedy := "use fewer sites, channels or radii"
	if s.Model.Bonding() > 1 {
		remedy += ", or less bonding"
	}
	if algorithm.Lockstep {
		remedy += ", or a smaller local radius"
	}
	return fmt.Errorf("%s could need %.1f GB of memory for %d stations, %d CPEs and %d channels, and may have %.1f; %s, or allow more with GOMEMLIMIT=%.0fGiB",
		algorithm.Name, needed/1e9, len(s.Stations), len(s.CPEs), len(s.ChannelsMHz), room/1e9, remedy, math.Ceil(1.2*needed/(1<<30)))
}

// checkCrowding refuses a valid scenario that is too crowded for any search.
func checkCrowding(s *scenario.Scenario) error {
	stations, microphones := len(s.Stations), len(s.Microphones)
	if s.Model.Coexistence == scenario.Summed && stations*microphones > MaxSummedPairs {
		return fmt.Errorf("%d stations and %d microphones are too many for the summed model, which can follow %d million pairs of them; %s",
			stations, microphones, MaxSummedPairs/1_000_000, "plan a smaller area, or use strict")
	}
	reachKm := coexistence.FarthestReachKm(s)
	if tooManyPairsWithin(s, reachKm) {
		return fmt.Errorf("the network is too crowded to search: more than %d million pairs of a station and a CPE lie within %g km of each other; %s",
			MaxNearPairs/1_000_000, reachKm, "use fewer sites or smaller radii_km")
	}
	return nil
}

func tooManyPairsWithin(s *scenario.Scenario, km float64) bool {
	pairs := 0
	for i, station := range s.Stations {
		stillPossible := (len(s.Stations) - i) * len(s.CPEs)
		if pairs > MaxNearPairs || pairs+stillPossible <= MaxNearPairs {
			break
		}
		for k := range s.CPEs {
			if x, y := s.CPEs[k].X-station.X, s.CPEs[k].Y-station.Y; x*x+y*y <= km*km {
				pairs++
			}
		}
	}
	return pairs > MaxNearPairs
}
