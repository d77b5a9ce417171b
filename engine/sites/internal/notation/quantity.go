package notation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
)

// Units converts from each unit, by its lower-case name, to the one that a scenario uses.
type Units map[string]func(float64) float64

func times(factor float64) func(float64) float64 {
	return func(value float64) float64 { return value * factor }
}

func over(divisor float64) func(float64) float64 {
	return func(value float64) float64 { return value / divisor }
}

func decibels(perKW float64) func(float64) float64 {
	return func(value float64) float64 { return math.Pow(10, (value-perKW)/10) }
}

// The units of power, height and distance.
var (
	Kilowatts = Units{
		"kw": times(1), "erpkw": times(1), "kilowatt": times(1), "kilowatts": times(1),
		"w": over(1000), "erpw": over(1000), "watt": over(1000), "watts": over(1000),
		"milliwatts": over(1e6), "megawatts": times(1000),
		"dbk": decibels(0), "dbkw": decibels(0), "dbw": decibels(30), "dbm": decibels(60),
	}
	Metres = Units{
		"m": times(1), "meter": times(1), "meters": times(1), "metre": times(1), "metres": times(1),
		"mètres": times(1), "metros": times(1), "metric": times(1),
		"dm": over(10), "decimeters": over(10), "decimetres": over(10),
		"cm": over(100), "centimeters": over(100), "centimetres": over(100),
		"mm": over(1000), "millimeters": over(1000), "millimetres": over(1000),
		"ft": feet, "feet": feet, "foot": feet, "pieds": feet, "pies": feet, "fuß": feet, "fuss": feet, "imperial": feet,
		"inch": inches, "inches": inches, "yd": yards, "yds": yards, "yards": yards,
	}
	Kilometres = Units{
		"km": times(1), "xkm": times(1), "ykm": times(1), "m": over(1000), "meters": over(1000), "metres": over(1000),
		"mi": times(1.609344), "miles": times(1.609344), "ft": times(0.0003048), "feet": times(0.0003048),
	}

	inches, feet, yards = times(0.0254), times(0.3048), times(0.9144)
)

// unitMarks stand for feet and inches.
const unitMarks = `'′’"″”`

// Marked returns the unit that a title gives by a mark or by "in", or nothing.
// Those count only in brackets or at the end, where they can be neither a quotation nor a preposition.
func (u Units) Marked(title string) string {
	title = strings.ToLower(title)
	written := title[len(strings.TrimRight(title, unitMarks)):]
	if open := strings.LastIndexAny(title, "(["); open >= 0 {
		written, _, _ = strings.Cut(strings.ReplaceAll(title[open+1:], "]", ")"), ")")
	} else if strings.HasSuffix(title, "_in") || strings.HasSuffix(title, " in") {
		written = "in"
	} else if strings.HasPrefix(title, written) {
		return ""
	}
	return u.Among([]string{UnitName(written)})
}

// Among returns the first of some words that is a unit, or nothing.
func (u Units) Among(words []string) string {
	if i := slices.IndexFunc(words, func(word string) bool { return u[word] != nil }); i >= 0 {
		return words[i]
	}
	return ""
}

// UnitName returns the name that Units has for a unit as written. Only the case tells mW from MW.
func UnitName(written string) string {
	written = strings.Trim(strings.Map(narrow, written), " .()[]")
	switch written {
	case "mW":
		return "milliwatts"
	case "MW":
		return "megawatts"
	case "'", "′", "’":
		return "ft"
	case `"`, "″", "”", "''", "in":
		return "inches"
	}
	return strings.ToLower(written)
}

// Quantity is a number, and the unit written after it, if any.
type Quantity struct {
	Value float64
	Unit  string
}

// Parse reads a number, and perhaps one of the units. DecimalMark is the one that the rest of
// the row uses, if any, and settles what "1,250" means.
func (u Units) Parse(text, decimalMark string) (Quantity, error) {
	number := strings.TrimRightFunc(strings.TrimRight(text, "."+unitMarks), unicode.IsLetter)
	unit := UnitName(text[len(number):])
	number, ambiguous := ungroup(strings.TrimSpace(number), decimalMark)
	if ambiguous {
		return Quantity{}, fmt.Errorf("%.40q could have a decimal mark or a thousands mark; write it without a thousands mark, or with another decimal", text)
	}
	digits, negative := strings.CutPrefix(tidy(number), "-")
	value, ok := unsigned(strings.TrimPrefix(digits, "+"))
	if !ok || unit != "" && u[unit] == nil {
		return Quantity{}, fmt.Errorf("%.40q is not a number in a known unit", text)
	}
	if negative {
		value = -value
	}
	return Quantity{value, unit}, nil
}

var groupMarks = strings.NewReplacer(" ", "", "\u00a0", "", "\u202f", "", "'", "", "’", "")

// ungroup removes the marks between thousands.
func ungroup(number, decimalMark string) (plain string, ambiguous bool) {
	groups := strings.FieldsFunc(number, func(r rune) bool { return strings.ContainsRune(" \u00a0\u202f'’", r) })
	if len(groups) > 1 && !slices.ContainsFunc(groups[1:], notThreeDigits) {
		number = groupMarks.Replace(number)
	}
	commas, points := strings.Count(number, ","), strings.Count(number, ".")
	mark := ","
	pointThenComma := points == 1 && commas == 1 && strings.Index(number, ".") < strings.Index(number, ",")
	if points > 1 || commas == 0 || pointThenComma {
		mark = "."
	}
	groups = strings.Split(number, mark)
	lead := strings.TrimLeft(groups[0], "+-")
	grouped := len(groups) > 1 && lead != "" && len(lead) <= 3 && lead[0] != '0' &&
		!slices.ContainsFunc(groups[1:], notThreeDigits)
	switch {
	case !grouped:
		return number, false
	case commas+points > 1, mark == "," && decimalMark == ".":
		return strings.Join(groups, ""), false
	}
	return number, mark != cmp.Or(decimalMark, ".")
}

func notThreeDigits(group string) bool { return strings.IndexAny(group+".", ".,") != 3 }

// Missing reports whether a cell is empty, or holds a usual word for having no value.
func Missing(text string) bool {
	return text == "" || len(text) <= len("unknown") && (text[0] < '0' || text[0] > '9') &&
		slices.Contains([]string{"na", "n/a", "#n/a", "null", "none", "unknown", "-", "--", "–", "—", "?", `\n`}, strings.ToLower(text))
}
