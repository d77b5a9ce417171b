package proof

import "math"

// prices returns what each doll pays for each CPE, as a quality.
func (t *table) prices(guide []int, outside, worth []float64) [][]float64 {
	n := len(t.stations)
	prices := make([][]float64, n+1)
	top := func(bands []*band, cpe int) float64 {
		q := 1.0
		for _, b := range bands {
			q = max(q, b.quality[cpe])
		}
		return q
	}
	most := func(from, to, cpe int) float64 {
		q := 1.0
		for _, options := range t.options[from:to] {
			for i := range options {
				q = max(q, 1+options[i].useful[cpe])
			}
		}
		return q
	}
	for cut := range prices {
		prices[cut] = make([]float64, len(t.cpes))
		before, after := t.receive(guide, 0, cut), t.receive(guide, cut, n)
		for cpe := range t.cpes {
			a, b := max(outside[cpe], top(before, cpe)), top(after, cpe)
			p := math.Sqrt(a * b)
			prices[cut][cpe] = min(p, max(outside[cpe], most(0, cut, cpe)), most(cut, n, cpe))
		}
	}
	prices[0] = outside
	return prices
}
