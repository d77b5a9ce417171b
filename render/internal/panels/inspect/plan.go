package inspect

import (
	"fmt"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/explain/words"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// onlyPlan is for a search that shows no population. It shows the columns of the station and its neighbours.
func (v *view) onlyPlan(station int) {
	const labelWidth = 72
	worker, problem, stations := &v.held.worker, v.problem, v.problem.Cluster(station)
	decided := columnsOf(v.moment.Plan.Allocation, stations)
	genes, own := decided, worker.problem != nil && !worker.Central
	if own {
		// The copy's own problem, in case stations have come or gone since.
		problem, station = worker.problem, worker.station
		stations = problem.Cluster(station)
		genes, decided = choicesFor(stations, worker.Stations, worker.Plan), columnsOf(worker.decided, stations)
	}
	v.line("inspect/caption", "The plan so far, for it and its neighbours", v.Theme.Text, "A plan gives each station a channel and a radius, or turns it off.")
	s := v.strip(problem, stations, 0, 0, labelWidth)
	s.header("inspect/column", v.Take(headerHeight).Y, station)
	if own {
		s.ownChoices(genes, decided, "they chose")
	}
	row := v.Take(genePitch)
	s.row(genes, row.Y)
	v.explainLazily("inspect/plan", row, func() string { return s.inWords(genes) })
	note := "A column is a station, and a colour a channel. This search shows only its best plan."
	if own {
		v.write("its plan", s.beside(row), ui.Small, v.Theme.Text, canvas.Left)
		note += " ≠ marks where it differs from a neighbour's own choice."
	}
	v.Take(6)
	v.geneKey(v.Take(28))
	v.Take(6)
	v.footnote(note)
}

func columnsOf(allocation coexistence.Allocation, stations []int) []coexistence.Choice {
	genes := make([]coexistence.Choice, len(stations))
	for column, station := range stations {
		genes[column] = allocation[station]
	}
	return genes
}

// choicesFor picks some stations' columns out of a plan. Those that it lacks are unknown.
func choicesFor(wanted, stations []int, plan []coexistence.Choice) []coexistence.Choice {
	genes := slices.Repeat([]coexistence.Choice{genetic.Unknown}, len(wanted))
	for i, station := range wanted {
		if column, known := slices.BinarySearch(stations, station); known {
			genes[i] = plan[column]
		}
	}
	return genes
}

// beside returns the part of a row to the right of the genes.
func (s strip) beside(row canvas.Rect) canvas.Rect {
	left := s.cell(s.end, 0).X + 3
	return canvas.Rect{X: left, Y: row.Y, W: row.Right() - left, H: geneHeight}
}

// ownChoices draws what each station has decided for itself, and marks where a plan says otherwise.
func (s strip) ownChoices(best, decided []coexistence.Choice, label string) {
	top := s.Y
	row := s.Take(geneHeight)
	differing := s.differences(best, decided)
	s.row(decided, row.Y)
	s.write(label, s.beside(row), ui.Small, s.Theme.Text, canvas.Left)
	s.explainLazily("inspect/decided", canvas.Rect{X: s.X, Y: top, W: s.W, H: s.Y - top}, func() string {
		return fmt.Sprintf("Each station adopts only its own column of its own best plan. This row is what they would adopt now; it differs from this station's best plan in %s. %s",
			words.Count(differing, "column"), s.inWords(decided))
	})
}
