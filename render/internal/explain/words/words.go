// Package words puts the engine's numbers into text, each with its unit, and reads those that users type.
package words

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
)

// Round writes a number with about as many significant digits as asked, and no exponent.
func Round(x float64, digits int) string {
	decimals := 0
	if x != 0 {
		decimals = min(max(0, digits-1-int(math.Floor(math.Log10(math.Abs(x))))), 9)
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return strings.Replace(text, "-", "−", 1)
}

// Grouped writes a whole number with commas.
func Grouped[N int | int64 | float64](n N) string {
	x := math.Round(float64(n))
	digits := strconv.FormatFloat(math.Abs(x), 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if x < 0 {
		return "−" + digits
	}
	return digits
}

// Signed writes a change, to two digits or a whole number, with its sign.
func Signed(x float64) string {
	switch {
	case math.Abs(x) < 0.005:
		return "±0"
	case x > 0:
		return "+" + Round(x, 2)
	}
	return Round(x, 2)
}

// Plural adds an s to a noun unless there is one of it.
func Plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// Count writes a number of things.
func Count(n int, noun string) string { return Grouped(n) + " " + Plural(n, noun) }

// Are is Count, and the verb that agrees with it.
func Are(n int, noun string) string {
	if n == 1 {
		return Count(n, noun) + " is"
	}
	return Count(n, noun) + " are"
}

// Decibels writes a level to a tenth.
func Decibels(x float64, unit string) string {
	return strings.Replace(fmt.Sprintf("%.1f %s", x, unit), "-", "−", 1)
}

// Km writes a distance, in metres below 1 km.
func Km(km float64) string {
	if km < 1 {
		return Round(km*1000, 2) + " m"
	}
	return Round(km, 3) + " km"
}

// Duration writes a time in the unit that suits it.
func Duration(d time.Duration) string {
	switch {
	case d == 0 || d >= time.Second:
		return Round(d.Seconds(), 3) + " s"
	case d >= time.Millisecond:
		return Round(d.Seconds()*1e3, 3) + " ms"
	}
	return Round(d.Seconds()*1e6, 3) + " µs"
}

// Power writes a level in dBm as watts.
func Power(dBm float64) string {
	watts := math.Pow(10, dBm/10) / 1000
	if watts >= 1000 {
		return Round(watts/1000, 2) + " kW"
	}
	return Round(watts, 2) + " W"
}

// Rate writes a number of Mb/s: to a tenth below 100, and otherwise whole.
func Rate(mbps float64) string {
	if mbps == 0 || mbps >= 99.95 {
		return Grouped(mbps)
	}
	if mbps < 1 {
		return Round(mbps, 2)
	}
	return strings.TrimSuffix(strconv.FormatFloat(mbps, 'f', 1, 64), ".0")
}

// Mbps is Rate with its unit.
func Mbps(mbps float64) string { return Rate(mbps) + " Mb/s" }

// MHz writes a frequency.
func MHz(mhz float64) string { return Round(mhz, 5) + " MHz" }

// Channel names a frequency by its television channel, or in MHz where it is not the centre of one.
func Channel(s *scenario.Scenario, mhz float64) string {
	if plan, known := band.ForBandwidth(s.Model.BandwidthMHz); known {
		number, _ := plan.Number(mhz)
		if centre, exists := plan.CentreMHz(number); exists && centre == mhz {
			return "ch " + strconv.Itoa(number)
		}
	}
	return MHz(mhz)
}

// ChannelInFull gives the number, if there is one, and the frequency.
func ChannelInFull(s *scenario.Scenario, mhz float64) string {
	if name := Channel(s, mhz); name != MHz(mhz) {
		return name + " · " + MHz(mhz)
	}
	return MHz(mhz)
}

// Option writes a station's choice.
func Option(s *scenario.Scenario, option coexistence.Option) string {
	if !option.On() {
		return "off"
	}
	return Channels(s, option) + " · " + Km(option.RadiusKm)
}

// Channels names what an option transmits on: "ch 21", a bonded "ch 21+22", or "off".
func Channels(s *scenario.Scenario, option coexistence.Option) string {
	if !option.On() {
		return "off"
	}
	var name string
	for i, carrier := range option.Carriers() {
		next := Channel(s, s.ChannelsMHz[carrier.Channel])
		if i == 0 {
			name = next
		} else {
			name = strings.TrimSuffix(name, " MHz") + "+" + strings.TrimPrefix(next, "ch ")
		}
	}
	return name
}

// StationNumber is the short mark on a station: the 7 of BS7, or else its place in the file.
func StationNumber(s *scenario.Scenario, station int) string {
	if digits, numbered := strings.CutPrefix(s.Stations[station].ID, "BS"); numbered && len(digits) <= 4 {
		if _, err := strconv.Atoi(digits); err == nil {
			return digits
		}
	}
	return strconv.Itoa(station + 1)
}

// Stations names some stations by number, or counts them if they are many. The noun is what to call them.
func Stations(s *scenario.Scenario, noun string, stations []int) string {
	const mostNamed = 6
	if len(stations) > mostNamed {
		return Count(len(stations), noun)
	}
	var numbers []string
	for _, station := range slices.Sorted(slices.Values(stations)) {
		numbers = append(numbers, StationNumber(s, station))
	}
	return Plural(len(stations), noun) + " " + List(numbers)
}

// List joins words with commas and a final "and".
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Capital begins a sentence.
func Capital(text string) string {
	if text == "" || text[0] >= utf8.RuneSelf {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// Kind names a kind of site in a visitor's words.
func Kind(kind scenario.Kind) string { return kinds[kind] }

var kinds = map[scenario.Kind]string{
	scenario.KindStation: "station", scenario.KindCPE: "home", scenario.KindMicrophone: "microphone", scenario.KindTV: "TV transmitter",
}
