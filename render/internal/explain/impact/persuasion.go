package impact

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/solver/genetic"
)

// Persuader returns the neighbour whose latest message has changed a station's mind: a plan in it beat all of the station's own.
func Persuader(m engine.Moment, station int) (neighbour int, persuaded bool) {
	worker, shown := m.Worker(station)
	if !shown || worker.Central || worker.Pool == nil || m.InForce {
		return 0, false
	}
	origin := worker.Pool.Best().Origin
	return origin.From, origin.Birth == genetic.Imported && worker.Pool.Generation()-origin.Generation <= m.Episode.Options.ExchangePeriod
}
