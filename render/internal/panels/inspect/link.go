package inspect

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const messagesShown = 6

// dialogue is a copy of what two neighbours were last seen to plan, and to say to each other.
type dialogue struct {
	problem *coexistence.Problem
	// shared lists the two and the neighbours that they have in common, and plans holds each one's choices for them.
	shared []int
	plans  [2][]coexistence.Choice
	// messages is newest first.
	messages []solver.Message
}

func (d *dialogue) follow(moment engine.Moment, ends [2]int) {
	if moment.Search == nil {
		return
	}
	*d = dialogue{problem: moment.Problem}
	var workers [2]solver.Worker
	for i, station := range ends {
		workers[i], _ = moment.Worker(station)
		for _, message := range moment.Sent(station) {
			if message.To == ends[1-i] {
				d.messages = append(d.messages, message)
			}
		}
	}
	slices.SortStableFunc(d.messages, func(a, b solver.Message) int { return cmp.Compare(b.Sent, a.Sent) })
	if len(workers[0].Stations) == 0 || len(workers[1].Stations) == 0 {
		return
	}
	other := moment.Problem.Cluster(ends[1])
	d.shared = slices.DeleteFunc(moment.Problem.Cluster(ends[0]), func(station int) bool { return !slices.Contains(other, station) })
	for i, worker := range workers {
		d.plans[i] = choicesFor(d.shared, worker.Stations, worker.Plan)
	}
}

func (v *view) link(a, b int) {
	title, sites := "Link "+v.number(a)+" – "+v.number(b), v.scenario.Stations
	switch {
	case !slices.Contains(v.problem.Neighbours(a), b):
		v.title(title)
		v.Note("These two stations are not neighbours at this time.")
		return
	case !v.moment.Episode.Algorithm().Distributed:
		v.title(title)
		v.Note("This search runs on one computer, so the stations send each other nothing.")
		return
	}
	options := v.moment.Episode.Options
	button, state := ui.Button{ID: "inspect/cut", Text: "Cut", Spoken: "Cut this link", Tip: "Let nothing through, either way, and plan again."}, "Neighbours"
	cuts := slices.DeleteFunc(slices.Clone(options.Network.Cuts), func(l network.Link) bool { return l.Joins(sites[a].ID, sites[b].ID) })
	if options.Network.IsCut(sites[a].ID, sites[b].ID) {
		button.Text, button.Spoken, button.Tip, state = "Restore", "Restore this link", "Let messages through, and plan again.", "Cut: nothing gets through"
	} else {
		cuts = append(cuts, network.Link{A: sites[a].ID, B: sites[b].ID})
	}
	options.Network.Cuts = cuts
	button.Click = func() { v.actions.SetOptions(options) }
	v.title(title, button)
	v.line("inspect/state", state+" · "+words.Km(sites[a].DistanceTo(sites[b].Point))+" apart", v.Theme.Text, "A station learns of other stations' plans only from its neighbours' messages.")

	v.held.dialogue.follow(v.moment, [2]int{a, b})
	v.disagreement([2]int{a, b})
	v.recentMessages()
}

func (v *view) disagreement(ends [2]int) {
	d := &v.held.dialogue
	v.Section("Do they agree?", "Each has its own best plan for the stations that both know. Where the plans differ, at least one is counting on something that will not happen.")
	if len(d.shared) == 0 {
		v.Note("There are not two plans to compare.")
		return
	}
	const labelWidth = 74
	s := v.strip(d.problem, d.shared, 0, labelWidth, 0)
	s.header("inspect/column", v.Take(headerHeight).Y, genetic.None)
	for i, plan := range d.plans {
		if i == 1 {
			s.differences(d.plans[0], plan)
		}
		row := v.Take(geneHeight)
		v.write(v.number(ends[i])+"'s plan", row, ui.Small, v.Theme.Text, canvas.Left)
		s.row(plan, row.Y)
		v.explainLazily(numbered("inspect/plan", i), row, func() string { return s.inWords(plan) })
	}
	var disputed []int
	for column, station := range d.shared {
		if d.plans[0][column] != d.plans[1][column] {
			disputed = append(disputed, station)
		}
	}
	text := "They agree about themselves and the neighbours that they share."
	if len(disputed) > 0 {
		text = "They disagree about " + stationsInWords(d.problem.Scenario(), disputed) + "."
	}
	v.Take(6)
	v.say("agreement", 2, text, v.Theme.Muted)
	v.geneKey(v.Take(28))
}

func (v *view) recentMessages() {
	d := &v.held.dialogue
	v.Section("Latest messages", "Pick one to see what it carries, or to drop it. Times count from the start of this search.")
	if len(d.messages) == 0 {
		v.Note("None yet.")
	}
	for i, message := range d.messages[:min(len(d.messages), messagesShown)] {
		sites := d.problem.Scenario()
		fate, _ := v.fate(message)
		v.entry(numbered("inspect/message", i), entry{
			thing: scene.Thing{ID: sites.Stations[message.From].ID, To: sites.Stations[message.To].ID, Message: true, Serial: message.Serial},
			icon:  func(at canvas.Point) { v.envelope(at, message.Fate == network.Delivered && !v.tooLate(message)) },
			name:  words.StationNumber(sites, message.From) + " → " + words.StationNumber(sites, message.To), value: fate,
			detail: fmt.Sprintf("%s at %s: %s", words.Count(len(message.Payload.Bytes), "byte"), words.Duration(message.Sent), gist(message.Payload)),
		})
	}
}

// gist says what a message holds, in a few words.
func gist(beacon solver.Beacon) string {
	promises := 0
	for _, e := range beacon.Entries {
		if e.Promised {
			promises++
		}
	}
	switch {
	case promises > 0:
		return words.Count(promises, "promise")
	case len(beacon.Entries) > 0:
		return "news of " + words.Count(len(beacon.Entries), "station")
	}
	return beacon.Subject
}

func (v *view) envelope(at canvas.Point, delivered bool) {
	frame, pen := canvas.Around(at, 22, 16), canvas.Stroked(v.Theme.Muted, 1.3)
	v.List.Box(pen, frame, 3)
	if delivered {
		v.List.Line(pen, canvas.Pt(frame.X+2, frame.Y+2), at.Add(canvas.Pt(0, 2)), canvas.Pt(frame.Right()-2, frame.Y+2))
	} else {
		scene.Cross(v.List, v.Theme.Text, at, 4)
	}
}
