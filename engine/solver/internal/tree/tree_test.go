package tree_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/solver/internal/tree"
)

const stations, cpes = 9, 14

// alongAPath scores some genes by pushing all but the first, and asking what that one would gain.
func alongAPath(t *tree.Tree, genes []links.Choice) float64 {
	meter := &objective.Meter{}
	for !t.Complete() {
		t.TabulateNext(meter)
	}
	path := t.NewPath(meter)
	for column := 1; column < len(genes); column++ {
		path.Push(column, genes[column])
	}
	value := path.Value(nil)
	if genes[0] != links.Off {
		value += path.Gain(0, genes[0], math.Inf(-1))
	}
	return value
}

func TestAPathGivesThePlainModelsFitnessAndWithPricesABoundOnIt(t *testing.T) {
	for _, goal := range reference.Goals() {
		for seed := range uint64(30) {
			table, random := reference.AnyTable(seed, stations, cpes, 1+int(seed%3)), rand.New(rand.NewPCG(seed, 2))
			exact, priced := tree.New(table.Table, goal.Objective), tree.New(table.Table, goal.Objective)
			for range cpes {
				priced.Prices = append(priced.Prices, 1+3*random.Float64())
			}
			_, relaxable := goal.Objective.(objective.Relaxable)
			for range 50 {
				genes := make([]links.Choice, stations)
				for column := range genes {
					genes[column] = links.Choice(random.IntN(table.Choices(column)))
				}
				want := goal.Fitness(table.Services(genes))
				if got := alongAPath(exact, genes); !(math.Abs(got-want) < objective.Tolerance) {
					t.Fatalf("%s, table %d: %v is worth %g, want %g", goal.Name, seed, genes, got, want)
				}
				if relaxable && alongAPath(priced, genes)+arith.Log2(priced.Prices...) < want {
					t.Fatalf("%s, table %d: the bound on %v is under its fitness, %g", goal.Name, seed, genes, want)
				}
			}
		}
	}
}
