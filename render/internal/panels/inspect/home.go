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
	"github.com/wransim/wransim/render/internal/ui"
)

const sinrTip = "Signal quality, or SINR, is the wanted signal over the noise and the interference together. Each 3 dB doubles it. Over bonded channels it is the worst one's."

func (v *view) home(cpe int) {
	p := v.held.prospects.get(v.moment.Plan, func() prospects { return prospectsOf(v.problem, v.moment.Plan, cpe) })
	v.title("Home "+v.held.thing.ID, v.deleteButton(scenario.KindCPE))
	const homeTip = "A home, or CPE, joins whichever permitted station gives it the clearest signal or, with bonding, the most capacity."
	service, offer := v.moment.Plan.Services[cpe], p.link
	switch {
	case !p.served:
		v.line("inspect/service", "No service", v.Theme.Text, homeTip)
		v.line("inspect/rate", v.shortfall(cpe), v.Theme.Muted, "")
		v.line("inspect/signal", "", v.Theme.Muted, "")
	case service.LinkMbps == 0:
		v.line("inspect/service", "No service", v.Theme.Text, homeTip)
		v.line("inspect/rate", "Station "+v.number(offer.Station)+"'s signal is too weak to use", v.Theme.Muted, "It is below what 802.22's slowest mode needs.")
	default:
		v.line("inspect/service", "Served by station "+v.number(offer.Station)+" on "+words.Channels(v.scenario, offer.Option), v.Theme.Text, homeTip)
		v.line("inspect/rate", "It gets "+words.Mbps(service.ThroughputMbps)+" of a "+words.Mbps(service.LinkMbps)+" link", v.Theme.Text,
			"The link runs at the fastest 802.22 mode that its signal allows, and a station divides its time equally among its homes.")
	}
	if p.served {
		v.line("inspect/signal", "Signal quality (SINR) "+decibels(offer.SINR), v.Theme.Muted, sinrTip)
	}

	v.homeGround(cpe)
	v.Section("Which station has the best signal?", "The stations that are near enough to reach it at some power. A figure in brackets is what it would get if it were allowed to join. "+sinrTip)
	v.entries("inspect/candidate", len(p.candidates), candidatesShown, func(i int) entry {
		return v.candidate(cpe, p.candidates[i], p.served && p.candidates[i] == p.link)
	})

	question := "What interferes?"
	if p.link.Option.Width() > 1 {
		question = "What interferes on " + v.channel(p.channel) + ", its worst?"
	}
	v.Section(question, "Every other station on its channel does, however far away. The bars are shares of the noise and the interference together.")
	top := v.Y
	if !p.served {
		v.Note("Nothing, while it has no link.")
	} else {
		v.interferers(p.interferers, v.Theme.Channel(p.channel))
	}
	v.Y = top + (interferersShown+2)*shareHeight
}

// shortfall says why a home has joined no station.
func (v *view) shortfall(cpe int) string {
	switch s := v.held.shortfalls.get(v.moment.Plan, func() []coexistence.Shortfall { return v.problem.Shortfalls(v.moment.Plan.Outcome) })[cpe]; s.Reason {
	case coexistence.BarredByMicrophone:
		return "It is barred by microphone " + s.By
	case coexistence.BarredByTelevision:
		return "It is too near TV transmitter " + s.By
	}
	return "No station on the air reaches it"
}

const candidatesShown = 5

// prospects is what the stations are to one home under a plan.
type prospects struct {
	// link is the offer that it has taken, if it is served.
	link   coexistence.Offer
	served bool
	// interferers are those on channel, the worst of the link's. Their SNR is the one there.
	candidates, interferers []coexistence.Offer
	channel                 int
}

// findInterferers looks at each of the link's channels, and keeps the worst.
func (p *prospects) findInterferers(problem *coexistence.Problem, offers []coexistence.Offer, cpe int) {
	worst := math.Inf(1)
	for _, carrier := range p.link.Option.Carriers() {
		here, unwanted := coexistence.Offer{Station: p.link.Station, Option: carrier}, 1.0
		sharing := here.Interferers(offers)
		for i, other := range sharing {
			if other.Option.Channel != carrier.Channel {
				sharing[i].SNR = problem.SNROn(carrier.Channel, other.Station, other.Option, cpe)
			}
			unwanted += sharing[i].SNR
		}
		if sinr := problem.SNROn(carrier.Channel, here.Station, carrier, cpe) / unwanted; sinr < worst {
			worst, p.channel, p.interferers = sinr, carrier.Channel, here.Interferers(sharing)
		}
	}
}

