package notation

import (
	"fmt"
	"slices"
	"strings"
)

// Pair is two coordinates as text, in the order written.
type Pair struct{ First, Second string }

// Shape is the content of a cell that holds whole positions.
type Shape struct {
	Pairs []Pair
	// WKT means that each pair is x then y, whatever the header says.
	WKT bool
	// Extended means a line or an area, which gives no pairs.
	Extended bool
}

// longestPair bounds the search for the place at which to split one.
const longestPair = 120

// longestShape, in bytes, bounds the pairs in one cell.
const longestShape = 1 << 20

var errShapeTooLong = fmt.Errorf("too many positions in one cell: the limit is %d MB", longestShape>>20)

// ParseShape reads well-known text, a pair such as "44.05, -121.3", or pairs between semicolons and bars.
func ParseShape(text string) (Shape, error) {
	if shape, isWKT, err := parseWKT(text); isWKT {
		return shape, err
	}
	if len(text) > longestShape {
		return Shape{}, errShapeTooLong
	}
	// "47,5; 8,25" is one position, not two.
	if pair, ok := splitPair(text); ok {
		return Shape{Pairs: []Pair{pair}}, nil
	}
	var shape Shape
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '|' || r == '\n' }) {
		item = strings.TrimSpace(item)
		if item == "" {
			continue
		}
		pair, ok := splitPair(item)
		if !ok {
			return Shape{}, fmt.Errorf("%.60q is not a latitude and a longitude", item)
		}
		shape.Pairs = append(shape.Pairs, pair)
	}
	return shape, nil
}

func splitPair(text string) (Pair, bool) {
	if len(text) > longestPair {
		return Pair{}, false
	}
	text = strings.Trim(text, "()[] ")
	for _, separator := range []string{";", "/", ", "} {
		if first, second, found := strings.Cut(text, separator); found {
			return makePair(first, second)
		}
	}
	if first, second, found := cutAtHemisphere(text); found {
		return makePair(first, second)
	}
	// Spaces come before commas, which in "47,5 8,25" are decimal marks.
	parts, separator := strings.Fields(text), " "
	if len(parts) == 1 || strings.Count(text, ",") == 1 && len(parts)%2 == 1 {
		parts, separator = strings.Split(text, ","), ","
	}
	half := len(parts) / 2
	pair, ok := makePair(strings.Join(parts[:half], separator), strings.Join(parts[half:], separator))
	return pair, ok && len(parts)%2 == 0
}

// cutAtHemisphere splits "44 03 N 121 18 W" after its first letter, and "N44 03 W121 18" before its second.
func cutAtHemisphere(text string) (first, second string, found bool) {
	const letters = "NSEW"
	at, last := strings.IndexAny(text, letters), strings.LastIndexAny(text, letters)
	switch {
	case at == last || strings.ContainsAny(text, "NS") != strings.ContainsAny(text, "EW"):
		return "", "", false
	case at == 0:
		return text[:last], text[last:], true
	}
	return text[:at+1], text[at+1:], true
}

func makePair(first, second string) (Pair, bool) {
	pair := Pair{strings.Trim(first, ", "), strings.Trim(second, ", ")}
	return pair, IsAngle(pair.First) && IsAngle(pair.Second)
}

// IsAngle reports whether text is written like a latitude or a longitude, whatever its size.
func IsAngle(text string) bool {
	_, _, isLatitude := Latitude.read(text)
	if isLatitude {
		return true
	}
	_, _, isLongitude := Longitude.read(text)
	return isLongitude
}

var wktTypes = []string{"POINT", "MULTIPOINT", "LINESTRING", "MULTILINESTRING", "POLYGON", "MULTIPOLYGON"}

func parseWKT(text string) (shape Shape, isWKT bool, err error) {
	if text == "" || !strings.ContainsRune("SPMLspml", rune(text[0])) {
		return Shape{}, false, nil
	}
	text = strings.ToUpper(text)
	if rest, found := strings.CutPrefix(text, "SRID="); found {
		var code string
		code, text, _ = strings.Cut(rest, ";")
		if !InDegrees(code) {
			return Shape{}, true, fmt.Errorf("the coordinates are in EPSG:%.20s; export them as WGS 84 (EPSG:4326)", code)
		}
	}
	head, body, _ := strings.Cut(text, "(")
	kind, _, _ := strings.Cut(strings.TrimSpace(head), " ")
	switch index := slices.Index(wktTypes, strings.TrimRight(kind, "ZM")); {
	case index < 0:
		return Shape{}, false, nil
	case strings.HasSuffix(head, "EMPTY"):
		return Shape{WKT: true}, true, nil
	case index > 1:
		return Shape{WKT: true, Extended: true}, true, nil
	case len(text) > longestShape:
		return Shape{}, true, errShapeTooLong
	}
	shape.WKT = true
	for point := range strings.SplitSeq(body, ",") {
		numbers := strings.Fields(strings.Trim(point, "() \n"))
		if len(numbers) < 2 || len(numbers) > 4 || !strings.HasSuffix(body, ")") || kind == "POINT" && len(shape.Pairs) > 0 {
			return Shape{}, true, fmt.Errorf("%.60q is not well-known text such as POINT (-121.3 44.05)", text)
		}
		shape.Pairs = append(shape.Pairs, Pair{numbers[0], numbers[1]})
	}
	return shape, true, nil
}

// InDegrees accepts the name of WGS 84, or of NAD83 or ETRS89, which are within a few metres of it.
func InDegrees(crs string) bool {
	code := crs[strings.LastIndexAny(crs, ":/")+1:]
	return slices.Contains([]string{"", "CRS84", "CRS83", "4326", "4979", "4269", "4258"}, code)
}
