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
	// letterO is the hemisphere that O stands for, if the other rows show it.
	letterO string
}

var noAxis = axisColumns{degrees: column.None, minutes: column.None, seconds: column.None, hemisphere: column.None}

func (l layout) findAxis(a axis, planar bool) (axisColumns, error) {
	c := noAxis
	// whole is the header without the columns that hold only a part of the coordinate.
	whole := slices.Clone(l.Header)
	hasMinutes := slices.ContainsFunc(l.Header, func(title string) bool { return a.role.Fits(title) && column.PartOf(title) == column.Minutes })
	for i, title := range l.Header {
		switch fits, part := a.role.Fits(title), column.PartOf(title); {
		case strings.Join(column.Words(title), "") == a.letters, (fits || column.Hemisphere.In(title)) && l.holdsHemispheres(a, i):
			c.hemisphere = i
		case !fits || part == column.Degrees:
			continue
		case part == column.Minutes:
			c.minutes = i
		case part == column.Seconds && hasMinutes && !column.Mentions(title, "total"):
			c.seconds = i
		case !column.Mentions(title, "total", "dir", "direction"):
			continue
		}
		whole[i] = ""
	}
	// Parts may be numbered and not named, as in "Lat1, Lat2, Lat3".
	first := slices.IndexFunc(whole, a.role.Fits)
	if first >= 0 && !hasMinutes && l.startsParts(a, first) {
		c.minutes, c.seconds = first+1, first+2
		whole[c.minutes], whole[c.seconds] = "", ""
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
	c.letterO = l.meaningOfO(c.hemisphere)
	return c, nil
}

// startsParts reports whether a column holds whole degrees, and the next two their minutes and seconds.
func (l layout) startsParts(a axis, index int) bool {
	return index+2 < len(l.Header) && l.everyValue(index, isWhole) && l.everyValue(index+1, isWhole) &&
		l.continues(a, index+1) && l.continues(a, index+2)
}

// addBareParts finds the columns that belong to the degrees only by following them, as in "Lat, Min, Sec, Dir".
func (l layout) addBareParts(a axis, c *axisColumns) {
	next := c.degrees + 1
	for i, index := range []*int{&c.minutes, &c.seconds} {
		title := l.title(next)
		titled := column.IsOnlyPart(title) && column.PartOf(title) == column.Minutes+column.Part(i)
		if titled || title == "" && *index == column.None && l.continues(a, next) {
			*index = next
		}
		next = max(next, *index+1)
	}
	if (l.title(next) == "" || c.hemisphere != column.None) && l.holdsHemispheres(a, next) {
		c.hemisphere = next
	}
}

// continues reports whether a column could hold the minutes or seconds of the one before it.
func (l layout) continues(a axis, index int) bool {
	return (l.title(index) == "" || a.role.Fits(l.title(index))) && l.hasValues(index) && l.everyValue(index, func(cell string) bool {
		angle, err := notation.Latitude.Parse(cell)
		return err == nil && !angle.Signed && angle.Degrees <= 60
	})
}

// hemisphereLetter also knows the words of the larger European languages. It returns any other text as it is.
func hemisphereLetter(cell string) string {
	for letter, words := range hemisphereWords {
		if slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, cell) }) {
			return letter
		}
	}
	return cell
}

var hemisphereWords = map[string][]string{
	"N": {"n", "north", "nord", "norte", "noord"}, "S": {"s", "south", "sud", "süd", "sur", "sul", "zuid"},
	"E": {"e", "east", "est", "este", "leste", "ost", "oost"}, "W": {"w", "west", "ouest", "oeste", "ovest"}, "O": {"o"},
}

// holdsHemispheres asks only for most values, so that a slip in one is an error there and does not lose every sign.
func (l layout) holdsHemispheres(a axis, index int) bool {
	votes := 0
	for _, row := range l.sample() {
		switch letter := hemisphereLetter(row.Cell(index)); {
		case letter == a.Positive[:1], letter == a.Negative[:1], letter == "O" && a.column == LongitudeColumn:
			votes++
		case letter != "":
			votes--
		}
	}
	return votes > 0
}

// meaningOfO is west beside E, as in French, and east beside W, as in German.
func (l layout) meaningOfO(index int) string {
	has := func(letter string) bool {
		return !l.everyValue(index, func(cell string) bool { return hemisphereLetter(cell) != letter })
	}
	switch east, west := has("E"), has("W"); {
	case east && !west, !east && !west && l.options.choice(Longitudes) == "west":
		return "W"
	case west && !east, !east && !west && l.options.choice(Longitudes) == "east":
		return "E"
	}
	return "O"
}

// text joins a coordinate's parts.
func (c axisColumns) text(row table.Row) string {
	text := row.Cell(c.degrees)
	if notation.Missing(text) {
		return ""
	}
	if row.Cell(c.minutes) != "" {
		// A table of floats writes 44 degrees as 44.0.
		text = strings.TrimSuffix(notation.LeadingSign(text), ".0")
	}
	if row.Cell(c.minutes) == "" && row.Cell(c.seconds) != "" {
		text += " 0"
	}
	for _, part := range [...]int{c.minutes, c.seconds} {
		if cell := row.Cell(part); cell != "" {
			text += " " + strings.TrimSuffix(cell, ".0")
		}
	}
	switch cell := row.Cell(c.hemisphere); {
	case cell == "":
		return text
	case strings.EqualFold(cell, "O"):
		return text + " " + c.letterO
	default:
		return text + " " + hemisphereLetter(cell)
	}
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
	saysNegative := mentions(a.Negative) && !mentions(a.Positive) && !column.Mentions(l.title(index), "m")
	hasMinus := func(row table.Row) bool { return strings.IndexAny(row.Cell(index), "-−–") == 0 }
	if !saysNegative || slices.ContainsFunc(l.Rows, hasMinus) {
		return 0
	}
	l.assume("%ss are %s, as %q says", a.Name, a.negative(), l.title(index))
	return -1
}

// negative is the value of the axis's sign setting that means south or west.
func (a axis) negative() string { return strings.ToLower(a.Negative) }
