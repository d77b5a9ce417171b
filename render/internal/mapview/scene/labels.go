package scene

import (
	"math"
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// labelLayer writes each station's channel and radius beside it.
type labelLayer struct {
	stations *stationLayer
	places   *layout
}

// prepare places the labels early, since piles, messages and towns' names make way for them.
func (l labelLayer) prepare(p *pass) { l.places.update(p) }

func (l labelLayer) draw(p *pass) {
	font, roomForText := labelFont(p), labelSize(p).X-tagPadding
	for station := range p.scenario.Stations {
		offset := l.places.labels[station]
		if offset == noRoom || !l.places.labelled(p, station) {
			continue
		}
		text, ink, news := l.wording(p, station)
		text = labelPrefix(p, station) + text
		// Shorter text keeps to the side of its place that is nearest the mast.
		spare := (roomForText - typeface.Width(text, font)) / 2
		offset.X -= math.Copysign(min(math.Abs(offset.X), max(0, spare)), offset.X)
		at := p.mast(station).Add(offset)
		if news {
			p.list.Box(canvas.Filled(p.Theme.Text), centred(at, tagSize(text, font)), 5)
			p.list.Text(text, at, font, ink, canvas.Centre)
		} else {
			drawTag(p, text, at, font, ink)
		}
	}
}

// wording returns a label's text and its colour. News is written in reverse, on a plate of the usual text's colour.
func (l labelLayer) wording(p *pass, station int) (text string, ink canvas.Color, news bool) {
	t, option := p.Theme, p.moment.Plan.Options[station]
	if p.problem.Stopped(station) {
		return "stopped", t.Muted, false
	}
	if was, before := p.change.Was(station); before != nil && l.stations.changed(p, station) {
		return changeText(p, before, was, option), t.Ground, true
	}
	if p.Plain || p.spacing < spacingForPlans && !p.Still && !p.selected.is(scenario.KindStation, station) {
		text = words.Channels(p.scenario, option)
	} else {
		text = words.Option(p.scenario, option)
	}
	switch {
	case p.Plain && p.talking() && p.moment.Elapsed() > 0:
		return text + "?", t.Muted, false // Until the deadline it is only a proposal.
	case !option.On():
		return text, t.Muted, false
	}
	return text, t.Text, false
}

// changeText says what a station did in the scenario before the change, and what it does now.
func changeText(p *pass, before *scenario.Scenario, was, is coexistence.Option) string {
	from, to := words.Channels(before, was), words.Channels(p.scenario, is)
	switch {
	case !p.moment.InForce:
		to = "?"
	case from == to:
		from, to = words.Round(was.RadiusKm, 3), words.Km(is.RadiusKm)
	case was.On():
		to = strings.TrimPrefix(to, "ch ")
		from = strings.TrimSuffix(from, " MHz")
	}
	return from + " → " + to
}

// labelPrefix names a station whose disc has no number.
func labelPrefix(p *pass, station int) string {
	switch {
	case !p.Plain:
		return ""
	case p.spacing < 200:
		return words.StationNumber(p.scenario, station) + ": "
	}
	return "tower " + words.StationNumber(p.scenario, station) + ": "
}

// labelSize returns the room that any station's label needs.
func labelSize(p *pass) canvas.Point {
	font := labelFont(p)
	if p.Plain {
		return tagSize(labelPrefix(p, 0)+"ch 00 → 00", font)
	}
	widest := 0.0
	for _, level := range p.problem.Levels(0) {
		widest = max(widest, typeface.Width(words.Option(p.scenario, level), font))
	}
	widest += float64(p.scenario.Model.Bonding()-1) * typeface.Width("+00", font)
	return canvas.Pt(widest+tagPadding, font.Size+5)
}
