package inspect

import (
	"cmp"
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	partsShown = 4
	// Only the stations with the greatest claims are asked what they plan.
	claimantsAsked = 12
	// A station that takes less of the limit than leastPart gets no row.
	leastPart = 0.001
)

// sumSection shows a microphone's limit as a bar that the stations fill, and then each one's part.
type sumSection struct {
	claims memo[*coexistence.Problem, []coexistence.Claim]
	// claimants is what the stations with the greatest claims were last seen to plan.
	claimants [claimantsAsked]part
	room      ui.Steady
}

// part is what one station takes of a microphone's limit, in fractions of it.
type part struct {
	station int
	used    float64
	// fixed is zero unless the search divides the limit in advance. planned is what the station would take if it had room.
	fixed, planned float64
	promised       bool
}

// most is the greater of what a station takes and what it plans to.
func (p part) most() float64 { return max(p.used, p.planned) }

func (s *sumSection) draw(f *frame, microphone int, a *audit) {
	var claims []coexistence.Claim
	if f.moment.Episode.Algorithm().Distributed {
		claims = s.claims.get(f.problem, func() []coexistence.Claim { return f.problem.Claims(microphone) })
	}
	s.follow(f.moment, f.scenario.Microphones[microphone], claims)
	parts, rest := s.parts(a.used, claims)
	total := rest
	for _, p := range parts {
		total += p.used
	}
	tip := "The stations' signals add up at a microphone. " + words.Protection(f.scenario.Model.Coexistence)
	f.Section("The stations fill "+percentOfLimit(total)+" of its limit", tip)
	// The limit stands at the same place until the sum outgrows the bar.
	limitWidth := f.W / max(1.25, total)
	limitBar(f, a.plan, parts, rest, limitWidth)
	top := f.Y
	for i, p := range parts {
		p.draw(f, numbered("inspect/part", i), a.plan.Options[p.station], limitWidth)
	}
	s.room.Pad(f.Column, top)
	f.Take(4)
	if len(claims) == 0 {
		return
	}
	if scene.Promises(f.moment) {
		f.Footnote("A tick is a station's fixed share, and a dashed bar what it plans. " +
			"It passes the tick only after its promise, into room that the others' promises leave.")
	} else {
		f.Footnote("A tick is a station's fixed share. This search never passes it.")
	}
}

func (s *sumSection) follow(moment engine.Moment, microphone scenario.Microphone, claims []coexistence.Claim) {
	if moment.Search == nil {
		return
	}
	for rank, claim := range claims[:min(len(claims), claimantsAsked)] {
		option, promised := scene.Intention(moment, claim.Station)
		planned := takenOf(moment.Problem, microphone, claim.Station, option)
		s.claimants[rank] = part{station: claim.Station, planned: planned, promised: promised}
	}
}

// parts returns those that matter most, in the stations' order so that they hold still, and what all the others take.
func (s *sumSection) parts(used []float64, claims []coexistence.Claim) (parts []part, rest float64) {
	parts = make([]part, len(used))
	for station, fraction := range used {
		parts[station] = part{station: station, used: fraction}
		rest += fraction
	}
	for rank, claim := range claims {
		p := &parts[claim.Station]
		p.fixed = claim.Fixed
		if rank < claimantsAsked && s.claimants[rank].station == claim.Station {
			p.planned, p.promised = s.claimants[rank].planned, s.claimants[rank].promised
		}
	}
	parts = slices.DeleteFunc(parts, func(p part) bool { return p.most() < leastPart })
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(b.most(), a.most()) })
	parts = parts[:min(len(parts), partsShown)]
	slices.SortFunc(parts, func(a, b part) int { return a.station - b.station })
	for _, p := range parts {
		rest -= p.used
	}
	return parts, max(0, rest)
}

// percentOfLimit never rounds to the other side of the limit.
func percentOfLimit(fraction float64) string {
	switch {
	case fraction > 1:
		return words.Grouped(max(101, 100*fraction)) + "%"
	case fraction > 0.99:
		return "over 99%"
	}
	return percent(fraction)
}

