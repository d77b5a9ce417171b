package sites

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// convention is how a file writes its coordinates.
type convention struct {
	options Options
	packed  bool
	// unit is that of x and y, and empty for degrees.
	unit string
	// latitudeSign and longitudeSign are for values without one. Zero means that nothing says.
	latitudeSign, longitudeSign float64
}

func (l layout) findConvention(columns pointColumns) (c convention, err error) {
	c.options = l.options
	switch chosen := l.options.choice(Coordinates); {
	case chosen == "km", chosen == "m":
		c.unit = chosen
	case chosen != "":
		c.packed = chosen == "packed"
	case columns.xy:
		c.unit, err = l.unitOfXY(columns)
	case !l.HasGeometry:
		c.packed = l.looksPacked(l.title(columns.latitude.degrees))
	}
	if c.unit == "" {
		c.latitudeSign = l.unsignedMeans(latitudeAxis, columns.latitude.degrees)
		c.longitudeSign = l.unsignedMeans(longitudeAxis, columns.longitude.degrees)
	}
	return c, err
}

// looksPacked asks for six digits, since five may be degrees that lost their point, and seven a map grid.
func (l layout) looksPacked(title string) bool {
	stated := column.Mentions(title, "dms", "ddmmss")
	packed, all := 0, 0
	for _, row := range l.Rows[:min(len(l.Rows), 1000)] {
		for _, p := range row.Points {
			if digits := notation.Latitude.WholeDigits(p.Latitude); digits == 6 || stated && digits > 3 {
				packed++
			}
			all++
		}
	}
	if 2*packed <= all {
		return false
	}
	l.assume("coordinates are packed degrees, minutes and seconds: DDMMSS")
	return true
}

func (c convention) point(p table.Point) (scenario.Point, error) {
	var values [2]float64
	for i, text := range []string{p.Longitude, p.Latitude} {
		if text == "" {
			return scenario.Point{}, fmt.Errorf("%c is empty", "xy"[i])
		}
		q, err := notation.Kilometres.Parse(text, decimalMark(text))
		if err != nil {
			return scenario.Point{}, fmt.Errorf("%c: %w", "xy"[i], err)
		}
		values[i] = notation.Kilometres[cmp.Or(q.Unit, c.unit)](q.Value)
	}
	return scenario.Point{X: values[0], Y: values[1]}, nil
}

// decimalMark returns the last point or comma in a coordinate, or nothing.
func decimalMark(text string) string {
	if i := strings.LastIndexAny(text, ".,"); i >= 0 {
		return text[i : i+1]
	}
	return ""
}

var planarRange = scenario.Range{Min: -20000, Max: 20000, Unit: "km"}

func (c convention) parse(p table.Point) (site, error) {
	if c.options.choice(Order) == "swapped" {
		swap(&p)
	}
	if c.unit != "" {
		point, err := c.point(p)
		return site{location: location{point: point}}, cmp.Or(err, planarRange.Check("x", point.X), planarRange.Check("y", point.Y))
	}
	latitude, errLatitude := c.angle(notation.Latitude, p.Latitude, c.latitudeSign)
	longitude, errLongitude := c.angle(notation.Longitude, p.Longitude, c.longitudeSign)
	if err := cmp.Or(errLatitude, errLongitude); err != nil {
		return site{}, fmt.Errorf("%w%s", err, c.diagnose(p))
	}
	return site{
		location:       location{Position: Position{latitude.Degrees, longitude.Degrees}},
		latitudeSigned: latitude.Signed, longitudeSigned: longitude.Signed,
	}, nil
}

func (c convention) angle(a notation.Axis, text string, sign float64) (angle notation.Angle, err error) {
	if c.packed {
		angle, err = a.ParsePacked(text)
	} else {
		angle, err = a.Parse(text)
	}
	if !angle.Signed && sign != 0 {
		angle = notation.Angle{Degrees: sign * angle.Degrees, Signed: true}
	}
	return angle, err
}

// diagnose ends an error with the convention under which a point would make sense.
func (c convention) diagnose(p table.Point) string {
	valid := func(c convention, latitude, longitude string) bool {
		_, errLatitude := c.angle(notation.Latitude, latitude, 0)
		_, errLongitude := c.angle(notation.Longitude, longitude, 0)
		return errLatitude == nil && errLongitude == nil
	}
	switch digits := notation.Latitude.WholeDigits(p.Latitude); {
	case valid(c, p.Longitude, p.Latitude):
		return "; are latitude and longitude swapped?" + c.options.hint("if so throughout, use", Order, "swapped")
	case strings.HasSuffix(p.Longitude, "O"), strings.HasPrefix(p.Longitude, "O"):
		return "; O is east in some languages and west in others, so write E or W"
	case digits > 3 && valid(convention{packed: true}, p.Latitude, p.Longitude):
		return "; has it lost its decimal mark, or is it DDMMSS?" + c.options.hint("for DDMMSS throughout, use", Coordinates, "packed")
	case digits > 3:
		return "; if this is a map grid, export the sites as WGS 84" + c.options.hint("or use", Coordinates, "m")
	}
	return ""
}
