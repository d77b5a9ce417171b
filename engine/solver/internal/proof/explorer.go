package proof

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

// branch is a choice still to be tried at some depth.
type branch struct {
	choice links.Choice
	// bound is what no completion exceeds, and share the part of the whole tree that the branch stands for.
	bound, share float64
}

// candidate is a choice for each column of a tree, and its value in some subproblem.
type candidate struct {
	genes []links.Choice
	value float64
}

// explorer is one depth-first search through part of a subproblem. Explorers share nothing that changes while they run.
type explorer struct {
	*subproblem
	// depth is the column being decided, or less than the subproblem's first if there is nothing to do.
	// genes holds the choices from the first up to it, and path begins with the same.
	depth int
	genes []links.Choice
	path  tree.Path
	// untried holds the branches at each depth, the most promising last.
	untried [][]branch
	found   candidate
	meter   objective.Meter
	// score, unless nil, gives the value of a leaf of the last subproblem.
	score func(genes []links.Choice) float64
}

func newExplorer(s *subproblem) *explorer {
	e := &explorer{subproblem: s, genes: make([]links.Choice, len(s.floors)), untried: make([][]branch, len(s.floors))}
	e.path = s.tree.NewPath(&e.meter)
	return e
}

func (e *explorer) idle() bool { return e.depth < e.first }

func (e *explorer) scores() bool { return e.score != nil && e.first == 0 }

// run searches until its meter shows some links or it has nothing left to do.
func (e *explorer) run(links int64) {
	for !e.idle() && e.meter.Links < links {
		untried := e.untried[e.depth]
		if len(untried) == 0 {
			e.depth--
			continue
		}
		next := untried[len(untried)-1]
		e.untried[e.depth] = untried[:len(untried)-1]
		switch {
		case next.bound <= e.found.value+tolerance:
		case e.depth == len(e.genes)-1:
			e.genes[e.depth] = next.choice
			if e.scores() {
				next.bound = e.score(e.genes)
			}
			if next.bound > e.found.value+tolerance {
				e.found = candidate{slices.Clone(e.genes), next.bound}
			}
		default:
			e.descend(next.choice)
			e.expand(next.share)
		}
	}
}

func (e *explorer) descend(choice links.Choice) {
	e.path.Truncate(e.depth - e.first)
	e.path.Push(e.depth, choice)
	e.genes[e.depth] = choice
	e.depth++
}

// expand lists the choices at the depth in hand that might beat the best so far.
func (e *explorer) expand(share float64) {
	bound := e.path.Value(e.floors[e.depth]) + e.beyond[e.depth]
	e.untried[e.depth] = e.untried[e.depth][:0]
	e.consider(links.Off, bound)
	for choice := range links.Choice(len(e.tree.Options()[e.depth])) {
		if e.tree.Serves(e.depth, choice) || choice != links.Off && e.scores() {
			e.consider(choice, bound+e.path.Gain(e.depth, choice, e.found.value-bound))
		}
	}
	untried := e.untried[e.depth]
	for i := range untried {
		untried[i].share = share / float64(len(untried))
	}
}

func (e *explorer) consider(choice links.Choice, bound float64) {
	if bound <= e.found.value+tolerance {
		return
	}
	e.untried[e.depth] = append(e.untried[e.depth], branch{choice: choice, bound: bound})
	untried := e.untried[e.depth]
	for i := len(untried) - 1; i > 0 && untried[i-1].bound >= bound; i-- {
		untried[i-1], untried[i] = untried[i], untried[i-1]
	}
}

// takeFrom gives an idle explorer every other untried branch of a busy one.
func (e *explorer) takeFrom(busy *explorer) {
	take := false
	for e.depth = e.first; ; e.descend(busy.genes[e.depth]) {
		all := busy.untried[e.depth]
		kept, taken := all[:0], e.untried[e.depth][:0]
		for _, b := range all {
			take = !take
			if take {
				taken = append(taken, b)
			} else {
				kept = append(kept, b)
			}
		}
		busy.untried[e.depth], e.untried[e.depth] = kept, taken
		if e.depth == busy.depth {
			return
		}
	}
}

// open returns the share of the tree that it has still to search, and the most that it could find there.
func (e *explorer) open() (share, bound float64) {
	for depth := e.first; depth <= e.depth; depth++ {
		for _, b := range e.untried[depth] {
			share, bound = share+b.share, max(bound, b.bound)
		}
	}
	return share, bound
}
