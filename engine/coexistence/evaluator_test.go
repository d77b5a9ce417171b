package coexistence

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/wransim/wransim/engine/internal/reference"
)

// Remembered channels, tables made in advance and tables too large to keep must all give the same.
func TestTablesAndMemoryChangeNoResult(t *testing.T) {
	for _, c := range append(reference.Awkward(t), reference.Deployments(t)[9]) {
		kept, unkept, bare := reference.Must(NewProblem(c.Scenario)), reference.Must(NewProblem(c.Scenario)), reference.Must(NewProblem(c.Scenario))
		unkept.whole.kept.Store(maxKeptGains)
		seasoned, moves, unkeptMoves := kept.Evaluator(), kept.Evaluator().Moves(), unkept.Evaluator().Moves()
		random, genes := rand.New(rand.NewPCG(1, 2)), make(Allocation, kept.Stations())
		for range 200 {
			station := random.IntN(len(genes))
			genes[station] = Choice(random.IntN(len(kept.Options(station))))
			want := kept.Evaluator().Fitness(genes)
			if remembering, untabulated := seasoned.Fitness(genes), unkept.Evaluator().Fitness(genes); remembering != want || untabulated != want {
				t.Fatalf("%s: %v is worth %v with memory and %v without gains, want %v", c.Name, genes, remembering, untabulated, want)
			}
			for _, m := range []*Moves{moves, unkeptMoves} {
				tried := m.Try(station, genes[station])
				if m.Set(station, genes[station]); !(math.Abs(tried-want)+math.Abs(m.Fitness()-want) < MoveTolerance) {
					t.Fatalf("%s: %v is worth %v when tried and %v when set, want %v", c.Name, genes, tried, m.Fitness(), want)
				}
			}
			for _, p := range []*Problem{unkept, bare} {
				if got, want := p.Associate(genes), kept.Associate(genes); !reflect.DeepEqual(got, want) {
					t.Fatalf("%s: got %+v without tables, want %+v", c.Name, got, want)
				}
			}
		}
	}
}

func TestAProductsLogarithmIsTrueToItsGrid(t *testing.T) {
	random, total, want := rand.New(rand.NewPCG(1, 2)), one, 0.0
	for i := range 2000 {
		power := float64(1-i/700*2) * 40 * random.Float64()
		total, want = total.times(math.Exp2(power)), want+power
		if got := total.log2(); !(math.Abs(got-want) < 0x1p-28) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
