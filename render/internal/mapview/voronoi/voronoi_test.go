package voronoi

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
)

var hexagonArea = scenario.ZoneKm * scenario.ZoneKm * math.Sqrt(3) / 2

func area(polygon []point) (sum float64) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		sum += (p.X*q.Y - q.X*p.Y) / 2
	}
	return sum
}

func contains(polygon []point, at point) bool {
	for i, p := range polygon {
		if area([]point{p, polygon[(i+1)%len(polygon)], at}) < 0 {
			return false
		}
	}
	return true
}

func grid(t *testing.T, wide, high int) []scenario.Site {
	t.Helper()
	s, err := scenario.Generate(scenario.PaperDeployment(scenario.Zones{Wide: wide, High: high}, 1))
	if err != nil {
		t.Fatal(err)
	}
	return s.Stations
}

func scattered(count int, sideKm float64) []scenario.Site {
	random := rand.New(rand.NewPCG(1, 2))
	stations := make([]scenario.Site, count)
	for i := range stations {
		stations[i].Point = point{X: random.Float64() * sideKm, Y: random.Float64() * sideKm}
	}
	return stations
}

func isHexagon(outline []point, centre point) bool {
	return len(outline) == 6 && math.Abs(area(outline)-hexagonArea) < 1e-6 && outline[0].X == centre.X
}

func TestTheGridHasRegularHexagons(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {1, 4}, {2, 2}, {3, 2}, {5, 5}, {20, 20}} {
		stations := grid(t, size[0], size[1])
		for i, outline := range Outlines(stations) {
			if !isHexagon(outline, stations[i].Point) {
				t.Fatalf("%v: station %d has %v", size, i, outline)
			}
		}
	}
}

func TestDraggingAStationLeavesOtherHexagons(t *testing.T) {
	stations := grid(t, 3, 3)
	stations[0].X += 10
	outlines := Outlines(stations)
	if area(outlines[1]) > hexagonArea-1 {
		t.Error("the neighbour gave up no land")
	}
	for i := 5; i < len(stations); i++ {
		if !isHexagon(outlines[i], stations[i].Point) {
			t.Errorf("station %d has %v", i, outlines[i])
		}
	}
}

func TestLandBelongsToTheNearestStationWithinReach(t *testing.T) {
	sites := scattered(1060, 400)
	stations, probes := sites[:60], sites[60:]
	outlines := Outlines(stations)
	for _, probe := range probes {
		nearest := math.Inf(1)
		for _, station := range stations {
			nearest = min(nearest, station.DistanceTo(probe.Point))
		}
		for i, station := range stations {
			distance, inside := station.DistanceTo(probe.Point), contains(outlines[i], probe.Point)
			if inside && distance > min(nearest+2*toleranceKm, reachKm) || !inside && distance == nearest && distance < reachKm-1 {
				t.Fatalf("%v is %v km from station %d, %v km from the nearest, and inside: %v", probe.Point, distance, i, nearest, inside)
			}
		}
	}
}

func TestStationsOnOneMastShareItsCell(t *testing.T) {
	for count := range 8 {
		outlines := Outlines(make([]scenario.Site, count))
		if len(outlines) != count {
			t.Fatalf("%d stations have %d cells", count, len(outlines))
		}
		for _, outline := range outlines {
			if share := area(outline) / hexagonArea * float64(count); math.Abs(share-1) > 0.1 {
				t.Errorf("one of %d has %v of a fair share", count, share)
			}
		}
	}
}

func BenchmarkOutlines(b *testing.B) {
	stations := scattered(5000, 1000)
	for b.Loop() {
		Outlines(stations)
	}
}
