package tree

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
)

// densePath is the quick Path for an additive objective without bonding. It keeps every channel as it stood at each
// length of the stack, so going back costs nothing. It also ranks the channels for each CPE, so an option can be
// weighed by only the CPEs that it affects.
type densePath struct {
	tree  *Tree
	meter *objective.Meter
	// channels is by length and channel. An entry is shared with the length before, or is that length's own in changed.
	channels [][]*denseChannel
	changed  []*denseChannel
	length   int
	ones     []float64

	// best and second are a CPE's two highest qualities at the last Value, counting its floor as one of them.
	best, second []arith.Bits
	// won lists the CPEs whose best is on the channel wonOn, unless that is negative.
	won   []int32
	wonOn int
}

// denseChannel holds each CPE's strongest permitted signal on a channel, the noise and all others, and the quality that results.
type denseChannel struct{ wanted, unwanted, quality []float64 }

// The last bits of a ranked quality hold one more than its channel. floorTag is the highest, so that a channel that offers nothing wins nothing.
const (
	tagBits  = 1<<7 - 1
	floorTag = tagBits
)

func tagged(quality float64, tag int) arith.Bits {
	return arith.BitsOf(quality)&^tagBits | arith.Bits(tag)
}

// workOfANode is what Value costs besides its CPEs. The loops here take about half a link's time for each.
const workOfANode = 20

func newDensePath(t *Tree, meter *objective.Meter) *densePath {
	cpes, columns := len(t.CPEs()), len(t.Stations())
	p := &densePath{
		tree:    t,
		meter:   meter,
		changed: make([]*denseChannel, columns),
		ones:    slices.Repeat([]float64{1}, cpes),
		best:    make([]arith.Bits, cpes),
		second:  make([]arith.Bits, cpes),
		won:     make([]int32, cpes),
	}
	silence := &denseChannel{make([]float64, cpes), p.ones, p.ones}
	for range columns + 1 {
		p.channels = append(p.channels, slices.Repeat([]*denseChannel{silence}, t.Channels()))
	}
	return p
}

func (p *densePath) Truncate(length int) { p.length = length }

func (p *densePath) Push(column int, choice links.Choice) {
	before, after := p.channels[p.length], p.channels[p.length+1]
	copy(after, before)
	if choice != links.Off {
		if n := len(p.ones); p.changed[p.length] == nil {
			p.changed[p.length] = &denseChannel{make([]float64, n), make([]float64, n), make([]float64, n)}
		}
		o := &p.tree.options[column][choice]
		after[o.channel] = p.changed[p.length]
		after[o.channel].set(before[o.channel], o)
	}
	p.length++
}

// set makes c another channel with one more station on it.
func (c *denseChannel) set(before *denseChannel, o *option) {
	n := len(c.wanted)
	oldWanted, oldUnwanted, own, stray := before.wanted[:n], before.unwanted[:n], o.wanted[:n], o.stray[:n]
	newWanted, newUnwanted, qualities := c.wanted, c.unwanted[:n], c.quality[:n]
	for cpe := range n {
		wanted, weaker := arith.Ordered(oldWanted[cpe], own[cpe])
		unwanted := oldUnwanted[cpe] + weaker + stray[cpe]
		newWanted[cpe], newUnwanted[cpe] = wanted, unwanted
		qualities[cpe] = objective.Quality(wanted, unwanted)
	}
}

func (p *densePath) Qualities() []float64 {
	qualities := slices.Clone(p.ones)
	for _, c := range p.channels[p.length] {
		for cpe, quality := range c.quality {
			qualities[cpe] = max(qualities[cpe], quality)
		}
	}
	return qualities
}

