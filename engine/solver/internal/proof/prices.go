package proof

import (
	"math"
	"slices"
)

// side is what the stations on one side of a cut can do for each CPE, as qualities:
// under the guide with the other side silent, and at the very most.
type side struct{ guided, peak []float64 }

// sides returns a side for none of some stations, for the first, for the first two, and so on.
func (t *table) sides(stations, guide []int) []side {
	bands, sides := t.receive(nil, 0), []side{{ones(len(t.cpes)), ones(len(t.cpes))}}
	for i, station := range stations {
		t.switchOn(bands, station, guide[station])
		s := side{ones(len(t.cpes)), slices.Clone(sides[i].peak)}
		for _, b := range bands {
			for cpe, quality := range b.quality {
				s.guided[cpe] = max(s.guided[cpe], quality)
			}
		}
		for _, o := range t.options[station] {
			for _, cpe := range o.links {
				s.peak[cpe] = max(s.peak[cpe], 1+o.useful[cpe])
			}
		}
		sides = append(sides, s)
	}
	return sides
}

// prices returns what each doll pays for each CPE, as a quality. Any prices give a true bound. It is tight
// when each lies between what the two sides of the cut offer, since only the better side then gains by the CPE.
func (t *table) prices(guide []int, outside []float64) [][]float64 {
	n, stations := len(t.stations), upTo(len(t.stations))
	before := t.sides(stations, guide)
	slices.Reverse(stations)
	after := t.sides(stations, guide)
	prices := [][]float64{outside}
	for cut := 1; cut <= n; cut++ {
		earlier, later, row := before[cut], after[n-cut], make([]float64, len(t.cpes))
		for cpe := range row {
			high, low := ordered(max(outside[cpe], earlier.guided[cpe]), later.guided[cpe])
			threeQuartersUp := math.Sqrt(high * math.Sqrt(high*low))
			row[cpe] = min(threeQuartersUp, max(outside[cpe], earlier.peak[cpe]), later.peak[cpe])
		}
		prices = append(prices, row)
	}
	return prices
}

func upTo(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
