package terrain

import (
	"math"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites"
)

const (
	// marginKm is as far as the model reads the ground from a site.
	marginKm = propagation.RxReachKm
	// microphoneReachKm keeps a microphone that is too far away to matter from coarsening the grid.
	microphoneReachKm = 200
)

// box is a rectangle on the map, from its south-west corner to its north-east one.
type box struct{ low, high scenario.Point }

func (b box) with(p scenario.Point) box {
	low := scenario.Point{X: min(b.low.X, p.X), Y: min(b.low.Y, p.Y)}
	high := scenario.Point{X: max(b.high.X, p.X), Y: max(b.high.Y, p.Y)}
	return box{low, high}
}

func (b box) grown(km float64) box {
	return box{scenario.Point{X: b.low.X - km, Y: b.low.Y - km}, scenario.Point{X: b.high.X + km, Y: b.high.Y + km}}
}

func (b box) holds(p scenario.Point) bool { return b.with(p) == b }

func networkBox(s *scenario.Scenario) box {
	low, high := s.Bounds()
	return box{low, high}
}

// wantedBox holds all the ground that the model reads. TV contours stay on level ground.
func wantedBox(s *scenario.Scenario) box {
	wanted := networkBox(s)
	near := wanted.grown(microphoneReachKm)
	for _, m := range s.Microphones {
		if near.holds(m.Point) {
			wanted = wanted.with(m.Point)
		}
	}
	return wanted.grown(marginKm)
}

// grid covers the box at a step of finestKm, or at a longer one if that would take too many points. All is in whole metres.
func (b box) grid(finestKm float64, points int) scenario.Grid {
	west, north := math.Floor(b.low.X*1000), math.Ceil(b.high.Y*1000)
	wide, high := math.Ceil(b.high.X*1000)-west, north-math.Floor(b.low.Y*1000)
	step := max(math.Floor(min(finestKm, 1000)*1000), math.Ceil(max(wide, high)/float64(points-1)), 1)
	// Adding zero turns −0 into 0.
	return scenario.Grid{
		NorthWest: scenario.Point{X: west/1000 + 0, Y: north/1000 + 0}, StepKm: step / 1000,
		Columns: int(math.Ceil(wide/step)) + 1, Rows: int(math.Ceil(high/step)) + 1,
	}
}

// chooseGrid finds how far the rasters reach by trying a lattice of points, which serves for any projection.
func (b *builder) chooseGrid() scenario.Grid {
	if len(b.sources) == 1 && b.sources[0].grid != nil {
		return *b.sources[0].grid
	}
	const steps = 256
	wanted, reached := wantedBox(b.s), networkBox(b.s)
	finest := len(b.rasters) - 1
	along := func(low, high float64, step int) float64 { return low + (high-low)*float64(step)/steps }
	for row := range steps + 1 {
		pause.Point()
		for column := range steps + 1 {
			p := scenario.Point{X: along(wanted.low.X, wanted.high.X, column), Y: along(wanted.low.Y, wanted.high.Y, row)}
			if i := b.finest(p); i >= 0 {
				reached = reached.with(p)
				finest = min(finest, i)
			}
		}
	}
	roughly := reached.grown(0.001)
	b.short = !roughly.holds(wanted.low) || !roughly.holds(wanted.high)
	return reached.grid(b.rasters[finest].SpacingKm(b.s.Origin.Latitude), b.options.points())
}

func placesOf(origin scenario.Origin, grid scenario.Grid) []sites.Position {
	places := make([]sites.Position, 0, grid.Columns*grid.Rows)
	for row := range grid.Rows {
		pause.Point()
		for column := range grid.Columns {
			places = append(places, sites.Unproject(origin, grid.Point(column, row)))
		}
	}
	return places
}
