package inspect

import (
	"cmp"
	"math"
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

// part is what one station takes of a microphone's limit, in fractions of it.
type part struct {
	station int
	used    float64
	// fixed is zero unless the search divides the limit in advance. planned is what the station would take if it had room.
	fixed, planned float64
	promised       bool
}

// takenOf returns the fraction of a microphone's limit that a station takes with an option.
func takenOf(problem *coexistence.Problem, microphone scenario.Microphone, station int, option coexistence.Option) float64 {
	return math.Pow(10, -problem.MarginDB(microphone, station, option)/10)
}

// usedOf returns what each station takes under a plan.
func usedOf(problem *coexistence.Problem, plan *engine.Plan, microphone scenario.Microphone) []float64 {
	used := make([]float64, len(plan.Options))
	for station, option := range plan.Options {
		used[station] = takenOf(problem, microphone, station, option)
	}
	return used
}

// parts returns those that matter most, in the stations' order so that they hold still, and what all the others take.
func (v *view) parts(index int, claims []coexistence.Claim) (parts []part, rest float64) {
	parts = make([]part, len(v.held.audit.used))
	for station, used := range v.held.audit.used {
		parts[station], rest = part{station: station, used: used}, rest+used
	}
	for rank, claim := range claims {
		p := &parts[claim.Station]
		if p.fixed = claim.Fixed; rank < claimantsAsked {
			seen := &v.held.claimants[rank]
			if v.moment.Search != nil {
				planned, promised := scene.Intention(v.moment, claim.Station)
				*seen = part{station: claim.Station, planned: takenOf(v.problem, v.scenario.Microphones[index], claim.Station, planned), promised: promised}
			}
			if seen.station == claim.Station {
				p.planned, p.promised = seen.planned, seen.promised
			}
		}
	}
	parts = slices.DeleteFunc(parts, func(p part) bool { return max(p.used, p.planned) < leastPart })
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(max(b.used, b.planned), max(a.used, a.planned)) })
	parts = parts[:min(len(parts), partsShown)]
	slices.SortFunc(parts, func(a, b part) int { return a.station - b.station })
	for _, p := range parts {
		rest -= p.used
	}
	return parts, max(0, rest)
}

