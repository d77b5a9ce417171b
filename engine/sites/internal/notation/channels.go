package notation

import (
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/wransim/wransim/engine/band"
)

// Television and wireless microphones lie well within these frequencies.
const (
	lowestMHz  = 54
	highestMHz = 4000
)

// Channels reads channel numbers and frequencies.
type Channels struct {
	Plan band.Plan
	// InMHz means that no value is a channel number.
	InMHz bool
}

// List reads values between commas, semicolons, bars or spaces, and returns them in MHz.
// A whole number that the plan has is a channel, unless "MHz" follows it; numbered says if any was.
func (c Channels) List(text string) (frequencies []float64, numbered bool, err error) {
	items := strings.FieldsFunc(strings.ReplaceAll(strings.ToLower(text), "mhz", " mhz "),
		func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|", r) })
	for i := 0; i < len(items); i++ {
		item, inMHz := items[i], c.InMHz
		if i+1 < len(items) && items[i+1] == "mhz" {
			inMHz = true
			i++
		}
		value, ok := unsigned(item)
		if centre, exists := c.Plan.CentreMHz(int(min(value, highestMHz))); ok && exists && !inMHz && value == math.Trunc(value) {
			value, numbered = centre, true
		}
		if !ok || value < lowestMHz || value > highestMHz {
			return nil, false, c.unknown(item, inMHz)
		}
		frequencies = append(frequencies, value)
	}
	return frequencies, numbered, nil
}

func (c Channels) unknown(item string, inMHz bool) error {
	if inMHz {
		return fmt.Errorf("%.40q is not a frequency from %d to %d MHz", item, lowestMHz, highestMHz)
	}
	return fmt.Errorf("channel %.40q is neither a %v channel number nor a frequency from %d to %d MHz", item, c.Plan, lowestMHz, highestMHz)
}

// Cell is List for a file, where "533,125" may be one frequency with a decimal comma.
// It is so when the row's coordinates have decimal commas too.
func (c Channels) Cell(text string, decimalComma bool) (frequencies []float64, numbered bool, err error) {
	before, after, _ := strings.Cut(text, ",")
	_, startsWithNumber, _ := c.List(before)
	switch {
	case after == "" || after[0] == ' ' || strings.Contains(text, "."):
	case startsWithNumber:
		if strings.Trim(after, "0") == "" {
			text = before
		}
	case decimalComma:
		text = strings.ReplaceAll(text, ",", ".")
	case !strings.Contains(after, ","):
		return nil, false, fmt.Errorf("%.40q could be one frequency or two; write a decimal point, or a semicolon between two", text)
	}
	return c.List(text)
}
