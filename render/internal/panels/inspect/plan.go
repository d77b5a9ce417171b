package inspect

import (
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/solver/genetic"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// onlyPlan is for a search that shows no population. It shows the columns of the station and its neighbours.
func onlyPlan(f *frame, st *stationState) {
	const labelWidth = 72
	worker := &st.worker
	hasOwnPlan := worker.problem != nil && !worker.Central
	problem, station, allocation := f.problem, st.index, f.moment.Plan.Allocation
	if hasOwnPlan {
		// Stations may have come or gone since the worker was copied.
		problem, station, allocation = worker.problem, worker.station, worker.decided
	}
	stations := problem.Cluster(station)
	decided := columnsOf(allocation, stations)

	const tip = "A plan gives each station a channel and a radius, or turns it off."
	f.Status("inspect/caption", "The plan so far, for it and its neighbours", f.Theme.Text, tip)
	s := newStrip(f, problem, stations, 0, 0, labelWidth)
	s.header("inspect/column", f.Take(headerHeight).Y, station)
	genes := decided
	if hasOwnPlan {
		genes = choicesFor(stations, worker.Stations, worker.Plan)
		s.ownChoices(genes, decided, "they chose")
	}
	row := f.Take(genePitch)
	s.row(genes, row.Y)
	f.ExplainLazily("inspect/plan", row, func() string { return s.inWords(genes) })
	note := "A column is a station, and a colour a channel. This search shows only its best plan."
	if hasOwnPlan {
		f.Write("its plan", s.beside(row), ui.Small, f.Theme.Text, canvas.Left)
		note += " ≠ marks where it differs from a neighbour's own choice."
	}
	f.Take(6)
	geneKey(f, f.Take(28))
	f.Take(6)
	f.Footnote(note)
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
