package words

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/wransim/wransim/engine/scenario"
)

// Plain writes a number so that ParseNumber reads it back exactly.
func Plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// ParseNumber reads a number as people type it, and holds it to a range. A time may have a unit, as in 93us.
func ParseNumber(name, text string, within scenario.Range, whole bool) (float64, error) {
	plain := strings.NewReplacer("−", "-", " ", "").Replace(text)
	value, err := strconv.ParseFloat(plain, 64)
	if duration, failed := time.ParseDuration(plain); err != nil && failed == nil && within.Unit == "s" {
		value, err = float64(duration)/1e9, nil
	}
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s is %.40q; it must be a number, such as %v", name, text, within.Max)
	case within.Check(name, value) == nil && whole && value != float64(int64(value)):
		return 0, fmt.Errorf("%s is %v; it must be a whole number", name, value)
	}
	return value, within.Check(name, value)
}
