package proof

import "slices"

// off stands for a station that is off, where an index into its options is expected.
const off = -1

// branch is an option still to be tried at some depth.
type branch struct {
	option int
	// bound is what no completion exceeds, and share the part of the whole tree that the branch stands for.
	bound, share float64
}

// frame is one station's place on a lane's stack.
type frame struct {
	// bands is what the earlier stations send. own is the storage for the one band that the last of them changed.
	bands []*band
	own   *band
	// untried has the most promising last.
	untried []branch
}

// lane is one depth-first search through part of a doll. Lanes share nothing that changes while they run.
type lane struct {
	*doll
	standing *standing
	frames   []frame
	// depth is the frame in hand, and path the options taken before it.
	depth int
	path  []int
	found candidate
	// nodes, work and closed count what was done since they were last collected.
	nodes, work int
	closed      float64
}

// candidate is an option for each station of a table, and its worth in some doll.
type candidate struct {
	options []int
	worth   float64
}

func newLane(t *table, silence *band) *lane {
	l := &lane{standing: newStanding(t), frames: make([]frame, len(t.stations)), path: make([]int, len(t.stations))}
	for i := range l.frames {
		l.frames[i].bands = slices.Repeat([]*band{silence}, t.channels)
	}
	return l
}

func (l *lane) idle() bool { return l.depth < l.first }

// run searches until it has done some work or has none left.
func (l *lane) run(work int) {
	for !l.idle() && l.work < work {
		f := &l.frames[l.depth]
		if len(f.untried) == 0 {
			l.depth--
			continue
		}
		next := f.untried[len(f.untried)-1]
		f.untried = f.untried[:len(f.untried)-1]
		switch {
		case next.bound <= l.found.worth+tolerance:
			l.closed += next.share
		case l.depth == len(l.frames)-1:
			l.closed += next.share
			l.path[l.depth] = next.option
			l.found = candidate{slices.Clone(l.path), next.bound}
		default:
			l.descend(next.option)
			l.expand(next.share)
		}
	}
}

func (l *lane) descend(option int) {
	from, to := &l.frames[l.depth], &l.frames[l.depth+1]
	copy(to.bands, from.bands)
	if option != off {
		if to.own == nil {
			to.own = newBand(len(l.cpes))
		}
		o := &l.options[l.depth][option]
		to.own.add(from.bands[o.channel], o)
		to.bands[o.channel] = to.own
	}
	l.path[l.depth] = option
	l.depth++
}

// expand lists the options at the frame in hand that might beat the best so far.
func (l *lane) expand(share float64) {
	f, options := &l.frames[l.depth], l.options[l.depth]
	bound := l.standing.rank(f.bands, l.floors[l.depth]) + l.beyond[l.depth]
	f.untried = f.untried[:0]
	l.consider(f, off, bound)
	for i := range options {
		l.consider(f, i, bound+l.standing.change(&options[i]))
	}
	if len(f.untried) == 0 {
		l.closed += share
	}
	for i := range f.untried {
		f.untried[i].share = share / float64(len(f.untried))
	}
	l.nodes += 1 + len(options)
	l.work += workOfANode + len(l.cpes)*(l.channels+len(options))/2
}

// workOfANode is what a node costs besides its CPEs.
const workOfANode = 20

func (l *lane) consider(f *frame, option int, bound float64) {
	if bound <= l.found.worth+tolerance {
		return
	}
	f.untried = append(f.untried, branch{option: option, bound: bound})
	for i := len(f.untried) - 1; i > 0 && f.untried[i-1].bound >= bound; i-- {
		f.untried[i-1], f.untried[i] = f.untried[i], f.untried[i-1]
	}
}

// takeFrom gives an idle lane every other untried branch of a busy one.
func (l *lane) takeFrom(busy *lane) {
	take := false
	for l.depth = l.first; ; l.descend(busy.path[l.depth]) {
		mine, theirs := &l.frames[l.depth], &busy.frames[l.depth]
		all := theirs.untried
		theirs.untried, mine.untried = all[:0], mine.untried[:0]
		for _, b := range all {
			if take = !take; take {
				mine.untried = append(mine.untried, b)
			} else {
				theirs.untried = append(theirs.untried, b)
			}
		}
		if l.depth == busy.depth {
			return
		}
	}
}

// open returns the share of the tree that the lane has still to search, and the most that it could find there.
func (l *lane) open() (share, bound float64) {
	for depth := l.first; depth <= l.depth; depth++ {
		for _, b := range l.frames[depth].untried {
			share, bound = share+b.share, max(bound, b.bound)
		}
	}
	return share, bound
}
