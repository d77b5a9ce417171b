package tree

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// ProfitPath is a Path whose value is the sum of the stations' profits at the tree's prices. It takes no account of floors.
type ProfitPath struct {
	tree   *Tree
	picker objective.Picker
	meter  *objective.Meter
	// totals is by length, channel and CPE: the noise and all signals. A row is shared with the length before, or is one of that length's own.
	totals [][][]float64
	own    [][links.MaxWidth][]float64
	// profits is by length, and then follows pushed.
	pushed  []*option
	profits [][]float64
	// rates and sinrs are scratch space.
	rates, sinrs []float64
}

// NewProfitPath returns an empty stack. The tree must have prices.
func (t *Tree) NewProfitPath(meter *objective.Meter) *ProfitPath {
	columns, cpes := len(t.Stations()), len(t.CPEs())
	p := &ProfitPath{
		tree:    t,
		picker:  t.relaxable.NewPicker(meter),
		meter:   meter,
		own:     make([][links.MaxWidth][]float64, columns),
		profits: make([][]float64, columns+1),
		rates:   make([]float64, cpes),
		sinrs:   make([]float64, cpes),
	}
	noise := slices.Repeat([]float64{1}, cpes)
	for range columns + 1 {
		p.totals = append(p.totals, slices.Repeat([][]float64{noise}, t.Channels()))
	}
	return p
}

// Truncate is part of Path.
func (p *ProfitPath) Truncate(length int) { p.pushed = p.pushed[:length] }

// Push is part of Path.
func (p *ProfitPath) Push(column int, choice links.Choice) {
	o, length := &p.tree.options[column][choice], len(p.pushed)
	before, after := p.totals[length], p.totals[length+1]
	copy(after, before)
	for i, channel := range o.Channel[:o.Width] {
		row := append(p.own[length][i][:0], before[channel]...)
		for cpe, power := range o.power[i] {
			row[cpe] += power
		}
		p.own[length][i], after[channel] = row, row
		p.meter.Charge(len(row) / 2)
	}
	p.pushed = append(p.pushed, o)
	profits := append(p.profits[length+1][:0], p.profits[length]...)
	profits = append(profits, 0)
	for i, other := range p.pushed {
		if other.channels&o.channels != 0 && (other == o || profits[i] > 0) {
			profits[i] = p.profit(other, nil, nil)
		}
	}
	p.profits[length+1] = profits
}

// profit is for an option on the stack, perhaps with an intruder transmitting too, or for the intruder itself.
func (p *ProfitPath) profit(o, intruder *option, picked []int) float64 {
	// These make up for rounding, here and in the true fitness.
	const ownMargin, sinrMargin = 1 + 0x1p-40, 1 + 0x1p-20
	rates, sinrs := p.rates[:len(o.servable)], p.sinrs[:len(o.servable)]
	clear(rates)
	for i, channel := range o.Channel[:o.Width] {
		totals := p.totals[len(p.pushed)][channel]
		wanted, intruding := o.power[i], intruder.powerOn(channel)
		for k, cpe := range o.servable {
			total := totals[cpe]
			if intruding != nil {
				total += intruding[cpe]
			}
			sinrs[k] = sinrMargin * wanted[cpe] / max(1, total-float64(ownMargin*wanted[cpe]))
		}
		p.tree.relaxable.AddRates(rates, sinrs)
	}
	p.meter.Charge(len(o.servable) * int(o.Width))
	return p.picker.Profit(o.servable, rates, p.tree.Prices, picked)
}

// powerOn returns nil for no option, or on a channel that it does not use.
func (o *option) powerOn(channel uint8) []float64 {
	if o == nil || o.channels&(1<<channel) == 0 {
		return nil
	}
	return o.power[slices.Index(o.Channel[:], channel)]
}

// Value is part of Path.
func (p *ProfitPath) Value([]float64) (sum float64) {
	p.meter.Evaluations++
	p.meter.Charge(workOfANode)
	for _, profit := range p.profits[len(p.pushed)] {
		sum += profit
	}
	return sum
}

// Gain is part of Path.
func (p *ProfitPath) Gain(column int, choice links.Choice, least float64) float64 {
	p.meter.Evaluations++
	o := &p.tree.options[column][choice]
	gain := p.profit(o, o, nil)
	for i, before := range p.profits[len(p.pushed)] {
		if gain <= least {
			return math.Inf(-1)
		}
		if other := p.pushed[i]; before > 0 && other.channels&o.channels != 0 {
			gain += p.profit(other, o, nil) - before
		}
	}
	return gain
}

// Qualities is part of Path. There are none here, so each is 1.
func (p *ProfitPath) Qualities() []float64 { return slices.Clone(p.totals[0][0]) }

// Picked returns how many of the stations on the stack pick each CPE.
func (p *ProfitPath) Picked() []int {
	picked := make([]int, len(p.tree.CPEs()))
	for _, o := range p.pushed {
		p.profit(o, nil, picked)
	}
	return picked
}
