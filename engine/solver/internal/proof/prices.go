package proof

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

// groupPrices returns, for each CPE, the highest quality that the second-best group of stations can give it.
// At that price only one group is credited with it.
func groupPrices(groups [][]int, surveyed []peaks, cpes int) []float64 {
	first, second, holder := ones(cpes), ones(cpes), make([]int, cpes)
	for group, stations := range groups {
		for _, station := range stations {
			for i, cpe := range surveyed[station].cpes {
				peak := surveyed[station].qualities[i]
				if holder[cpe] != group {
					second[cpe] = max(second[cpe], min(first[cpe], peak))
				}
				if peak > first[cpe] {
					first[cpe], holder[cpe] = peak, group
				}
			}
		}
	}
	return second
}

// side is the qualities that the stations on one side of a cut can give each CPE:
// under the guide with the other side silent, and at the very most.
type side struct{ guided, peak []float64 }

// sides returns a side for none of some columns, for the first, for the first two, and so on.
func sides(tree *tree.Tree, path tree.Path, columns []int, guide []links.Choice) []side {
	path.Truncate(0)
	all := []side{{ones(len(tree.CPEs())), ones(len(tree.CPEs()))}}
	for i, column := range columns {
		path.Push(column, guide[column])
		all = append(all, side{path.Qualities(), slices.Clone(all[i].peak)})
		tree.RaiseToPeaks(all[i+1].peak, column)
	}
	return all
}

// subproblemPrices returns what each subproblem pays for each CPE, the empty subproblem included, given what the largest pays. Any prices give a
// true bound. It is tight when each lies between what the two sides of the cut offer, since only the better side then gains by the CPE.
func subproblemPrices(tree *tree.Tree, path tree.Path, guide []links.Choice, outside []float64) [][]float64 {
	n, columns := len(guide), links.Indices[int](len(guide))
	before := sides(tree, path, columns, guide)
	slices.Reverse(columns)
	after := sides(tree, path, columns, guide)
	prices := [][]float64{outside}
	for cut := 1; cut <= n; cut++ {
		earlier, later, row := before[cut], after[n-cut], make([]float64, len(outside))
		for cpe := range row {
			a, b := max(outside[cpe], earlier.guided[cpe]), later.guided[cpe]
			threeQuartersUp := math.Sqrt(max(a, b) * math.Sqrt(a*b))
			row[cpe] = min(threeQuartersUp, max(outside[cpe], earlier.peak[cpe]), later.peak[cpe])
		}
		prices = append(prices, row)
	}
	return prices
}
