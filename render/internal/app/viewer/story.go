package viewer

import (
	"math"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/caption"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/ui"
)

// timing is how one round of the story spends real time.
type timing struct {
	// calm comes before the microphone, and hit is how long its harm is shown with the clock held.
	calm, hit time.Duration
	// watched is the share of the search that is played slowly.
	watched float64
}

var (
	// firstRound is over within ten seconds. Later ones leave more time to look.
	firstRound = timing{calm: 2300 * time.Millisecond, hit: 1700 * time.Millisecond, watched: 0.19}
	laterRound = timing{calm: 6 * time.Second, hit: 3 * time.Second, watched: 0.33}
)

// fastPace plays the rest of a search, in which little changes.
const fastPace session.Pace = 2

// story is what a visitor sees first: a microphone switches on, the stations plan again, and so on until the visitor
// touches something. It chooses only where the microphone stands and how fast the clock runs. The rest is the engine's.
type story struct {
	doc      *session.Document
	playback *session.Playback
	screen   *screen
	camera   *camera

	// round counts the microphones so far.
	round int
	beat  caption.Beat
	// shownFor is the real time that the beat has been played for.
	shownFor time.Duration
	// pressed holds the story still while a finger or a button is down.
	pressed bool
	// ownInput means that the event being handled was meant for the story's own controls.
	ownInput bool
	// changing means that the story itself is changing the document.
	changing bool
}

// begin leaps over the first search, so that the story opens on a network at work.
func (s *story) begin() {
	*s = story{doc: s.doc, playback: s.playback, screen: s.screen, camera: s.camera}
	s.screen.story = true
	s.playback.Cue(session.Cue{From: s.doc.Episode().Deadline()}, 0)
}

// end leaves the run as it stands, to be played with.
func (s *story) end() {
	if s.screen.story {
		s.screen.story = false
		s.camera.steady = true
		if s.playback.AskedPace() == 0 {
			s.playback.Pace = session.DefaultPace
		}
	}
}

// follow ends the story at any change but its own.
func (s *story) follow() {
	if !s.changing {
		s.end()
	}
}

// afterInput ends the story once an input has been acted on.
// A drag ends it only on release, so that nothing shifts under the hand.
func (s *story) afterInput(e ui.Event) {
	switch e.Kind {
	case ui.PointerDown:
		s.pressed = true
	case ui.PointerGone:
		s.pressed = false
	case ui.PointerUp, ui.Wheel, ui.KeyDown, ui.Activate:
		s.pressed = false
		if !s.ownInput && e.Key != ui.KeyTab {
			s.end()
		}
	}
	s.ownInput = false
}

func (s *story) togglePause() {
	s.playback.Playing = !s.playback.Playing
	s.ownInput = true
}

// holding reports whether the clock must wait.
func (s *story) holding() bool { return s.screen.story && (s.pressed || s.beat == caption.Hit) }

func (s *story) timing() timing {
	if s.round == 0 || s.round == 1 && s.beat != caption.Settled {
		return firstRound
	}
	return laterRound
}

// tick passes real time, and reports whether the story's words need drawing again.
func (s *story) tick(elapsed time.Duration) bool {
	if !s.screen.story || !s.playback.Playing || s.pressed {
		return false
	}
	was, fading := s.beat, s.shownFor < beatFadeTime
	s.shownFor += elapsed
	switch timing := s.timing(); s.beat {
	case caption.Calm, caption.Settled:
		if s.shownFor >= timing.calm && s.doc.Decided() {
			s.switchOn()
		}
	case caption.Hit:
		if s.shownFor >= timing.hit {
			s.beat = caption.Talk
		}
	case caption.Talk:
		if s.doc.Decided() {
			s.beat = caption.Settled
		}
	}
	if s.beat != was {
		s.shownFor = 0
	}
	if s.playback.AskedPace() == 0 {
		s.playback.Pace = s.pace()
	}
	return fading || s.beat != was
}

func (s *story) pace() session.Pace {
	e := s.doc.Episode()
	if s.beat == caption.Talk && float64(s.doc.Now()-e.Start) >= s.timing().watched*float64(e.Options.Deadline) {
		return fastPace
	}
	return session.DefaultPace
}

// switchOn puts a microphone on the channel of the next station in turn, and takes the last round's away.
func (s *story) switchOn() {
	plan := s.doc.Run[0].Moment.Plan
	sites := plan.Scenario
	station, found := nextStation(plan, s.round)
	if !found {
		s.end()
		return
	}
	events := []scenario.Event{{Action: scenario.Add, Microphone: &scenario.Microphone{
		Site:       scenario.Site{ID: sites.FreshID(scenario.KindMicrophone), Point: emptiestSpot(sites, station)},
		ChannelMHz: sites.ChannelsMHz[plan.Options[station].Channel],
	}}}
	if s.round > 0 {
		events = append(events, scenario.Event{Action: scenario.Remove, ID: s.doc.Episode().Events[0].Microphone.ID})
	}
	s.changing = true
	err := s.doc.ApplyUnrecorded(events...)
	s.changing = false
	s.beat = caption.Hit
	s.round++
	if err != nil {
		s.end()
	}
}

// nextStation begins with the middle station, and strides through the rest. It passes over any that is off.
func nextStation(plan *engine.Plan, round int) (station int, found bool) {
	const stride = 3
	count := len(plan.Options)
	for i := range count {
		station = (count/2 + stride*round + i) % count
		if plan.Options[station].On() {
			return station, true
		}
	}
	return 0, false
}

// emptiestSpot returns the place near a station that is furthest from any home.
// It keeps to the sides, as labels stand over and under a mast.
func emptiestSpot(s *scenario.Scenario, station int) (best scenario.Point) {
	const km = 11
	mast, most := s.Stations[station].Point, -1.0
	for _, degrees := range []float64{0, 180, 20, 200, -20, 160} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		place := scenario.Point{X: mast.X + km*cos, Y: mast.Y + km*sin}.Rounded()
		room := math.Inf(1)
		for _, home := range s.CPEs {
			room = min(room, home.DistanceTo(place))
		}
		if room > most {
			best, most = place, room
		}
	}
	return best
}