func (p *densePath) Value(floors []float64) float64 {
	if floors == nil {
		floors = p.ones
	}
	channels := p.channels[p.length]
	p.best, p.second = p.best[:len(floors)], p.second[:len(floors)]
	p.wonOn = -1
	rankFirst(p.best, p.second, floors, channels[0].quality)
	for channel := 1; channel < len(channels); channel++ {
		rankNext(p.best, p.second, channels[channel].quality, channel+1)
	}
	p.meter.Evaluations++
	p.meter.Charge(workOfANode + len(floors)*(len(channels)+1)/2)
	return arith.ProductOf(p.best).Log2()
}

//go:noinline
func rankFirst(best, second []arith.Bits, floors, qualities []float64) {
	best, second, qualities = best[:len(floors)], second[:len(floors)], qualities[:len(floors)]
	for cpe, floor := range floors {
		here, top := tagged(qualities[cpe], 1), tagged(floor, floorTag)
		best[cpe], second[cpe] = max(top, here), min(top, here)
	}
}

//go:noinline
func rankNext(best, second []arith.Bits, qualities []float64, tag int) {
	second, qualities = second[:len(best)], qualities[:len(best)]
	for cpe, top := range best {
		here := tagged(qualities[cpe], tag)
		best[cpe], second[cpe] = max(top, here), max(second[cpe], min(top, here))
	}
}

func (p *densePath) Gain(column int, choice links.Choice, least float64) float64 {
	o, limit := &p.tree.options[column][choice], arith.BelowExp2(least)
	p.meter.Evaluations++
	p.meter.Charge(len(o.servable) / 2)
	// An option can only harm the CPEs that may not join it, so most are ruled out before those are looked at.
	change := p.benefit(o)
	if change.Below(limit) {
		return math.Inf(-1)
	}
	change = p.withHarm(o, change)
	if change.Below(limit) {
		return math.Inf(-1)
	}
	return change.Log2()
}

// benefit returns the factor by which an option would multiply the qualities of the CPEs that may join it.
func (p *densePath) benefit(o *option) arith.Product {
	c, tag, n := p.channels[p.length][o.channel], arith.Bits(o.channel+1), len(p.best)
	best, second, oldWanted, unwanted, own := p.best, p.second[:n], c.wanted[:n], c.unwanted[:n], o.wanted[:n]
	before, after := arith.One(), arith.One()
	for _, cpe := range o.servable {
		top, runnerUp := best[cpe], second[cpe]
		elsewhere := top
		if top&tagBits == tag {
			elsewhere = runnerUp
		}
		wanted, weaker := arith.Ordered(oldWanted[cpe], own[cpe])
		here := arith.BitsOf(objective.Quality(wanted, unwanted[cpe]+weaker))
		before, after = before.GrownBy(top), after.GrownBy(max(elsewhere, here))
	}
	return after.Over(before)
}

// withHarm adds what the option would do to the other CPEs on its channel. One that may join has no stray signal, and so is not counted again.
func (p *densePath) withHarm(o *option, benefit arith.Product) arith.Product {
	c, n := p.channels[p.length][o.channel], len(p.best)
	best, second, wanted, unwanted, stray := p.best, p.second[:n], c.wanted[:n], c.unwanted[:n], o.stray[:n]
	before, after := arith.One(), benefit
	for _, cpe := range p.wonBy(o.channel) {
		here := arith.BitsOf(objective.Quality(wanted[cpe], unwanted[cpe]+stray[cpe]))
		before, after = before.GrownBy(best[cpe]), after.GrownBy(max(second[cpe], here))
	}
	return after.Over(before)
}

// wonBy returns the CPEs whose best is on a channel.
func (p *densePath) wonBy(channel int) []int32 {
	if p.wonOn != channel {
		won, count := p.won[:len(p.best)], 0
		for cpe, top := range p.best {
			won[count] = int32(cpe)
			// This adds one if the tag is the channel's, without a branch.
			count += int(((top&tagBits ^ arith.Bits(channel+1)) - 1) >> 63)
		}
		p.won, p.wonOn = won[:count], channel
	}
	return p.won
}
