package engine

import (
	"errors"
	"math"
	"sort"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// rememberedEpisodes bounds history, so that a simulation can run all day in the same memory.
const rememberedEpisodes = 24

// never is later than any time.
const never = time.Duration(math.MaxInt64)

// Simulation is a network over simulated time, with a history that can be revisited.
// Seek says where to go, Work gets there in short steps, and Moment shows how things stand.
type Simulation struct {
	episodes []*Episode
	target   time.Duration
	replay   *replay
	// watch, if set, stops the simulation short of the target as soon as its value differs from watched.
	watch   func(solver.Search) int
	watched int
	live    bool
	shown   Moment
}

// NewSimulation returns a simulation at time zero. Its clock is always the simulated one.
func NewSimulation(s *scenario.Scenario, options Options) (*Simulation, error) {
	world, err := newWorld(s)
	if err != nil {
		return nil, err
	}
	if err := validateForSimulation(s, options); err != nil {
		return nil, err
	}
	world, events := world.playUntil(0)
	first := &Episode{World: world, Options: options, Events: events, Document: s.Clone()}
	return &Simulation{episodes: []*Episode{first}, replay: &replay{episode: first}}, nil
}

func validateForSimulation(s *scenario.Scenario, options Options) error {
	if options.Clock == Wall {
		return errors.New("a simulation needs the simulated clock, since it replays its history")
	}
	if err := options.Validate(); err != nil {
		return err
	}
	return checkMemory(s, options)
}

// Episodes returns the history in order of time. It must not be changed.
func (s *Simulation) Episodes() []*Episode { return s.episodes }

// Episode returns the episode at the time being sought: the one that a change would build on.
func (s *Simulation) Episode() *Episode { return s.episodes[s.indexAt(s.target)] }

func (s *Simulation) indexAt(at time.Duration) int {
	return max(0, sort.Search(len(s.episodes), func(i int) bool { return s.episodes[i].Start > at })-1)
}

func (s *Simulation) last() *Episode { return s.episodes[len(s.episodes)-1] }

// nextChange returns when the script, or live mode, next changes the world.
func (s *Simulation) nextChange() time.Duration {
	last := s.last()
	at := never
	if s.live {
		at = last.Deadline() + livePause
	}
	return min(at, last.World.nextEvent())
}

// End returns the latest time that can be sought: the next change to the world, or else the last deadline.
func (s *Simulation) End() time.Duration {
	if next := s.nextChange(); next != never {
		return next
	}
	return s.last().Deadline()
}

// Target returns the time being sought.
func (s *Simulation) Target() time.Duration { return s.target }

// Seek sets the time to go to, within history and End.
func (s *Simulation) Seek(to time.Duration) {
	s.target = min(max(to, s.episodes[0].Start), s.End())
	s.watch = nil
}

// SeekChange goes forward until a count, such as the generation, changes or the search ends.
// It needs the simulation to have arrived.
func (s *Simulation) SeekChange(count func(solver.Search) int) {
	e := s.Episode()
	next := s.End()
	if i := s.indexAt(s.target); i+1 < len(s.episodes) {
		next = s.episodes[i+1].Start
	}
	if s.target >= e.Deadline() || !s.Arrived() || e.Algorithm().Exhaustive {
		s.Seek(next)
		return
	}
	s.Seek(min(next, e.Deadline()))
	s.watch, s.watched = count, count(s.replay.run.search)
}

// Arrived reports whether Work has nothing left to do.
func (s *Simulation) Arrived() bool {
	e := s.Episode()
	return s.watch == nil && s.replay.episode == e && s.replay.at(s.target-e.Start) && s.target < s.nextChange()
}

// Work takes one step of a few milliseconds towards the target, and reports whether there was one to take.
func (s *Simulation) Work() bool {
	if s.watch != nil {
		s.workWatching()
		return true
	}
	e := s.Episode()
	switch {
	case s.replay.episode != e:
		s.turnTo(e)
	case !s.replay.at(s.target - e.Start):
		s.replay.step(s.target-e.Start, 0)
	case s.target >= s.nextChange():
		s.play()
	default:
		return false
	}
	return true
}

func (s *Simulation) workWatching() {
	// Short enough to stop within a few evaluations of the change.
	const strideLinks = 200
	r := s.replay
	after := s.target - r.episode.Start
	r.step(after, max(1, time.Duration(strideLinks/r.run.speed*1e9)))
	if r.at(after) || s.watch(r.run.search) != s.watched {
		s.target = r.episode.Start + r.run.clock
		s.watch = nil
	}
}

// Moment returns how things stand at the target, or as near to it as is known yet.
// Its Episode is nil until Work has prepared the first search.
func (s *Simulation) Moment() Moment {
	at := s.target
	if s.watch != nil {
		at = s.replay.episode.Start + s.replay.run.clock
	}
	if s.replay.episode == s.episodes[s.indexAt(at)] {
		if m, known := s.replay.moment(at); known {
			s.shown = m
			return m
		}
	}
	s.shown.Search = nil
	return s.shown
}
