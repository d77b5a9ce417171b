package objective

import (
	"slices"

	"github.com/wransim/wransim/engine/internal/arith"
	"github.com/wransim/wransim/engine/internal/links"
	"github.com/wransim/wransim/engine/scenario"
)

func init() {
	makers[scenario.Fair] = func(m scenario.Model) Objective { return Fair{Modes{m.BandwidthMHz}} }
}

// Fair is Σ log2(1 + throughput in Mb/s), after proportional fairness (Kelly, European Transactions on Telecommunications 8(1), 1997).
// It is not Additive: a new station that takes over some of another's CPEs also speeds up those that stay.
type Fair struct{ Modes }

// Fitness is part of Objective.
func (f Fair) Fitness(services []Service) float64 {
	total := arith.One()
	for _, mbps := range f.Throughputs(services) {
		total = total.Times(1 + mbps)
	}
	return total.Log2()
}

// NewTally is part of Incremental.
func (f Fair) NewTally(table *links.Table, meter *Meter) Tally {
	return &fairTally{
		Modes: f.Modes, meter: meter,
		members: slices.Repeat([]cellMember{{column: NoColumn}}, len(table.CPEs())),
		cells:   make([]cell, len(table.Stations())),
	}
}

// fairTally keeps each station's CPEs and their rates, and scores again only the cells that have changed.
type fairTally struct {
	Modes
	meter *Meter
	// members is by CPE, and cells by column.
	members []cellMember
	cells   []cell
	// stale lists the cells whose value is out of date, and total is the sum of all values.
	stale []int32
	total float64
	// undo is scratch space.
	undo []formerRate
}

type cellMember struct {
	// column is NoColumn without a rate. place is the CPE's index in that cell's list.
	column, place int32
	mbps          float64
}

// cell is the CPEs that share a station's time.
type cell struct {
	cpes  []links.CPE
	value float64
	stale bool
}

type formerRate struct {
	cpe    links.CPE
	column int32
	mbps   float64
}

func (t *fairTally) Note(cpe links.CPE, s *Service) { t.move(cpe, s.Column, t.LinkMbps(s)) }

func (t *fairTally) Fitness([]Service) float64 {
	t.refresh()
	return t.total
}

func (t *fairTally) refresh() {
	for _, column := range t.stale {
		cell, value := &t.cells[column], t.value(column)
		t.total += value - cell.value
		cell.value = value
	}
	t.clearStale()
}

// Gain makes the changes, scores the cells that they touch, and takes them back.
func (t *fairTally) Gain(trial *Trial, _ float64) (gain float64) {
	t.refresh()
	t.undo = t.undo[:0]
	for cpe, offer := range trial.Changes {
		mbps := 0.0
		for i := range int(offer.Width) {
			mbps += modeMbps(trial.SINR(cpe, offer, i))
		}
		mbps = t.scaled(mbps)
		if was := t.members[cpe]; mbps != was.mbps || offer.Column != was.column && mbps > 0 {
			t.undo = append(t.undo, formerRate{cpe, was.column, was.mbps})
			t.move(cpe, offer.Column, mbps)
		}
	}
	for _, column := range t.stale {
		gain += t.value(column) - t.cells[column].value
	}
	for _, was := range t.undo {
		t.move(was.cpe, was.column, was.mbps)
	}
	t.clearStale()
	return gain
}

func (t *fairTally) move(cpe links.CPE, column int32, mbps float64) {
	m := &t.members[cpe]
	if mbps == 0 {
		column = NoColumn
	}
	if m.column == column && m.mbps == mbps {
		return
	}
	if m.column != NoColumn {
		from := t.touch(m.column)
		last := from.cpes[len(from.cpes)-1]
		from.cpes[m.place] = last
		t.members[last].place = m.place
		from.cpes = from.cpes[:len(from.cpes)-1]
	}
	m.column, m.mbps = column, mbps
	if column != NoColumn {
		to := t.touch(column)
		m.place = int32(len(to.cpes))
		to.cpes = append(to.cpes, cpe)
	}
}

func (t *fairTally) touch(column int32) *cell {
	cell := &t.cells[column]
	if !cell.stale {
		cell.stale = true
		t.stale = append(t.stale, column)
	}
	return cell
}

func (t *fairTally) clearStale() {
	for _, column := range t.stale {
		t.cells[column].stale = false
	}
	t.stale = t.stale[:0]
}

func (t *fairTally) value(column int32) float64 {
	cpes, product := t.cells[column].cpes, arith.One()
	for _, cpe := range cpes {
		product = product.Times(1 + t.members[cpe].mbps/float64(len(cpes)))
	}
	t.meter.Charge(len(cpes))
	return arith.OnGrid(product.Log2())
}
