package raster

import (
	"errors"
	"math"

	"github.com/wransim/wransim/engine/pause"
)

const maxCacheBytes = 192 << 20

// Tests lower these limits, since files that pass them are slow to make.
var (
	maxBlockBytes = 256 << 20
	// maxDecodedBytes bounds the time that one raster may take.
	maxDecodedBytes int64 = 16 << 30
)

var errTooFine = errors.New("the file holds too much to unpack")

// blocks are the equal rectangles in which a raster is stored, numbered row by row.
type blocks struct {
	columns, rows int
	// decode returns nil for a block that the file leaves out.
	decode func(index int) ([]byte, error)
	// value reads one pixel of a decoded block.
	value func(block []byte, x, y int) float64
	// budget is how many bytes may be decoded in all.
	budget int64
}

// oneBlock stores a whole raster as a single block, row by row.
func (r *Raster) oneBlock(decode func() ([]byte, error), value func(block []byte, index int) float64) {
	r.blocks = blocks{
		columns: r.columns, rows: r.rows, budget: maxDecodedBytes,
		decode: func(int) ([]byte, error) { return decode() },
		value:  func(block []byte, x, y int) float64 { return value(block, y*r.columns+x) },
	}
}

// cache keeps the blocks that were decoded last, and the first error.
type cache struct {
	*blocks
	// across is how many blocks make a row of them.
	across      int
	decoded     map[int][]byte
	order       []int
	held, spent int64
	err         error
}

func newCache(b *blocks, rasterColumns int) *cache {
	return &cache{blocks: b, across: ceilDiv(rasterColumns, b.columns), decoded: map[int][]byte{}}
}

// at returns NaN for a pixel whose block is left out, or cannot be read.
func (c *cache) at(p pixel) float64 {
	block := c.block(p.y/c.rows*c.across + p.x/c.columns)
	if block == nil {
		return math.NaN()
	}
	return c.value(block, p.x%c.columns, p.y%c.rows)
}

func (c *cache) block(index int) []byte {
	block, known := c.decoded[index]
	if known || c.err != nil {
		return block
	}
	pause.Point()
	block, c.err = c.decode(index)
	if c.err != nil {
		return nil
	}
	c.decoded[index] = block
	c.order = append(c.order, index)
	c.held += int64(len(block))
	c.spent += int64(len(block))
	// Two are always kept, since a pixel is compared with those in the next strip.
	for c.held > maxCacheBytes && len(c.order) > 2 {
		c.held -= int64(len(c.decoded[c.order[0]]))
		delete(c.decoded, c.order[0])
		c.order = c.order[1:]
	}
	if c.spent > c.budget {
		c.err = errTooFine
	}
	return block
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
