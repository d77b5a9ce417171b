package evolve_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/engine/solver/internal/evolve"
)

var paper = genetic.Parameters{Population: 70, KeepRate: 0.5, MutationRate: 0.05}

// trial is a pool over some stations of a 5x5 deployment without microphones, so each has many options.
type trial struct {
	*evolve.Pool
	columns   [][]coexistence.Option
	evaluator *coexistence.Evaluator
}

func newTrial(t *testing.T, parameters genetic.Parameters, localKm float64, stations ...int) trial {
	s := reference.Deployment(t, "5x5-a")
	s.Microphones = nil
	problem := reference.Must(coexistence.NewProblem(s))
	r := trial{evaluator: problem.LocalEvaluator(stations, problem.CPEsWithin(stations[0], localKm))}
	for _, station := range stations {
		r.columns = append(r.columns, problem.Options(station))
	}
	network, _ := problem.LinkTable()
	r.Pool = evolve.NewPool(parameters, network.View(stations, nil).Options(), rand.New(rand.NewPCG(uint64(stations[0]), 2)))
	r.settle()
	return r
}

func (r trial) settle() {
	for !r.Settled() {
		r.Record(r.evaluator.Fitness(links.Convert(coexistence.Allocation{}, r.Next())))
	}
}

// children breeds from the same parents many times over, and visits every child.
func (r trial) children(broods int, visit func(child *genetic.Individual, uncrossed []coexistence.Choice)) {
	for range broods {
		r.Breed()
		generation, kept, _ := r.Forming()
		for _, child := range generation[kept:] {
			left, right, cut := r.Ranked()[child.Origin.Parents[0]], r.Ranked()[child.Origin.Parents[1]], child.Origin.Cut
			visit(child, slices.Concat(left.Genes[:cut], right.Genes[cut:]))
		}
	}
}

// expectShare allows four and a half standard deviations. The seeds are fixed.
func expectShare(t *testing.T, what string, count, trials int, chance float64) {
	t.Helper()
	mean := chance * float64(trials)
	if trials == 0 || math.Abs(float64(count)-mean) > 4.5*math.Sqrt(mean*(1-chance)) {
		t.Errorf("%s: %d of %d, want about %.0f", what, count, trials, mean)
	}
}

func TestSectionVIA_TheFirstGenerationIsUniformOverLegalOptions(t *testing.T) {
	r := newTrial(t, genetic.Parameters{Population: 5000}, 40, 6)
	counts := make([]int, len(r.columns[0]))
	for _, individual := range r.Ranked() {
		counts[individual.Genes[0]]++
	}
	for _, count := range counts {
		expectShare(t, "an option", count, 5000, 1/float64(len(counts)))
	}
}

func TestSectionVIA_CloningKeepsTheFittestSoTheBestNeverFalls(t *testing.T) {
	for keepRate, wantKept := range map[float64]int{0.5: 35, 0.1: 7, 0: 1, 1: 69} {
		r := newTrial(t, genetic.Parameters{Population: 70, KeepRate: keepRate, MutationRate: 1}, 60, 6, 1, 2, 5, 7, 10, 11)
		first := r.Best().Fitness
		for best := first; r.Generation() < 100; {
			r.Breed()
			generation, kept, _ := r.Forming()
			if kept != wantKept || !slices.EqualFunc(generation[:kept], r.Ranked()[:kept], sameGenes) {
				t.Fatalf("at a keep rate of %g, want the fittest %d cloned; %d were kept", keepRate, wantKept, kept)
			}
			for !r.Settled() {
				r.Record(r.evaluator.Fitness(links.Convert(coexistence.Allocation{}, r.Next())))
				if now := r.evaluator.Fitness(r.Best().Genes); now < best || now != r.Best().Fitness {
					t.Fatalf("the best went from %g to %g, recorded as %g", best, now, r.Best().Fitness)
				}
				best = r.Best().Fitness
			}
		}
		if r.Best().Fitness <= first || r.Best().Fitness != r.Ranked()[0].Fitness {
			t.Errorf("at a keep rate of %g the best went from %g to %g", keepRate, first, r.Best().Fitness)
		}
	}
}

func sameGenes(a, b *genetic.Individual) bool { return slices.Equal(a.Genes, b.Genes) }

func TestSectionVIA_SelectionIsInProportionToFitnessOrUniformIfAllAreZero(t *testing.T) {
	for _, localKm := range []float64{40, 0} {
		r := newTrial(t, genetic.Parameters{Population: 12, KeepRate: 0.5}, localKm, 6, 7)
		picks, trials, total := make([]int, 12), 0, 0.0
		r.children(3000, func(child *genetic.Individual, _ []coexistence.Choice) {
			picks[child.Origin.Parents[0]]++
			trials++
		})
		for _, individual := range r.Ranked() {
			total += individual.Fitness
		}
		for rank, individual := range r.Ranked() {
			chance := individual.Fitness / total
			if localKm == 0 {
				chance = 1.0 / 12
			}
			expectShare(t, "a parent", picks[rank], trials, chance)
		}
	}
}

