package propagation_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wransim/wransim/engine/propagation"
)

func path(mhz, percent, txM, rxM float64) propagation.Path {
	return propagation.Path{FrequencyMHz: mhz, TimePercent: percent, TxHeightM: txM, RxHeightM: rxM}
}

// The values come from Py1546, the Python port of the ITU's reference implementation.
func TestFieldAndLossMatchTheReferenceImplementation(t *testing.T) {
	file, err := os.ReadFile("testdata/reference.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(file))).ReadAll()
	if err != nil || len(rows) != 1001 {
		t.Fatalf("read %d rows, want a header and 1000: %v", len(rows), err)
	}
	worst := 0.0
	for _, row := range rows[1:] {
		var v [7]float64
		for i := range v {
			if v[i], err = strconv.ParseFloat(row[i], 64); err != nil {
				t.Fatal(err)
			}
		}
		p := path(v[0], v[1], v[2], v[3])
		if err := p.Validate(); err != nil {
			t.Errorf("%v: %v", row, err)
		}
		field, loss := p.Curve().Field(v[4]), p.Curve().Loss(v[4])
		off := max(math.Abs(field-v[5]), math.Abs(loss-v[6]))
		if !(off <= 0.05) {
			t.Errorf("%v: got a field of %.4f and a loss of %.4f", row, field, loss)
		}
		worst = max(worst, off)
	}
	t.Logf("the largest difference is %.4f dB", worst)
}

func TestEIRPForEachCoverageRadius(t *testing.T) {
	curve := path(617, 99.9, 75, 10).Curve()
	for km, want := range map[float64]float64{10: 0.44, 20: 9.4, 30: 85.5, 40: 558, 70: 56000} {
		got := 1000 * math.Pow(10, (28.8-curve.Field(km)+propagation.DipoleGainDB)/10)
		if math.Abs(got/want-1) > 0.012 {
			t.Errorf("%g km needs %.4g W, want %g W", km, got, want)
		}
	}
}

func anyPath(t *rapid.T) propagation.Path {
	return path(rapid.Float64Range(30, 4000).Draw(t, "MHz"), rapid.Float64Range(1, 99.99).Draw(t, "percent"),
		rapid.Float64Range(1, 3000).Draw(t, "tx"), rapid.Float64Range(1, 3000).Draw(t, "rx"))
}

func TestDistanceInvertsField(t *testing.T) {
	for _, p := range []propagation.Path{path(617, 99.9, 75, 10), path(617, 10, 75, 1.5), path(69, 90, 300, 10), path(617, 10, 10, 10)} {
		curve := p.Curve()
		for km := 0.01; km < 3000; km *= 1.3 {
			if got := curve.Distance(curve.Field(km)); math.Abs(got-km) > 1e-6 {
				t.Errorf("%+v: the field at %g km is found at %g km", p, km, got)
			}
		}
	}
}

func TestDistanceFindsACrossingOnAnyPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		curve := anyPath(t).Curve()
		field := min(curve.Field(0), curve.Field(rapid.Float64Range(0, 1000).Draw(t, "km"))) - 0.001
		if got := curve.Field(curve.Distance(field)); !(got >= field) {
			t.Fatalf("the field at the distance for %g is only %g", field, got)
		}
		if km := curve.Distance(field); km < 1000 && curve.Field(km+1e-9) >= field {
			t.Fatalf("the field is still above %g just past %g km", field, km)
		}
	})
}

func TestDistanceAtTheExtremes(t *testing.T) {
	curve := path(617, 50, 75, 10).Curve()
	for field, want := range map[float64]float64{curve.Field(0) + 0.01: 0, math.Inf(1): 0, math.Inf(-1): 40000} {
		if got := curve.Distance(field); math.Abs(got-want) > 1e-6 {
			t.Errorf("Distance(%g) = %g, want %g", field, got, want)
		}
	}
}

func TestFieldIsFiniteEverywhere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := anyPath(t)
		if rapid.Bool().Draw(t, "level") {
			p.RxHeightM = p.TxHeightM
		}
		for _, km := range []float64{0, 0.04, 1, 1000, rapid.Float64Range(0, 60000).Draw(t, "km")} {
			if field := p.Curve().Field(km); math.IsNaN(field) || math.IsInf(field, 0) {
				t.Fatalf("the field at %g km is %g", km, field)
			}
		}
	})
}

func TestValidateNamesTheValueAndItsRange(t *testing.T) {
	for want, p := range map[string]propagation.Path{
		"the frequency is 29; its range is 30 to 4000 MHz":        path(29, 50, 75, 10),
		"the frequency is NaN":                                    path(math.NaN(), 50, 75, 10),
		"the time percentage is 100; its range is 1 to 99.99%":    path(617, 100, 75, 10),
		"the transmitter's height is 0; its range is 1 to 3000 m": path(617, 50, 0, 10),
		"the receiver's height is 3001":                           path(617, 50, 75, 3001),
	} {
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFieldDoesNotAllocate(t *testing.T) {
	curve := path(617, 99.9, 75, 10).Curve()
	if n := testing.AllocsPerRun(10, func() { curve.Field(30) }); n != 0 {
		t.Errorf("Field allocates %g times", n)
	}
}

func BenchmarkField(b *testing.B) {
	curve := path(617, 50, 75, 10).Curve()
	for i := 0; b.Loop(); i++ {
		curve.Field(float64(i%4096) / 16)
	}
}

func BenchmarkCurve(b *testing.B) {
	for b.Loop() {
		path(617, 99.9, 75, 10).Curve()
	}
}

func ExamplePath_Curve() {
	curve := propagation.Path{FrequencyMHz: 617, TimePercent: 50, TxHeightM: 75, RxHeightM: 10}.Curve()
	fmt.Printf("%.1f dBµV/m at 10 km\n", curve.Field(10))
	// Output: 66.4 dBµV/m at 10 km
}

// Power limits rest on this: it says when the nearest microphone is the worst placed.
func TestTheProtectionFieldFallsSteadilyFromUsualMastsAndFarFromAny(t *testing.T) {
	for _, mhz := range []float64{30, 57, 177, 617, 2000, 4000} {
		for _, txM := range []float64{1, 3, 10, 20, 75, 300, 1200, 3000} {
			for _, rxM := range []float64{1, 10, 300} {
				curve := path(mhz, 10, txM, rxM).Curve()
				from := 0.001
				if txM < 10 || txM > 300 {
					from = 200
				}
				for km := from; km < 2000; km *= 1.05 {
					if rise := curve.Field(km*1.05) - curve.Field(km); rise > 0 {
						t.Errorf("%g MHz from %g m to %g m: it rises by %.2g dB after %.3f km", mhz, txM, rxM, rise, km)
						break
					}
				}
			}
		}
	}
}
