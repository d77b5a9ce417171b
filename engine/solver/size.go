package solver

import (
	"math"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/internal/plus"
)

// Bytes estimates, from above, the memory that a valid scenario's problem and this search of it would hold.
// It takes every option to be legal. It is quick, since it looks around only a sample of the stations.
func (a Algorithm) Bytes(s *scenario.Scenario, settings Settings) float64 {
	z := sizeOf(s, settings)
	if a.bytes == nil {
		return z.problemBytes()
	}
	return z.problemBytes() + a.bytes(z)
}

// size holds the counts that memory depends on. The formulas below give the bytes of each table that
// grows with them, and TestTheEstimateOfMemoryIsAboveWhatIsReallyHeld keeps them true.
type size struct {
	scenario *scenario.Scenario
	settings Settings
	// options is for one station, and width is the most channels that an option has.
	stations, cpes, channels, options, width float64
	// sample is some of the stations, spread through their list.
	sample    []scenario.Point
	cpeIndex  scenario.Index
	reachable float64
}

func sizeOf(s *scenario.Scenario, settings Settings) *size {
	const sampled = 32
	z := &size{
		scenario: s,
		settings: settings,
		stations: float64(len(s.Stations)),
		cpes:     float64(len(s.CPEs)),
		channels: float64(len(s.ChannelsMHz)),
		width:    float64(min(s.Model.Bonding(), len(s.ChannelsMHz))),
		cpeIndex: s.Index(scenario.KindCPE),
	}
	runs := z.width*z.channels - z.width*(z.width-1)/2
	z.options = 1 + runs*float64(len(s.Model.RadiiKm))
	count := min(sampled, len(s.Stations))
	for i := range count {
		z.sample = append(z.sample, s.Stations[i*len(s.Stations)/count].Point)
	}
	z.reachable = z.cpesWithin(coexistence.FarthestReachKm(s))
	return z
}

// mean averages a count over the sample.
func (z *size) mean(count func(station scenario.Point) int) float64 {
	sum := 0
	for _, station := range z.sample {
		sum += count(station)
	}
	return float64(sum) / float64(max(1, len(z.sample)))
}

func (z *size) cpesWithin(km float64) float64 {
	return z.mean(func(station scenario.Point) (count int) {
		z.cpeIndex.Narrow(station, km, func(scenario.Nearby) float64 {
			count++
			return km
		})
		return count
	})
}

// problemBytes covers the options, the whole link table and a result.
func (z *size) problemBytes() float64 {
	const anOption, aSite = 132, 400
	s := z.scenario
	heights := map[float64]bool{}
	for _, station := range s.Stations {
		heights[station.HeightM] = true
	}
	sites := z.stations + z.cpes + float64(len(s.Microphones)+len(s.TV))
	bytes := anOption*z.options*(z.stations+float64(len(heights))) + aSite*sites
	if s.Model.Coexistence == scenario.Summed {
		// A microphone has a share of each option on its channel or beside it.
		const aShare, aClaim = 12, 60
		near := z.options * min(1, (z.width+3)/z.channels)
		bytes += z.stations * (float64(len(s.Microphones))*(aShare*near+aClaim) + 24*z.options)
	}
	if len(s.Events) > 0 {
		bytes *= 2 // The last problem is held while the next is made.
	}
	bytes += z.tableBytes(z.stations, z.cpes, z.reachable, links.WholeRoom)
	return bytes + z.associationBytes(z.stations, z.cpes, z.reachable)
}

// tableBytes is for a link table whose columns may each serve some of its CPEs.
func (z *size) tableBytes(columns, cpes, servable, room float64) float64 {
	const aSlot = 120
	gains := columns * z.channels * cpes * 4
	lists := columns * z.channels * z.width * servable * 2
	return min(room, gains) + min(room, lists) + columns*(aSlot*z.channels+8*z.options)
}

// associationBytes is for working out every CPE's service from nothing.
func (z *size) associationBytes(columns, cpes, servable float64) float64 {
	return cpes*(80+24*min(z.channels, columns*z.width)) + 2*columns*servable
}

// evaluatorBytes is for an objective.Evaluator: its recent chromosomes, and its scorer.
func (z *size) evaluatorBytes(columns, cpes, servable float64) float64 {
	recent := 1024 + 256*columns
	if z.width > 1 || z.scenario.Model.ObjectiveOrDefault() != scenario.SumRate {
		return recent + z.associationBytes(columns, cpes, servable) + 24*z.channels*cpes
	}
	const mostCached = 256 << 10
	return recent + 40*cpes + min(mostCached, 64*columns*cpes)
}

