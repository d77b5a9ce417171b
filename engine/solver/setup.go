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

func (given *setup) speed() distributed.Speed { return distributed.Speed(given.Speed) }

// stream returns one of the seed's independent random streams.
func (given *setup) stream(index int) *rand.Rand {
	return rand.New(rand.NewPCG(given.Seed, uint64(index+1)*0x9e3779b97f4a7c15))
}

// evaluator returns an evaluator of whole allocations, each of which takes evaluationTime.
func (given *setup) evaluator(meter *objective.Meter) *objective.Evaluator {
	return objective.NewEvaluator(given.network.Table, given.objective, meter)
}

func (given *setup) evaluationTime() time.Duration {
	return given.speed().Time(int64(objective.EvaluationLinks(given.network.Table)))
}

// options returns what each station may choose from. A stopped one has only off.
func (given *setup) options() [][]links.Option {
	columns := make([][]links.Option, len(given.network.Stations()))
	for station, options := range given.network.Options() {
		columns[station] = options[:given.network.Choices(station)]
	}
	return columns
}

// remembered returns a station's choice in the last search, or off if there is none that it may still make.
func (given *setup) remembered(station int) links.Choice {
	if given.memory == nil || int(given.memory.Decision[station]) >= given.network.Choices(station) {
		return links.Off
	}
	return links.Choice(given.memory.Decision[station])
}

// repairer returns what makes a whole allocation safe for the microphones, or nil if every one is.
func (given *setup) repairer(meter *objective.Meter) func([]links.Choice) {
	if loads := objective.NewLoads(given.network.Table, meter); loads != nil {
		return loads.Repair
	}
	return nil
}
