package sites

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// pointColumns are those that give a row's positions.
type pointColumns struct {
	latitude, longitude axisColumns
	// both serves the rows in which the other two are empty.
	both int
	// xy means that the titles are x and y, which may be degrees or distances.
	xy bool
}

func (l layout) findPoints() (pointColumns, error) {
	c := pointColumns{latitude: noAxis, longitude: noAxis, both: column.None}
	settings := l.options.Settings
	if l.HasGeometry {
		return c, nil
	}
	if settings[PositionColumn] != "" {
		var err error
		c.both, err = l.named(PositionColumn)
		return c, err
	}
	named := settings[LatitudeColumn] != "" || settings[LongitudeColumn] != ""
	degrees := column.NamesPair(l.Header, column.Latitude, column.Longitude)
	c.xy = column.NamesPair(l.Header, column.X, column.Y) && (!degrees || l.options.planar())
	if named || degrees || c.xy {
		var errLatitude, errLongitude error
		c.latitude, errLatitude = l.findAxis(latitudeAxis, c.xy)
		c.longitude, errLongitude = l.findAxis(longitudeAxis, c.xy)
		if err := cmp.Or(errLatitude, errLongitude); err != nil {
			return c, err
		}
		if c.latitude.degrees == column.None || c.longitude.degrees == column.None || c.latitude.degrees == c.longitude.degrees {
			return c, l.headerError("latitude and longitude need a column each%s", l.options.hint("name both, as in", LatitudeColumn, "TITLE"))
		}
		minutesInOne := (c.latitude.minutes == column.None) != (c.longitude.minutes == column.None)
		secondsInOne := l.hasValues(c.latitude.seconds) != l.hasValues(c.longitude.seconds)
		if minutesInOne || secondsInOne {
			l.warn("only one coordinate has its minutes and seconds in columns of their own; check the other's titles")
		}
		x, y := l.title(c.longitude.degrees), l.title(c.latitude.degrees)
		c.xy = column.X.Fits(x) && column.Y.Fits(y) && !column.Longitude.Fits(x)
	}
	return l.addWholePositions(c), nil
}

// addWholePositions finds a column with both coordinates, if some row needs one.
func (l layout) addWholePositions(c pointColumns) pointColumns {
	if !slices.ContainsFunc(l.Rows, func(row table.Row) bool { return row.Skip == "" && c.latitude.text(row) == "" }) {
		return c
	}
	found := slices.DeleteFunc(table.PositionColumns(l.Header, l.Rows), func(i int) bool {
		return i == c.latitude.degrees || i == c.longitude.degrees
	})
	if len(found) > 0 {
		c.both = found[0]
	}
	return c
}

// gatherPoints puts each row's positions, still as text, in its Points.
func (l layout) gatherPoints(c pointColumns) error {
	var unordered []*table.Point
	total, usedBoth, usedEach := 0, false, false
	for i := range l.Rows {
		row := &l.Rows[i]
		p := table.Point{Latitude: c.latitude.text(*row), Longitude: c.longitude.text(*row)}
		switch {
		case row.Skip != "":
		case row.Overflows && isWhole(p.Latitude) && isWhole(p.Longitude) && isWhole(row.Cell(max(c.latitude.degrees, c.longitude.degrees)+1)):
			return row.Errorf("more cells than the header has; put quotes round a number with a decimal comma")
		case p != table.Point{}:
			row.Points = []table.Point{p}
			usedEach = true
		case !notation.Missing(row.Cell(c.both)):
			shape, err := notation.ParseShape(row.Cell(c.both))
			if err != nil {
				return row.Errorf("%w", err)
			}
			usedBoth = true
			unordered = append(unordered, addShape(row, shape)...)
		}
		total += len(row.Points)
		if total > table.MaxRows {
			return row.Errorf("too many positions: the limit is %d", table.MaxRows)
		}
	}
	if usedEach && c.xy {
		l.useAxis("y", c.latitude)
		l.useAxis("x", c.longitude)
	} else if usedEach {
		l.useAxis("latitude", c.latitude)
		l.useAxis("longitude", c.longitude)
	}
	if usedBoth {
		l.use("positions", c.both)
	}
	l.orderPairs(unordered, l.title(c.both))
	return nil
}

func isWhole(text string) bool { return text != "" && strings.Trim(text, "-0123456789") == "" }

// addShape takes latitude to be first, and returns the points for which nothing in the cell says so.
func addShape(row *table.Row, shape notation.Shape) (unordered []*table.Point) {
	if shape.Extended {
		row.Skip = table.NotAPoint
	}
	row.Points = make([]table.Point, len(shape.Pairs))
	for i, pair := range shape.Pairs {
		row.Points[i] = table.Point{Latitude: pair.First, Longitude: pair.Second}
		_, errLatitude := notation.Latitude.Parse(pair.First)
		_, errLongitude := notation.Longitude.Parse(pair.First)
		switch lettered := strings.ContainsAny(strings.ToUpper(pair.First), "NSEW"); {
		case shape.WKT, lettered && errLatitude != nil && errLongitude == nil:
			swap(&row.Points[i])
		case !lettered:
			unordered = append(unordered, &row.Points[i])
		}
	}
	return unordered
}

func swap(p *table.Point) { p.Latitude, p.Longitude = p.Longitude, p.Latitude }

// orderPairs goes by the title, then by whether most first values can only be longitudes.
func (l layout) orderPairs(points []*table.Point, title string) {
	if len(points) == 0 {
		return
	}
	joined := strings.Join(column.Words(title), "")
	latitude := strings.Index(joined, "lat")
	longitude := max(strings.Index(joined, "lon"), strings.Index(joined, "lng"))
	longitudeFirst := latitude > longitude && longitude >= 0 || strings.Contains(joined, "xy") ||
		l.options.planar()
	if !longitudeFirst && (latitude < 0 || longitude < 0) && l.options.choice(Order) == "" {
		beyond := 0
		for _, p := range points {
			angle, err := notation.Longitude.Parse(p.Latitude)
			if err == nil && math.Abs(angle.Degrees) > notation.Latitude.Limit {
				beyond++
			}
		}
		longitudeFirst = 2*beyond > len(points)
		if longitudeFirst {
			l.assume("%q has longitude first, since its first values pass 90", title)
		} else {
			l.assume("%q has latitude first%s", title, l.options.hint("if not, use", Order, "swapped"))
		}
	}
	if longitudeFirst {
		for _, p := range points {
			swap(p)
		}
	}
}
