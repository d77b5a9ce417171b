package caption

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/explain/impact"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// The caption gives a search's cause until causeShare of its time, and then its method until methodShare.
// Each is about three seconds' reading.
const causeShare, methodShare = 0.17, session.OpeningShare

// narration says what a search is doing. A sentence lasts long enough to be read, so only
// a clock that is stopped, or nearly, gets one about the very instant.
func narration(run session.Run, lingering, messages bool) string {
	m := run[0].Moment
	algorithm, deadline := m.Episode.Algorithm(), m.Episode.Options.Deadline
	share := float64(m.Elapsed()) / float64(deadline)
	lingering = lingering && m.Progress.Generation > 0 && !run.Comparing()
	early := share < causeShare && !lingering
	fault, listeners := fault(m), listeners(run)
	switch {
	case listeners != "" && (early || onlyListening(run)):
		if len(run[0].Impact().Barred) > 0 {
			return whoWasHit(m, run[0].Impact()) + " " + listeners + " listen first, off the air."
		}
		return timeToPick(deadline) + " " + listenFirst(listeners)
	case share >= causeShare && !run.Comparing() && showsPromises(m) && (fault == "" || share >= methodShare):
		return promises(m)
	case lingering && algorithm.Distributed && m.Search != nil && messages:
		return thisInstant(m)
	case early:
		return whySearching(m, run[0].Impact())
	case run.Comparing() && run[1].Ready():
		for _, p := range run {
			if run.Rival().Model != "" && showsPromises(p.Moment) {
				return "“" + run.Name(p) + "”: " + lowerFirst(promises(p.Moment))
			}
		}
		return whoLeads(run)
	case share < methodShare || fault != "" && share < 2*methodShare:
		if fault != "" {
			return fault
		}
		return counted(m, algorithm.Summary)
	case algorithm.Distributed:
		return consensus(m)
	}
	scored := "The computer has scored " + words.Count(int(m.Progress.Evaluations), "plan")
	if still := m.Elapsed() - lastChange(m); still >= deadline/8 {
		return counted(m, scored+", and found none better in the last "+roughly(still)+".")
	}
	return counted(m, scored+", and has only just found a better one.")
}

func showsPromises(m engine.Moment) bool { return scene.Promises(m) && m.Search != nil }

func timeToPick(deadline time.Duration) string {
	return "The stations have " + words.Duration(deadline) + " to pick their channels and powers."
}

// whySearching gives the cause of a search, and what it must do.
func whySearching(m engine.Moment, im impact.Impact) string {
	e := m.Episode
	goal := words.Duration(e.Options.Deadline) + " to pick channels and powers that spare every microphone."
	switch {
	case len(im.Barred) > 0:
		return whoWasHit(m, im)
	case len(m.Problem.Scenario().Microphones) == 0:
		return timeToPick(e.Options.Deadline)
	case e.Start == 0 && len(e.Events) == 0:
		return Cause(e) + ". Its stations have " + goal
	}
	return Cause(e) + ", so the stations have " + goal
}

// counted opens a sentence with the exchange or the generation, if the search has them.
func counted(m engine.Moment, sentence string) string {
	if m.Episode.Algorithm().Lockstep && m.Progress.Exchange > 0 {
		slowest := m.Progress.Exchange
		for station := range m.Plan.Options {
			if worker, _ := m.Worker(station); worker.Exchange > 0 {
				slowest = min(slowest, worker.Exchange)
			}
		}
		// Neighbours keep in step, but on real ground distant stations drift far apart.
		if m.Progress.Exchange-slowest > 5 {
			return fmt.Sprintf("Exchanges %d to %d: %s", slowest, m.Progress.Exchange, lowerFirst(sentence))
		}
		return fmt.Sprintf("Exchange %d: %s", m.Progress.Exchange, lowerFirst(sentence))
	}
	if !m.Episode.Algorithm().Distributed && m.Progress.Generation > 0 {
		return fmt.Sprintf("Generation %s: %s", words.Grouped(m.Progress.Generation), lowerFirst(sentence))
	}
	return sentence
}

// thisInstant counts the messages drawn on the map, and the stations that wait.
func thisInstant(m engine.Moment) string {
	flight := scene.FlightTime(m.Episode.Options)
	var sent, lost, waiting, listening, working int
	for station := range m.Plan.Options {
		for _, message := range m.Sent(station) {
			if age := m.Elapsed() - message.Sent; age >= 0 && age < max(flight, message.Arrives-message.Sent) {
				sent++
				if message.Fate != network.Delivered {
					lost++
				}
			}
		}
		if worker, shown := m.Worker(station); len(worker.Awaited) > 0 {
			waiting++
		} else if worker.Listening {
			listening++
		} else if shown {
			working++
		}
	}
	text := words.Are(working, "station") + " planning"
	if listening > 0 {
		text += fmt.Sprintf(", and %s only listening so far", words.Grouped(listening))
	}
	if waiting > 0 {
		text += fmt.Sprintf(", and %s waiting to hear from a neighbour", words.Grouped(waiting))
	}
	switch {
	case lost > 0:
		text += fmt.Sprintf(". Of %s just sent, %s will never be heard", words.Count(sent, "message"), words.Grouped(lost))
	case sent > 0:
		text += ". " + words.Are(sent, "message") + " on the map: click one to read it"
	}
	return counted(m, text+".")
}

