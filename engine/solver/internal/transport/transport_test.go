package transport_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver/internal/transport"
)

// line is three stations, A - B - C, and the ids of those that are stopped.
type line []string

func (line) Scenario() *scenario.Scenario {
	return &scenario.Scenario{Stations: []scenario.Site{{ID: "A"}, {ID: "B"}, {ID: "C"}}}
}
func (line) Neighbours(station int) []int { return [][]int{{1}, {0, 2}, {1}}[station] }
func (l line) Stopped(station int) bool   { return slices.Contains(l, l.Scenario().Stations[station].ID) }

func heard[T any](n *transport.Network[T], station int, now time.Duration) []T {
	var payloads []T
	for _, message := range n.Collect(station, now, nil) {
		payloads = append(payloads, message.Payload)
	}
	return payloads
}

func TestSectionVIC_ABeaconReachesNeighboursOnceAfter93Microseconds(t *testing.T) {
	n := transport.New[string](line{}, network.Conditions{Delay: network.DefaultDelay}, 1)
	n.Broadcast(2, 0, "from C")
	n.Broadcast(0, 0, "from A")
	const due = 93 * time.Microsecond
	early, onTime, again := heard(n, 1, due-1), heard(n, 1, due), heard(n, 1, time.Hour)
	if early != nil || again != nil || !slices.Equal(onTime, []string{"from A", "from C"}) {
		t.Errorf("B heard %q early, %q on time and %q afterwards", early, onTime, again)
	}
	if got := heard(n, 2, time.Hour); got != nil || n.Broadcasts() != 2 {
		t.Errorf("C heard %q, of %d broadcasts", got, n.Broadcasts())
	}
}

func TestWhatBecomesOfAMessage(t *testing.T) {
	for _, c := range []struct {
		stopped    line
		conditions network.Conditions
		want       network.Fate
	}{
		{nil, network.Conditions{}, network.Delivered},
		{nil, network.Conditions{Loss: 1}, network.Lost},
		{nil, network.Conditions{Cuts: []network.Link{{A: "B", B: "A"}}}, network.LinkCut},
		{nil, network.Conditions{Drops: []network.Drop{{From: "A", To: "B"}}}, network.Dropped},
		{nil, network.Conditions{Drops: []network.Drop{{From: "A", To: "B", Serial: 1}, {From: "B", To: "A"}}}, network.Delivered},
		{line{"B"}, network.Conditions{}, network.ReceiverStopped},
	} {
		n := transport.New[string](c.stopped, c.conditions, 1)
		n.Broadcast(0, 0, "hello")
		if fate, got := n.Recent(0)[0].Fate, heard(n, 1, 0); fate != c.want || (got != nil) != (c.want == network.Delivered) {
			t.Errorf("%+v: fate %d, and B heard %q", c, fate, got)
		}
	}
}

func TestAStoppedStationSendsNothing(t *testing.T) {
	n := transport.New[string](line{"A"}, network.Conditions{}, 1)
	n.Broadcast(0, 0, "hello")
	if got := heard(n, 1, time.Hour); got != nil || n.Broadcasts() != 0 {
		t.Errorf("B heard %q", got)
	}
}

func TestEachNeighbourLosesMessagesIndependently(t *testing.T) {
	const sent = 5000
	reach := func(seed uint64) (a, c []int) {
		n := transport.New[int](line{}, network.Conditions{Loss: 0.3}, seed)
		for serial := range sent {
			n.Broadcast(1, 0, serial)
		}
		if recent := n.Recent(1); len(recent) > 20 || recent[len(recent)-1].Serial != sent-1 {
			t.Errorf("%d messages are remembered", len(recent))
		}
		return heard(n, 0, 0), heard(n, 2, 0)
	}
	a, c := reach(1)
	otherSeed, _ := reach(2)
	for name, other := range map[string][]int{"another neighbour": c, "another seed": otherSeed} {
		both := slices.DeleteFunc(slices.Clone(a), func(serial int) bool { return !slices.Contains(other, serial) })
		if math.Abs(float64(len(other))/sent-0.7) > 0.03 || math.Abs(float64(len(both))/sent-0.49) > 0.03 {
			t.Errorf("%s heard %d of %d, and %d in common", name, len(other), sent, len(both))
		}
	}
}
