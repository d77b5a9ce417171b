package objective

import (
	"math/bits"
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
)

// The cache holds about this many channels for each column, within mostCached qualities in all.
const cachedPerColumn, mostCached = 8, 1 << 15

// channelwise is SumRate's Scorer. On one channel the strongest permitted signal is the best, and channels do not affect
// one another. So it works each channel out alone and caches it, since related chromosomes mostly differ in few.
// The released results of dga and cga depend on the order of its roundings.
type channelwise struct {
	table *links.Table
	// members holds the genes of the chromosome in hand, by channel.
	members [][]member
	// cache is a hash table whose size is a power of two.
	cache []channelQualities
	// best holds each CPE's highest quality so far, and wanted its strongest permitted signal on one channel.
	best   []arith.Bits
	wanted []float64
	// covered lists the CPEs with such a signal, and totals their noise and signals.
	covered []links.CPE
	totals  []float64
	// rows holds that channel's members, ready for use.
	rows    []gainRow
	scratch []float32
}

// member is a column that transmits, and its choice.
type member uint32

// channelQualities is each CPE's quality on a channel that some members share.
type channelQualities struct {
	members   []member
	qualities []arith.Bits
}

// gainRow is a member's power and gains. The gains are nil if the table does not keep them.
type gainRow struct {
	sender
	gains []float32
}

func newChannelwise(table *links.Table) *channelwise {
	cpes := len(table.CPEs())
	room := min(cachedPerColumn*len(table.Stations()), mostCached/max(1, cpes))
	c := &channelwise{
		table:   table,
		members: make([][]member, table.Channels()),
		cache:   make([]channelQualities, 1<<bits.Len(uint(room/2))),
		best:    make([]arith.Bits, cpes),
		wanted:  make([]float64, cpes),
		covered: make([]links.CPE, cpes+1),
		totals:  make([]float64, cpes),
	}
	qualities := make([]arith.Bits, len(c.cache)*cpes)
	for i := range c.cache {
		c.cache[i].qualities = qualities[i*cpes:][:cpes]
	}
	return c
}

func (c *channelwise) Score(genes []links.Choice) float64 {
	var used uint64
	members, options := c.members, c.table.Options()[:len(genes)]
	for column, choice := range genes {
		if choice != links.Off {
			channel := options[column][choice].Channel[0]
			members[channel] = append(members[channel], member(column)<<16|member(choice))
			used |= 1 << (channel & 63)
		}
	}
	if used == 0 {
		return 0
	}
	copy(c.best, c.takeChannel(bits.TrailingZeros64(used)))
	for used &= used - 1; used != 0; used &= used - 1 {
		raise(c.best, c.takeChannel(bits.TrailingZeros64(used)))
	}
	return arith.OnGrid(arith.ProductOf(c.best).Log2())
}

// takeChannel returns the qualities that a channel's members give, and empties it.
func (c *channelwise) takeChannel(channel int) []arith.Bits {
	members := c.members[channel]
	c.members[channel] = members[:0]
	var hash uint64
	for _, m := range members {
		hash = (hash + uint64(m)) * 0x9e3779b97f4a7c15
	}
	entry := &c.cache[int(hash>>44)&(len(c.cache)-1)]
	if !slices.Equal(entry.members, members) {
		entry.members = append(entry.members[:0], members...)
		c.workOut(entry.qualities, channel, members)
	}
	return entry.qualities
}

// workOut sums interference only where a CPE can join the channel at all.
func (c *channelwise) workOut(qualities []arith.Bits, channel int, members []member) {
	c.rows = slices.Grow(c.rows[:0], len(members))[:len(members)]
	rows, count, options := c.rows, 0, c.table.Options()
	for i, m := range members {
		row, column, choice := &rows[i], int(m>>16), links.Choice(m)
		row.sender = sender{column, options[column][choice].Milliwatts[0]}
		row.gains = c.table.Gains(column, channel)
		servable, kept := c.table.KeptServable(column, channel, choice)
		if !kept {
			servable = c.table.Servable(column, choice)
		}
		count = cover(c.wanted, c.covered, count, row.milliwatts, c.gains(row, channel, servable), servable)
	}
	covered, totals, wanted := c.covered[:count], c.totals[:count], c.wanted
	fill(totals, 1)
	for len(rows) > 0 {
		if len(rows) >= 3 && rows[0].gains != nil && rows[1].gains != nil && rows[2].gains != nil {
			addThree(totals, (*[3]gainRow)(rows), covered)
			rows = rows[3:]
		} else {
			addOne(totals, rows[0].milliwatts, c.gains(&rows[0], channel, covered), covered)
			rows = rows[1:]
		}
	}
	fill(qualities, arith.BitsOf(1))
	for i, cpe := range covered {
		unwanted := totals[i] - wanted[cpe]
		if unwanted < totals[i]*0x1p-30 {
			// At a mast the signal is so strong that the rest was lost to rounding.
			unwanted = c.unwanted(channel, cpe)
		}
		qualities[cpe] = arith.BitsOf(totals[i] / unwanted)
		wanted[cpe] = 0
	}
}

func (c *channelwise) gains(row *gainRow, channel int, needed []links.CPE) []float32 {
	if row.gains != nil {
		return row.gains
	}
	return c.table.GainsAt(row.column, channel, needed, &c.scratch)
}

// unwanted sums the noise and every signal at a CPE but the wanted one.
func (c *channelwise) unwanted(channel int, cpe links.CPE) float64 {
	sum, skipped := 1.0, false
	for i, row := range c.rows {
		gains := c.gains(&c.rows[i], channel, []links.CPE{cpe})
		if signal := row.milliwatts * float64(gains[cpe]); skipped || signal != c.wanted[cpe] {
			sum += signal
		} else {
			skipped = true
		}
	}
	return sum
}

// The inner loops are not inlined, so that each has the registers to itself.

//go:noinline
func raise(best, qualities []arith.Bits) {
	best = best[:len(qualities)]
	for cpe, quality := range qualities {
		best[cpe] = max(best[cpe], quality)
	}
}

// cover raises the wanted signals to one station's. It lists the CPEs that had none after the first count, and returns the new count.
//
//go:noinline
func cover(wanted []float64, covered []links.CPE, count int, milliwatts float64, gains []float32, servable []links.CPE) int {
	gains = gains[:len(wanted)]
	for _, cpe := range servable {
		before := wanted[cpe]
		after, _ := arith.Ordered(before, milliwatts*float64(gains[cpe]))
		wanted[cpe], covered[count] = after, cpe
		count += arith.Sign(after) - arith.Sign(before)
	}
	return count
}

//go:noinline
func addOne(totals []float64, milliwatts float64, gains []float32, cpes []links.CPE) {
	totals = totals[:len(cpes)]
	for i, cpe := range cpes {
		totals[i] += milliwatts * float64(gains[cpe])
	}
}

// addThree rounds just as addOne would three times.
//
//go:noinline
func addThree(totals []float64, rows *[3]gainRow, cpes []links.CPE) {
	a := rows[0].gains
	b, c := rows[1].gains[:len(a)], rows[2].gains[:len(a)]
	x, y, z := rows[0].milliwatts, rows[1].milliwatts, rows[2].milliwatts
	totals = totals[:len(cpes)]
	for i, cpe := range cpes {
		totals[i] = totals[i] + x*float64(a[cpe]) + y*float64(b[cpe]) + z*float64(c[cpe])
	}
}
