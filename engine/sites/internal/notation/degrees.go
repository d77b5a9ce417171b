// Package notation reads coordinates, channels and quantities as people write them.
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
	Limit float64
	// Positive and Negative are the hemispheres. Their initials serve too.
	Positive, Negative string
}

// The two axes.
var (
	Latitude  = Axis{"latitude", 90, "NORTH", "SOUTH"}
	Longitude = Axis{"longitude", 180, "EAST", "WEST"}
)

// Angle is a coordinate.
type Angle struct {
	Degrees float64
	// Signed means that the text had a sign or a hemisphere letter.
	Signed bool
}

var typography = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-", ",", ".")

// tidy gives a number ASCII signs and a decimal point. Spreadsheets put an apostrophe
// before a number that they hold as text, or write it as ="44.05".
func tidy(text string) string {
	if formula, found := strings.CutPrefix(text, `="`); found {
		text = strings.TrimSuffix(formula, `"`)
	}
	if strings.Trim(text, "0123456789.-") != "" {
		text = strings.ToUpper(typography.Replace(strings.Map(narrow, strings.TrimPrefix(text, "'"))))
	}
	// Accounts write a negative number as (121.3) or 121.3-.
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") && !strings.Contains(text, "-") {
		return "-" + text[1:len(text)-1]
	}
	if digits, found := strings.CutSuffix(text, "-"); found {
		return "-" + digits
	}
	return text
}

// LeadingSign rewrites a negative number as accounts write it, "(121)" or "121-", so that minutes can follow it.
func LeadingSign(text string) string { return tidy(text) }

// narrow turns the full-width characters of East Asian keyboards into ASCII.
func narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// Parse reads decimal degrees, or degrees with minutes and perhaps seconds, with a sign or a
// hemisphere letter. The decimal mark may be a comma.
func (a Axis) Parse(text string) (Angle, error) {
	degrees, sign, ok := a.read(text)
	return a.check(text, degrees, sign, ok, "a number of degrees")
}

// ParsePacked reads DDMMSS or DDDMMSS, which may have lost its leading zeros, and may have decimals of a second.
func (a Axis) ParsePacked(text string) (Angle, error) {
	digits, sign := a.cutSign(tidy(text))
	value, ok := unsigned(digits)
	minutes, seconds := math.Mod(math.Floor(value/100), 100), math.Mod(value, 100)
	// 44.0512 among packed values is in degrees, not 44 seconds from the equator.
	whole, _, fractional := strings.Cut(digits, ".")
	ok = ok && minutes < 60 && seconds <= 60 && (len(whole) > 3 || !fractional)
	return a.check(text, math.Floor(value/10000)+minutes/60+seconds/3600, sign, ok, "packed degrees, minutes and seconds")
}

// ParsePackedMinutes reads DDMM.mmm or DDDMM.mmm, as a GPS receiver writes them.
func (a Axis) ParsePackedMinutes(text string) (Angle, error) {
	digits, sign := a.cutSign(tidy(text))
	value, ok := unsigned(digits)
	minutes := math.Mod(value, 100)
	return a.check(text, math.Floor(value/100)+minutes/60, sign, ok && minutes < 60, "packed degrees and minutes")
}

// ParsePointed reads DD.MMSS, as surveyors and calculators write it.
func (a Axis) ParsePointed(text string) (Angle, error) {
	digits, sign := a.cutSign(tidy(text))
	whole, fraction, _ := strings.Cut(digits, ".")
	fraction += "0000"
	angle, err := a.ParsePacked(whole + fraction[:4] + "." + fraction[4:])
	return a.check(text, angle.Degrees, sign, err == nil && !angle.Signed, "DD.MMSS")
}

// WholeDigits counts the digits before the decimal mark of a plain number, and is zero for anything else.
func (a Axis) WholeDigits(text string) int {
	digits, _ := a.cutSign(tidy(text))
	if whole, _, _ := strings.Cut(digits, "."); strings.Trim(whole, "0123456789") == "" {
		return len(whole)
	}
	return 0
}

func (a Axis) check(text string, degrees, sign float64, ok bool, expected string) (Angle, error) {
	switch {
	case text == "":
		return Angle{}, fmt.Errorf("the %s is empty", a.Name)
	case !ok:
		return Angle{}, fmt.Errorf("%s %.40q is not %s", a.Name, text, expected)
	case degrees > a.Limit:
		return Angle{}, fmt.Errorf("%s %.40s is outside -%g to %g degrees", a.Name, text, a.Limit, a.Limit)
	}
	return Angle{math.Copysign(degrees, sign), sign != 0}, nil
}

func (a Axis) read(text string) (degrees, sign float64, ok bool) {
	digits, sign := a.cutSign(tidy(markLetters(text)))
	degrees, ok = unsigned(digits)
	if !ok {
		degrees, ok = sexagesimal(digits)
	}
	return degrees, sign, ok
}

var (
	degreeLetters = strings.NewReplacer("degrees", "°", "deg", "°", "d", "°")
	minuteLetters = strings.NewReplacer("min", "'", "sec", `"`, "m", "'", "s", `"`)
)

// markLetters rewrites 44d30m15s, whose last letter would otherwise read as south.
func markLetters(text string) string {
	if strings.Contains(text, "d") {
		text = degreeLetters.Replace(text)
	}
	if strings.Contains(text, "m") {
		text = minuteLetters.Replace(text)
	}
	return text
}

// cutSign removes a sign or a hemisphere, or both if they agree. The sign is zero if there is neither.
func (a Axis) cutSign(text string) (rest string, sign float64) {
	marks := [...]struct {
		symbol, word string
		sign         float64
	}{{"-", a.Negative, -1}, {"+", a.Positive, 1}}
	for _, mark := range marks {
		rest = strings.TrimPrefix(strings.TrimSuffix(text, mark.word), mark.word)
		if rest == text {
			rest = strings.TrimPrefix(strings.TrimSuffix(text, mark.word[:1]), mark.word[:1])
		}
		rest = strings.TrimPrefix(strings.TrimSpace(rest), mark.symbol)
		if rest != text {
			return rest, mark.sign
		}
	}
	return text, 0
}

func sexagesimal(text string) (degrees float64, ok bool) {
	// The FCC writes 44-04-40.0 N.
	if strings.Count(text, "-") == 2 && text[0] != '-' && !strings.Contains(text, " -") {
		text = strings.ReplaceAll(text, "-", " ")
	}
	parts := strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`°º˚'′’‘´"″”“:`, r)
	})
	if len(parts) == 0 || len(parts) > 3 {
		return 0, false
	}
	unit := 1.0
	for i, part := range parts {
		value, ok := unsigned(part)
		// In 44E30 the letter is not an exponent.
		ok = ok && !strings.Contains(part, "E")
		earlyDecimals := i < len(parts)-1 && strings.Contains(part, ".")
		if !ok || earlyDecimals || i > 0 && value > 60 {
			return 0, false
		}
		degrees += value / unit
		unit *= 60
	}
	return degrees, true
}

// unsigned is ParseFloat without signs, NaN, infinities and hexadecimal.
func unsigned(text string) (float64, bool) {
	if text == "" || strings.Trim(text, "0123456789.eE+-") != "" || text[0] == '-' || text[0] == '+' {
		return 0, false
	}
	// In 8E01 the letter may stand for east, so an exponent needs a point before it or a sign after it.
	if strings.ContainsAny(text, "eE") && !strings.ContainsAny(text, ".+-") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}