// movesBytes is for an objective.Moves.
func (z *size) movesBytes(columns, cpes, servable float64) float64 {
	const aCPE, aCandidate = 300, 40
	return cpes*(aCPE+16*z.channels) + aCandidate*columns*servable
}

func (z *size) poolBytes(columns float64) float64 {
	return float64(z.settings.Population) * (72 + 4*columns)
}

// bredBytes is for one population of whole allocations.
func bredBytes(z *size) float64 {
	return z.poolBytes(z.stations) + z.evaluatorBytes(z.stations, z.cpes, z.reachable)
}

func islandsBytes(z *size) float64 { return min(mostIslands, z.stations) * bredBytes(z) }

func walkBytes(z *size) float64 {
	return z.movesBytes(z.stations, z.cpes, z.reachable) + 8*z.stations*z.options
}

func dgaBytes(z *size) float64 {
	const aWorker = 8 << 10
	local := z.cpesWithin(z.settings.LocalRadiusKm)
	view := z.tableBytes(clusterSize, local, local, links.ViewsRoom/max(1, z.stations))
	// Messages, and the repair of each option under the summed model, are the rest.
	rest := aWorker + 16*float64(z.settings.Population) + 2*clusterSize*z.options
	return z.stations * (view + z.evaluatorBytes(clusterSize, local, 0) + z.poolBytes(clusterSize) + rest)
}

func dgaPlusBytes(z *size) float64 {
	// Sampling would hold up each edit in the viewer, so it is left out where even the worst case is small.
	const small = 256 << 20
	if worst := z.plusBytes(min(z.stations, plus.MostKnown), min(z.cpes, plus.MostPlanned*plus.MostCPEs)); worst < small {
		return worst
	}
	stationIndex := z.scenario.Index(scenario.KindStation)
	inView := z.mean(func(station scenario.Point) int {
		seen := map[int]bool{}
		for _, planned := range nearest(stationIndex, station, plus.MostPlanned) {
			for _, cpe := range nearest(z.cpeIndex, z.scenario.Stations[planned.Index].Point, plus.MostCPEs) {
				seen[cpe.Index] = true
			}
		}
		return len(seen)
	})
	known := z.mean(func(station scenario.Point) int { return len(nearest(stationIndex, station, plus.MostKnown)) })
	return z.plusBytes(known, inView)
}

// plusBytes is for workers that each know of so many stations, and have so many CPEs in view.
func (z *size) plusBytes(known, inView float64) float64 {
	const aKnownStation = 200
	planned, own := min(known, plus.MostPlanned), min(inView, plus.MostCPEs)
	servable := min(own, z.reachable)
	unlimited := math.Inf(1)
	facts := z.tableBytes(1, own, servable, unlimited) + 8*z.options
	view := z.tableBytes(planned, inView, servable, unlimited) + known*(aKnownStation+16*z.channels+2*own)
	return z.stations * (facts + view + z.movesBytes(known, inView, servable/2) + 8*planned*z.options)
}

// nearest returns at most so many of the sites that a dga-plus worker may know of.
func nearest(index scenario.Index, to scenario.Point, most int) []scenario.Nearby {
	near := index.Within(to, plus.HorizonKm/256.0)
	for km := plus.HorizonKm / 128.0; len(near) < most && km <= plus.HorizonKm; km *= 2 {
		near = index.Within(to, km)
	}
	return near[:min(most, len(near))]
}

// treeBytes is for a search tree, which has every option's signal at every CPE.
func (z *size) treeBytes(columns, cpes float64) float64 {
	signals := columns * z.options * (200 + 8*z.reachable + 16*cpes)
	return signals + 4*(24*columns*cpes+z.movesBytes(columns, cpes, z.reachable))
}

// bruteBytes counts only the stations that would ever change their choice.
func bruteBytes(z *size) float64 {
	columns := min(z.stations, 1+63/math.Log2(z.options))
	return z.treeBytes(columns, min(z.cpes, columns*z.reachable))
}

// exactBytes has the tree of one station, and that of as many as a proof will take on.
func exactBytes(z *size) float64 {
	const largestProof = 400 << 20
	peaks := 12 * z.stations * z.reachable
	return walkBytes(z) + peaks + z.treeBytes(1, z.reachable) + min(largestProof, 2*z.treeBytes(z.stations, z.cpes))
}
