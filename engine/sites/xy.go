package sites

import (
	"math"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// unitOfXY returns nothing for degrees. Map programs write those as x and y too, so without a unit in
// the titles it decides only what the values make plain.
func (l layout) unitOfXY(columns pointColumns) (string, error) {
	x, y := columns.longitude.degrees, columns.latitude.degrees
	if unit := l.unitOf(x, notation.Kilometres); unit != "" {
		if other := l.unitOf(y, notation.Kilometres); other != "" && notation.Kilometres[other](1) != notation.Kilometres[unit](1) {
			return "", l.headerError("%q and %q have different units", l.title(x), l.title(y))
		}
		return unit, nil
	}
	values := summarise(l.Rows)
	switch {
	case values.count == 0, column.Mentions(l.title(x), "deg", "degrees", "wgs", "dd"):
		return "", nil
	case values.plainlyDegrees():
		l.assume("x and y are longitude and latitude%s", l.options.hint("if not, use", Coordinates, "km"))
		return "", nil
	// Eastings are usually in metres.
	case values.plainlyKm() && !column.Mentions(l.title(x), "easting"):
		l.assume("x and y are km east and north%s", l.options.hint("if not, use", Coordinates, "degrees"))
		return "km", nil
	}
	return "", l.headerError("%q and %q could be degrees, km or a map grid; title them lon and lat, x_km and y_km, or x_m and y_m%s",
		l.title(x), l.title(y), l.options.hint("or use", Coordinates, "degrees|km|m"))
}

// xySummary describes the values of x and y.
type xySummary struct {
	count int
	// fine counts points with four decimals or more, and whole those with none.
	fine, whole int
	// marked counts points with degree signs or letters.
	marked    int
	low, high scenario.Point
}

func summarise(rows []table.Row) xySummary {
	s := xySummary{low: scenario.Point{X: math.Inf(1), Y: math.Inf(1)}, high: scenario.Point{X: math.Inf(-1), Y: math.Inf(-1)}}
	for _, row := range rows {
		for _, p := range row.Points {
			s.count++
			point, err := convention{unit: "km"}.point(p)
			if err != nil {
				s.marked++
				continue
			}
			switch decimals := max(decimals(p.Latitude), decimals(p.Longitude)); {
			case point.X == math.Trunc(point.X) && point.Y == math.Trunc(point.Y):
				s.whole++
			case decimals >= 4:
				s.fine++
			}
			s.low = scenario.Point{X: min(s.low.X, point.X), Y: min(s.low.Y, point.Y)}
			s.high = scenario.Point{X: max(s.high.X, point.X), Y: max(s.high.Y, point.Y)}
		}
	}
	return s
}

func decimals(number string) int {
	if mark := strings.IndexAny(number, ".,"); mark >= 0 {
		return len(strings.TrimRight(number, "0")) - mark - 1
	}
	return 0
}

func (s xySummary) span() float64 { return max(s.high.X-s.low.X, s.high.Y-s.low.Y) }

func (s xySummary) within(x, y float64) bool {
	return max(-s.low.X, s.high.X) <= x && max(-s.low.Y, s.high.Y) <= y
}

// plainlyDegrees holds when, as km, the sites would be a speck far from the origin or be given to a tenth of a metre.
func (s xySummary) plainlyDegrees() bool {
	offset := s.low.DistanceTo(scenario.Point{})
	clustered := s.count > 1 && s.span() > 0 && s.span() < 2 && s.whole < s.count || 2*s.fine > s.count && s.span() < 15
	return 2*s.marked > s.count || s.within(180, 90) && clustered && offset > 2*s.span()
}

// plainlyKm holds when, as degrees, the sites would be off the globe, or be given coarsely across a continent.
func (s xySummary) plainlyKm() bool {
	if !s.within(180, 90) && !s.within(90, 180) && (s.low.X < 170 || !s.within(360, 90)) {
		return s.within(1000, 1000)
	}
	// As degrees, the origin is at sea.
	if s.low.X <= 0 && s.low.Y <= 0 && s.high.X >= 0 && s.high.Y >= 0 && s.span() < 10 {
		return true
	}
	return s.whole == s.count || 2*s.fine <= s.count && s.span() >= 10 && s.low.DistanceTo(scenario.Point{}) < 3*s.span()
}
