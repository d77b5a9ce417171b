// Package caption puts a run into words: what its search is doing, and what it decided.
package caption

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// Of says in one sentence what is happening now.
// Lingering means that the clock is stopped, or nearly. Messages means that the map shows them.
func Of(doc *session.Document, lingering, messages bool) string {
	run, m := doc.Run, doc.Run[0].Moment
	if !run[0].UpToDate() {
		return "Each station works out which channels and powers are safe for the microphones."
	}
	for _, p := range run {
		if p.Ready() && p.Moment.Episode.Algorithm().Exhaustive && !p.Moment.InForce {
			return enumeration(p.Moment)
		}
	}
	switch s, impasse := run.Sites(), run[0].Baseline.Impasse(); {
	case len(s.Stations) == 0:
		return "There are no stations. Add one with the Station tool, or open a file of them."
	case len(s.CPEs) == 0:
		return "There are no homes to serve. Add some with the Home tool, or open a file of them."
	case impasse != "" && !run.Rival().HasOwnOptimum():
		return words.Capital(strings.Replace(impasse, "has a CPE", "has a home", 1)) + "."
	case run.Decided() && m.Episode.Algorithm().Exhaustive && !m.Progress.Proven:
		return gaveUp(m) + cmp.Or(doc.Point(), verdict(run))
	case run.Decided():
		return cmp.Or(doc.Point(), verdict(run))
	case lingering && run[0].Carried != nil:
		return beforeSearch(m, run[0].Carried)
	case lingering && run.Now() == m.Episode.Start && listeners(run) != "":
		return "Play starts the stations' search. " + listenFirst(listeners(run))
	case lingering && run.Now() == m.Episode.Start:
		return Cause(m.Episode) + ". The map shows only the stations' first guesses. Play starts the search."
	}
	return narration(run, lingering, messages)
}

func gaveUp(m engine.Moment) string {
	if bound := m.Progress.UpperBound; bound > 0 {
		return "The search gave up, with no proof but that no plan scores over " + words.ScoreBound(m.Plan.Scenario, bound) + ". "
	}
	return "The search gave up, with no proof. "
}

// beforeSearch says what a change has done by itself to the plan from before it.
func beforeSearch(m engine.Moment, before *engine.Plan) string {
	d := m.Plan.Since(before)
	effect := "Every station may keep its channel and power"
	if len(d.Retuned) > 0 {
		effect = words.Capital(words.Stations(m.Plan.Scenario, "station", d.Retuned)) + " must give way"
	}
	if d.Lost > 0 {
		effect += ", and " + words.Count(d.Lost, "home") + " would lose service"
	}
	return Cause(m.Episode) + ". " + effect + ". Play starts the search for a new plan."
}

// harm names the microphones that a decision puts over their limit, as a sentence that follows another, or is empty.
func harm(run session.Run) (text string) {
	for _, p := range run {
		under := ""
		if run.Comparing() {
			under = " under “" + run.Name(p) + "”"
		}
		harmed, exposures := scene.Harmed(p.Moment), scene.Exposures(p.Moment)
		switch {
		case len(exposures) < len(p.Moment.Plan.Scenario.Microphones):
			return " There are too many microphones to check here: select one to see if it is safe."
		case len(harmed) == 1:
			text += fmt.Sprintf(" A microphone is %s over its limit%s.", excess(exposures[harmed[0]]), under)
		case len(harmed) > 1:
			text += fmt.Sprintf(" %s over their limit%s, by up to %s.", words.Are(len(harmed), "microphone"), under, excess(exposures[harmed[0]]))
		}
	}
	return text
}

// excess never writes harm as 0.0 dB.
func excess(e coexistence.Exposure) string {
	if over := -e.MarginDB(); over < 0.05 {
		return words.Round(over, 1) + " dB"
	}
	return words.Decibels(-e.MarginDB(), "dB")
}

// verdict says what was decided, what the change cost, and whom it harms.
func verdict(run session.Run) string {
	m := run[0].Moment
	plan := m.Plan
	if second := run[len(run)-1]; run.Comparing() {
		side := func(p *session.Pane) string {
			homes, median := words.Count(p.Moment.Plan.Online, "home"), words.Mbps(p.Moment.Plan.MedianThroughputMbps)
			return fmt.Sprintf("%s: %s served, median %s.", run.Name(p), homes, median)
		}
		return "Decided. " + side(run[0]) + " " + side(second) + harm(run)
	}
	if m.Episode.Before == nil {
		served := words.Grouped(plan.Online) + " of " + words.Count(len(plan.Services), "home")
		next := cmp.Or(harm(run), " Move or add a microphone, and the stations must plan again.")
		return "Decided: " + served + " served, and the median home gets " + words.Mbps(plan.MedianThroughputMbps) + "." + next
	}
	return whoChanged(m, run[0].Impact(), "station") + " " + cost(plan, m.Episode.Before) + harm(run)
}

// cost says what a change has done to the homes.
func cost(plan, before *engine.Plan) string {
	var changes []string
	if more := plan.Online - before.Online; more > 0 {
		changes = append(changes, words.Are(more, "more home")+" served")
	} else if more < 0 {
		changes = append(changes, words.Are(-more, "fewer home")+" served")
	}
	if moved := plan.Since(before).Moved; moved > 0 {
		changes = append(changes, words.Count(moved, "home")+" changed station")
	}
	was, is := words.Rate(before.MedianThroughputMbps), words.Rate(plan.MedianThroughputMbps)
	median := "the median home still gets " + is + " Mb/s"
	if was != is {
		median = "the median home went from " + was + " to " + is + " Mb/s"
	}
	return words.Capital(words.List(append(changes, median))) + "."
}

// Clock gives the time that the search on screen has used. It rounds down, so it reads the deadline only at the end.
func Clock(run session.Run) string {
	e := run.Episode()
	if e.Algorithm().Exhaustive {
		return "no deadline"
	}
	used, deadline := min(run.Shown(), e.Deadline())-e.Start, e.Options.Deadline
	if deadline < time.Second {
		if used < deadline {
			used = used.Truncate(max(1, deadline/100))
		}
		return words.Duration(used) + " of " + words.Duration(deadline)
	}
	return fmt.Sprintf("%.2f s of %s", used.Truncate(10*time.Millisecond).Seconds(), words.Duration(deadline))
}

// Traffic says whether traffic flows.
func Traffic(run session.Run) string {
	switch m := run[0].Moment; {
	case !run.Decided():
		return "traffic suspended"
	case m.Plan.Online == 0:
		return "no traffic"
	}
	return "traffic flowing"
}

// Cause says why a search began.
func Cause(e *engine.Episode) string {
	if e.Start == 0 {
		return cmp.Or(words.Cause(e), "This network brings the internet to homes over spare TV channels")
	}
	return cmp.Or(words.Cause(e), "The search starts again")
}