func limitBar(f *frame, plan *engine.Plan, parts []part, rest, limitWidth float64) {
	t := f.Theme
	label := f.Take(16)
	bar := f.Take(26)
	f.Take(8)
	bar.W = limitWidth
	f.List.Box(canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}, bar, 3)
	piece := canvas.Rect{X: bar.X, Y: bar.Y + 2, H: bar.H - 4}
	for _, p := range parts {
		option, number := plan.Options[p.station], f.number(p.station)
		piece.W = p.used*limitWidth - 1
		if piece.W > 0 {
			bands(f, option, piece)
		}
		if typeface.Width(number, geneFont)+4 < piece.W {
			f.List.Text(number, piece.Centre(), geneFont, t.On(option.Channel), canvas.Centre)
		}
		piece.X += piece.W + 1
	}
	piece.W = rest * limitWidth
	if piece.W > 0.5 {
		f.List.Box(canvas.Filled(t.Muted), piece, 1)
		f.Explain("inspect/rest", piece, "The other stations take "+percent(rest)+" of the limit.")
	}
	limitX := bar.Right()
	if piece.Right() > limitX {
		excess := canvas.Rect{X: limitX, Y: bar.Y, W: piece.Right() - limitX, H: bar.H}
		f.List.Box(canvas.Stroked(t.Microphone, 2.5), excess, 2)
	}
	f.List.Line(canvas.Stroked(t.Microphone, 2), canvas.Pt(limitX, bar.Y-3), canvas.Pt(limitX, bar.Bottom()+3))
	f.List.Text("limit", canvas.Pt(max(limitX, bar.X+14), label.Centre().Y-2), ui.Small, t.Microphone, canvas.Centre)
}

func (p part) heldBack() bool { return p.planned > 1.001*p.used }

func (p part) inWords(number string) (name, value, tip string) {
	name, value = "Station "+number, percent(p.used)
	tip = name + " takes " + value + " of the limit."
	if p.fixed > 0 {
		tip += " Its fixed share is " + percent(p.fixed) + "."
	}
	if p.heldBack() {
		value += ", plans " + percent(p.planned)
		tip += " It plans to take " + percent(p.planned) + ", but is not sure of room for that at every microphone."
	}
	if p.promised {
		name += " · promised"
		tip += " It has promised to take no more than " + percent(p.most()) + "."
	}
	return name, value, tip
}

func (p part) draw(f *frame, id ui.ID, option coexistence.Option, limitWidth float64) {
	t, row := f.Theme, f.Take(34)
	name, value, tip := p.inWords(f.number(p.station))
	f.pointerRow(id, row, f.site(scenario.KindStation, p.station), tip)
	text := canvas.Rect{X: row.X, Y: row.Y + 1, W: row.W, H: 19}
	f.Write(value, text, ui.Body, t.Text, canvas.Right)
	text.W -= typeface.Width(value, ui.Body) + 6
	f.Write(name, text, ui.Body, t.Muted, canvas.Left)

	bar := func(fraction float64) canvas.Rect {
		return canvas.Rect{X: row.X, Y: text.Bottom() + 2, W: max(1, fraction*limitWidth), H: 8}
	}
	f.List.Box(canvas.Filled(canvas.Fade(t.Idle, 0.6)), bar(1), 2)
	if p.heldBack() {
		f.List.Box(canvas.Style{Stroke: t.Text, Width: 1, Dash: 2}, bar(p.planned), 2)
	}
	bands(f, option, bar(p.used))
	if p.fixed > 0 {
		share := bar(p.fixed)
		tick := canvas.Rect{X: share.Right() - 1.5, Y: share.Y - 3, W: 3.5, H: share.H + 6}
		f.List.Box(canvas.Style{Fill: t.Text, Stroke: t.Panel, Width: 1}, tick, 0)
	}
}
