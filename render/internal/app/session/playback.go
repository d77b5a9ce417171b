package session

import (
	"cmp"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/timeslice"
)

// Pace is simulated seconds to a real second.
type Pace = permalink.Pace

// DefaultPace gives an exchange about a second.
const DefaultPace Pace = 0.1

// instantBetweenSearches leaves each decision on screen for a moment.
const instantBetweenSearches Pace = 20

var (
	Instant = permalink.Instant
	// Paces lists those on offer, slowest first.
	Paces = []Pace{0.005, 0.02, 0.05, DefaultPace, 0.25, 1, 4, Instant}
)

// mostOwed is the most real time that the clock will make up after falling behind.
const mostOwed = 2 * time.Second

// Playback moves a document's clock, and gives its searches their share of each frame.
type Playback struct {
	Playing bool
	Pace    Pace
	// NoFastForward keeps the clock from speeding up by itself.
	NoFastForward bool
	doc           *Document
	cue           Cue
	// asked is the pace that the user or the address last chose, or zero.
	asked Pace
	// owed is the real time for which the clock has waited for the searches.
	owed time.Duration
	// running means that the clock was last moved by playing, and not by a seek or a change.
	running bool
	// baselinesRest is the real time until which the baselines get only urgent slices.
	baselinesRest time.Time
	// holds counts the calls of Hold that have not been released.
	holds int
	preparer
}

// Cue is a stretch of a run to play. The clock leaps to From, which is then zeroed, and pauses at Until if Stops.
type Cue struct {
	From, Until time.Duration
	Stops       bool
}

// NewPlayback returns a clock at the pace that suits the document.
func NewPlayback(doc *Document, playing bool, machine timeslice.Machine) *Playback {
	return &Playback{Playing: playing, Pace: paceOf(doc.Preset()), doc: doc, preparer: preparer{machine: machine}}
}

func paceOf(p preset.Preset) Pace { return cmp.Or(Pace(p.Speed), DefaultPace) }

// Follow takes note of a change to the document.
func (p *Playback) Follow(change Change) {
	p.cue = Cue{}
	p.running = false
	last, _ := preset.Lookup(change.From.Preset)
	if change.NewMap && p.AskedPace() == 0 && p.doc.Preset().Speed != last.Speed {
		p.Pace = paceOf(p.doc.Preset())
	}
}

// Cue sets what to play, and how fast.
func (p *Playback) Cue(cue Cue, pace Pace) {
	p.cue = cue
	p.Pace = cmp.Or(pace, DefaultPace)
	p.running = false
}

// Toggle plays or pauses, or at the end plays the last search again.
func (p *Playback) Toggle() {
	p.Playing = !p.Playing
	if p.doc.Finished() {
		p.doc.seek(p.doc.Episode().Start)
		p.Playing = true
	}
}

// ToggleLive lets microphones come and go by themselves, or stops them.
func (p *Playback) ToggleLive() {
	live := !p.doc.Live()
	for _, pane := range p.doc.Run {
		pane.simulation.SetLive(live)
	}
	p.Playing = p.Playing || live
}

// ChangePace goes up or down Paces.
func (p *Playback) ChangePace(by int) {
	i, offered := slices.BinarySearch(Paces, p.Pace)
	if by > 0 && !offered {
		i-- // The next faster one is already at i.
	}
	p.AskPace(Paces[min(max(i+by, 0), len(Paces)-1)])
}

// AskPace sets a pace that the user has chosen. Zero changes nothing.
func (p *Playback) AskPace(pace Pace) {
	if pace != 0 {
		p.Pace, p.asked = pace, pace
	}
}

// AskedPace returns the pace if it is the user's choice, and otherwise zero.
func (p *Playback) AskedPace() Pace {
	if p.Pace != p.asked {
		return 0
	}
	return p.asked
}

// Seek pauses at a time, playing through any events on the way. A time outside the run gives its nearer end.
func (p *Playback) Seek(to time.Duration) {
	p.Playing, p.running = false, false
	p.cue = Cue{From: max(to, 0)}
	p.doc.seek(to)
}

// Seeking reports whether the simulations have yet to reach the time that was asked for.
func (p *Playback) Seeking() bool { return p.cue.From != 0 || !p.doc.arrived() }

// Step pauses, and goes on until a count changes.
func (p *Playback) Step(count func(solver.Search) int) {
	p.Playing = false
	p.cue = Cue{}
	p.doc.Run[0].simulation.SeekChange(count)
}

func (p *Playback) StepGeneration() {
	p.Step(func(s solver.Search) int { return s.Progress().Generation })
}
func (p *Playback) StepExchange() { p.Step(func(s solver.Search) int { return s.Progress().Exchange }) }

// Advance moves the clock unless it is held, and reports whether it did.
// The clock waits for the searches, and then makes up the time.
func (p *Playback) Advance(elapsed time.Duration, held bool) bool {
	if p.Seeking() {
		p.owed += elapsed
		return false
	}
	// A leap would skip the start of a search, which is where most happens.
	if p.running && p.doc.Now() > p.doc.Episode().Start {
		elapsed += min(p.owed, mostOwed)
	}
	p.owed = 0
	p.running = p.Playing && !held && p.holds == 0 && !p.doc.Finished()
	if !p.running {
		return false
	}
	next := p.next(elapsed)
	if p.cue.Stops && next >= p.cue.Until {
		next = p.cue.Until
		p.cue.Stops = false
		p.Playing = false
	}
	p.doc.seek(next)
	return true
}

// Waited returns the real time for which the searches have been behind the clock, without a break.
func (p *Playback) Waited() time.Duration { return p.owed }

// next returns the time to show after some real time. Between searches there is nothing to watch slowly.
func (p *Playback) next(elapsed time.Duration) time.Duration {
	e, now := p.doc.Episode(), p.doc.Now()
	if now >= e.Deadline() || e.Algorithm().Exhaustive {
		pace := max(p.Pace, 1)
		if pace == Instant {
			pace = instantBetweenSearches
		}
		return now + time.Duration(float64(elapsed)*float64(pace))
	}
	step := float64(max(elapsed, 1)) * float64(p.SearchPace()) // It may be infinite.
	return now + time.Duration(min(step, float64(e.Deadline()-now)))
}
