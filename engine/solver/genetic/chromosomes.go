package genetic

import (
	"math"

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
