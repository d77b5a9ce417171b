package solver

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
	"github.com/wransim/wransim/engine/solver/internal/plus"
)

// dgaPlus runs a plus.Worker at each station, and shows them to observers.
type dgaPlus struct {
	stations
	atlas *plus.Atlas
	// wallUsed is what readWall gave when Advance was called. Workers run side by side, and so may not call it themselves.
	readWall func() float64
	wallUsed float64
}

func newDGAPlus(given setup) Search {
	d := &dgaPlus{atlas: plus.NewAtlas(given.network), readWall: given.wallShare}
	var wallShare func() float64
	if d.readWall != nil {
		wallShare = func() float64 { return d.wallUsed }
	}
	d.stations = newStations(&given, func(station int, meter *objective.Meter) distributed.Node {
		return plus.New(plus.Config{
			Atlas:     d.atlas,
			Objective: given.objective,
			Station:   station,
			Choice:    given.remembered(station),
			Random:    given.stream(station),
			Meter:     meter,
			Timing: plus.Timing{
				Speed:     given.speed(),
				Beacons:   distributed.BeaconsOf(station, given.Network),
				Delay:     given.Network.Delay,
				Deadline:  given.Deadline,
				WallShare: wallShare,
			},
		})
	}, func(m distributed.Message) Beacon { return d.describe(m, given.network.Cluster(m.From)) })
	return d
}

func (d *dgaPlus) Prepare() (share float64) {
	const atlasPart = 0.25
	if known := d.atlas.Prepare(); known < 1 {
		return atlasPart * known
	}
	return atlasPart + (1-atlasPart)*d.Runtime.Prepare()
}

func (d *dgaPlus) Advance(until time.Duration) {
	if d.readWall != nil {
		d.wallUsed = d.readWall()
	}
	d.Runtime.Advance(until)
}

func (d *dgaPlus) describe(m distributed.Message, cluster []int) Beacon {
	beacon := Beacon{Exchange: m.Serial + 1, Subject: "what it knows of the shared plan"}
	for _, e := range d.atlas.Decode(nil, m.Payload) {
		beacon.Entries = append(beacon.Entries, Entry{Station: e.Station, Choice: genetic.Gene(e.Choice), Version: e.Version, Promised: e.Promised})
	}
	for _, station := range cluster {
		if i := slices.IndexFunc(beacon.Entries, func(e Entry) bool { return e.Station == station }); i >= 0 {
			beacon.Stations, beacon.Genes = append(beacon.Stations, station), append(beacon.Genes, beacon.Entries[i].Choice)
		}
	}
	return beacon
}

func (d *dgaPlus) Progress() Progress {
	progress := progressOf(d.Runtime)
	progress.Finished = d.Finished()
	return progress
}

func (d *dgaPlus) Worker(station int) Worker {
	seen := d.Observe(station)
	w, running := seen.Node.(*plus.Worker)
	if !running {
		return Worker{}
	}
	stations, plan := w.Plan()
	listening, promised := w.Stance()
	return Worker{
		Stations: stations, Plan: publish(plan), LocalRadiusKm: d.atlas.RangeKm(station),
		Exchange: seen.Broadcasts, Queue: seen.Queue, Listening: listening, Promised: promised,
	}
}
