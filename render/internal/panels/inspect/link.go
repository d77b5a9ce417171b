package inspect

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const messagesShown = 6

// linkPanel shows what two neighbours were last seen to plan, and to say to each other.
type linkPanel struct {
	problem *coexistence.Problem
	// shared lists the two and the neighbours that they have in common, and plans holds each one's choices for them.
	shared []int
	plans  [2][]coexistence.Choice
	// messages is newest first.
	messages []solver.Message

	agreement ui.Steady
}

func (p *linkPanel) draw(f *frame, s subject) {
	heading := "Link " + f.number(s.index) + " – " + f.number(s.to)
	switch {
	case !slices.Contains(f.problem.Neighbours(s.index), s.to):
		title(f.Column, heading)
		f.Note("These two stations are not neighbours at this time.")
		return
	case !f.moment.Episode.Algorithm().Distributed:
		title(f.Column, heading)
		f.Note("This search runs on one computer, so the stations send each other nothing.")
		return
	}
	a, b := f.scenario.Stations[s.index], f.scenario.Stations[s.to]
	title(f.Column, heading, cutButton(f, network.Link{A: a.ID, B: b.ID}))
	state := "Neighbours"
	if f.moment.Episode.Options.Network.IsCut(a.ID, b.ID) {
		state = "Cut: nothing gets through"
	}
	const tip = "A station learns of other stations' plans only from its neighbours' messages."
	f.Status("inspect/state", state+" · "+words.Km(a.DistanceTo(b.Point))+" apart", f.Theme.Text, tip)

	ends := [2]int{s.index, s.to}
	p.follow(f.moment, ends)
	p.comparePlans(f, ends)
	p.listMessages(f)
}

// cutButton cuts a link, or restores one that is cut.
func cutButton(f *frame, link network.Link) ui.Button {
	options := f.moment.Episode.Options
	cuts := slices.DeleteFunc(slices.Clone(options.Network.Cuts), func(l network.Link) bool { return l.Joins(link.A, link.B) })
	b := ui.Button{ID: "inspect/cut", Text: "Restore", Spoken: "Restore this link", Tip: "Let messages through, and plan again."}
	if !options.Network.IsCut(link.A, link.B) {
		b = ui.Button{ID: b.ID, Text: "Cut", Spoken: "Cut this link", Tip: "Let nothing through, either way, and plan again."}
		cuts = append(cuts, link)
	}
	options.Network.Cuts = cuts
	b.Click = func() { f.actions.SetOptions(options) }
	return b
}

func (p *linkPanel) follow(moment engine.Moment, ends [2]int) {
	if moment.Search == nil {
		return
	}
	*p = linkPanel{problem: moment.Problem, agreement: p.agreement}
	var workers [2]solver.Worker
	for i, station := range ends {
		workers[i], _ = moment.Worker(station)
		for _, message := range moment.Sent(station) {
			if message.To == ends[1-i] {
				p.messages = append(p.messages, message)
			}
		}
	}
	slices.SortStableFunc(p.messages, func(a, b solver.Message) int { return cmp.Compare(b.Sent, a.Sent) })
	if len(workers[0].Stations) == 0 || len(workers[1].Stations) == 0 {
		return
	}
	other := moment.Problem.Cluster(ends[1])
	p.shared = slices.DeleteFunc(moment.Problem.Cluster(ends[0]), func(station int) bool { return !slices.Contains(other, station) })
	for i, worker := range workers {
		p.plans[i] = choicesFor(p.shared, worker.Stations, worker.Plan)
	}
}

func (p *linkPanel) comparePlans(f *frame, ends [2]int) {
	const labelWidth = 74
	const tip = "Each has its own best plan for the stations that both know. " +
		"Where the plans differ, at least one is counting on something that will not happen."
	f.Section("Do they agree?", tip)
	if len(p.shared) == 0 {
		f.Note("There are not two plans to compare.")
		return
	}
	s := newStrip(f, p.problem, p.shared, 0, labelWidth, 0)
	s.header("inspect/column", f.Take(headerHeight).Y, coexistence.NoStation)
	for i, plan := range p.plans {
		if i == 1 {
			s.differences(p.plans[0], plan)
		}
		row := f.Take(geneHeight)
		f.Write(f.number(ends[i])+"'s plan", row, ui.Small, f.Theme.Text, canvas.Left)
		s.row(plan, row.Y)
		f.ExplainLazily(numbered("inspect/plan", i), row, func() string { return s.inWords(plan) })
	}
	var disputed []int
	for column, station := range p.shared {
		if p.plans[0][column] != p.plans[1][column] {
			disputed = append(disputed, station)
		}
	}
	text := "They agree about themselves and the neighbours that they share."
	if len(disputed) > 0 {
		text = "They disagree about " + stationsInWords(p.problem.Scenario(), disputed) + "."
	}
	f.Take(6)
	p.agreement.Paragraph(f.Column, 2, text, f.Theme.Muted)
	geneKey(f, f.Take(28))
}

func (p *linkPanel) listMessages(f *frame) {
	f.Section("Latest messages", "Pick one to see what it carries, or to drop it. Times count from the start of this search.")
	if len(p.messages) == 0 {
		f.Note("None yet.")
	}
	for i, message := range p.messages[:min(len(p.messages), messagesShown)] {
		messageEntry(f, p.problem.Scenario(), message).draw(f, numbered("inspect/message", i))
	}
}

// messageEntry takes the scenario in which the message was sent.
func messageEntry(f *frame, s *scenario.Scenario, message solver.Message) entry {
	fate, _ := fateInWords(f.moment, message)
	size := words.Count(len(message.Payload.Bytes), "byte")
	return entry{
		thing:  scene.Thing{ID: s.Stations[message.From].ID, To: s.Stations[message.To].ID, Message: true, Serial: message.Serial},
		icon:   func(at canvas.Point) { envelope(f, at, isRead(f.moment, message)) },
		name:   words.StationNumber(s, message.From) + " → " + words.StationNumber(s, message.To),
		value:  fate,
		detail: fmt.Sprintf("%s at %s: %s", size, words.Duration(message.Sent), gist(message.Payload)),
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

func envelope(f *frame, at canvas.Point, read bool) {
	box := canvas.Around(at, 22, 16)
	pen := canvas.Stroked(f.Theme.Muted, 1.3)
	f.List.Box(pen, box, 3)
	if read {
		f.List.Line(pen, canvas.Pt(box.X+2, box.Y+2), at.Add(canvas.Pt(0, 2)), canvas.Pt(box.Right()-2, box.Y+2))
	} else {
		scene.Cross(f.List, f.Theme.Text, at, 4)
	}
}
