package evolve

import (
	"slices"

	"github.com/wransim/wransim/engine/solver/genetic"
)

// Export copies up to count of the fittest chromosomes in the latest whole generation, if there is one. The stations name the pool's columns.
func (p *Pool) Export(count int, stations []int) genetic.Chromosomes {
	count = min(count, len(p.ranked))
	if !p.hasRanked {
		count = 0
	}
	genes := make([]genetic.Gene, 0, count*len(stations))
	for _, s := range p.ranked[:count] {
		genes = append(genes, p.genesOf(s)...)
	}
	return genetic.Chromosomes{Stations: stations, Genes: genes}
}

// Arrival is chromosomes with the station that sent them.
type Arrival struct {
	From int
	genetic.Chromosomes
}

// Import forms a generation of a settled pool from arrivals, as in the paper's Fig. 6: shared
// columns are copied and the others drawn at random. The places that no arrival fills go to
// the pool's own fittest, at least atLeast of them. The stations name the pool's columns.
func (p *Pool) Import(arrivals []Arrival, stations []int, atLeast int) {
	offered := 0
	for _, arrival := range arrivals {
		offered += arrival.Len()
	}
	if offered == 0 {
		return
	}
	p.keep(max(len(p.forming)-offered, atLeast))
	places := p.forming[p.kept:]
	for _, arrival := range arrivals {
		imported := origin{birth: genetic.Imported, generation: int32(p.generation), from: int16(arrival.From), mutated: genetic.None}
		places = p.adopt(places, arrival.Chromosomes, stations, imported)
	}
}

// Remember replaces the first generation of a new pool with chromosomes from an earlier search.
func (p *Pool) Remember(earlier genetic.Chromosomes, stations []int) {
	p.adopt(p.forming, earlier, stations, origin{birth: genetic.Remembered, mutated: genetic.None})
}

// adopt fills places with chromosomes, and returns those left over.
func (p *Pool) adopt(places []slot, offered genetic.Chromosomes, stations []int, from origin) []slot {
	filled := places[:min(offered.Len(), len(places))]
	for column, station := range stations {
		source, shared := slices.BinarySearch(offered.Stations, station)
		for row, s := range filled {
			gene := genetic.Unknown
			if shared {
				gene = offered.Row(row)[source]
			}
			if int(gene) >= len(p.columns[column]) {
				gene = p.draw(column)
			}
			p.genesOf(s)[column] = gene
		}
	}
	for _, s := range filled {
		p.scores[s].origin = from
	}
	return places[len(filled):]
}
