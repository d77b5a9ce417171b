package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"time"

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

// heldMessage is the message on show, which the network soon forgets.
type heldMessage struct {
	solver.Message
	// problem is nil if it has not been seen. start is that of its search.
	problem *coexistence.Problem
	start   time.Duration
}

func (h *heldMessage) follow(moment engine.Moment, from, to, serial int) {
	for _, message := range moment.Sent(from) {
		if message.To == to && message.Serial == serial {
			*h = heldMessage{message, moment.Problem, moment.Episode.Start}
			return
		}
	}
	if h.problem != nil && (h.start != moment.Episode.Start || h.problem.Scenario() != moment.Problem.Scenario() || moment.Search != nil && moment.Elapsed() < h.Sent) {
		*h = heldMessage{}
	}
}

func (v *view) message(from, to, serial int) {
	held := &v.held.message
	held.follow(v.moment, from, to, serial)
	title := "Message " + v.number(from) + " → " + v.number(to)
	if held.problem == nil {
		v.title(title)
		v.Note("This message is not among the last few that were sent at this time. Go back on the timeline, or pick a newer one on its link.")
		v.Buttons(v.linkButton())
		return
	}
	message, thing := held.Message, v.held.thing
	if slices.Contains(v.moment.Episode.Options.Network.Drops, network.Drop{From: thing.ID, To: thing.To, Serial: serial}) {
		message.Fate = network.Dropped
	}
	v.title(title, ui.Button{ID: "inspect/drop", Text: "Drop", Spoken: "Drop this message", Disabled: message.Fate != network.Delivered,
		Tip: "Lose this one message, and see how the search goes on without it.", Click: func() { v.actions.Drop(message) }})
	_, fate := v.fate(message)
	v.line("inspect/fate", fate, v.Theme.Text, "Times count from the start of this search.")
	v.Note(fmt.Sprintf("At exchange %d, %s into the search, station %s sends %s: %s.", message.Payload.Exchange, words.Duration(message.Sent), v.number(from), message.Payload.Subject, v.size(message)))
	if entries := message.Payload.Entries; len(entries) > 0 {
		v.news(held.problem, entries)
	} else if message.Payload.Len() > 0 {
		if v.moment.Episode.Algorithm().Migrates {
			v.landing(held.problem, message)
		}
		v.payload(held.problem, message)
	}
	v.bytes(message)
	v.Take(4)
	v.Buttons(v.linkButton())
}

func (v *view) linkButton() ui.Button {
	link := scene.Thing{ID: v.held.thing.ID, To: v.held.thing.To}
	return ui.Button{ID: "inspect/link", Text: "Show its link", Click: func() { v.actions.Select(link) }}
}

// fate says what becomes of a message, in a word and in a sentence.
func (v *view) fate(message solver.Message) (short, long string) {
	switch message.Fate {
	case network.Lost:
		return "lost", "Lost on the way, by chance"
	case network.LinkCut:
		return "link cut", "Lost: the link is cut"
	case network.Dropped:
		return "dropped", "Lost: you dropped it"
	case network.ReceiverStopped:
		return "unheard", "Unheard: the receiver is stopped"
	}
	flight := words.Duration(message.Arrives - message.Sent)
	switch {
	case v.tooLate(message):
		return "too late", "Too late: it takes " + flight + ", and goes unread"
	case v.moment.Elapsed() < message.Arrives:
		return "on its way", "On its way, which takes " + flight
	}
	return "delivered", "Delivered, after " + flight
}

// tooLate reports whether a message is known to arrive after the deadline, or after its receiver has given up waiting.
func (v *view) tooLate(message solver.Message) bool {
	options, exchange := v.moment.Episode.Options, message.Payload.Exchange
	if message.Arrives > options.Deadline {
		return true
	}
	receiver, shown := v.moment.Worker(message.To)
	switch {
	case !v.moment.Episode.Algorithm().Lockstep || !shown || receiver.Exchange < exchange:
		return false
	case receiver.Exchange == exchange && receiver.GivesUpAt > 0:
		return message.Arrives > receiver.GivesUpAt
	}
	// The receiver has gone on. It did so without this message if that is yet to come, or came after its next broadcast.
	return message.Arrives > v.moment.Elapsed() || slices.ContainsFunc(v.moment.Sent(message.To), func(next solver.Message) bool {
		return next.Payload.Exchange > exchange && next.Sent <= message.Arrives
	})
}

