package inspect

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/render/internal/explain/words"
)

// stationStatus writes the lines that stand above a station's tabs.
func stationStatus(f *frame, st *stationState) {
	if id := st.thing.ID; id != "BS"+f.number(st.index) {
		f.Status("inspect/id", id, f.Theme.Muted, "")
	}
	choice := "Off"
	if option := f.moment.Plan.Options[st.index]; option.On() {
		choice = words.Option(f.scenario, option) + " · " + power(option) + " EIRP"
	}
	const choiceTip = "Its channel, the radius that it covers, and the power that this takes. " +
		"EIRP is the power that an antenna sending equally in all directions would need."
	f.Status("inspect/choice", choice, f.Theme.Text, choiceTip)
	f.Status("inspect/load", load(f.moment.Plan, st.index), f.Theme.Text, "It divides its time equally among its homes.")
	text, tip := activity(f.moment, st.index, &st.worker)
	f.Status("inspect/activity", text, f.Theme.Muted, tip)
	queueStatus(f, &st.worker)
}

func load(plan *engine.Plan, station int) string {
	homes, mbps := 0, 0.0
	for _, service := range plan.Services {
		if service.Station == station && service.ThroughputMbps > 0 {
			homes++
			mbps += service.ThroughputMbps
		}
	}
	if homes == 0 {
		return "It serves no homes"
	}
	return "It serves " + words.Count(homes, "home") + ", with " + words.Mbps(mbps) + " in all"
}

func activity(moment engine.Moment, station int, worker *workerCopy) (text, tip string) {
	switch {
	case moment.Problem.Stopped(station):
		text = "Stopped: out of service"
	case moment.InForce:
		text = "The search is over: this is in force"
	case !moment.Episode.Algorithm().Distributed:
		text = "A central computer decides for it"
		tip = "One computer sees every station and every home, and searches for them all."
	case worker.Listening:
		text = "Listening, before it plans"
		tip = "If it planned at once it would plan as if it were alone. " +
			"Some listen longer than others, so that they do not all come on the air together."
	case worker.Promised:
		text = "It has made its promise"
		tip = "It will use no more than it has promised, and uses as much of that as the promises that it has heard leave room for."
	case moment.Progress.Finished:
		text = "Settled: it has nothing more to try"
		tip = "It will adopt this choice at the deadline."
	case len(worker.Awaited) > 0:
		text = "Waiting for " + stationsInWords(worker.problem.Scenario(), worker.Awaited)
		tip = "It goes on when these neighbours' messages arrive, or else gives up on them " +
			words.Duration(worker.GivesUpAt) + " into the search."
	default:
		text = "Searching, after " + words.Count(worker.Exchange, "broadcast")
		tip = "It works alone between messages, with what it knows of its own area."
	}
	return text, tip
}

// queueStatus shows what a station has yet to send. Messages queue only on the beacon link.
func queueStatus(f *frame, worker *workerCopy) {
	conditions := f.moment.Episode.Options.Network
	if conditions.Medium != network.Beacon || !f.moment.Episode.Algorithm().Distributed {
		return
	}
	queue := worker.Queue
	text := "Queue: empty"
	switch {
	case queue.Sending > 0 && queue.Waiting > 0:
		text = "Queue: " + words.Count(queue.Sending, "byte") + " leaving, " + words.Grouped(queue.Waiting) + " waiting"
	case queue.Sending > 0:
		text = "Queue: " + words.Count(queue.Sending, "byte") + " leaving"
	case queue.Waiting > 0:
		text = "Queue: " + words.Count(queue.Waiting, "byte") + " waiting"
	}
	if !f.moment.InForce && queue.NextBeacon > 0 {
		text += " · beacon at " + words.Duration(queue.NextBeacon)
	}
	room, interval := conditions.Beacons()
	tip := "It sends a beacon of up to " + words.Count(room, "byte") + " every " + words.Duration(interval) +
		". Leaving is the rest of a message that it has begun. It may still replace one that is waiting."
	f.Status("inspect/queue", text, f.Theme.Muted, tip)
}
