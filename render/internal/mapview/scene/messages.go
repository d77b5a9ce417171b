package scene

import (
	"iter"
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// FlightTime returns how long a message is drawn in flight, from the moment that it is sent. The real
// 93 µs would never be seen, so a shorter delay is stretched to the time of two generations or so.
func FlightTime(options engine.Options) time.Duration {
	const links = 11000
	return max(options.Network.Delay, time.Duration(links/options.Speed*1e9))
}

// messageLayer draws the messages in flight, from one station's pile to another's.
type messageLayer struct{ places *layout }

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

// packets yields the messages that are in flight and in view.
func (l *messageLayer) packets(p *pass) iter.Seq[packet] {
	return func(yield func(packet) bool) {
		if !p.shows(Messages) || p.moment.InForce || p.Hurried {
			return
		}
		flight, now := FlightTime(p.moment.Episode.Options), p.moment.Elapsed()
		if p.Plain {
			flight += flight / 2 // A newcomer needs longer to follow one.
		}
		for station := range p.scenario.Stations {
			if !p.near(p.mast(station), 100*p.Camera.Zoom) {
				continue
			}
			for _, message := range p.moment.Sent(station) {
				// One that takes several beacons arrives with the last.
				share := float64(now-message.Sent) / float64(max(flight, message.Arrives-message.Sent))
				if share >= 0 && share < 1 && !yield(l.packetOf(p, message, share)) {
					return
				}
			}
		}
	}
}

// packetOf places a message that is a share of the way through its flight.
func (l *messageLayer) packetOf(p *pass, message solver.Message, share float64) packet {
	stations := p.scenario.Stations
	k := packet{
		thing:   Thing{ID: stations[message.From].ID, To: stations[message.To].ID, Message: true, Serial: message.Serial},
		message: message,
		opacity: min(1, 0.5+share*6, 0.3+(1-share)*7),
		// From afar every message is the same dot.
		persuades: p.spacing >= spacingForNumbers && persuades(p.moment, message),
	}
	// A message that is never heard stops half way, and fades there.
	const lostAt = 0.45
	if message.Fate != network.Delivered && share > lostAt {
		k.lost = true
		k.opacity = min(1, (1-share)*4)
		share = lostAt
	}
	size := canvas.Pt(9*p.scale+1, 6*p.scale+1)
	if showsPlans(p) {
		size = planSize(p, len(message.Payload.Stations)).Scale(0.72)
	}
	if k.persuades {
		size = size.Scale(1.5)
	}
	from, to := l.places.pile(p, message.From), l.places.pile(p, message.To)
	angle := math.Atan2(to.Y-from.Y, to.X-from.X)
	// Swerving to the right lets two messages pass on one link.
	lane := (math.Abs(math.Sin(angle))*size.X+math.Abs(math.Cos(angle))*size.Y)/2 + 1
	along := func(share float64) canvas.Point {
		return from.Towards(to, share).Polar(lane*math.Sin(math.Pi*share), angle+math.Pi/2)
	}
	k.frame = centred(along(share), size)
	k.tail = along(max(0, share-0.22))
	return k
}

func persuades(m engine.Moment, message solver.Message) bool {
	if sender, persuaded := impact.Persuader(m, message.To); !persuaded || sender != message.From {
		return false
	}
	// An older message may be the one that did it.
	worker, _ := m.Worker(message.To)
	return worker.Exchange == message.Payload.Exchange && len(worker.Awaited) == 0
}

func (l *messageLayer) draw(p *pass) {
	focus, focused := p.selected.station()
	for k := range l.packets(p) {
		opacity := k.opacity
		if !k.persuades && !p.Plain {
			opacity *= 0.8
		}
		if focused && k.message.From != focus && k.message.To != focus {
			opacity *= 0.3
		}
		first := len(p.list.Shapes)
		k.draw(p)
		fadeShapes(p.list.Shapes[first:], opacity)
		if k.thing == p.Selected || k.thing == p.Pointed {
			p.list.Box(canvas.Stroked(p.Theme.Text, 2), k.frame.Inset(-3), 6)
		}
	}
}

// draw shows as much of the message as there is room for, at full strength.
func (k *packet) draw(p *pass) {
	t, plans := p.Theme, k.message.Payload.Chromosomes
	card := canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1}
	if k.persuades {
		card.Stroke, card.Width = t.Text, 2
	} else if p.Plain {
		card.Stroke = t.Text
	}
	switch {
	case k.lost:
		p.list.Box(canvas.Style{Fill: t.Ground, Stroke: t.Muted, Width: 1, Dash: 2}, k.frame, 4)
		Cross(p.list, t.Text, k.frame.Centre(), max(3, 0.28*k.frame.H))
		return
	case p.spacing < spacingForNumbers:
		p.list.Box(canvas.Filled(t.Muted), canvas.Around(k.frame.Centre(), 2, 2), 0)
		return
	case !showsPlans(p) || plans.Len() == 0:
		card.Fill, card.Stroke = t.Channel(ownGene(p.problem, k.message).Channel), t.Text
		p.list.Box(card, k.frame, 0)
	default:
		p.list.Line(canvas.Stroked(canvas.Fade(t.Muted, 0.45), 1.5), k.tail, k.frame.Centre())
		drawPlan(p, card, k.frame, plans.Stations, plans.Row(0))
	}
	if slices.ContainsFunc(k.message.Payload.Entries, func(e solver.Entry) bool { return e.Promised }) {
		seal(p.list, t, canvas.Pt(k.frame.Right(), k.frame.Y))
	}
}

func fadeShapes(shapes []canvas.Shape, opacity float64) {
	for i := range shapes {
		style := &shapes[i].Style
		style.Fill, style.Stroke = canvas.Fade(style.Fill, opacity), canvas.Fade(style.Stroke, opacity)
	}
}

// ownGene returns the sender's own part of the best plan in a message.
func ownGene(problem *coexistence.Problem, message solver.Message) coexistence.Option {
	plans, choice := message.Payload.Chromosomes, coexistence.Off
	if column := slices.Index(plans.Stations, message.From); column >= 0 && plans.Len() > 0 {
		choice = plans.Row(0)[column]
	}
	return problem.Option(message.From, choice)
}

// seal marks a message that carries a promise.
func seal(list *canvas.List, t *theme.Theme, at canvas.Point) {
	point := func(x, y float64) canvas.Point { return at.Add(canvas.Pt(x, y)) }
	list.Circle(canvas.Filled(t.Text), at, 5.5)
	list.Line(canvas.Stroked(t.Ground, 1.6), point(-2.8, 0), point(-0.8, 2.2), point(2.8, -2.2))
}
