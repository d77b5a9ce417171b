package caption

import (
	"fmt"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// listeners names the stations that begin a search off the air, as the subject of a sentence. It may be empty.
func listeners(run session.Run) string {
	var quiet []*session.Pane
	for _, p := range run {
		if !p.Ready() || !scene.SharesAPlan(p.Moment) {
			continue
		}
		if e := p.Moment.Episode; !e.Options.Warm || e.Before == nil {
			quiet = append(quiet, p)
		}
	}
	switch len(quiet) {
	case 0:
		return ""
	case len(run):
		return "They"
	}
	return "Under “" + run.Name(quiet[0]) + "” they"
}

// onlyListening reports whether some pane has no station on the air yet, and one that is only listening.
func onlyListening(run session.Run) bool {
	for _, p := range run {
		if !p.Ready() || scene.OnAir(p.Moment.Plan) > 0 {
			continue
		}
		for station := range p.Moment.Plan.Options {
			if worker, _ := p.Moment.Worker(station); worker.Listening {
				return true
			}
		}
	}
	return false
}

// listenFirst says why the map is dark as such a search begins.
func listenFirst(who string) string {
	return who + " start off the air, and listen to their neighbours before they plan."
}

// promises says how far the stations have got in sharing out the microphones' limits.
func promises(m engine.Moment) string {
	var running, promised, heldBack int
	for station, option := range m.Plan.Options {
		if m.Problem.Stopped(station) {
			continue
		}
		planned, bound := scene.Intention(m, station)
		running++
		if bound {
			promised++
		}
		if planned != option {
			heldBack++
		}
	}
	held := "None is held below its plan."
	if heldBack == 1 {
		held = words.Are(heldBack, "station") + " held below its plan."
	} else if heldBack > 1 {
		held = words.Are(heldBack, "station") + " held below their plans."
	}
	switch promised {
	case 0:
		return "Until it makes its promise, each station keeps to its fixed share of every microphone's limit. " + held
	case running:
		return "Every station has promised the most that it will use, and takes the room that the promises it hears leave. " + held
	}
	soFar := fmt.Sprintf("So far %s of %s made a promise", words.Grouped(promised), words.Count(running, "station"))
	return soFar + ": the most that each will use. Those may take the room that others leave. " + held
}
