package proof

import "slices"

// workOfANode is what a node costs besides its CPEs.
const workOfANode = 20

// branch is an option still to be tried at some depth.
type branch struct {
	option int
	// bound is what no completion exceeds, and share the part of the whole tree that the branch stands for.
	bound, share float64
}

// candidate is an option for each station of a table, and what it earns in some doll.
type candidate struct {
	options []int
	worth   float64
}

// lane is one depth-first search through part of a doll. Lanes share nothing that changes while they run.
type lane struct {
	*doll
	stack
	standing *standing
	depth    int
	// untried holds the branches at each depth, the most promising last.
	untried [][]branch
	found   candidate
	// nodes and work count what was done since they were last collected.
	nodes, work int
}

func newLane(d *doll) *lane {
	return &lane{doll: d, stack: newStack(d.table), standing: newStanding(d.table), untried: make([][]branch, len(d.stations))}
}

func (l *lane) idle() bool { return l.depth < l.first }

// run searches until it has done some work or has none left.
func (l *lane) run(work int) {
	for !l.idle() && l.work < work {
		untried := l.untried[l.depth]
		if len(untried) == 0 {
			l.depth--
			continue
		}
		next := untried[len(untried)-1]
		l.untried[l.depth] = untried[:len(untried)-1]
		switch {
		case next.bound <= l.found.worth+tolerance:
		case l.depth == len(l.stations)-1:
			l.path[l.depth] = next.option
			l.found = candidate{slices.Clone(l.path), next.bound}
		default:
			l.descend(next.option)
			l.expand(next.share)
		}
	}
}

func (l *lane) descend(option int) {
	l.choose(l.table, l.depth, option)
	l.depth++
}

// expand lists the options at the depth in hand that might beat the best so far.
func (l *lane) expand(share float64) {
	options := l.options[l.depth]
	bound := l.standing.rank(l.bands[l.depth], l.floors[l.depth]) + l.beyond[l.depth]
	l.untried[l.depth] = l.untried[l.depth][:0]
	l.consider(off, bound)
	links := 0
	for i := range options {
		// An option that serves nobody is no better than off.
		if len(options[i].links) == 0 {
			continue
		}
		links += len(options[i].links)
		service := l.standing.service(&options[i])
		if bound+service.aboveLog2() <= l.found.worth {
			continue
		}
		if factor := l.standing.withHarm(&options[i], service); bound+factor.aboveLog2() > l.found.worth {
			l.consider(i, bound+factor.log2())
		}
	}
	untried := l.untried[l.depth]
	for i := range untried {
		untried[i].share = share / float64(len(untried))
	}
	l.nodes += 1 + len(options)
	l.work += workOfANode + (len(l.floors[l.depth])*(l.channels+1)+links)/2
}

func (l *lane) consider(option int, bound float64) {
	if bound <= l.found.worth+tolerance {
		return
	}
	l.untried[l.depth] = append(l.untried[l.depth], branch{option: option, bound: bound})
	untried := l.untried[l.depth]
	for i := len(untried) - 1; i > 0 && untried[i-1].bound >= bound; i-- {
		untried[i-1], untried[i] = untried[i], untried[i-1]
	}
}

// takeFrom gives an idle lane every other untried branch of a busy one.
func (l *lane) takeFrom(busy *lane) {
	take := false
	for l.depth = l.first; ; l.descend(busy.path[l.depth]) {
		all := busy.untried[l.depth]
		kept, taken := all[:0], l.untried[l.depth][:0]
		for _, b := range all {
			if take = !take; take {
				taken = append(taken, b)
			} else {
				kept = append(kept, b)
			}
		}
		busy.untried[l.depth], l.untried[l.depth] = kept, taken
		if l.depth == busy.depth {
			return
		}
	}
}

// open returns the share of the tree that the lane has still to search, and the most that it could find there.
func (l *lane) open() (share, bound float64) {
	for depth := l.first; depth <= l.depth; depth++ {
		for _, b := range l.untried[depth] {
			share, bound = share+b.share, max(bound, b.bound)
		}
	}
	return share, bound
}
