package inspect

import (
	"strings"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/ui"
)

func (v *view) station(station int) {
	power := ui.Button{ID: "inspect/stop", Text: "Stop", Spoken: "Stop this station", Click: v.does(scenario.Event{Action: scenario.Stop}),
		Tip: "Take it out of service. Its neighbours are not told: they only hear silence."}
	if v.problem.Stopped(station) {
		power.Text, power.Spoken, power.Tip = "Start", "Start this station", "Put it back in service."
		power.Click = v.does(scenario.Event{Action: scenario.Start})
	}
	v.title("Station "+v.number(station), power, v.deleteButton(scenario.KindStation))
	if id := v.held.thing.ID; id != "BS"+v.number(station) {
		v.line("inspect/id", id, v.Theme.Muted, "")
	}
	v.held.worker.follow(v.moment, station, v.held.pages[plansID])
	v.line("inspect/choice", v.choice(station), v.Theme.Text,
		"Its channel, the radius that it covers, and the power that this takes. EIRP is the power that an antenna sending equally in all directions would need.")
	v.line("inspect/load", v.load(station), v.Theme.Text, "It divides its time equally among its homes.")
	activity, tip := v.activity(station)
	v.line("inspect/activity", activity, v.Theme.Muted, tip)
	v.queue()

	v.Take(8)
	v.tabs(v.Take(30),
		v.tab(station, Why, "Why", "Why it chose what it did, in plain words."),
		v.tab(station, Population, "Plans", "Its population: the plans that it is breeding."),
		v.tab(station, Options, "Options", "The channels and powers that it may choose from, and what forbids the rest."),
		v.tab(station, Generation, "Slow motion", "Watch it breed one generation, step by step."))
	v.Take(10)
	switch v.panel.Section() {
	case Why:
		v.why(station)
		v.heightField(scenario.KindStation, station)
	case Population:
		v.population(station)
	case Options:
		v.options(station)
	case Generation:
		v.slowMotion(station)
	}
}

func (v *view) tab(station int, section Section, text, tip string) ui.Button {
	if v.panel.Section() == section {
		tip = "" // It would cover what it describes.
	}
	return ui.Button{ID: "inspect/tab/" + ui.ID(section), Text: text, Tip: tip, On: v.panel.Section() == section, Click: func() {
		v.panel.Show(section)
		switch worker := &v.held.worker; {
		case section != Generation || worker.size == 0 || v.moment.InForce:
		case worker.breeding:
			v.actions.Pause()
		default:
			v.actions.Step(generationOf(station))
		}
	}}
}

func (v *view) choice(station int) string {
	option := v.moment.Plan.Options[station]
	if !option.On() {
		return "Off"
	}
	return words.Option(v.scenario, option) + " · " + power(option) + " EIRP"
}

// power gives the EIRP on each of an option's channels.
func power(option coexistence.Option) string {
	var each []string
	for _, carrier := range option.Carriers() {
		each = append(each, words.Power(carrier.EIRPdBm))
	}
	if _, unit, _ := strings.Cut(each[0], " "); strings.HasSuffix(each[len(each)-1], " "+unit) {
		return strings.ReplaceAll(strings.Join(each, "+"), " "+unit+"+", "+")
	}
	return strings.Join(each, " + ")
}

func (v *view) load(station int) string {
	homes, mbps := 0, 0.0
	for _, service := range v.moment.Plan.Services {
		if service.Station == station && service.ThroughputMbps > 0 {
			homes, mbps = homes+1, mbps+service.ThroughputMbps
		}
	}
	if homes == 0 {
		return "It serves no homes"
	}
	return "It serves " + words.Count(homes, "home") + ", with " + words.Mbps(mbps) + " in all"
}

func (v *view) activity(station int) (text, tip string) {
	worker := &v.held.worker
	switch {
	case v.problem.Stopped(station):
		return "Stopped: out of service", ""
	case v.moment.InForce:
		return "The search is over: this is in force", ""
	case !v.moment.Episode.Algorithm().Distributed:
		return "A central computer decides for it", "One computer sees every station and every home, and searches for them all."
	case worker.Listening:
		return "Listening, before it plans", "If it planned at once it would plan as if it were alone. Some listen longer than others, so that they do not all come on the air together."
	case worker.Promised:
		return "It has made its promise", "It will use no more than it has promised, and uses as much of that as the promises that it has heard leave room for."
	case v.moment.Progress.Finished:
		return "Settled: it has nothing more to try", "It will adopt this choice at the deadline."
	case len(worker.Awaited) > 0:
		return "Waiting for " + stationsInWords(worker.problem.Scenario(), worker.Awaited),
			"It goes on when these neighbours' messages arrive, or else gives up on them " + words.Duration(worker.GivesUpAt) + " into the search."
	}
	return "Searching, after " + words.Count(worker.Exchange, "broadcast"), "It works alone between messages, with what it knows of its own area."
}
