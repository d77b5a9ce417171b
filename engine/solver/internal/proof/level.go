package proof

import "github.com/wransim/wransim/engine/coexistence"

// A table may have so many stations, and hold so many signals: 64 MB of them.
const mostStations, mostSignals = 256, 8 << 20

// level bounds the fitness by dividing the stations into groups, and solving each with the others off.
type level struct {
	problem *coexistence.Problem
	reaches []reach
	guide   coexistence.Allocation
	// groups holds those still to be solved, and whole says that there only ever was one.
	groups [][]int
	whole  bool
	// prices follows the scenario's CPEs. total is their sum, plus what the groups solved so far can earn.
	prices []float64
	total  float64
	// These are the stages of the group in hand, each nil until it is reached.
	table    *table
	arranger *arranger
	block    *block
	// tooLarge means that the level was given up.
	tooLarge bool
}

func newLevel(problem *coexistence.Problem, reaches []reach, groups [][]int, guide coexistence.Allocation) *level {
	l := &level{problem: problem, reaches: reaches, guide: guide, groups: groups, whole: len(groups) == 1}
	l.prices = contested(groups, reaches, len(problem.Scenario().CPEs))
	l.total = sumOfLog2(l.prices)
	return l
}

func (l *level) solved() bool { return len(l.groups) == 0 }

func (l *level) step() (nodes, work int) {
	switch {
	case l.table == nil:
		return 0, l.nextGroup()
	case !l.table.complete():
		return 0, l.table.tabulateNext()
	case !l.arranger.finished():
		return 0, l.arranger.step()
	case l.block == nil:
		guide := l.arranger.apply()
		l.table.sortCPEs()
		l.block = newBlock(l.table, guide, permuted(l.prices, l.table.cpes))
		return 0, workOfAGain * len(l.table.stations) * len(l.table.cpes)
	}
	nodes, work = l.block.step()
	if l.block.solved() {
		l.total, l.groups, l.table = l.total+l.block.best.worth, l.groups[1:], nil
	}
	return nodes, work
}

func (l *level) nextGroup() (work int) {
	var cpes, guide []int
	stations, options := l.groups[0], 0
	for _, station := range stations {
		cpes, guide = append(cpes, l.reaches[station].cpes...), append(guide, int(l.guide[station])-1)
		options += len(l.problem.Options(station))
	}
	l.table, l.block = newTable(l.problem, stations, cpes), nil
	l.arranger = newArranger(l.table, guide)
	l.tooLarge = len(stations) > mostStations || 2*options*len(l.table.cpes) > mostSignals
	return workOfAGain * len(cpes)
}
