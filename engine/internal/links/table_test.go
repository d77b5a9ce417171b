package links_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
)

// compare scores random allocations on a network and on another table of it, whole and by single moves.
func compare(t *testing.T, network *links.Network, other *links.Table, tolerance float64) {
	t.Helper()
	goal, meter, random := objective.SumRate{}, &objective.Meter{}, rand.New(rand.NewPCG(1, 1))
	kept, whole, moves := objective.NewEvaluator(network.Table, goal, meter), objective.NewEvaluator(other, goal, meter), objective.NewMoves(other, goal, meter)
	for range 500 {
		station := random.IntN(len(network.Stations()))
		moves.Set(station, links.Choice(random.IntN(network.Choices(station))))
		want := kept.Fitness(moves.Genes())
		if got := whole.Fitness(moves.Genes()); math.Abs(got-want) > tolerance || math.Abs(moves.Fitness()-want) > tolerance+objective.Tolerance {
			t.Fatalf("%v scores %g whole and %g by moves, want %g", moves.Genes(), got, moves.Fitness(), want)
		}
	}
}

func deployed(t *testing.T) *links.Network {
	network, _ := reference.Must(coexistence.NewProblem(reference.Deployment(t, "3x3-a"))).LinkTable()
	return network
}

func TestATableWithNoRoomGivesTheSameScores(t *testing.T) {
	starved := deployed(t)
	starved.Starve()
	if compare(t, deployed(t), starved.Table, 0); starved.Gains(0, 0) != nil {
		t.Error("it kept its gains")
	}
}

func TestJoinedLocalsLeaveOutOnlyFaintSignals(t *testing.T) {
	network := deployed(t)
	var locals []*links.Local
	for _, station := range network.Stations() {
		locals = append(locals, network.Local(station, network.NearCPEs(station, 128, 200)))
	}
	// Each signal that is left out is worth up to 0.014 bits.
	compare(t, network, links.Join(locals, 7), 0.2)
}
