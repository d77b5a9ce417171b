package solver

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
)

// stations is a search with a node at each running station.
type stations struct {
	*distributed.Runtime
	// read turns a message's bytes into what an observer sees, and shown keeps that for each station's recent ones.
	read  func(m distributed.Message) Beacon
	shown [][]Message
}

func newStations(given *setup, start func(station int, meter *objective.Meter) distributed.Node, read func(distributed.Message) Beacon) stations {
	count := len(given.network.Stations())
	return stations{read: read, shown: make([][]Message, count), Runtime: distributed.New(distributed.Config{
		Nodes: count, Neighbours: given.network.Neighbours, IDs: given.ids, Conditions: given.Network, Speed: given.speed(), Seed: given.Seed,
		Start: func(station int, meter *objective.Meter) distributed.Node {
			if given.network.Stopped(station) {
				return nil
			}
			return start(station, meter)
		},
	})}
}

func (s stations) Decision() decision { return publish(s.Runtime.Decision()) }

func progressOf(r *distributed.Runtime) Progress {
	t := r.Totals()
	return Progress{Evaluations: t.Evaluations, Messages: t.Broadcasts, BytesSent: t.Bytes, LargestMessageBytes: t.LargestMessage, Exchange: t.MostBroadcasts}
}

func (s stations) Sent(station int) []Message {
	recent, shown := s.Observe(station).Recent, s.shown[station]
	if len(recent) == 0 || len(shown) > 0 && shown[len(shown)-1].Serial == recent[len(recent)-1].Serial {
		return shown
	}
	s.shown[station] = make([]Message, len(recent))
	var payload Beacon
	for i, m := range recent {
		if i == 0 || m.Serial != recent[i-1].Serial {
			if known := slices.IndexFunc(shown, func(old Message) bool { return old.Serial == m.Serial }); known >= 0 {
				payload = shown[known].Payload
			} else {
				payload = s.read(m)
				payload.Bytes = slices.Clone(m.Payload)
			}
		}
		s.shown[station][i] = Message{From: m.From, To: m.To, Serial: m.Serial, Sent: m.Sent, Arrives: m.Arrives, Fate: m.Fate, Payload: payload}
	}
	return s.shown[station]
}
