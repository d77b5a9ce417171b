package inspect

import (
	"fmt"
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// messagePanel shows one message. It keeps a copy, since the network soon forgets.
type messagePanel struct {
	message solver.Message
	// problem is nil unless there is a copy. start is when the message's search began.
	problem *coexistence.Problem
	start   time.Duration

	newsPager, plansPager ui.Pager
}

func (p *messagePanel) follow(moment engine.Moment, s subject) {
	for _, message := range moment.Sent(s.index) {
		if message.To == s.to && message.Serial == s.thing.Serial {
			p.message, p.problem, p.start = message, moment.Problem, moment.Episode.Start
			return
		}
	}
	if p.problem == nil {
		return
	}
	otherSearch := p.start != moment.Episode.Start || p.problem.Scenario() != moment.Problem.Scenario()
	notYetSent := moment.Search != nil && moment.Elapsed() < p.message.Sent
	if otherSearch || notYetSent {
		p.message, p.problem = solver.Message{}, nil
	}
}

func (p *messagePanel) draw(f *frame, s subject) {
	p.follow(f.moment, s)
	heading := "Message " + f.number(s.index) + " → " + f.number(s.to)
	link := scene.Thing{ID: s.thing.ID, To: s.thing.To}
	showLink := ui.Button{ID: "inspect/link", Text: "Show its link", Click: func() { f.actions.Select(link) }}
	if p.problem == nil {
		title(f.Column, heading)
		f.Note("This message is not among the last few that were sent at this time. Go back on the timeline, or pick a newer one on its link.")
		f.Buttons(showLink)
		return
	}
	message := p.message
	drop := network.Drop{From: link.ID, To: link.To, Serial: message.Serial}
	if slices.Contains(f.moment.Episode.Options.Network.Drops, drop) {
		message.Fate = network.Dropped
	}
	title(f.Column, heading, ui.Button{
		ID: "inspect/drop", Text: "Drop", Spoken: "Drop this message", Disabled: message.Fate != network.Delivered,
		Tip: "Lose this one message, and see how the search goes on without it.", Click: func() { f.actions.Drop(message) },
	})
	_, fate := fateInWords(f.moment, message)
	f.Status("inspect/fate", fate, f.Theme.Text, "Times count from the start of this search.")
	payload := message.Payload
	size := sizeInWords(f.moment, len(payload.Bytes))
	const summary = "At exchange %d, %s into the search, station %s sends %s: %s."
	f.Note(fmt.Sprintf(summary, payload.Exchange, words.Duration(message.Sent), f.number(s.index), payload.Subject, size))

	if len(payload.Entries) > 0 {
		p.news(f)
	} else if payload.Len() > 0 {
		if f.moment.Episode.Algorithm().Migrates {
			landing(f, p.problem, message)
		}
		p.plans(f)
	}
	hexDump(f, payload.Bytes, size)
	f.Take(4)
	f.Buttons(showLink)
}

// sizeInWords gives a message's bytes, and on the beacon link the beacons that those take.
func sizeInWords(moment engine.Moment, bytes int) string {
	conditions := moment.Episode.Options.Network
	if conditions.Medium != network.Beacon {
		return words.Count(bytes, "byte")
	}
	room, _ := conditions.Beacons()
	return words.Count(bytes, "byte") + " in " + words.Count((bytes+room-1)/room, "beacon")
}

// fateInWords says what becomes of a message, in a word and in a sentence.
func fateInWords(moment engine.Moment, message solver.Message) (short, long string) {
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
	case tooLate(moment, message):
		return "too late", "Too late: it takes " + flight + ", and goes unread"
	case moment.Elapsed() < message.Arrives:
		return "on its way", "On its way, which takes " + flight
	}
	return "delivered", "Delivered, after " + flight
}

// isRead reports whether a message's receiver has read it, or still may.
func isRead(moment engine.Moment, message solver.Message) bool {
	return message.Fate == network.Delivered && !tooLate(moment, message)
}

// tooLate reports whether a message is known to arrive after the deadline, or after its receiver has given up waiting.
func tooLate(moment engine.Moment, message solver.Message) bool {
	if message.Arrives > moment.Episode.Options.Deadline {
		return true
	}
	exchange := message.Payload.Exchange
	receiver, shown := moment.Worker(message.To)
	switch {
	case !moment.Episode.Algorithm().Lockstep || !shown || receiver.Exchange < exchange:
		return false
	case receiver.Exchange == exchange && receiver.GivesUpAt > 0:
		return message.Arrives > receiver.GivesUpAt
	}
	// The receiver has stopped waiting. It missed the message if that is still to come, or came after the receiver's next broadcast.
	return message.Arrives > moment.Elapsed() || slices.ContainsFunc(moment.Sent(message.To), func(next solver.Message) bool {
		return next.Payload.Exchange > exchange && next.Sent <= message.Arrives
	})
}
