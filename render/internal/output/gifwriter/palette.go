package gifwriter

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"
)

// colour is opaque, with red in its lowest byte.
type colour uint32

func (c colour) channels() (r, g, b int) {
	return int(c & 0xff), int(c >> 8 & 0xff), int(c >> 16 & 0xff)
}

// distance is squared, and weighted roughly as the eye is.
func (c colour) distance(other colour) int {
	r, g, b := c.channels()
	r2, g2, b2 := other.channels()
	return 3*(r-r2)*(r-r2) + 4*(g-g2)*(g-g2) + 2*(b-b2)*(b-b2)
}

const (
	paletteSize = 256
	// clearIndex is the entry that lets the last frame show through.
	clearIndex = 0
)

// palette grows as frames need it to. A colour keeps its first entry and nothing is dithered,
// so what has not changed never flickers.
type palette struct {
	entries []colour
	indices map[colour]uint8
}

func newPalette(exact []color.NRGBA) palette {
	p := palette{entries: []colour{clearIndex: 0}, indices: map[colour]uint8{}}
	for _, c := range exact[:min(len(exact), paletteSize-1)] {
		p.entries = append(p.entries, colour(c.R)|colour(c.G)<<8|colour(c.B)<<16|0xff<<24)
	}
	return p
}

// learn gives each new colour an index, the commonest first. It gets an entry of its own if the
// nearest one would look wrong enough, and that takes more as the palette fills.
func (p *palette) learn(counts map[colour]int, rest func()) {
	const coloursBetweenRests, plenty = 1000, 300
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b colour) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	for i, c := range colours {
		if i%coloursBetweenRests == 0 {
			rest()
		}
		index, distance := p.nearest(c)
		used := len(p.entries)
		tolerance := (4000 + used*used*used/300) / min(counts[c], plenty)
		if used < paletteSize && distance > tolerance {
			index = used
			p.entries = append(p.entries, c)
		}
		p.indices[c] = uint8(index)
	}
}

func (p *palette) nearest(c colour) (index, distance int) {
	distance = math.MaxInt
	for i := clearIndex + 1; i < len(p.entries); i++ {
		if d := c.distance(p.entries[i]); d < distance {
			index, distance = i, d
		}
	}
	return index, distance
}

func (p *palette) table() []byte {
	table := make([]byte, 3*paletteSize)
	for i, c := range p.entries {
		r, g, b := c.channels()
		copy(table[3*i:], []byte{byte(r), byte(g), byte(b)})
	}
	return table
}
