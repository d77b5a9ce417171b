package solver

import (
	"container/heap"
	"time"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/internal/parallel"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver/internal/transport"
)

// dgaPlus is the distributed search that agrees. The algorithm itself is plus.Worker, and
// plusStation keeps its time; this type runs the stations' turns in order and carries their messages.
type dgaPlus struct {
	task    Task
	network *transport.Network[Beacon]
	// stations has a nil for each stopped station.
	stations []*plusStation
	agenda   agenda
	thinkers []*plusStation
	inbox    []Message
	progress Progress
	// prepared counts the stations that Prepare has been through.
	prepared int
}

func newDGAPlus(task Task) Search {
	d := &dgaPlus{
		task:     task,
		network:  transport.New[Beacon](task.Problem, task.Network, task.Seed),
		stations: make([]*plusStation, task.Problem.Stations()),
	}
	for station := range d.stations {
		if !task.Problem.Stopped(station) {
			d.stations[station] = newPlusStation(&d.task, station)
			heap.Push(&d.agenda, d.stations[station])
		}
	}
	return d
}

func (d *dgaPlus) Prepare() (ready bool) {
	end := min(d.prepared+preparedAtOnce, len(d.stations))
	for _, s := range d.stations[d.prepared:end] {
		if s != nil {
			s.prepare()
		}
	}
	d.prepared = end
	return end == len(d.stations)
}

func (d *dgaPlus) Advance(until time.Duration) {
	for len(d.agenda) > 0 && d.agenda[0].due <= min(until, never-1) {
		switch s := d.agenda[0]; s.next {
		case thinking:
			d.think(until)
		case hearing:
			d.inbox = d.network.Collect(s.station, s.due, d.inbox[:0])
			d.progress.Evaluations += s.unreported
			s.hear(d.inbox)
			heap.Fix(&d.agenda, s.place)
		case speaking:
			d.speak(s)
		}
	}
}

// think runs side by side all the thinking that could end by a time. Nothing shows of it until it has ended.
func (d *dgaPlus) think(until time.Duration) {
	d.thinkers = d.agenda.thinkers(0, until, d.thinkers[:0])
	parallel.For(len(d.thinkers), func(i int) { d.thinkers[i].think() })
	for _, s := range d.thinkers {
		s.due, s.next = max(s.due, s.thoughtUntil), hearing
		heap.Fix(&d.agenda, s.place)
	}
}

func (d *dgaPlus) speak(s *plusStation) {
	now := s.due
	d.progress.Evaluations += s.unreported
	beacon, sends := s.speak()
	for _, message := range d.network.Pending(s.station) {
		s.rouse(message.Arrives)
	}
	heap.Fix(&d.agenda, s.place)
	if !sends {
		return
	}
	d.progress.Exchange = max(d.progress.Exchange, beacon.Exchange)
	d.network.Broadcast(s.station, now, beacon)
	for _, message := range d.network.Recent(s.station) {
		if message.Payload.Exchange == beacon.Exchange && message.Fate == network.Delivered {
			d.stations[message.To].rouse(message.Arrives)
			heap.Fix(&d.agenda, d.stations[message.To].place)
		}
	}
}

func (d *dgaPlus) Decision() coexistence.Allocation {
	allocation := make(coexistence.Allocation, len(d.stations))
	for _, s := range d.agenda {
		allocation[s.station] = s.decision
	}
	return allocation
}

func (d *dgaPlus) Progress() Progress {
	progress := d.progress
	progress.Messages = d.network.Broadcasts()
	progress.Finished = len(d.agenda) == 0 || d.agenda[0].due == never
	return progress
}

func (d *dgaPlus) Worker(station int) Worker {
	if s := d.stations[station]; s != nil {
		return s.describe()
	}
	return Worker{}
}

func (d *dgaPlus) Sent(station int) []Message { return d.network.Recent(station) }
