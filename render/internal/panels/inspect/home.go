package inspect

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

const (
	candidatesShown               = 5
	interferersShown, shareHeight = 3, 26

	sinrTip = "Signal quality, or SINR, is the wanted signal over the noise and the interference together. " +
		"Each 3 dB doubles it. Over bonded channels it is the worst one's."
)

// homePanel says what service a home gets, from which station, and what interferes.
type homePanel struct {
	heading    siteHeading
	ground     groundSection
	candidates entryList
	prospects  memo[*engine.Plan, prospects]
	shortfalls memo[*engine.Plan, []coexistence.Shortfall]
}

func (h *homePanel) draw(f *frame, s subject) {
	cpe := s.index
	p := h.prospects.get(f.moment.Plan, func() prospects { return prospectsOf(f.problem, f.moment.Plan, cpe) })
	h.heading.draw(f, s, "Home "+s.thing.ID)
	h.status(f, cpe, &p)
	h.ground.draw(f, s, f.moment.Plan.Services[cpe].Station)

	const tip = "The stations that are near enough to reach it at some power. " +
		"A figure in brackets is what it would get if it were allowed to join. " + sinrTip
	f.Section("Which station has the best signal?", tip)
	h.candidates.draw(f, "inspect/candidate", len(p.candidates), candidatesShown, func(i int) entry {
		return candidateEntry(f, cpe, p.candidates[i], p.served && p.candidates[i] == p.link)
	})
	interference(f, &p)
	heightField(f, s, f.scenario.Model.CPEHeightM)
}

// status always writes three lines, so that what follows holds still.
func (h *homePanel) status(f *frame, cpe int, p *prospects) {
	const homeTip = "A home, or CPE, joins whichever permitted station gives it the clearest signal or, with bonding, the most capacity."
	t := f.Theme
	if !p.served {
		f.Status("inspect/service", "No service", t.Text, homeTip)
		f.Status("inspect/rate", h.shortfall(f, cpe), t.Muted, "")
		f.Status("inspect/signal", "", t.Muted, "")
		return
	}
	station := f.number(p.link.Station)
	if service := f.moment.Plan.Services[cpe]; service.LinkMbps == 0 {
		f.Status("inspect/service", "No service", t.Text, homeTip)
		f.Status("inspect/rate", "Station "+station+"'s signal is too weak to use", t.Muted, "It is below what 802.22's slowest mode needs.")
	} else {
		const rateTip = "The link runs at the fastest 802.22 mode that its signal allows, and a station divides its time equally among its homes."
		f.Status("inspect/service", "Served by station "+station+" on "+words.Channels(f.scenario, p.link.Option), t.Text, homeTip)
		f.Status("inspect/rate", "It gets "+words.Mbps(service.ThroughputMbps)+" of a "+words.Mbps(service.LinkMbps)+" link", t.Text, rateTip)
	}
	f.Status("inspect/signal", "Signal quality (SINR) "+decibels(p.link.SINR), t.Muted, sinrTip)
}

// shortfall says why a home has joined no station.
func (h *homePanel) shortfall(f *frame, cpe int) string {
	all := h.shortfalls.get(f.moment.Plan, func() []coexistence.Shortfall { return f.problem.Shortfalls(f.moment.Plan.Outcome) })
	switch s := all[cpe]; s.Reason {
	case coexistence.BarredByMicrophone:
		return "It is barred by microphone " + s.By
	case coexistence.BarredByTelevision:
		return "It is too near TV transmitter " + s.By
	}
	return "No station on the air reaches it"
}

func candidateEntry(f *frame, cpe int, offer coexistence.Offer, joined bool) entry {
	distance, radiusKm := words.Km(offer.DistanceKm), offer.Option.RadiusKm
	if f.scenario.Terrain == nil && offer.DistanceKm > radiusKm && distance == words.Km(radiusKm) {
		distance = "just over " + distance
	}
	e := entry{
		thing: f.site(scenario.KindStation, offer.Station), icon: stationIcon(f, offer.Station), strong: joined,
		name: "Station " + f.number(offer.Station) + " · " + distance,
	}
	if offer.Option.On() {
		e.value = decibels(offer.SINR)
	}
	switch verdict := offer.Verdict; {
	case joined:
		e.detail = "joined, on " + words.Channels(f.scenario, offer.Option)
	case verdict.Rule == coexistence.Allowed:
		e.detail = "allowed, on " + words.Channels(f.scenario, offer.Option) + ", but no better"
	default:
		e.detail, e.tip = whyRefused(f.problem, offer.Option, verdict, cpe)
		e.forbidden = verdict.Kind == scenario.KindMicrophone
		if verdict.Kind != 0 {
			e.thing = f.site(verdict.Kind, verdict.Index)
		}
		if e.value != "" {
			e.value = "(" + e.value + ")"
		}
	}
	return e
}

// interference is a section of a fixed height: a row for the noise, for each of the strongest interferers, and for the rest.
func interference(f *frame, p *prospects) {
	const tip = "Every other station on its channel does, however far away. The bars are shares of the noise and the interference together."
	question := "What interferes?"
	if p.link.Option.Width() > 1 {
		question = "What interferes on " + channelName(f.scenario, p.channel) + ", its worst?"
	}
	f.Section(question, tip)
	top := f.Y
	if p.served {
		interfererBars(f, p.interferers, f.Theme.Channel(p.channel))
	} else {
		f.Note("Nothing, while it has no link.")
	}
	f.Y = top + (interferersShown+2)*shareHeight
}

func interfererBars(f *frame, interferers []coexistence.Offer, ink canvas.Color) {
	total := 1.0
	for _, interferer := range interferers {
		total += interferer.SNR
	}
	row := f.Take(shareHeight)
	shareBar(f, row, "Noise", 1/total, f.Theme.Muted)
	f.Explain("inspect/noise", row, "The receiver's own noise, which is there with no other station on the air.")
	rest := 0.0
	for i, interferer := range interferers {
		if i >= interferersShown {
			rest += interferer.SNR
			continue
		}
		row := f.Take(shareHeight)
		name := "Station " + f.number(interferer.Station)
		tip := name + " is " + words.Km(interferer.DistanceKm) + " away. Its signal here, over the noise, is " + decibels(interferer.SNR) + "."
		f.pointerRow(numbered("inspect/interferer", i), row, f.site(scenario.KindStation, interferer.Station), tip)
		shareBar(f, row, name, interferer.SNR/total, ink)
	}
	switch more := len(interferers) - interferersShown; {
	case more > 0:
		shareBar(f, f.Take(shareHeight), words.Count(more, "other"), rest/total, ink)
	case len(interferers) == 0:
		f.Note("No other station is on its channel.")
	}
}

func shareBar(f *frame, row canvas.Rect, name string, share float64, ink canvas.Color) {
	const nameWidth, valueWidth = 88, 50
	f.Write(name, canvas.Rect{X: row.X, Y: row.Y, W: nameWidth - 2, H: row.H}, ui.Body, f.Theme.Text, canvas.Left)
	f.Write(percent(share), row, ui.Body, f.Theme.Text, canvas.Right)
	bar := canvas.Rect{X: row.X + nameWidth, Y: row.Centre().Y - 4, W: row.W - nameWidth - valueWidth, H: 8}
	f.List.Box(canvas.Filled(canvas.Fade(f.Theme.Idle, 0.6)), bar, 2)
	bar.W = max(1, bar.W*share)
	f.List.Box(canvas.Filled(ink), bar, 2)
}
