package plus

import (
	"math/bits"

	"github.com/wransim/wransim/engine/scenario"
)

// place is a home's index in a model.
type place = uint16

// unseen stands for any CPE that the region cannot affect. No home has that place.
const unseen = 0

// places numbers CPEs from 1 as they are added. It is a hash table, smaller and quicker than a map.
type places struct {
	slots []placed
	count place
}

type placed struct {
	cpe   uint16
	place place
}

const _ uint16 = scenario.MaxCPEs

// reset empties it, with room for some CPEs.
func (p *places) reset(room int) {
	p.slots, p.count = refill(p.slots, 1<<bits.Len(uint(room+room/4)), placed{}), 0
}

func (p *places) slot(cpe int) *placed {
	for i := uint32(cpe) * 0x9e3779b1 >> 16; ; i++ {
		if s := &p.slots[int(i)&(len(p.slots)-1)]; s.place == unseen || int(s.cpe) == cpe {
			return s
		}
	}
}

func (p *places) of(cpe int) place { return p.slot(cpe).place }

func (p *places) add(cpe int) place {
	s := p.slot(cpe)
	if s.place == unseen {
		p.count++
		*s = placed{uint16(cpe), p.count}
	}
	return s.place
}
