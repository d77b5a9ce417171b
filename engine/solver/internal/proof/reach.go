package proof

import "github.com/wransim/wransim/engine/coexistence"

// reach is the CPEs in a station's range, each with the highest quality that the station can give it.
type reach struct {
	cpes  []int
	peaks []float64
}

func survey(problem *coexistence.Problem, station int) (r reach, work int) {
	t := newTable(problem, []int{station}, inRange(problem, station))
	work = t.tabulateNext()
	return reach{t.cpes, t.sides([]int{0}, t.allOff())[1].peak}, work
}

// contested returns, for each CPE, the highest quality that the second-best group of stations can give it.
// At that price only one group can earn by it.
func contested(groups [][]int, reaches []reach, cpes int) []float64 {
	first, second, holder := ones(cpes), ones(cpes), make([]int, cpes)
	for group, stations := range groups {
		for _, station := range stations {
			for i, cpe := range reaches[station].cpes {
				peak := reaches[station].peaks[i]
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
