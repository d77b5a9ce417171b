package scene

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
)

// SharesAPlan reports whether the stations improve one plan together, as dga-plus does. They listen before they begin.
func SharesAPlan(m engine.Moment) bool {
	algorithm := m.Episode.Algorithm()
	return algorithm.Distributed && !algorithm.Migrates
}

// Promises reports whether the stations keep to their fixed shares of each microphone's limit until they have made a promise.
func Promises(m engine.Moment) bool {
	return SharesAPlan(m) && m.Problem.Scenario().Model.Coexistence == scenario.Summed
}

// Intention returns what a station would use if it were sure of room at every microphone, and whether it has promised to use no more.
func Intention(m engine.Moment, station int) (planned coexistence.Option, promised bool) {
	if Promises(m) {
		worker, _ := m.Worker(station)
		if column, found := slices.BinarySearch(worker.Stations, station); found {
			return m.Problem.Option(station, worker.Plan[column]), worker.Promised
		}
	}
	return m.Plan.Options[station], false
}

// seal marks a message that carries a promise.
func seal(list *canvas.List, t *theme.Theme, at canvas.Point) {
	list.Circle(canvas.Filled(t.Text), at, 5.5)
	list.Line(canvas.Stroked(t.Ground, 1.6), at.Add(canvas.Pt(-2.8, 0)), at.Add(canvas.Pt(-0.8, 2.2)), at.Add(canvas.Pt(2.8, -2.2)))
}
