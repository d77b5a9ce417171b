package plus

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
)

// informed returns the first station's worker, having heard of all the others, and their entries.
func informed(s *scenario.Scenario) (*coexistence.Problem, *Worker, []*Entry) {
	problem := reference.Must(coexistence.NewProblem(s))
	w := New(problem, 0, coexistence.Off, rand.New(rand.NewPCG(1, 1)))
	entries := []*Entry{w.table.entries[own]}
	for station := 1; station < problem.Stations(); station++ {
		card, _ := newCard(problem, station)
		entries = append(entries, &Entry{card: card})
	}
	w.Hear(1, entries)
	w.Reconsider()
	w.catchUp()
	return problem, w, entries
}

func TestTheModelFollowsTheTrueFitnessAndChargesEachLink(t *testing.T) {
	problem, w, _ := informed(reference.Deployment(t, "3x3-a"))
	m, allocation := &w.model, make(coexistence.Allocation, problem.Stations())
	for range 2000 {
		station := w.random.IntN(len(allocation))
		allocation[station] = coexistence.Choice(w.random.IntN(len(problem.Options(station))))
		m.set(station, coexistence.Off)
		without, foreseen := m.fitness, m.gain(station, allocation[station], math.MinInt64)
		w.Spent()
		if m.set(station, allocation[station]); m.fitness-without != foreseen {
			t.Fatalf("it foresaw a gain of %d and made %d", foreseen, m.fitness-without)
		}
		if links, _ := w.Spent(); links != len(m.stations[station].options[allocation[station]].paths) {
			t.Fatalf("it charged %d links for station %d in %v", links, station, allocation)
		}
		// The faint signals that it leaves out are worth up to 0.014 bits each.
		if got, want := float64(m.fitness)/float64(bit), problem.Evaluator().Fitness(allocation); math.Abs(got-want) > 0.2 {
			t.Fatalf("it values %v at %g, want %g", allocation, got, want)
		}
	}
}

func TestWorkersThatHearTheSameInAnyOrderAgree(t *testing.T) {
	_, w, entries := informed(reference.Deployment(t, "2x2-a"))
	var news []*Entry
	for range 60 {
		news = append(news, &Entry{entries[w.random.IntN(len(entries))].card, coexistence.Choice(w.random.IntN(3)), 1 + w.random.Int32N(2), worth(w.random.IntN(2))})
	}
	w.Hear(2, news)
	for range 20 {
		other := table{columnOf: map[int]int{}}
		w.random.Shuffle(len(news), func(i, j int) { news[i], news[j] = news[j], news[i] })
		for _, entry := range append(entries, news...) {
			other.merge(entry)
		}
		if !reflect.DeepEqual(other.entries, w.table.entries) {
			t.Fatalf("one holds %+v and another %+v", other.entries, w.table.entries)
		}
	}
}

func TestKnowledgeIsBoundedOnACrowdedMap(t *testing.T) {
	s := reference.Must(scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 14, High: 14}, 1)))
	s.Microphones = nil
	// In reverse order the farthest are heard of first, and must give way.
	for i := range s.Stations {
		s.Stations[i].Point = scenario.Point{X: float64((len(s.Stations)-i)%len(s.Stations)) / 10}
	}
	_, w, _ := informed(s)
	message, _ := w.Speak()
	if len(message) != mostKnown || len(w.Region()) != mostPlanned || len(message[own].card.cpes) > mostCPEs {
		t.Errorf("it tells of %d stations, plans for %d and has %d CPEs", len(message), len(w.Region()), len(message[own].card.cpes))
	}
	for _, entry := range message {
		if entry.card.mast.X > mostKnown/10.0 {
			t.Errorf("it kept station %d, at %v", entry.Station(), entry.card.mast)
		}
	}
}

func TestAWorkerThatIsAlwaysOverruledGivesWay(t *testing.T) {
	_, w, entries := informed(reference.Deployment(t, "2x2-a"))
	announced := 0
	for turn := range int32(200) {
		w.Think(500)
		w.Reconsider()
		if len(w.proposal.changes) > 0 {
			announced = int(turn)
		}
		w.Speak()
		var overruling []*Entry
		for _, entry := range entries {
			overruling = append(overruling, &Entry{card: entry.card, version: 2 * (turn + 1)})
		}
		w.Hear(1, overruling)
		w.Reconsider()
	}
	if announced == 0 || announced > 100 {
		t.Errorf("its last plan came in turn %d", announced)
	}
}
