package reference

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
)

// Table is a link table drawn at random, with no geometry behind it: coverage, gains and powers are unrelated.
type Table struct {
	*links.Network
	options [][]links.Option
	// gains is by station, channel and CPE, and servable by station, choice and CPE.
	gains    [][][]float32
	servable [][][]bool
	cpes     int
}

// AnyTable draws a table on three channels, whose options use up to widest of them.
func AnyTable(seed uint64, stations, cpes, widest int) *Table {
	const channels = 3
	random, t := rand.New(rand.NewPCG(seed, 1)), &Table{cpes: cpes}
	for range stations {
		options := []links.Option{{}}
		for lowest := range channels {
			for range random.IntN(3) {
				option := links.Option{Width: uint8(1 + random.IntN(min(widest, channels-lowest)))}
				for i := range option.Width {
					option.Channel[i], option.Milliwatts[i] = uint8(lowest)+i, float64(1+random.IntN(50))
				}
				options = append(options, option)
			}
		}
		slices.SortStableFunc(options[1:], func(a, b links.Option) int {
			return 4*(int(a.Channel[0])-int(b.Channel[0])) + int(a.Width) - int(b.Width)
		})
		t.options = append(t.options, options)
		t.gains = append(t.gains, grid(channels, cpes, func() float32 { return float32(math.Exp(6*random.Float64() - 2)) }))
		t.servable = append(t.servable, grid(len(options), cpes, func() bool { return random.IntN(3) == 0 }))
	}
	t.Network = links.NewNetwork(tableModel{t}, t.options, cpes, channels)
	return t
}

func grid[T any](rows, columns int, draw func() T) [][]T {
	all := make([][]T, rows)
	for row := range all {
		for range columns {
			all[row] = append(all[row], draw())
		}
	}
	return all
}

// Served returns each CPE's station, or -1, and its SINR on each of that station's channels.
func (t *Table) Served(allocation links.Allocation) (stations []int, sinrs [][]float64) {
	stations, sinrs = slices.Repeat([]int{-1}, t.cpes), make([][]float64, t.cpes)
	for cpe := range t.cpes {
		for station, choice := range allocation {
			if own := t.sinrs(allocation, station, cpe); choice != links.Off && t.servable[station][choice][cpe] && Capacity(own) > Capacity(sinrs[cpe]) {
				stations[cpe], sinrs[cpe] = station, own
			}
		}
	}
	return stations, sinrs
}

// Capacity returns Σ log2(1 + SINR).
func Capacity(sinrs []float64) (sum float64) {
	for _, sinr := range sinrs {
		sum += math.Log2(1 + sinr)
	}
	return sum
}

func (t *Table) sinrs(allocation links.Allocation, station, cpe int) (sinrs []float64) {
	own := t.options[station][allocation[station]]
	for i, channel := range own.Channel[:own.Width] {
		unwanted := 1.0
		for other, choice := range allocation {
			theirs := t.options[other][choice]
			if k := slices.Index(theirs.Channel[:theirs.Width], channel); k >= 0 && other != station {
				unwanted += theirs.Milliwatts[k] * float64(t.gains[other][channel][cpe])
			}
		}
		sinrs = append(sinrs, own.Milliwatts[i]*float64(t.gains[station][channel][cpe])/unwanted)
	}
	return sinrs
}

// Best returns the greatest score of any allocation.
func (t *Table) Best(score func(links.Allocation) float64) float64 {
	var from func(links.Allocation) float64
	from = func(chosen links.Allocation) (best float64) {
		if len(chosen) == len(t.options) {
			return score(chosen)
		}
		for choice := range t.options[len(chosen)] {
			best = max(best, from(append(chosen, links.Choice(choice))))
		}
		return best
	}
	return from(nil)
}

// tableModel makes every site near every other.
type tableModel struct{ *Table }

func (m tableModel) Gains(into []float32, station, channel int, cpes, needed []links.CPE) {
	for _, i := range needed {
		into[i] = m.gains[station][channel][cpes[i]]
	}
}

func (m tableModel) Servable(station, channel int, cpes []links.CPE) (lists [][]links.CPE) {
	for choice, option := range m.options[station] {
		if choice > 0 && int(option.Channel[0]) == channel {
			barred := func(i links.CPE) bool { return !m.servable[station][choice][cpes[i]] }
			lists = append(lists, slices.DeleteFunc(links.Indices[links.CPE](len(cpes)), barred))
		}
	}
	return lists
}

func (tableModel) Fractions(int, func(int, []float64)) {}

func (m tableModel) Neighbours(station int) []int {
	return slices.Delete(links.Indices[int](len(m.options)), station, station+1)
}

func (m tableModel) NearStations(station, _ int, _ float64) []int {
	return append([]int{station}, m.Neighbours(station)...)
}

func (m tableModel) NearCPEs(int, int, float64) []links.CPE { return links.Indices[links.CPE](m.cpes) }

func (tableModel) DistanceKm(int, links.CPE) float64 { return 1 }

func (tableModel) Sweeps(stations []int, _ int) [][]int { return [][]int{slices.Clone(stations)} }