// fault says what hinders the stations' talk, if anything does.
func fault(m engine.Moment) string {
	if !m.Episode.Algorithm().Distributed {
		return ""
	}
	s, conditions := m.Problem.Scenario(), m.Episode.Options.Network
	var stopped []int
	for station := range s.Stations {
		if m.Problem.Stopped(station) && len(m.Problem.Neighbours(station)) > 0 {
			stopped = append(stopped, station)
		}
	}
	var fault string
	switch {
	case len(stopped) == 1:
		fault = "Station " + words.StationNumber(s, stopped[0]) + " is stopped, and its neighbours have not been told."
	case len(stopped) > 1:
		fault = words.Are(len(stopped), "station") + " stopped, and their neighbours have not been told."
	case len(conditions.Cuts) > 0:
		fault = words.Are(len(conditions.Cuts), "link") + " cut."
	case conditions.Loss > 0:
		fault = "Each message has a " + words.Round(100*conditions.Loss, 3) + "% chance of being lost."
	default:
		return ""
	}
	if m.Episode.Algorithm().Lockstep {
		return counted(m, fault+" A station that misses a message waits a while (dashed ring), then breeds on without it.")
	}
	return fault + " Nobody waits: each station plans on with what it has heard."
}

// consensus says whether the stations have settled, and whether they agree.
func consensus(m engine.Moment) string {
	still := m.Elapsed() - lastChange(m)
	settled := still >= m.Episode.Options.Deadline/8
	text := "Some station has only just changed its choice"
	if settled {
		text = "No station has changed its choice for " + roughly(still)
	}
	if !settled || m.Search == nil || m.Progress.Messages == 0 {
		return counted(m, text+".")
	}
	if wrong := scene.MistakenStations(m); wrong > 0 {
		text += ", yet " + words.Are(wrong, "station") + " counting on something that a neighbour will not do"
	} else {
		text += ", and each one's plan agrees with what its neighbours will do"
	}
	return counted(m, text+".")
}

// lastChange returns how far into the search the allocation was first sampled as it is now, and stayed so.
func lastChange(m engine.Moment) time.Duration {
	since := m.Elapsed()
	for _, sample := range slices.Backward(m.Episode.SamplesUntil(m.At)) {
		if !slices.Equal(sample.Allocation, m.Plan.Allocation) {
			break
		}
		since = sample.After
	}
	return since
}

func roughly(d time.Duration) string {
	if d >= 100*time.Millisecond {
		return fmt.Sprintf("%.1f s", d.Truncate(100*time.Millisecond).Seconds())
	}
	return words.Duration(d)
}

// whoLeads says which of two panes is ahead.
func whoLeads(run session.Run) string {
	const opening = "Same sites, same clock. "
	leader, other := run[0], run[1]
	if run.ScoresDiffer() {
		gets := func(p *session.Pane) string {
			return words.Mbps(p.Moment.Plan.MedianThroughputMbps) + " under “" + run.Name(p) + "”"
		}
		return opening + "So far the median home gets " + gets(leader) + ", and " + gets(other) + "."
	}
	if other.Moment.Plan.Fitness > leader.Moment.Plan.Fitness {
		leader, other = other, leader
	}
	scale, unit := words.ScoreUnit(run.Sites())
	if lead := math.Round(scale*leader.Moment.Plan.Fitness) - math.Round(scale*other.Moment.Plan.Fitness); lead > 0 {
		name, _, _ := strings.Cut(words.ScoreName(run.Sites()), ",")
		return fmt.Sprintf(opening+"“%s” leads “%s” by %s %s on %s.", run.Name(leader), run.Name(other), words.Grouped(lead), unit, name)
	}
	return opening + "The two are level."
}

// enumeration says how far an exhaustive search has got.
func enumeration(m engine.Moment) string {
	share := "less than 0.01%"
	if percent := math.Floor(1e4*m.Progress.Explored) / 100; percent > 0 {
		share = words.Round(percent, 4) + "%"
	}
	return fmt.Sprintf("The clock waits for %s, which has accounted for %s of all allocations. It gives up after %s.",
		lowerFirst(m.Episode.Algorithm().Title), share, words.Duration(m.Episode.Options.Timeout))
}

func lowerFirst(sentence string) string { return strings.ToLower(sentence[:1]) + sentence[1:] }
