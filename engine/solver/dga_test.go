package solver_test

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// hub is the middle station of 3x2 zones, which has six neighbours.
const hub = 3

type watched interface {
	solver.Search
	solver.Inspectable
	solver.Talkative
}

func dgaAt(task solver.Task, until time.Duration) watched {
	return runFor(task, "dga", until).(watched)
}

func evaluationTime(task solver.Task, station int) time.Duration {
	links := (1 + len(task.Problem.Neighbours(station))) * max(1, len(task.Problem.CPEsWithin(station, 40)))
	return time.Duration(links) * 5 * time.Microsecond
}

// firstBroadcast is after the first 70 individuals and five generations of 35 children.
func firstBroadcast(task solver.Task, station int) time.Duration {
	return (70 + 5*35) * evaluationTime(task, station)
}

// senders counts the imported individuals in the generation that a worker is evaluating.
func senders(worker solver.Worker) (counts map[int]int, own int) {
	generation, kept, _ := worker.Pool.Forming()
	counts = map[int]int{}
	for _, individual := range generation[kept:] {
		if individual.Origin.Birth == genetic.Imported {
			counts[individual.Origin.From]++
		}
	}
	return counts, kept
}

func TestSectionVIB_StationsWorkAtOnceAndPayForTheirOwnView(t *testing.T) {
	task, until, want := taskOn(t, "3x2-a"), 5*time.Millisecond, int64(0)
	for station := range task.Problem.Stations() {
		want += int64(until / evaluationTime(task, station))
	}
	if got := dgaAt(task, until).Progress().Evaluations; got != want {
		t.Errorf("%d evaluations, want %d", got, want)
	}
}

func TestSectionVIB_AStationBroadcastsItsBestSeventhAfterEachPeriod(t *testing.T) {
	task := taskOn(t, "3x2-a")
	due := firstBroadcast(task, hub)
	if early := dgaAt(task, due-1).Sent(hub); len(early) != 0 {
		t.Fatalf("sent early: %+v", early)
	}
	search := dgaAt(task, due)
	worker, sent := search.Worker(hub), search.Sent(hub)
	if len(sent) != 6 || sent[0].Sent != due || sent[0].Payload.Len() != 10 || worker.Pool.Generation() != 5 {
		t.Fatalf("at generation %d it sent %+v", worker.Pool.Generation(), sent)
	}
	for rank := range 10 {
		if got, want := sent[0].Payload.Row(rank), worker.Pool.Ranked()[rank].Genes; !slices.Equal(got, want) {
			t.Errorf("row %d is %v, want %v", rank, got, want)
		}
	}
}

func TestSectionVIB_AnExchangeWaitsForTheSlowestNeighbourAndTakesASeventhFromEach(t *testing.T) {
	task := taskOn(t, "3x2-a")
	for station := range task.Problem.Stations() {
		complete, want := firstBroadcast(task, station), map[int]int{}
		for _, neighbour := range task.Problem.Neighbours(station) {
			complete, want[neighbour] = max(complete, firstBroadcast(task, neighbour)+network.DefaultDelay), 10
		}
		if early, _ := senders(dgaAt(task, complete-1).Worker(station)); len(early) != 0 {
			t.Errorf("station %d imported %v before the last message", station, early)
		}
		if got, own := senders(dgaAt(task, complete).Worker(station)); !reflect.DeepEqual(got, want) || own != 70-10*len(want) {
			t.Errorf("station %d kept %d and imported %v, want %v", station, own, got, want)
		}
	}
}

func TestSectionVIB_NeighboursStayWithinOneRoundAndNeverTimeOut(t *testing.T) {
	for _, c := range reference.Deployments(t) {
		task := taskOn(t, c.Name)
		search := dgaAt(task, 0)
		for now := time.Duration(0); now <= task.Deadline; now += 10 * time.Millisecond {
			search.Advance(now)
			for station := range task.Problem.Stations() {
				worker := search.Worker(station)
				for _, neighbour := range task.Problem.Neighbours(station) {
					if other := search.Worker(neighbour).Exchange; worker.Exchange > other+1 {
						t.Fatalf("%s at %v: station %d is at round %d and its neighbour at %d", c.Name, now, station, worker.Exchange, other)
					}
				}
				if got, _ := senders(worker); worker.Pool != nil && len(got) != 0 && len(got) != len(worker.Stations)-1 {
					t.Fatalf("%s at %v: station %d heard only from %v", c.Name, now, station, got)
				}
			}
		}
		if rounds := search.Progress().Exchange; rounds < 10 {
			t.Errorf("%s: only %d rounds", c.Name, rounds)
		}
	}
}

func TestSectionVIB_AStationGivesUpOnASilentNeighbour(t *testing.T) {
	stopped, cut := taskOn(t, "3x2-a"), taskOn(t, "3x2-a")
	stopped.Problem = stopped.Problem.WithStopped(0)
	cut.Network.Cuts = []network.Link{{A: "BS1", B: "BS4"}}
	for _, task := range []solver.Task{stopped, cut} {
		search := dgaAt(task, firstBroadcast(task, hub))
		givesUp := search.Worker(hub).GivesUpAt
		search.Advance(givesUp - 1)
		if awaited := search.Worker(hub).Awaited; !slices.Equal(awaited, []int{0}) {
			t.Errorf("it awaits %v", awaited)
		}
		search.Advance(givesUp)
		if got, own := senders(search.Worker(hub)); len(got) != 5 || got[0] != 0 || own != 20 {
			t.Errorf("it kept %d and imported %v", own, got)
		}
	}
	if search := dgaAt(stopped, time.Second); search.Decision()[0] != coexistence.Off || len(search.Sent(0)) != 0 {
		t.Error("the stopped station transmits")
	}
}

func TestSectionVIB_EachStationAdoptsItsOwnColumnOfItsOwnBest(t *testing.T) {
	search := dgaAt(taskOn(t, "4x4-a"), 300*time.Millisecond)
	for station, got := range search.Decision() {
		worker := search.Worker(station)
		if best := worker.Pool.Best(); got != best.Genes[slices.Index(worker.Stations, station)] || best.Fitness < worker.Pool.Ranked()[0].Fitness {
			t.Errorf("station %d adopts %d from %+v", station, got, best)
		}
	}
}

func TestSectionVIB_WithoutMessagesAStationLearnsNothingFromAfar(t *testing.T) {
	whole := taskOn(t, "5x5-a")
	whole.Network.Loss = 1
	s := whole.Problem.Scenario().Clone()
	s.CPEs = slices.DeleteFunc(s.CPEs, func(cpe scenario.Site) bool { return cpe.DistanceTo(s.Stations[0].Point) > 110 })
	emptied := whole
	emptied.Problem = reference.Must(coexistence.NewProblem(s)).WithStopped(1, 26)
	a, b := dgaAt(whole, whole.Deadline).Worker(0), dgaAt(emptied, whole.Deadline).Worker(0)
	if a.Exchange < 2 || !reflect.DeepEqual(a.Pool.Ranked(), b.Pool.Ranked()) {
		t.Errorf("after %d rounds, its best is %+v with the far CPEs and %+v without", a.Exchange, a.Pool.Best(), b.Pool.Best())
	}
}
