package objective

import (
	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
)

func newTally(table *links.Table, objective Objective, meter *Meter) Tally {
	if incremental, ok := objective.(Incremental); ok {
		return incremental.NewTally(table, meter)
	}
	return &plainTally{objective: objective, meter: meter}
}

// plainTally serves any objective. It scores every CPE each time, and pays for each.
type plainTally struct {
	objective Objective
	meter     *Meter
	// after is scratch space.
	after []Service
}

func (*plainTally) Note(links.CPE, *Service) {}

func (t *plainTally) Fitness(services []Service) float64 {
	t.meter.Charge(len(services))
	return arith.OnGrid(t.objective.Fitness(services))
}

func (t *plainTally) Gain(trial *Trial, _ float64) float64 {
	t.after = append(t.after[:0], trial.Before...)
	for cpe, offer := range trial.Changes {
		trial.Describe(&t.after[cpe], cpe, offer)
	}
	return t.Fitness(t.after) - trial.FitnessBefore
}
