package scene

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// FlightTime returns how long a message is drawn in flight, from the moment that it is sent. The real
// 93 µs would never be seen, so a shorter delay is stretched to the time of two generations or so.
func FlightTime(options engine.Options) time.Duration {
	const links = 11000
	return max(options.Network.Delay, time.Duration(links/options.Speed*1e9))
}

// packet is a message on screen.
type packet struct {
	thing   Thing
	message solver.Message
	frame   canvas.Rect
	tail    canvas.Point
	opacity float64
	// lost is set once a message that will never arrive has come to its end.
	lost bool
	// persuades means that it has changed its receiver's mind.
	persuades bool
}

// links yields each pair of neighbours once.
func (d *drawing) links(yield func(a, b int) bool) {
	for a := range d.stations {
		for _, b := range d.problem.Neighbours(a) {
			if b > a && !yield(a, b) {
				return
			}
		}
	}
}

func (d *drawing) neighbourLinks() {
	if !d.moment.Episode.Algorithm().Distributed {
		return
	}
	conditions := d.moment.Episode.Options.Network
	for a, b := range d.links {
		from, to := d.mast(a), d.mast(b)
		first, second := d.scenario.Stations[a].ID, d.scenario.Stations[b].ID
		joins := func(t Thing) bool { return network.Link{A: t.ID, B: t.To}.Joins(first, second) }
		style := canvas.Stroked(canvas.Fade(d.Theme.Text, 0.13), 1)
		switch {
		case joins(d.Selected) || joins(d.Pointed):
			style = canvas.Stroked(d.Theme.Text, 2)
		case !d.shows(Messages), d.Plain, d.moment.InForce && !conditions.IsCut(first, second):
			continue
		}
		if !conditions.IsCut(first, second) {
			if d.overview() && style.Width == 1 {
				continue
			}
			d.list.Line(style, from, to)
			continue
		}
		d.list.Line(style, from, from.Towards(to, 0.4))
		d.list.Line(style, to, to.Towards(from, 0.4))
		Cross(d.list, d.Theme.Text, from.Towards(to, 0.5), 6*max(d.size, 0.6))
	}
}

// packets yields the messages that are in flight and in view.
func (d *drawing) packets(yield func(packet) bool) {
	if !d.shows(Messages) || d.moment.InForce || d.Hurried {
		return
	}
	flight, now := FlightTime(d.moment.Episode.Options), d.moment.Elapsed()
	if d.Plain {
		flight += flight / 2 // A newcomer needs longer to follow one.
	}
	for station := range d.stations {
		if !d.near(d.mast(station), 100*d.Camera.Zoom) {
			continue
		}
		for _, message := range d.moment.Sent(station) {
			// One that takes several beacons arrives with the last.
			if share := float64(now-message.Sent) / float64(max(flight, message.Arrives-message.Sent)); share >= 0 && share < 1 && !yield(d.packet(message, share)) {
				return
			}
		}
	}
}

func (d *drawing) packet(message solver.Message, share float64) packet {
	p := packet{
		thing:   Thing{d.scenario.Stations[message.From].ID, d.scenario.Stations[message.To].ID, true, message.Serial},
		message: message, opacity: min(1, 0.5+share*6, 0.3+(1-share)*7),
	}
	// A message that is never heard stops half way, and fades there.
	const lostAt = 0.45
	if message.Fate != network.Delivered && share > lostAt {
		p.lost, p.opacity, share = true, min(1, (1-share)*4), lostAt
	}
	p.persuades = d.cell >= cellForNumbers && d.persuades(message) // From afar every message is the same dot.
	size := canvas.Pt(9*d.size+1, 6*d.size+1)
	if d.showsPlans() {
		size = d.planSize(len(message.Payload.Stations)).Scale(0.72)
	}
	if p.persuades {
		size = size.Scale(1.5)
	}
	from, to := d.pile(message.From), d.pile(message.To)
	angle := math.Atan2(to.Y-from.Y, to.X-from.X)
	// Swerving to the right lets two messages pass on one link.
	lane := (math.Abs(math.Sin(angle))*size.X+math.Abs(math.Cos(angle))*size.Y)/2 + 1
	along := func(share float64) canvas.Point {
		return from.Towards(to, share).Polar(lane*math.Sin(math.Pi*share), angle+math.Pi/2)
	}
	p.frame, p.tail = canvas.Around(along(share), size.X, size.Y), along(max(0, share-0.22))
	return p
}

func (d *drawing) persuades(message solver.Message) bool {
	if sender, persuaded := impact.Persuader(d.moment, message.To); !persuaded || sender != message.From {
		return false
	}
	// An older message may be the one that did it.
	worker, _ := d.moment.Worker(message.To)
	return worker.Exchange == message.Payload.Exchange && len(worker.Awaited) == 0
}

func (d *drawing) messages() {
	t := d.Theme
	focus, focused := d.selected.station()
	for p := range d.packets {
		edge := canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1}
		if p.persuades {
			edge.Stroke, edge.Width = t.Text, 2
		} else if d.Plain {
			edge.Stroke = t.Text
		} else {
			p.opacity *= 0.8
		}
		if focused && p.message.From != focus && p.message.To != focus {
			p.opacity *= 0.3
		}
		first, plans := len(d.list.Shapes), p.message.Payload.Chromosomes
		switch {
		case p.lost:
			d.list.Box(canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1, Dash: 2}, p.frame, 4)
			Cross(d.list, t.Text, p.frame.Centre(), max(3, 0.28*p.frame.H))
		case d.cell < cellForNumbers:
			d.list.Box(canvas.Filled(t.Muted), canvas.Around(p.frame.Centre(), 2, 2), 0)
		case !d.showsPlans() || plans.Len() == 0:
			edge.Fill, edge.Stroke = t.Channel(d.ownGene(p.message).Channel), t.Text
			d.list.Box(edge, p.frame, 0)
		default:
			d.list.Line(canvas.Stroked(canvas.Fade(t.Muted, 0.45), 1.5), p.tail, p.frame.Centre())
			d.plan(edge, p.frame, plans.Stations, plans.Row(0))
		}
		if !p.lost && d.cell >= cellForNumbers && slices.ContainsFunc(p.message.Payload.Entries, func(e solver.Entry) bool { return e.Promised }) {
			seal(d.list, t, canvas.Pt(p.frame.Right(), p.frame.Y))
		}
		for i := range d.list.Shapes[first:] {
			style := &d.list.Shapes[first+i].Style
			style.Fill, style.Stroke = canvas.Fade(style.Fill, p.opacity), canvas.Fade(style.Stroke, p.opacity)
		}
		if p.thing == d.Selected || p.thing == d.Pointed {
			d.list.Box(canvas.Stroked(t.Text, 2), p.frame.Inset(-3), 6)
		}
	}
}

// ownGene returns the sender's own part of the best plan in a message.
func (d *drawing) ownGene(message solver.Message) coexistence.Option {
	plans, choice := message.Payload.Chromosomes, coexistence.Off
	if column := slices.Index(plans.Stations, message.From); column >= 0 && plans.Len() > 0 {
		choice = plans.Row(0)[column]
	}
	return d.problem.Option(message.From, choice)
}