// prospectsOf lists as candidates the stations that cover it or are within the widest radius, or else the nearest. They are in order of distance,
// so that they hold still as the search runs; but in a crowd those that are off would bury the rest, and go last.
func prospectsOf(problem *coexistence.Problem, plan *engine.Plan, cpe int) (p prospects) {
	offers := problem.Offers(plan.Allocation, cpe)
	if station := plan.Services[cpe].Station; station != coexistence.NoStation {
		p.link, p.served = offers[station], true
		p.findInterferers(problem, offers, cpe)
	}
	nearer := func(a, b coexistence.Offer) int { return cmp.Compare(a.DistanceKm, b.DistanceKm) }
	reachKm := slices.Max(plan.Scenario.Model.RadiiKm)
	if len(offers) > 0 {
		reachKm = max(reachKm, slices.MinFunc(offers, nearer).DistanceKm)
	}
	p.candidates = slices.DeleteFunc(offers, func(o coexistence.Offer) bool {
		return o.DistanceKm > reachKm && o.Verdict.Rule == coexistence.OutOfRange
	})
	crowded := len(p.candidates) > 3*candidatesShown
	slices.SortStableFunc(p.candidates, func(a, b coexistence.Offer) int {
		if crowded && a.Option.On() != b.Option.On() {
			return b.Option.Channel - a.Option.Channel
		}
		return nearer(a, b)
	})
	return p
}

func (v *view) candidate(cpe int, offer coexistence.Offer, joined bool) entry {
	e := entry{
		thing: v.site(scenario.KindStation, offer.Station), icon: v.stationIcon(offer.Station), strong: joined,
		name: "Station " + v.number(offer.Station) + " · " + words.Km(offer.DistanceKm),
	}
	if radius := offer.Option.RadiusKm; v.scenario.Terrain == nil && offer.DistanceKm > radius && words.Km(offer.DistanceKm) == words.Km(radius) {
		e.name = "Station " + v.number(offer.Station) + " · just over " + words.Km(radius)
	}
	if offer.Option.On() {
		e.value = decibels(offer.SINR)
	}
	switch verdict := offer.Verdict; {
	case joined:
		e.detail = "joined, on " + words.Channels(v.scenario, offer.Option)
	case verdict.Rule == coexistence.Allowed:
		e.detail = "allowed, on " + words.Channels(v.scenario, offer.Option) + ", but no better"
	default:
		e.detail, e.tip = v.refusal(offer.Option, verdict, cpe)
		if e.forbidden = verdict.Kind == scenario.KindMicrophone; verdict.Kind != 0 {
			e.thing = v.site(verdict.Kind, verdict.Index)
		}
		if e.value != "" {
			e.value = "(" + e.value + ")"
		}
	}
	return e
}

const interferersShown, shareHeight = 3, 26

func (v *view) interferers(interferers []coexistence.Offer, ink canvas.Color) {
	total := 1.0
	for _, interferer := range interferers {
		total += interferer.SNR
	}
	row := v.Take(shareHeight)
	v.share(row, "Noise", 1/total, v.Theme.Muted)
	v.Explain("inspect/noise", row, "The receiver's own noise, which is there with no other station on the air.")
	rest := 0.0
	for i, interferer := range interferers {
		if i >= interferersShown {
			rest += interferer.SNR
			continue
		}
		row, name := v.Take(shareHeight), "Station "+v.number(interferer.Station)
		tip := name + " is " + words.Km(interferer.DistanceKm) + " away. Its signal here, over the noise, is " + decibels(interferer.SNR) + "."
		if v.pointer(numbered("inspect/interferer", i), row, v.site(scenario.KindStation, interferer.Station), tip, tip) {
			v.List.Box(canvas.Filled(v.Theme.Hover), canvas.Rect{X: row.X - 4, Y: row.Y, W: row.W + 8, H: row.H}, 6)
		}
		v.share(row, name, interferer.SNR/total, ink)
	}
	switch more := len(interferers) - interferersShown; {
	case more > 0:
		v.share(v.Take(shareHeight), words.Count(more, "other"), rest/total, ink)
	case len(interferers) == 0:
		v.Note("No other station is on its channel.")
	}
}

func (v *view) share(row canvas.Rect, name string, share float64, ink canvas.Color) {
	const nameWidth, valueWidth = 88, 50
	v.write(name, canvas.Rect{X: row.X, Y: row.Y, W: nameWidth - 2, H: row.H}, ui.Body, v.Theme.Text, canvas.Left)
	v.write(percent(share), row, ui.Body, v.Theme.Text, canvas.Right)
	bar := canvas.Rect{X: row.X + nameWidth, Y: row.Centre().Y - 4, W: row.W - nameWidth - valueWidth, H: 8}
	v.List.Box(canvas.Filled(canvas.Fade(v.Theme.Idle, 0.6)), bar, 2)
	bar.W = max(1, bar.W*share)
	v.List.Box(canvas.Filled(ink), bar, 2)
}
