package sites

import (
	"math"
	"slices"
	"strings"

	"github.com/wransim/wransim/engine/sites/internal/column"
	"github.com/wransim/wransim/engine/sites/internal/notation"
	"github.com/wransim/wransim/engine/sites/internal/table"
)

// axis describes latitude or longitude.
type axis struct {
	notation.Axis
	role, planarRole column.Role
	column, sign     Setting
	// letters is the title of a column of hemispheres that does not name the axis.
	letters string
}

var (
	latitudeAxis  = axis{notation.Latitude, column.Latitude, column.Y, LatitudeColumn, Latitudes, "ns"}
	longitudeAxis = axis{notation.Longitude, column.Longitude, column.X, LongitudeColumn, Longitudes, "ew"}
)

// axisColumns are those that give one coordinate. Regulators often keep its parts apart.
type axisColumns struct {
	degrees, minutes, seconds, hemisphere int
}

func (l layout) findAxis(a axis, planar bool) (axisColumns, error) {
	c := axisColumns{column.None, column.None, column.None, column.None}
	whole := slices.Clone(l.Header)
	for i, title := range l.Header {
		words := column.Words(title)
		inDegrees := column.Mentions(title, "deg", "degree", "degrees", "d", "dms", "dd", "decimal")
		switch fits := a.role.Fits(title); {
		case strings.Join(words, "") == a.letters, l.holdsHemispheres(a, i) && (fits || column.Mentions(title, "dir", "direction", "hemisphere", "hem")):
			c.hemisphere = i
		case !fits || inDegrees:
			continue
		case column.Mentions(title, "min", "minute", "minutes", "m"):
			c.minutes = i
		case column.Mentions(title, "sec", "second", "seconds", "s") && c.minutes != column.None && !column.Mentions(title, "total"):
			c.seconds = i
		case !column.Mentions(title, "total", "dir", "direction"):
			continue
		}
		whole[i] = ""
	}
	role := a.role
	if planar {
		role = a.planarRole
	}
	var err error
	if l.options.Settings[a.column] == "" {
		l.Table = &table.Table{Header: whole, HeaderLine: l.HeaderLine, Rows: l.Rows}
	}
	c.degrees, err = l.find(a.column, role)
	if err != nil || c.degrees == column.None {
		return c, err
	}
	l.addBareParts(a, &c)
	hasFraction := func(row table.Row) bool {
		angle, err := a.Parse(row.Cell(c.degrees))
		return row.Skip == "" && err == nil && angle.Degrees != math.Trunc(angle.Degrees)
	}
	if slices.ContainsFunc(l.Rows, hasFraction) {
		// The degrees are complete, and "lat_min" is something else, such as a bound.
		c.minutes, c.seconds = column.None, column.None
	}
	return c, nil
}

// addBareParts finds the columns that belong to the degrees only by following them, as in "Lat, Min, Sec, Dir".
func (l layout) addBareParts(a axis, c *axisColumns) {
	next := c.degrees + 1
	for _, part := range []struct {
		index  *int
		titles string
	}{{&c.minutes, "min mins minute minutes m"}, {&c.seconds, "sec secs second seconds s"}} {
		if slices.Contains(strings.Fields(part.titles), strings.Join(column.Words(l.title(next)), "")) {
			*part.index = next
		}
		next = max(next, *part.index+1)
	}
	if (l.title(next) == "" || c.hemisphere != column.None) && l.holdsHemispheres(a, next) {
		c.hemisphere = next
	}
}

// holdsHemispheres judges a column by its first few values.
func (l layout) holdsHemispheres(a axis, index int) bool {
	found := false
	for _, row := range l.Rows[:min(len(l.Rows), 100)] {
		if cell := strings.ToUpper(row.Cell(index)); row.Skip == "" && cell != "" {
			if found = slices.Contains([]string{a.Positive, a.Negative, a.Positive[:1], a.Negative[:1]}, cell); !found {
				break
			}
		}
	}
	return found
}

// text joins a coordinate's parts.
func (c axisColumns) text(row table.Row) string {
	text := row.Cell(c.degrees)
	if notation.Missing(text) {
		return ""
	}
	if row.Cell(c.minutes) != "" {
		// A table of floats writes 44 degrees as 44.0.
		text = strings.TrimSuffix(text, ".0")
	}
	if row.Cell(c.minutes) == "" && row.Cell(c.seconds) != "" {
		text += " 0"
	}
	for _, part := range [...]int{c.minutes, c.seconds, c.hemisphere} {
		if cell := row.Cell(part); cell != "" {
			text += " " + strings.TrimSuffix(cell, ".0")
		}
	}
	return text
}

func (l layout) useAxis(what string, c axisColumns) {
	l.use(what, c.degrees)
	l.use("its minutes", c.minutes)
	l.use("its seconds", c.seconds)
	l.use("its hemisphere", c.hemisphere)
}

// unsignedMeans returns the sign of a coordinate written without one, or zero if nothing says.
// A title such as "Longitude (W)" says so only if no value has a minus.
func (l layout) unsignedMeans(a axis, index int) float64 {
	switch strings.ToUpper(l.options.choice(a.sign)) {
	case a.Positive:
		return 1
	case a.Negative:
		return -1
	}
	mentions := func(hemisphere string) bool {
		return column.Mentions(l.title(index), strings.ToLower(hemisphere), strings.ToLower(hemisphere[:1]))
	}
	// In "Lat (d m s)" the letter stands for seconds.
	if !mentions(a.Negative) || mentions(a.Positive) || column.Mentions(l.title(index), "m") ||
		slices.ContainsFunc(l.Rows, func(row table.Row) bool { return strings.IndexAny(row.Cell(index), "-−–") == 0 }) {
		return 0
	}
	l.assume("%ss are %s, as %q says", a.Name, a.negative(), l.title(index))
	return -1
}

// negative is the value of the axis's sign setting that means south or west.
func (a axis) negative() string { return strings.ToLower(a.Negative) }
