package solver

import (
	"math/rand/v2"
	"time"

	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/internal/objective"
	"github.com/wransim/wransim/engine/solver/internal/distributed"
)

// setup is a Task as the searches here see it: a link table and an objective, and no geometry or radio.
type setup struct {
	Settings
	network   *links.Network
	objective objective.Objective
	// ids names the stations, for the conditions that cut links and drop messages.
	ids       []string
	memory    *Memory
	wallShare func() float64
}

func (s *setup) speed() distributed.Speed { return distributed.Speed(s.Speed) }

// stream returns one of the seed's independent random streams.
func (s *setup) stream(index int) *rand.Rand {
	return rand.New(rand.NewPCG(s.Seed, uint64(index+1)*0x9e3779b97f4a7c15))
}

// evaluator returns an evaluator of whole allocations, each of which takes evaluationTime.
func (s *setup) evaluator(meter *objective.Meter) *objective.Evaluator {
	return objective.NewEvaluator(s.network.Table, s.objective, meter)
}

func (s *setup) evaluationTime() time.Duration {
	return s.speed().Time(int64(objective.EvaluationLinks(s.network.Table)))
}

// options returns what each station may choose from. A stopped one has only off.
func (s *setup) options() [][]links.Option {
	columns := make([][]links.Option, len(s.network.Stations()))
	for station, options := range s.network.Options() {
		columns[station] = options[:s.network.Choices(station)]
	}
	return columns
}

// remembered returns a station's choice in the last search, or off if there is none that it may still make.
func (s *setup) remembered(station int) links.Choice {
	if s.memory == nil || int(s.memory.Decision[station]) >= s.network.Choices(station) {
		return links.Off
	}
	return links.Choice(s.memory.Decision[station])
}

// repairer returns what makes a whole allocation safe for the microphones, or nil if every one is.
func (s *setup) repairer(meter *objective.Meter) func([]links.Choice) {
	if loads := objective.NewLoads(s.network.Table, meter); loads != nil {
		return loads.Repair
	}
	return nil
}
