package sites

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// convention is how a file writes its coordinates.
type convention struct {
	options Options
	// packing is a value of the Coordinates setting, and empty for plain degrees.
	packing string
	// unit is that of x and y, and empty for degrees.
	unit string
	// latitudeSign and longitudeSign are for values without one. Zero means that nothing says.
	latitudeSign, longitudeSign float64
}

func (l layout) findConvention(columns pointColumns) (c convention, err error) {
	c.options = l.options
	switch chosen := l.options.choice(Coordinates); {
	case l.options.planar():
		c.unit = chosen
	case chosen == "degrees":
	case chosen != "":
		c.packing = chosen
	case columns.xy:
		c.unit, err = l.unitOfXY(columns)
	case !l.HasGeometry:
		c.packing, err = l.findPacking(l.title(columns.latitude.degrees))
	}
	if c.unit == "" {
		c.latitudeSign = l.unsignedMeans(latitudeAxis, columns.latitude.degrees)
		c.longitudeSign = l.unsignedMeans(longitudeAxis, columns.longitude.degrees)
	}
	return c, err
}

// The ways to write an angle as one number, other than in degrees.
const (
	packedSeconds = "packed"  // DDMMSS.s
	packedMinutes = "nmea"    // DDMM.mmm
	pointed       = "dd.mmss" // DD.MMSS
)

func (c convention) isPacked() bool { return c.packing == packedSeconds || c.packing == packedMinutes }

// findPacking goes by the latitudes' digits. Five may be degrees that lost their point, and seven a map grid.
func (l layout) findPacking(title string) (string, error) {
	stated := column.Mentions(title, "dms", "ddmmss")
	var points []table.Point
	for _, row := range l.sample() {
		points = append(points, row.Points...)
	}
	seconds, minutes, decimal := 0, 0, 0
	for _, p := range points {
		digits, longitudeDigits := notation.Latitude.WholeDigits(p.Latitude), notation.Longitude.WholeDigits(p.Longitude)
		// A bare 4404 may be 44.04 without its point.
		marked := !isWhole(p.Latitude) || column.Mentions(title, "ddmm", "nmea")
		switch {
		case digits == 6, stated && (digits > 4 || digits == 4 && longitudeDigits > 5):
			seconds++
		case (digits == 4 || digits == 3 && longitudeDigits > 3) && marked && (convention{packing: packedMinutes}).accepts(p):
			minutes++
		case digits > 0 && digits < 3 && decimals(p.Latitude) > 0 && (convention{packing: pointed}).accepts(p):
			decimal++
		}
	}
	switch all := len(points); {
	case all == 0:
	case 2*seconds > all:
		l.assume("coordinates are packed degrees, minutes and seconds: DDMMSS")
		return packedSeconds, nil
	case minutes == all:
		l.assume("coordinates are packed degrees and decimal minutes, as in NMEA: DDMM.mmm")
		return packedMinutes, nil
	case strings.Contains(strings.ToLower(title), ".mmss"):
		l.assume("coordinates are DD.MMSS, as %.60q says", title)
		return pointed, nil
	case stated && decimal == all:
		return "", l.headerError(`%.60q could hold decimal degrees or DD.MMSS; title it "latitude" or "latitude (DD.MMSS)"%s`,
			title, l.options.hint("or say which with", Coordinates, "SORT"))
	}
	return "", nil
}

func (c convention) accepts(p table.Point) bool {
	_, errLatitude := c.angle(notation.Latitude, p.Latitude, 0)
	_, errLongitude := c.angle(notation.Longitude, p.Longitude, 0)
	return errLatitude == nil && errLongitude == nil
}

func (c convention) point(p table.Point) (scenario.Point, error) {
	x, errX := c.kilometres("x", p.Longitude)
	y, errY := c.kilometres("y", p.Latitude)
	return scenario.Point{X: x, Y: y}, cmp.Or(errX, errY)
}

func (c convention) kilometres(axis, text string) (float64, error) {
	if text == "" {
		return 0, fmt.Errorf("%s is empty", axis)
	}
	q, err := notation.Kilometres.Parse(text, decimalMark(text))
	if err != nil {
		return 0, fmt.Errorf("%s: %w", axis, err)
	}
	return notation.Kilometres[cmp.Or(q.Unit, c.unit)](q.Value), nil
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
	switch c.packing {
	case packedSeconds:
		angle, err = a.ParsePacked(text)
	case packedMinutes:
		angle, err = a.ParsePackedMinutes(text)
	case pointed:
		angle, err = a.ParsePointed(text)
	default:
		angle, err = a.Parse(text)
	}
	if !angle.Signed && sign != 0 {
		angle = notation.Angle{Degrees: sign * angle.Degrees, Signed: true}
	}
	return angle, err
}

// diagnose ends an error with the convention under which a point would make sense.
func (c convention) diagnose(p table.Point) string {
	switch digits := notation.Latitude.WholeDigits(p.Latitude); {
	case c.packing == "" && c.accepts(table.Point{Latitude: p.Longitude, Longitude: p.Latitude}):
		return "; are latitude and longitude swapped?" + c.options.hint("if so throughout, use", Order, "swapped")
	case strings.HasSuffix(p.Longitude, "O"), strings.HasPrefix(p.Longitude, "O"):
		return "; O is east in some languages and west in others, so write E or W"
	case c.packing != "":
	case slices.Contains([]int{3, 4}, digits) && (convention{packing: packedMinutes}).accepts(p):
		return "; has it lost its decimal mark, or is it DDMM.mmm? Write every row in the same way"
	case digits > 4 && (convention{packing: packedSeconds}).accepts(p):
		return "; has it lost its decimal mark, or is it DDMMSS?" + c.options.hint("for DDMMSS throughout, use", Coordinates, "packed")
	case digits > 3:
		return "; has it lost its decimal mark? If this is a map grid, export the sites as WGS 84"
	}
	return ""
}
