package engine

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/wransim/wransim/engine/scenario"
)

const (
	// livePause is how long traffic flows between one search and the next change.
	livePause = 2 * time.Second
	// wanderKm is the longest walk that a microphone takes at once.
	wanderKm = 8
)

// SetLive turns live mode on or off. In it a microphone comes, goes or wanders after each search.
func (s *Simulation) SetLive(live bool) {
	s.live = live
	s.Seek(s.target)
}

// Live reports whether live mode is on.
func (s *Simulation) Live() bool { return s.live }

// liveEvent depends on the seed and the sites alone, so two simulations side by side
// see the same microphones. Their number stays near the document's.
func liveEvent(e *Episode) scenario.Event {
	const liveStream = 0x6c697665
	random := rand.New(rand.NewPCG(e.Options.Seed+uint64(e.serial)*0x9e3779b97f4a7c15, liveStream))
	s := e.World.Scenario
	present := len(s.Microphones)
	usual := min(max(len(e.Document.Microphones), 2), scenario.MaxMicrophones-3)
	low, high := s.Bounds()
	near := func(p scenario.Point) scenario.Point {
		x := p.X + (2*random.Float64()-1)*wanderKm
		y := p.Y + (2*random.Float64()-1)*wanderKm
		return scenario.Point{X: math.Min(math.Max(x, low.X), high.X), Y: math.Min(math.Max(y, low.Y), high.Y)}.Rounded()
	}
	switch draw := random.IntN(6); {
	case present > 0 && draw < 2:
		microphone := s.Microphones[random.IntN(present)]
		return scenario.Event{Action: scenario.Move, ID: microphone.ID, To: near(microphone.Point)}
	case present > 0 && random.IntN(4) < 2+present-usual:
		return scenario.Event{Action: scenario.Remove, ID: s.Microphones[random.IntN(present)].ID}
	}
	// Microphones turn up where people are.
	place := low
	if len(s.CPEs) > 0 {
		place = s.CPEs[random.IntN(len(s.CPEs))].Point
	}
	site := scenario.Site{ID: s.FreshID(scenario.KindMicrophone), Point: near(place)}
	mhz := s.ChannelsMHz[random.IntN(len(s.ChannelsMHz))]
	return scenario.Event{Action: scenario.Add, Microphone: &scenario.Microphone{Site: site, ChannelMHz: mhz}}
}
