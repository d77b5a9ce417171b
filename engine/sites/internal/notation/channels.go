package notation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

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
	// Ranges allows "512-548", which stands for every channel that it touches.
	Ranges bool
}

// listWords sets units apart, drops the words about a number, and writes every range with a hyphen.
var listWords = strings.NewReplacer(
	"mhz", " mhz ", "khz", " khz ", "ghz", " ghz ", "hz", " hz ",
	"channels", " ", "channel", " ", "ch.", " ", "ch", " ", "uhf", " ", "vhf", " ", "and", " ",
	"–", "-", "—", "-", "…", "-", "...", "-", "..", "-", "~", "-", " to ", "-", " bis ", "-", " à ", "-",
)

// rangeMarks makes one item of "512 mhz - 548".
var rangeMarks = strings.NewReplacer(" mhz - ", "-", " mhz -", "-", " khz - ", "-", " khz -", "-", " - ", "-")

// List reads values between commas, semicolons, bars or spaces, and returns them in MHz.
// A whole number that the plan has is a channel, unless a unit follows it; numbered says if any was.
// "24-26" is three channels.
func (c Channels) List(text string) (frequencies []float64, numbered bool, err error) {
	if len(text) > longestList {
		return nil, false, fmt.Errorf("the list of channels is too long: the limit is %d characters", longestList)
	}
	text = listWords.Replace(strings.ToLower(strings.Map(narrow, text)))
	text = strings.Join(strings.Fields(text), " ")
	items := strings.FieldsFunc(rangeMarks.Replace(text), func(r rune) bool { return strings.ContainsRune(" ,;|/&[]'", r) })
	for i := 0; i < len(items); i++ {
		item, unit := items[i], c.Unit
		if i+1 < len(items) && Megahertz[items[i+1]] != nil {
			i++
			unit = items[i]
		}
		if centres := c.numbers(item); unit == "" && centres != nil {
			frequencies = append(frequencies, centres...)
			numbered = true
			continue
		}
		if value, ok := megahertz(item, unit); ok {
			frequencies = append(frequencies, value)
			continue
		}
		from, to, _ := strings.Cut(item, "-")
		low, okLow := megahertz(from, unit)
		high, okHigh := megahertz(to, unit)
		if !c.Ranges || !okLow || !okHigh || low > high {
			return nil, false, c.unknown(item, unit)
		}
		frequencies = append(frequencies, c.Span(low, high)...)
	}
	return frequencies, numbered, nil
}

func megahertz(text, unit string) (float64, bool) {
	value, ok := unsigned(text)
	if unit != "" {
		value = math.Round(Megahertz[unit](value)*1e6) / 1e6
	}
	return value, ok && value >= lowestMHz && value <= highestMHz
}

// Span returns the centre of each channel that a range overlaps. Beyond the plan it steps by a channel's width.
func (c Channels) Span(lowMHz, highMHz float64) []float64 {
	if lowMHz == highMHz {
		return []float64{lowMHz}
	}
	var centres []float64
	width := c.Plan.WidthMHz()
	for lowMHz < highMHz {
		number, _ := c.Plan.Number(lowMHz)
		if centre, exists := c.Plan.CentreMHz(number); exists {
			centres = append(centres, centre)
			lowMHz = centre + width/2
			continue
		}
		next := min(lowMHz+width, highMHz)
		// A channel that begins within this step has the next turn.
		if number, _ := c.Plan.Number(next); number != 0 {
			centre, _ := c.Plan.CentreMHz(number)
			next = centre - width/2
		}
		centres = append(centres, (lowMHz+next)/2)
		lowMHz = next
	}
	return centres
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

// isFraction reports whether the digits after a comma must be decimals, since they are no frequency in a TV band.
func isFraction(digits string) bool {
	number, err := strconv.Atoi(digits)
	return err == nil && (digits[0] == '0' || len(digits) == 1 || number > 88 && number < 174 || number > 230 && number < 470)
}

func (c Channels) unknown(item, unit string) error {
	if unit != "" {
		return fmt.Errorf("%.40q is not a frequency from %d to %d MHz; if it is in kHz, Hz or GHz, write the unit after it", item, lowestMHz, highestMHz)
	}
	return fmt.Errorf("channel %.40q is neither a %v channel number nor a frequency from %d to %d MHz", item, c.Plan, lowestMHz, highestMHz)
}

// Cell is List for a file, where "533,125" may be one frequency with a decimal comma.
// It is so when the row's coordinates have decimal commas too, or what follows the comma is in no TV band.
func (c Channels) Cell(text string, decimalComma bool) (frequencies []float64, numbered bool, err error) {
	text = strings.TrimSuffix(strings.TrimPrefix(text, `="`), `"`)
	text = c.joinThousands(text)
	before, after, hasComma := strings.Cut(text, ",")
	if !hasComma || after == "" || after[0] == ' ' || strings.Contains(text, ".") {
		return c.List(text)
	}
	_, startsWithChannel, _ := c.List(before)
	rangeOfDecimals := strings.Contains(after, "-") && strings.Count(after, ",") == 1
	switch {
	case startsWithChannel:
		if strings.Trim(after, "0") == "" {
			text = before
		}
	case decimalComma, isFraction(after), isFraction(strings.TrimRight(after, " MHhmz")), rangeOfDecimals:
		text = strings.ReplaceAll(text, ",", ".")
	case !strings.Contains(after, ",") || strings.ContainsAny(after, ";| "):
		return nil, false, fmt.Errorf("%.40q could be one frequency or two; write a decimal point, or a semicolon between two", text)
	}
	return c.List(text)
}

// joinThousands removes the marks from "533,125" in kHz or "533 125 000" in Hz, where they cannot part a list.
func (c Channels) joinThousands(text string) string {
	number := strings.TrimRight(text, " kKhHzZ")
	groups := strings.FieldsFunc(number, func(r rune) bool { return strings.ContainsRune(",. '’\u00a0\u202f", r) })
	unit := cmp.Or(UnitName(text[len(number):]), c.Unit)
	digits := strings.Join(groups, "")
	inThousands := len(groups) > 1 && len(groups[0]) <= 3 && !slices.ContainsFunc(groups[1:], notThreeDigits)
	if !inThousands || strings.Trim(digits, "0123456789") != "" {
		return text
	}
	spaced := !strings.ContainsAny(number, ",.")
	if unit == "khz" && len(groups) == 2 || unit == "hz" && len(groups) == 3 || spaced && len(groups) <= 3 && isFraction(groups[1]) {
		return digits + text[len(number):]
	}
	return text
}
