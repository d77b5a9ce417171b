package genetic

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
)

// Unknown marks a gene that the receiving pool must draw for itself.
const Unknown coexistence.Choice = math.MaxUint16

// Chromosomes is a table of genes that has left its pool: a message, or a memory of an earlier search.
type Chromosomes struct {
	// Stations names the station of each column, in ascending order.
	Stations []int
	// Genes holds the rows end to end, fittest first.
	Genes []coexistence.Choice
}

// Len returns the number of rows.
func (c Chromosomes) Len() int { return len(c.Genes) / max(1, len(c.Stations)) }

// Row returns one chromosome.
func (c Chromosomes) Row(i int) []coexistence.Choice {
	return c.Genes[i*len(c.Stations) : (i+1)*len(c.Stations)]
}

// Export copies up to count of the fittest chromosomes. The stations name the pool's columns.
func (p *Pool) Export(count int, stations []int) Chromosomes {
	ranked := p.Ranked()
	ranked = ranked[:min(count, len(ranked))]
	genes := make([]coexistence.Choice, 0, len(ranked)*len(stations))
	for _, individual := range ranked {
		genes = append(genes, individual.Genes...)
	}
	return Chromosomes{stations, genes}
}

// Arrival is chromosomes with the station that sent them.
type Arrival struct {
	From int
	Chromosomes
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
		origin := Origin{Birth: Imported, Generation: p.generation, From: arrival.From, Mutated: None}
		places = p.adopt(places, arrival.Chromosomes, stations, origin)
	}
}

// Remember replaces the first generation of a new pool with chromosomes from an earlier search.
func (p *Pool) Remember(earlier Chromosomes, stations []int) {
	p.adopt(p.forming, earlier, stations, Origin{Birth: Remembered, Mutated: None})
}

// adopt fills places from a table and returns those left over.
func (p *Pool) adopt(places []*Individual, table Chromosomes, stations []int, origin Origin) []*Individual {
	filled := places[:min(table.Len(), len(places))]
	for column, station := range stations {
		source, shared := slices.BinarySearch(table.Stations, station)
		for row, individual := range filled {
			gene := Unknown
			if shared {
				gene = table.Row(row)[source]
			}
			if int(gene) >= len(p.columns[column]) {
				gene = p.draw(column)
			}
			individual.Genes[column], individual.Origin = gene, origin
		}
	}
	return places[len(filled):]
}