// landing follows the best plan of a message into the receiver's own columns: the paper's Fig. 6.
func (v *view) landing(problem *coexistence.Problem, message solver.Message) {
	t, plans, receiver := v.Theme, message.Payload.Chromosomes, v.number(message.To)
	verb := " keeps"
	if message.Fate != network.Delivered || v.tooLate(message) {
		verb = " would have kept"
	}
	v.Section("What station "+receiver+verb, "Each station plans only for itself and its neighbours, so two stations' plans share only some columns. "+
		"It ignores a message that comes after it has given up waiting.")
	const labelWidth = 48
	sent := v.strip(problem, plans.Stations, 0, labelWidth, 0)
	landed := v.strip(problem, problem.Cluster(message.To), 0, labelWidth, 0)
	sent.pitch = min(sent.pitch, landed.pitch)
	landed.pitch = sent.pitch

	sent.header("inspect/sent", v.Take(headerHeight).Y, message.From)
	upper, _, lower := v.Take(geneHeight), v.Take(30), v.Take(geneHeight+2)
	landed.header("inspect/landed", v.Take(headerHeight).Y, message.To)
	v.write("sent", upper, ui.Small, t.Text, canvas.Left)
	v.write("lands", lower, ui.Small, t.Text, canvas.Left)
	var kept, drawn, ignored []int
	for column, station := range landed.stations {
		gene, to := genetic.Unknown, landed.cell(column, lower.Y)
		if source, shared := slices.BinarySearch(plans.Stations, station); shared {
			gene, kept = plans.Row(0)[source], append(kept, station)
			v.List.Line(canvas.Stroked(t.Muted, 1.5), canvas.Pt(sent.cell(source, 0).Centre().X, upper.Bottom()+2), canvas.Pt(to.Centre().X, to.Y-2))
		} else {
			drawn = append(drawn, station)
		}
		landed.gene(column, gene, to, 1)
	}
	for column, station := range plans.Stations {
		strength := 1.0
		if !slices.Contains(kept, station) {
			strength, ignored = 0.3, append(ignored, station)
		}
		sent.gene(column, plans.Row(0)[column], sent.cell(column, upper.Y), strength)
	}
	text := "Of each plan it keeps the columns for " + stationsInWords(v.scenario, kept) + "."
	if len(drawn) > 0 {
		text += " For " + stationsInWords(v.scenario, drawn) + " it draws at random."
	}
	if len(ignored) > 0 {
		text += " It has no place for " + stationsInWords(v.scenario, ignored) + "."
	}
	v.Take(4)
	v.Note(text)
}

func (v *view) payload(problem *coexistence.Problem, message solver.Message) {
	const id, rows, labelWidth = "inspect/carried", 10, 48
	plans := message.Payload.Chromosomes
	v.Section("It carries "+words.Count(plans.Len(), "plan"), "A row is a plan, or chromosome; a column is a station; a colour is a channel. × counts copies.")
	s := v.strip(problem, plans.Stations, slices.Index(plans.Stations, message.From), labelWidth, 0)
	s.header("inspect/column", v.Take(headerHeight).Y, message.From)
	individuals := make([]*genetic.Individual, plans.Len())
	for i := range individuals {
		individuals[i] = &genetic.Individual{Genes: plans.Row(i)}
	}
	different := distinct(individuals, len(individuals))
	first, end := v.page(id, len(different), rows)
	for i, p := range different[first:end] {
		row := v.Take(genePitch)
		row.H = geneHeight
		v.write("×"+strconv.Itoa(p.copies), row, ui.Small, v.Theme.Muted, canvas.Left)
		s.row(p.Genes, row.Y)
		v.explainLazily(numbered(id, i), row, func() string { return s.inWords(p.Genes) })
	}
	v.pageFooter(id, len(different), rows)
	v.Take(6)
	v.geneKey(v.Take(28))
	if s.windowed() {
		v.footnote(fmt.Sprintf("These are %d of %s columns.", s.end-s.first, words.Grouped(len(s.stations))))
	}
}
