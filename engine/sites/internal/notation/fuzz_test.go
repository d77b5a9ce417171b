package notation_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/wransim/wransim/engine/band"
	"github.com/wransim/wransim/engine/sites/internal/notation"
)

func FuzzCoordinates(f *testing.F) {
	for _, text := range []string{"-121,25", `44°30'00"N`, "W 121 15", "44d30m1sS", "1212001.5W", "44-04-40 N", "(44.5, -121)", "1 2; 3 4 | 5 6", "N44 W121", "SRID=4326;MULTIPOINT((1 2),(3 4))"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, a := range []notation.Axis{notation.Latitude, notation.Longitude} {
			for _, parse := range []func(string) (notation.Angle, error){a.Parse, a.ParsePacked} {
				if angle, err := parse(text); err == nil && (!(math.Abs(angle.Degrees) <= a.Limit) || angle.Degrees < 0 && !angle.Signed) {
					t.Fatalf("%q gave the %s %v", text, a.Name, angle)
				}
			}
		}
		shape, _ := notation.ParseShape(text)
		for _, pair := range shape.Pairs {
			if !shape.WKT && (!notation.IsAngle(pair.First) || !notation.IsAngle(pair.Second)) {
				t.Fatalf("%q gave %q", text, pair)
			}
		}
	})
}

// FuzzNotations writes one angle in every way, and expects it back.
func FuzzNotations(f *testing.F) {
	f.Add(uint8(121), uint8(20), uint8(1), true)
	f.Add(uint8(0), uint8(5), uint8(0), true)
	f.Fuzz(func(t *testing.T, d, m, s uint8, west bool) {
		d, m, s = d%180, m%60, s%60
		want, sign, letter := float64(d)+float64(m)/60+float64(s)/3600, "", "E"
		if west {
			want, sign, letter = -want, "-", "W"
		}
		for _, format := range []string{`%[1]s%[3]d°%[4]d'%[5]d"`, "%[2]s %[3]d %[4]d %[5]d,0", "%[3]dd%[4]dm%[5]ds%[2]s", "%[3]d-%02[4]d-%02[5]d %[2]s", "%[1]s%[3]d:%[4]d:%[5]d"} {
			text := fmt.Sprintf(format, sign, letter, d, m, s)
			if got, err := notation.Longitude.Parse(text); err != nil || math.Abs(got.Degrees-want) > 1e-9 {
				t.Fatalf("%q gave %v, %v", text, got, err)
			}
		}
		packed := fmt.Sprint(sign, int(d)*10000+int(m)*100+int(s))
		if got, err := notation.Longitude.ParsePacked(packed); err != nil || math.Abs(got.Degrees-want) > 1e-9 {
			t.Fatalf("%q gave %v, %v", packed, got, err)
		}
	})
}

func FuzzChannels(f *testing.F) {
	for _, text := range []string{"24;25", "ch 24-26", "533,125", "533125 kHz", "E21, 0.7GHz"} {
		f.Add(text, true, true)
	}
	f.Fuzz(func(t *testing.T, text string, europe, decimalComma bool) {
		var c notation.Channels
		if europe {
			c.Plan = band.Europe
		}
		frequencies, _, _ := c.Cell(text, decimalComma)
		for _, mhz := range frequencies {
			if !(mhz >= 54 && mhz <= 4000) {
				t.Fatalf("%q gave %v", text, frequencies)
			}
		}
	})
}

func FuzzQuantity(f *testing.F) {
	for _, text := range []string{"1,000.5 W", "1.000,5", "1 000", "-3dBW", "9e-3"} {
		f.Add(text, ",")
	}
	f.Fuzz(func(t *testing.T, text, decimalMark string) {
		q, err := notation.Kilowatts.Parse(text, decimalMark)
		if err == nil && (math.IsNaN(q.Value) || math.IsInf(q.Value, 0) || q.Unit != "" && notation.Kilowatts[q.Unit] == nil) {
			t.Fatalf("%q gave %v", text, q)
		}
	})
}
