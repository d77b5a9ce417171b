package viewer

import (
	"fmt"
	"math"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/preset"
	"github.com/wransim/wransim/render/internal/words"
)

// caption says in one sentence what is happening now.
func (a *App) caption() string {
	m := a.panes[0].moment
	if m.Episode != a.episode() {
		return "Each station works out which channels and powers are safe for the microphones."
	}
	for _, p := range a.panes {
		if p.ready() && p.moment.Episode.Algorithm().Exhaustive && !p.moment.InForce {
			return enumeration(p.moment)
		}
	}
	switch s, impasse := a.sites(), a.panes[0].yardstick.optimum.impasse; {
	case len(s.Stations) == 0:
		return "There are no stations. Add one with the Station tool, or open a file of them."
	case len(s.CPEs) == 0:
		return "There are no homes to serve. Add some with the Home tool, or open a file of them."
	case impasse != "" && !a.comparingModels():
		return words.Capital(strings.Replace(impasse, "has a CPE", "has a home", 1)) + "."
	case m.InForce && m.Episode.Algorithm().Exhaustive && !m.Progress.Proven:
		return "The search gave up, with no proof. " + a.verdict()
	case m.InForce:
		return a.verdict()
	}
	return a.narration()
}

// Status describes the state for a screen reader. It changes seldom, since each change is read out.
func (a *App) Status() string {
	m, s := a.panes[0].moment, a.sites()
	status := fmt.Sprintf("%s, with %s, %s and %s. ", a.title(),
		words.Count(len(s.Stations), "station"), words.Count(len(s.CPEs), "home"), words.Count(len(s.Microphones), "microphone"))
	switch {
	case a.touring():
		status = fmt.Sprintf("Tour, step %d of %d. %s. %s", a.display.Tour, len(a.guide.tour.Steps), a.tourStep().Title, a.tourStep().Caption)
	case m.Episode == a.episode() && m.InForce:
		status += a.caption()
	case a.playback.playing:
		status += cause(a.episode()) + ". " + a.episode().Algorithm().Title + " is searching."
	default:
		status += "Paused at " + a.clockText() + "."
	}
	return strings.TrimSpace(a.notice.text + " " + status)
}

func lowerFirst(sentence string) string { return strings.ToLower(sentence[:1]) + sentence[1:] }

// cause says why a search began.
func cause(e *engine.Episode) string {
	switch {
	case len(e.Events) > 1:
		return words.Count(len(e.Events), "site") + " changed"
	case len(e.Events) == 0 && e.Start == 0:
		return "This rural network shares TV channels with wireless microphones"
	case len(e.Events) == 0:
		return "The search starts again"
	}
	event := e.Events[0]
	verbs := map[scenario.Action]string{
		scenario.Move: "moved", scenario.Tune: "changed channel", scenario.Remove: "left", scenario.Stop: "stopped", scenario.Start: "started again",
	}
	if kind, site := event.Added(); site != nil {
		return "A " + words.Kind(kind) + " appeared"
	}
	if kind, found := kindOf(e, event.ID); found {
		return "A " + words.Kind(kind) + " " + verbs[event.Action]
	}
	return event.ID + " " + verbs[event.Action]
}

// kindOf looks for a site in an episode, or just before it.
func kindOf(e *engine.Episode, id string) (scenario.Kind, bool) {
	kind, _, found := e.World.Scenario.Find(id)
	if !found && e.Before != nil {
		kind, _, found = e.Before.Scenario.Find(id)
	}
	return kind, found
}

func concernsMicrophone(e *engine.Episode) bool {
	for _, event := range e.Events {
		if kind, _ := kindOf(e, event.ID); kind == scenario.KindMicrophone || event.Microphone != nil {
			return true
		}
	}
	return false
}

// verdict says what was decided, and what the change cost.
func (a *App) verdict() string {
	m := a.panes[0].moment
	plan := m.Plan
	a.refreshAddress()
	if p, _ := preset.Lookup(a.source.Preset); p.Point != "" && a.address.pristine {
		return p.Point
	}
	if second := a.panes[len(a.panes)-1]; a.comparing() && second.ready() {
		return fmt.Sprintf("Decided. %s: %s Mb/s for %s. %s: %s Mb/s for %d.", a.name(a.panes[0]), words.Grouped(plan.SumRateMbps), words.Count(plan.Served, "home"),
			a.name(second), words.Grouped(second.moment.Plan.SumRateMbps), second.moment.Plan.Served)
	}
	if m.Episode.Before == nil {
		return fmt.Sprintf("Decided: %s of %s served, with %s Mb/s in all. Move or add a microphone, and the stations must plan again.",
			words.Grouped(float64(plan.Served)), words.Count(len(plan.Services), "home"), words.Grouped(plan.SumRateMbps))
	}
	d := plan.Since(m.Episode.Before)
	var changes []string
	for _, change := range []struct {
		count      int
		noun, verb string
	}{{len(d.Retuned), "station", "retuned"}, {d.Moved, "home", "changed station"}, {d.Lost, "home", "lost service"}, {d.Gained, "home", "gained service"}} {
		if change.count > 0 {
			changes = append(changes, words.Count(change.count, change.noun)+" "+change.verb)
		}
	}
	if len(changes) == 0 {
		changes = []string{"no station had to change"}
	}
	cost := "The sum rate is unchanged"
	if amount := words.Grouped(math.Abs(d.SumRateMbps)); amount != "0" {
		cost = "The sum rate rose by " + amount + " Mb/s"
		if d.SumRateMbps < 0 {
			cost = "It cost " + amount + " Mb/s"
		}
	}
	return "Traffic resumes: " + words.List(changes) + ". " + cost + "."
}
