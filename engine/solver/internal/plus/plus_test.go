package plus

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/wire"
)

func firstWorker(s *scenario.Scenario) *Worker {
	network, goal := reference.Must(coexistence.NewProblem(s)).LinkTable()
	return New(Config{
		Atlas: NewAtlas(network), Objective: goal, Random: rand.New(rand.NewPCG(1, 1)), Meter: &objective.Meter{},
		Timing: Timing{Speed: 2e5, Deadline: time.Hour},
	})
}

func (w *Worker) hear(entries ...Entry) []distributed.Packet {
	return []distributed.Packet{{From: w.neighbours[0], Bytes: w.atlas.layout.encode(entries)}}
}

func TestWorkersThatHearTheSameInAnyOrderAgree(t *testing.T) {
	s, random := reference.Deployment(t, "3x3-a"), rand.New(rand.NewPCG(2, 2))
	first := firstWorker(s)
	var news []Entry
	for range 60 {
		station := random.IntN(len(s.Stations))
		news = append(news, Entry{Station: station, Choice: links.Choice(random.IntN(first.atlas.network.Choices(station))), Version: 2 + random.IntN(2), gain: random.IntN(2)})
	}
	first.read(first.hear(news...))
	for range 20 {
		other := firstWorker(s)
		random.Shuffle(len(news), func(i, j int) { news[i], news[j] = news[j], news[i] })
		if other.read(other.hear(news...)); !slices.Equal(other.rows, first.rows) || other.rows[1].Version == 0 {
			t.Fatalf("one holds %+v and another %+v", other.rows, first.rows)
		}
	}
}

func TestKnowledgeIsBoundedOnACrowdedMap(t *testing.T) {
	s := reference.Must(scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: 14, High: 14}, 1)))
	s.Microphones = nil
	for i := range s.Stations {
		s.Stations[i].Point = scenario.Point{X: float64(i) / 10}
	}
	if w := firstWorker(s); len(w.rows) != MostKnown || len(w.useful) != MostPlanned || len(w.links.CPEs()) > 2*MostCPEs || w.rows[MostKnown-1].Station != MostKnown-1 {
		t.Errorf("it knows of %d stations and %d CPEs, and plans for %d", len(w.rows), len(w.links.CPEs()), len(w.useful))
	}
}

func TestAWorkerThatIsAlwaysOverruledGivesWay(t *testing.T) {
	w, announced := firstWorker(reference.Deployment(t, "2x2-a")), 0
	for turn := 1; turn <= 200; turn++ {
		var overruling []Entry
		for _, r := range w.rows {
			overruling = append(overruling, Entry{Station: r.Station, Version: 2 * turn})
		}
		w.read(w.hear(overruling...))
		w.localNews = false
		w.think(500, false)
		if w.decide(); slices.ContainsFunc(w.rows, func(r row) bool { return r.Version > 2*turn }) {
			announced = turn
		}
	}
	if announced == 0 || announced > 150 {
		t.Errorf("its last plan came in turn %d", announced)
	}
}

// FuzzMessages seals its input, or hardly any would get past the checksum.
func FuzzMessages(f *testing.F) {
	s := reference.Deployment(f, "3x3-a")
	w := firstWorker(s)
	valid := w.hear(Entry{Station: 3, Choice: 1, Version: 7, gain: 9}, Entry{Station: 0, Version: 1<<31 - 2})[0].Bytes
	f.Add(valid[:len(valid)-wire.ChecksumBytes])
	f.Add([]byte{0, 0, 0, 0, 0, 1, 255})
	f.Fuzz(func(t *testing.T, body []byte) {
		var sealed wire.Writer
		for _, b := range body {
			sealed.Field(int(b), 8)
		}
		w, message := firstWorker(s), sealed.Seal()
		if entries := w.atlas.Decode(nil, message); !slices.Equal(w.atlas.Decode(nil, w.atlas.layout.encode(entries)), entries) {
			t.Fatalf("%+v does not survive being passed on", entries)
		}
		for turn := range 30 {
			ready := w.Step(time.Duration(turn)*time.Second, []distributed.Packet{{From: w.neighbours[0], Bytes: message}})
			if int(ready.Adopts) >= w.atlas.network.Choices(0) {
				t.Fatalf("it adopts %d", ready.Adopts)
			}
		}
	})
}
