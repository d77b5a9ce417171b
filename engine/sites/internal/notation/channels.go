package notation

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine/band"
)

// Television and wireless microphones lie well within these frequencies.
const (
	lowestMHz  = 54
	highestMHz = 4000
	// longestList is in bytes.
	longestList = 4096
)

// Megahertz holds the units of frequency.
var Megahertz = Units{"mhz": times(1), "khz": over(1e3), "hz": over(1e6), "ghz": times(1e3)}

// Channels reads channel numbers and frequencies.
type Channels struct {
	Plan band.Plan
	// Unit, one of Megahertz, means that no value is a channel number.
	Unit string
}

var listWords = strings.NewReplacer("mhz", " mhz ", "khz", " khz ", "ghz", " ghz ", "hz", " hz ",
	"channels", " ", "channel", " ", "ch.", " ", "ch", " ", "uhf", " ", "vhf", " ", "and", " ", "–", "-", " - ", "-")

// List reads values between commas, semicolons, bars or spaces, and returns them in MHz.
// A whole number that the plan has is a channel, unless a unit follows it; numbered says if any was.
// "24-26" is three channels.
func (c Channels) List(text string) (frequencies []float64, numbered bool, err error) {
	if len(text) > longestList {
		return nil, false, fmt.Errorf("the list of channels is too long: the limit is %d characters", longestList)
	}
	items := strings.FieldsFunc(listWords.Replace(strings.ToLower(strings.Map(narrow, text))),
		func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|/&[]'", r) })
	for i := 0; i < len(items); i++ {
		item, unit := items[i], c.Unit
		if i+1 < len(items) && Megahertz[items[i+1]] != nil {
			i++
			unit = items[i]
		}
		if centres := c.numbers(item); unit == "" && centres != nil {
			frequencies, numbered = append(frequencies, centres...), true
			continue
		}
		value, ok := unsigned(item)
		if unit != "" {
			value = math.Round(Megahertz[unit](value)*1e6) / 1e6
		}
		if !ok || value < lowestMHz || value > highestMHz {
			return nil, false, c.unknown(item, unit)
		}
		frequencies = append(frequencies, value)
	}
	return frequencies, numbered, nil
}

// numbers returns the centres of a channel or a range of them, or nil if the plan lacks any.
func (c Channels) numbers(item string) []float64 {
	if c.Plan == band.Europe {
		item = strings.TrimLeft(item, "ek")
	}
	from, to, isRange := strings.Cut(item, "-")
	if !isRange {
		to = from
	}
	first, errFirst := wholeNumber(from)
	last, errLast := wholeNumber(to)
	var centres []float64
	for number := first; errFirst == nil && errLast == nil && number <= last; number++ {
		centre, exists := c.Plan.CentreMHz(number)
		if !exists {
			return nil
		}
		centres = append(centres, centre)
	}
	return centres
}

func wholeNumber(text string) (int, error) {
	if whole, fraction, _ := strings.Cut(text, "."); strings.Trim(fraction, "0") == "" {
		text = whole
	}
	return strconv.Atoi(text)
}

func isFraction(digits string) bool {
	number, err := strconv.Atoi(digits)
	return err == nil && (digits[0] == '0' || len(digits) == 1 || number > 88 && number < 174 || number > 230 && number < 470)
}

func (c Channels) unknown(item, unit string) error {
	if unit != "" {
		return fmt.Errorf("%.40q is not a frequency from %d to %d MHz", item, lowestMHz, highestMHz)
	}
	return fmt.Errorf("channel %.40q is neither a %v channel number nor a frequency from %d to %d MHz", item, c.Plan, lowestMHz, highestMHz)
}

// Cell is List for a file, where "533,125" may be one frequency with a decimal comma.
// It is so when the row's coordinates have decimal commas too, or what follows the comma is in no TV band.
func (c Channels) Cell(text string, decimalComma bool) (frequencies []float64, numbered bool, err error) {
	text = strings.TrimSuffix(strings.TrimPrefix(text, `="`), `"`)
	before, after, hasComma := strings.Cut(text, ",")
	if !hasComma || after == "" || after[0] == ' ' || strings.Contains(text, ".") {
		return c.List(text)
	}
	switch _, startsWithNumber, _ := c.List(before); {
	case startsWithNumber:
		if strings.Trim(after, "0") == "" {
			text = before
		}
	case decimalComma, isFraction(after):
		text = strings.ReplaceAll(text, ",", ".")
	case !strings.Contains(after, ",") || strings.ContainsAny(after, ";| "):
		return nil, false, fmt.Errorf("%.40q could be one frequency or two; write a decimal point, or a semicolon between two", text)
	}
	return c.List(text)
}
