// Package notation reads coordinates and channels as people write them.
package notation

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Axis is latitude or longitude.
type Axis struct {
	Name string
	// Limit is the greatest size in degrees.
	Limit              float64
	positive, negative string
}

// The two axes.
var (
	Latitude  = Axis{"latitude", 90, "N", "S"}
	Longitude = Axis{"longitude", 180, "E", "W"}
)

// Angle is a coordinate.
type Angle struct {
	Degrees float64
	// Signed means that the text had a sign or a hemisphere letter.
	Signed bool
}

var typography = strings.NewReplacer("−", "-", "–", "-", ",", ".")

// Parse reads decimal degrees, or degrees with minutes and perhaps seconds, with a sign or a
// hemisphere letter. The decimal mark may be a comma.
func (a Axis) Parse(text string) (Angle, error) {
	if text == "" {
		return Angle{}, fmt.Errorf("the %s is empty", a.Name)
	}
	// Spreadsheets put an apostrophe before a number that they hold as text.
	digits, sign := a.cutSign(strings.ToUpper(typography.Replace(strings.TrimPrefix(text, "'"))))
	degrees, ok := sexagesimal(digits)
	if !ok {
		return Angle{}, fmt.Errorf("%s %.40q is not a number of degrees", a.Name, text)
	}
	if degrees > a.Limit {
		return Angle{}, fmt.Errorf("%s %.40s is outside -%g to %g degrees", a.Name, text, a.Limit, a.Limit)
	}
	return Angle{math.Copysign(degrees, sign), sign != 0}, nil
}

// cutSign removes one sign or hemisphere letter. The sign is zero if there is neither.
func (a Axis) cutSign(text string) (rest string, sign float64) {
	marks := []struct {
		symbol, letter string
		sign           float64
	}{{"-", a.negative, -1}, {"+", a.positive, 1}}
	for _, mark := range marks {
		rest = strings.TrimPrefix(strings.TrimSuffix(text, mark.letter), mark.letter)
		if rest = strings.TrimPrefix(strings.TrimSpace(rest), mark.symbol); rest != text {
			return rest, mark.sign
		}
	}
	return text, 0
}

func sexagesimal(text string) (degrees float64, ok bool) {
	parts := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`°º˚'′’"″”:`, r) })
	if len(parts) == 0 || len(parts) > 3 {
		return 0, false
	}
	unit := 1.0
	for i, part := range parts {
		value, ok := unsigned(part)
		if !ok || i > 0 && value > 60 || i < len(parts)-1 && strings.Contains(part, ".") {
			return 0, false
		}
		degrees += value / unit
		unit *= 60
	}
	return degrees, true
}

// unsigned is ParseFloat without signs, NaN, infinities and hexadecimal.
func unsigned(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && strings.Trim(text, "0123456789.eE+-") == "" && text[0] != '-' && text[0] != '+'
}
