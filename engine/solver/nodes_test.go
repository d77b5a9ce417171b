package solver_test

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/internal/reference"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
)

// step is what a node was handed, what it handed back, and the work that it charged.
type step struct {
	at    time.Duration
	inbox []distributed.Packet
	ready distributed.Ready
	work  objective.Meter
}

// recorder stands between a node and the runtime. It counts the node's work for itself.
type recorder struct {
	node        distributed.Node
	own, theirs *objective.Meter
	steps       []step
	// tamper, if set, may change what the node reads.
	tamper func([]distributed.Packet) []distributed.Packet
}

func (r *recorder) Step(now time.Duration, inbox []distributed.Packet) distributed.Ready {
	if r.tamper != nil {
		inbox = r.tamper(inbox)
	}
	s := step{at: now, inbox: slices.Clone(inbox), ready: r.node.Step(now, inbox), work: r.own.Take()}
	s.ready.Wait.Senders = slices.Clone(s.ready.Wait.Senders)
	r.theirs.Add(s.work)
	r.steps = append(r.steps, s)
	return s.ready
}

// recorded returns a search that has not begun, with a recorder for each node.
func recorded(task solver.Task, name solver.Name) (solver.Search, []recorder) {
	search := reference.Must(solver.Lookup(name)).Start(task)
	runtime := solver.RuntimeOf(search)
	start, recorders := runtime.Start, make([]recorder, runtime.Nodes)
	runtime.Start = func(index int, meter *objective.Meter) distributed.Node {
		r := &recorders[index]
		r.own, r.theirs = &objective.Meter{}, meter
		r.node = start(index, r.own)
		return r
	}
	return search, recorders
}

// eachRuntime tries every search that has several nodes, on both links, with some loss.
func eachRuntime(t *testing.T, test func(t *testing.T, task solver.Task, name solver.Name)) {
	for _, algorithm := range solver.Algorithms() {
		name := algorithm.Name
		if solver.RuntimeOf(algorithm.Start(taskOn(t, "2x2-a"))) == nil {
			if algorithm.Distributed {
				t.Errorf("%s is distributed, but does not use the runtime", name)
			}
			continue
		}
		for _, medium := range network.Media() {
			task := taskOn(t, "3x3-a")
			task.Network.Medium, task.Network.Loss = medium, 0.1
			t.Run(string(name)+"/"+string(medium), func(t *testing.T) { test(t, task, name) })
		}
	}
}

func TestNoNodeWorksFasterThanItsSpeed(t *testing.T) {
	eachRuntime(t, func(t *testing.T, task solver.Task, name solver.Name) {
		search, recorders := recorded(task, name)
		search.Advance(task.Deadline)
		var evaluations int64
		for index, r := range recorders {
			for i, s := range r.steps[:len(r.steps)-1] {
				if allowed := (r.steps[i+1].at - s.at).Seconds() * task.Speed; float64(s.work.Links) > allowed+1e-6 || s.work.Links < s.work.Evaluations {
					t.Fatalf("node %d did %+v at %v, and had time for %g links", index, s.work, s.at, allowed)
				}
				evaluations += s.work.Evaluations
			}
		}
		if got := search.Progress().Evaluations; evaluations < 1000 || got < evaluations {
			t.Errorf("it reports %d evaluations of at least %d", got, evaluations)
		}
	})
}

// postage is the least that a node can pay to read or write a message: a link for every few bytes.
func postage(message []byte) int64 { return int64(len(message)) / 8 }

func TestANodePaysForTheBytesThatItReadsAndWrites(t *testing.T) {
	eachRuntime(t, func(t *testing.T, task solver.Task, name solver.Name) {
		if reference.Must(solver.Lookup(name)).Migrates {
			t.Skip("as in the paper, a genetic algorithm pays only for evaluations, and for time on the link")
		}
		search, recorders := recorded(task, name)
		search.Advance(task.Deadline)
		var read, written int64
		for index, r := range recorders {
			for _, s := range r.steps {
				due := postage(s.ready.Send)
				written += due
				for _, packet := range s.inbox {
					due += postage(packet.Bytes)
					read += postage(packet.Bytes)
				}
				if s.work.Links < due {
					t.Fatalf("at %v node %d paid %d links for messages that cost %d", s.at, index, s.work.Links, due)
				}
			}
		}
		if read == 0 || written == 0 {
			t.Errorf("only %d links were due for reading, and %d for writing", read, written)
		}
	})
}

func TestNoStationSendsMoreThanItsBeaconsHold(t *testing.T) {
	eachRuntime(t, func(t *testing.T, task solver.Task, name solver.Name) {
		task.Network.Medium, task.Network.BeaconBytes, task.Speed = network.Beacon, 7, 1e6
		search := runFor(task, name, 0)
		for beacons := int64(1); beacons < 20; beacons++ {
			search.Advance(time.Duration(beacons) * network.DefaultBeaconInterval)
			if sent := search.Progress().BytesSent; sent > 7*beacons*int64(task.Problem.Stations()) || beacons > 10 && sent == 0 {
				t.Fatalf("%d bytes in %d beacons", sent, beacons)
			}
		}
	})
}

// A node that read another's state, or shared its random stream, would act otherwise when no other node exists.
func TestANodeActsTheSameWhenReplayedAlone(t *testing.T) {
	eachRuntime(t, func(t *testing.T, task solver.Task, name solver.Name) {
		search, recorders := recorded(task, name)
		search.Advance(task.Deadline)
		for index, r := range recorders {
			alone := recorder{own: &objective.Meter{}, theirs: &objective.Meter{}}
			alone.node = solver.RuntimeOf(reference.Must(solver.Lookup(name)).Start(task)).Start(index, alone.own)
			for i, s := range r.steps {
				if alone.Step(s.at, s.inbox); !reflect.DeepEqual(alone.steps[i], s) {
					t.Fatalf("node %d did %+v alone, and %+v among the others", index, alone.steps[i], s)
				}
			}
		}
	})
}

func TestDamagedMessagesAreAsGoodAsLost(t *testing.T) {
	eachRuntime(t, func(t *testing.T, task solver.Task, name solver.Name) {
		decide := func(change func([]byte) []byte) []int {
			search, recorders := recorded(task, name)
			for i := range recorders {
				recorders[i].tamper = func(inbox []distributed.Packet) []distributed.Packet {
					for i := range inbox {
						inbox[i].Bytes = change(slices.Clone(inbox[i].Bytes))
					}
					return inbox
				}
			}
			search.Advance(task.Deadline)
			progress := search.Progress()
			return []int{int(1000 * fitnessOf(task, search)), int(progress.Evaluations), int(progress.BytesSent)}
		}
		whole, damaged, empty := decide(func(b []byte) []byte { return b }), decide(func(b []byte) []byte { b[1] ^= 4; return b }), decide(func([]byte) []byte { return nil })
		if !slices.Equal(damaged, empty) || slices.Equal(damaged, whole) {
			t.Errorf("it reached %v with whole messages, %v with damaged ones and %v with empty ones", whole, damaged, empty)
		}
	})
}
