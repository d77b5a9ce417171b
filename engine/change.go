package engine

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/network"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
)

// Apply makes some events happen now. Like Change, it starts a new search.
func (s *Simulation) Apply(events ...scenario.Event) error {
	e := s.Episode()
	world, err := e.World.With(events...)
	if err != nil {
		return err
	}
	return s.Change(world, e.Options, events...)
}

// Change replaces the world and the options now, suspends traffic and starts a new
// search. In the past it forks history: what came after is forgotten. The events, if
// any, only record the cause. On an error the simulation stays as it was.
func (s *Simulation) Change(world World, options Options, cause ...scenario.Event) error {
	if err := world.Scenario.Validate(); err != nil {
		return err
	}
	if err := checkCrowding(world.Scenario); err != nil {
		return err
	}
	if err := validateForSimulation(world.Scenario, options); err != nil {
		return err
	}
	past := s.target
	if past >= s.nextChange() {
		past-- // What is due now has yet to be played.
	}
	world = world.pruneScript(past)
	s.begin(world, options, cause, world.document(s.target))
	return nil
}

// play begins the episode that the script or live mode has due now.
func (s *Simulation) play() {
	e := s.last()
	world, events := e.World.playUntil(s.target)
	if len(events) == 0 {
		events = []scenario.Event{liveEvent(e)}
		world, _ = world.With(events...) // A live event is valid by construction.
		world = world.pruneScript(s.target)
	}
	s.begin(world, e.Options, events, e.Document)
}

func (s *Simulation) begin(world World, options Options, events []scenario.Event, document *scenario.Scenario) {
	index := s.indexAt(s.target)
	previous := s.episodes[index]
	options.Network.Drops = nil // They name messages of the search that is ending.
	next := &Episode{
		Start: s.target, World: world, Options: options, Events: events, Document: document,
		DocumentStart: s.target, Before: previous.Before, serial: previous.serial + 1,
	}
	if document == previous.Document {
		next.DocumentStart = previous.DocumentStart
	}
	if previous.inForceAt(s.target) {
		next.Before = previous.Adopted
	}
	if options.Warm {
		next.recall = s.remember(previous)
	}
	if previous.Start < next.Start {
		index++
	}
	forgotten := max(0, index+1-rememberedEpisodes)
	s.episodes = append(slices.Clone(s.episodes[forgotten:index]), next)
	s.watch = nil
	s.turnTo(next)
}

// remember returns a way to carry the present search over to a new problem. While that search is
// still being replayed, its recorded decision stands in for its populations.
func (s *Simulation) remember(e *Episode) func(next *coexistence.Problem) *solver.Memory {
	if r := s.replay; r.episode == e && r.run != nil && r.at(s.target-e.Start) {
		return func(next *coexistence.Problem) *solver.Memory {
			return solver.Remember(r.run.search, r.problem, next)
		}
	}
	samples := e.SamplesUntil(s.target)
	if len(samples) == 0 {
		return nil
	}
	return func(next *coexistence.Problem) *solver.Memory {
		problem, _ := e.World.Problem()
		return solver.RememberDecision(samples[len(samples)-1].Allocation, problem, next)
	}
}

// Drop loses one message of the present search, as if it had never arrived, and forgets what followed.
func (s *Simulation) Drop(message solver.Message) {
	index := s.indexAt(s.target)
	revised := *s.episodes[index]
	stations := revised.World.Scenario.Stations
	drop := network.Drop{From: stations[message.From].ID, To: stations[message.To].ID, Serial: message.Serial}
	revised.Options.Network.Drops = append(slices.Clone(revised.Options.Network.Drops), drop)
	revised.Samples = slices.Clone(revised.SamplesUntil(revised.Start + message.Sent - 1))
	revised.Adopted = nil
	s.episodes = append(slices.Clone(s.episodes[:index]), &revised)
	s.watch = nil
}