func TestSectionVIA_Figure3CrossoverSwapsTailsAtOnePoint(t *testing.T) {
	r := newTrial(t, genetic.Parameters{Population: 70, KeepRate: 0.2}, 40, 6, 1, 2, 5, 7)
	var origins []genetic.Origin
	r.children(50, func(child *genetic.Individual, crossed []coexistence.Choice) {
		if origins = append(origins, child.Origin); !slices.Equal(child.Genes, crossed) {
			t.Fatalf("the child is %v, want %v", child.Genes, crossed)
		}
	})
	cuts := make([]int, 6)
	for pair := range slices.Chunk(origins, 2) {
		if a, b := pair[0], pair[1]; a.Cut != b.Cut || a.Parents != [2]int{b.Parents[1], b.Parents[0]} {
			t.Fatalf("siblings %+v and %+v are not complements", a, b)
		}
		cuts[pair[0].Cut]++
	}
	for cut, chance := range []float64{0, 0.25, 0.25, 0.25, 0.25, 0} {
		expectShare(t, "a crossover point", cuts[cut], len(origins)/2, chance)
	}
}

func TestSectionVIA_MutationRedrawsOneColumnsPowerOrItsPowerAndChannel(t *testing.T) {
	r := newTrial(t, paper, 40, 6, 1, 2)
	born, mutated, wereOn, retuned := 0, 0, 0, 0
	r.children(4000, func(child *genetic.Individual, crossed []coexistence.Choice) {
		born++
		if column := child.Origin.Mutated; column != genetic.None {
			mutated++
			if before, after := r.columns[column][crossed[column]], r.columns[column][child.Genes[column]]; before.On() && column == 0 {
				wereOn++
				if after.On() && after.Channel != before.Channel {
					retuned++
				}
			}
			crossed[column] = child.Genes[column]
		}
		if !slices.Equal(child.Genes, crossed) {
			t.Fatalf("more than one column changed: %v from %v", child.Genes, crossed)
		}
	})
	expectShare(t, "mutations", mutated, born, paper.MutationRate)
	// Only a fresh draw can land on one of the other two channels.
	options := float64(len(r.columns[0]))
	expectShare(t, "changes of channel", retuned, wereOn, 0.5*(options-1)*2/3/options)
}

func TestSectionVIB_Figure6ImportsSharedColumnsAndDrawsTheRest(t *testing.T) {
	cluster7, cluster8 := []int{2, 3, 6, 7, 8, 11, 12}, []int{3, 4, 7, 8, 9, 12, 13}
	bs7, bs8 := newTrial(t, paper, 60, cluster7...), newTrial(t, paper, 60, cluster8...)
	sent := bs8.Export(10, cluster8)
	bs7.Import([]evolve.Arrival{{From: 8, Chromosomes: sent}}, cluster7, 10)

	generation, kept, _ := bs7.Forming()
	if kept != 60 || !slices.EqualFunc(generation[:kept], bs7.Ranked()[:kept], sameGenes) {
		t.Fatalf("kept %d; the places that no neighbour fills should go to the station's own best", kept)
	}
	for column, station := range cluster7 {
		source, stale := slices.Index(cluster8, station), 0
		drawn := map[coexistence.Choice]bool{}
		for row, imported := range generation[kept:] {
			gene := imported.Genes[column]
			if source >= 0 && gene != bs8.Ranked()[row].Genes[source] || int(gene) >= len(bs7.columns[column]) || imported.Origin.From != 8 {
				t.Errorf("BS %d's column of %+v does not follow BS 8's %v", station, imported, bs8.Ranked()[row].Genes)
			}
			if drawn[gene] = true; gene == bs7.Ranked()[kept+row].Genes[column] {
				stale++
			}
		}
		if source < 0 && (len(drawn) < 4 || stale > 4) {
			t.Errorf("BS %d's column was not drawn at random", station)
		}
	}
}

func TestObserversSeeOneUpToDateIndividualForEachPlace(t *testing.T) {
	r := newTrial(t, paper, 40, 7, 8, 12)
	for generation := range 20 {
		best := r.Best()
		if best != r.Ranked()[0] || best.Fitness != r.BestFitness() || !slices.Equal(best.Genes, r.BestGenes()) {
			t.Fatalf("in generation %d the best is %v, and the first in rank %v", generation, best, r.Ranked()[0])
		}
		r.Breed()
		r.settle()
	}
}