// sum shows a microphone's limit as a bar that the stations fill, and then each one's part.
func (v *view) sum(index int) {
	var claims []coexistence.Claim
	if v.moment.Episode.Algorithm().Distributed {
		claims = v.held.claims.get(v.problem, func() []coexistence.Claim { return v.problem.Claims(index) })
	}
	parts, rest := v.parts(index, claims)
	total := rest
	for _, p := range parts {
		total += p.used
	}
	v.Section("The stations fill "+percentOfLimit(total)+" of its limit", "The stations' signals add up at a microphone. "+words.Protection(v.scenario.Model.Coexistence))
	// The limit stands at the same place until the sum outgrows the bar.
	perLimit := v.W / max(1.25, total)
	v.limitBar(parts, rest, perLimit)
	top := v.Y
	for i, p := range parts {
		v.part(numbered("inspect/part", i), p, perLimit)
	}
	v.held.heights["parts"] = max(v.held.heights["parts"], v.Y-top)
	v.Y = top + v.held.heights["parts"]
	switch v.Take(4); {
	case len(claims) == 0:
	case scene.Promises(v.moment):
		v.footnote("A tick is a station's fixed share, and a dashed bar what it plans. It passes the tick only after its promise, into room that the others' promises leave.")
	default:
		v.footnote("A tick is a station's fixed share. This search never passes it.")
	}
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

// layers stacks an option's colours, since side by side they would read as parts of the length.
func (v *view) layers(option coexistence.Option, rect canvas.Rect) {
	rect.H /= float64(max(1, option.Width()))
	for _, carrier := range option.Carriers() {
		v.stripes(carrier, rect, 1)
		rect.Y += rect.H
	}
}

func (v *view) limitBar(parts []part, rest, perLimit float64) {
	t, label, bar := v.Theme, v.Take(16), v.Take(26)
	v.Take(8)
	limit := bar.X + perLimit
	v.List.Box(canvas.Style{Fill: t.Well, Stroke: t.Border, Width: 1}, canvas.Rect{X: bar.X, Y: bar.Y, W: perLimit, H: bar.H}, 3)
	piece := canvas.Rect{X: bar.X, Y: bar.Y + 2, H: bar.H - 4}
	for _, p := range parts {
		option, number := v.held.audit.plan.Options[p.station], v.number(p.station)
		if piece.W = p.used*perLimit - 1; piece.W > 0 {
			v.layers(option, piece)
		}
		if typeface.Width(number, geneFont)+4 < piece.W {
			v.List.Text(number, piece.Centre(), geneFont, t.On(option.Channel), canvas.Centre)
		}
		piece.X += piece.W + 1
	}
	if piece.W = rest * perLimit; piece.W > 0.5 {
		v.List.Box(canvas.Filled(t.Muted), piece, 1)
		v.Explain("inspect/rest", piece, "The other stations take "+percent(rest)+" of the limit.")
	}
	if piece.Right() > limit {
		v.List.Box(canvas.Stroked(t.Microphone, 2.5), canvas.Rect{X: limit, Y: bar.Y, W: piece.Right() - limit, H: bar.H}, 2)
	}
	v.List.Line(canvas.Stroked(t.Microphone, 2), canvas.Pt(limit, bar.Y-3), canvas.Pt(limit, bar.Bottom()+3))
	v.List.Text("limit", canvas.Pt(max(limit, bar.X+14), label.Centre().Y-2), ui.Small, t.Microphone, canvas.Centre)
}

func (v *view) part(id ui.ID, p part, perLimit float64) {
	t, row, option := v.Theme, v.Take(34), v.held.audit.plan.Options[p.station]
	name, value := "Station "+v.number(p.station), percent(p.used)
	tip := name + " takes " + value + " of the limit."
	if p.fixed > 0 {
		tip += " Its fixed share is " + percent(p.fixed) + "."
	}
	heldBack := p.planned > 1.001*p.used
	if heldBack {
		value, tip = value+", plans "+percent(p.planned), tip+" It plans to take "+percent(p.planned)+", but is not sure of room for that at every microphone."
	}
	if p.promised {
		name, tip = name+" · promised", tip+" It has promised to take no more than "+percent(max(p.planned, p.used))+"."
	}
	if v.pointer(id, row, v.site(scenario.KindStation, p.station), tip, tip) {
		v.List.Box(canvas.Filled(t.Hover), canvas.Rect{X: row.X - 4, Y: row.Y, W: row.W + 8, H: row.H}, 6)
	}
	text := canvas.Rect{X: row.X, Y: row.Y + 1, W: row.W, H: 19}
	v.write(value, text, ui.Body, t.Text, canvas.Right)
	text.W -= typeface.Width(value, ui.Body) + 6
	v.write(name, text, ui.Body, t.Muted, canvas.Left)
	bar := func(fraction float64) canvas.Rect {
		return canvas.Rect{X: row.X, Y: text.Bottom() + 2, W: max(1, fraction*perLimit), H: 8}
	}
	v.List.Box(canvas.Filled(canvas.Fade(t.Idle, 0.6)), bar(1), 2)
	if heldBack {
		v.List.Box(canvas.Style{Stroke: t.Text, Width: 1, Dash: 2}, bar(p.planned), 2)
	}
	v.layers(option, bar(p.used))
	if tick := bar(p.fixed); p.fixed > 0 {
		v.List.Box(canvas.Style{Fill: t.Text, Stroke: t.Panel, Width: 1}, canvas.Rect{X: tick.Right() - 1.5, Y: tick.Y - 3, W: 3.5, H: tick.H + 6}, 0)
	}
}
