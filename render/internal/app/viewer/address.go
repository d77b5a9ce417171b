package viewer

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/app/tour"
	"github.com/wransim/wransim/render/internal/timeslice"
)

const (
	// mostSitesInAddress is more than a permalink can hold, so that a huge scenario is not packed only to find that out.
	mostSitesInAddress = 6000
	// addressPause keeps within Safari's limit on changes of address.
	addressPause = 350 * time.Millisecond
)

// address keeps the host's address bar up with the document, how it is looked at, and the user's own tour.
type address struct {
	host     Host
	doc      *session.Document
	playback *session.Playback
	screen   *screen
	maps     *mapView
	guide    *guide
	jobs     *jobRunner

	// text is the address as last written, and fragment its part from the # on.
	text, fragment string
	// known is the state that it was written for, and since the real time that has passed since.
	known addressKey
	since time.Duration
	// tooBig means that it lacks the scenario, and tourTooBig that it lacks the user's tour.
	tooBig, tourTooBig bool
	// Packing is costly, and the camera changes far more often than these do.
	scenario packing[scenario.Scenario]
	tour     packing[tour.Tour]
	// busy means that a job is packing another scenario.
	busy bool
}

// packing holds the last thing to have been packed.
type packing[T any] struct {
	of     *T
	packed permalink.Packed
}

func (p *packing[T]) get(of *T, pack func(*T) permalink.Packed) permalink.Packed {
	if of != p.of {
		p.of, p.packed = of, pack(of)
	}
	return p.packed
}

// addressKey changes whenever the address would.
type addressKey struct {
	episode *engine.Episode
	display permalink.Display
	view    permalink.View
	live    bool
	pace    permalink.Pace
	tour    *tour.Tour
}

// tick passes time, and reports whether there was anything to do.
func (a *address) tick(elapsed time.Duration) bool {
	a.since += elapsed
	if a.since < addressPause || a.busy || a.screen.inVideo || a.key() == a.known {
		return false
	}
	if l, edited := a.permalink(); edited && l.Scenario != a.scenario.of {
		a.busy = true
		a.jobs.startUntitled(func(j *timeslice.Job) {
			var packed permalink.Packed
			j.Offload(func() { packed = packScenario(l.Scenario) })
			a.scenario = packing[scenario.Scenario]{l.Scenario, packed}
			a.busy = false
		})
	}
	return !a.busy && a.refresh()
}

// view is empty in a tour, whose step says how to look.
func (a *address) view() permalink.View {
	if a.screen.touring() {
		return permalink.View{}
	}
	return a.maps.viewpoint()
}

// permalink returns what the address stands for. A tour's step is given by its number alone,
// so that the rest can describe the user's work.
func (a *address) permalink() (l permalink.Permalink, edited bool) {
	if a.screen.touring() && !a.doc.Visiting() {
		l = permalink.Default()
	} else {
		l, edited = a.doc.Work().Permalink(), a.doc.Work().Edited()
	}
	l.Display = a.screen.Display
	l.View = a.view()
	l.Pace = a.playback.AskedPace()
	return l, edited
}

// ofTour returns a permalink to the first step of the user's tour, with nothing else in it.
func (a *address) ofTour() string {
	query := "?tour=1"
	if a.screen.Light {
		query += "&theme=light"
	}
	return query + permalink.Fragment("", a.tour.get(a.guide.tour, packTour))
}

// packTour and packScenario give nothing for what is plainly too big.
func packTour(t *tour.Tour) permalink.Packed {
	if slices.ContainsFunc(t.Steps, func(s tour.Step) bool { return len(s.Address) > permalink.MaxLength }) {
		return ""
	}
	return permalink.Pack(t.Compact())
}

func packScenario(s *scenario.Scenario) permalink.Packed {
	if len(s.Stations)+len(s.CPEs)+len(s.Microphones)+len(s.TV) > mostSitesInAddress {
		return ""
	}
	return permalink.PackScenario(s)
}

func (a *address) key() addressKey {
	return addressKey{a.doc.Work().Episode(), a.screen.Display, a.view(), a.doc.Work().Live(), a.playback.AskedPace(), a.guide.tour}
}

// refresh writes the address at once, however long that takes.
func (a *address) refresh() bool {
	key := a.key()
	if key == a.known || a.screen.story { // The story leaves the address alone, so that a reload tells it again.
		return false
	}
	l, edited := a.permalink()
	query := l.Query()
	var edits, own permalink.Packed
	if edited {
		edits = a.scenario.get(l.Scenario, packScenario)
	}
	if len(query+permalink.Fragment(edits, "")) > permalink.MaxLength {
		edits = ""
	}
	if a.guide.own {
		own = a.tour.get(a.guide.tour, packTour)
	}
	if len(query+permalink.Fragment(edits, own)) > permalink.MaxLength {
		own = ""
	}
	a.known, a.since = key, 0
	a.tooBig = edited && edits == ""
	a.tourTooBig = a.guide.own && own == ""
	a.fragment = permalink.Fragment(edits, own)
	if a.tourTooBig {
		l.Tour, l.Loop = 0, false // They would open the built-in tour.
		query = l.Query()
	}
	if text := query + a.fragment; text != a.text {
		a.text = text
		a.host.SetAddress(text)
	}
	return true
}
