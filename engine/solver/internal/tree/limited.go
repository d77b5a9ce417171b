package tree

import (
	"math"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// limitedPath is another Path that also keeps every microphone within its limit.
type limitedPath struct {
	Path
	loads  *objective.Loads
	pushed []gene
}

type gene struct {
	column int
	choice links.Choice
}

func (p *limitedPath) Push(column int, choice links.Choice) {
	p.pushed = append(p.pushed, gene{column, choice})
	p.loads.Add(column, choice, +1)
	p.Path.Push(column, choice)
}

func (p *limitedPath) Truncate(length int) {
	for _, g := range p.pushed[length:] {
		p.loads.Add(g.column, g.choice, -1)
	}
	p.pushed = p.pushed[:length]
	p.Path.Truncate(length)
}

func (p *limitedPath) Value(floors []float64) float64 {
	if !p.loads.Safe() {
		return math.Inf(-1)
	}
	return p.Path.Value(floors)
}

func (p *limitedPath) Gain(column int, choice links.Choice, least float64) float64 {
	if !p.loads.Safe() {
		return math.Inf(-1)
	}
	gain := p.Path.Gain(column, choice, least)
	if gain <= least || p.loads.HarmAdded(column, choice, true) > 0 {
		return math.Inf(-1)
	}
	return gain
}
