package band_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/engine/band"
)

func TestCentres(t *testing.T) {
	centres := map[band.Plan]map[int]float64{
		band.US:     {2: 57, 4: 69, 5: 79, 6: 85, 7: 177, 13: 213, 14: 473, 38: 617, 69: 803},
		band.Europe: {21: 474, 48: 690, 69: 858},
	}
	for plan, channels := range centres {
		for number, want := range channels {
			if got, ok := plan.CentreMHz(number); !ok || got != want {
				t.Errorf("%v channel %d is at %g MHz, want %g", plan, number, got, want)
			}
			half := plan.WidthMHz() / 2
			for _, mhz := range []float64{want - half, want, want + half - 0.001} {
				if got, ok := plan.Number(mhz); !ok || got != number {
					t.Errorf("%g MHz is in %v channel %d, want %d", mhz, plan, got, number)
				}
			}
		}
	}
}

func TestOutsideThePlan(t *testing.T) {
	for plan, numbers := range map[band.Plan][]int{band.US: {-1, 1, 70}, band.Europe: {20, 70}} {
		for _, number := range numbers {
			if mhz, ok := plan.CentreMHz(number); ok {
				t.Errorf("%v channel %d is at %g MHz, want no such channel", plan, number, mhz)
			}
		}
	}
	for _, mhz := range []float64{53.9, 72, 100, 216, 806, math.NaN(), math.Inf(1)} {
		if number, ok := band.US.Number(mhz); ok {
			t.Errorf("%g MHz is in channel %d, want none", mhz, number)
		}
	}
}

func TestForBandwidth(t *testing.T) {
	for mhz, want := range map[float64]band.Plan{6: band.US, 8: band.Europe} {
		if got, ok := band.ForBandwidth(mhz); !ok || got != want {
			t.Errorf("%g MHz gives %v, want %v", mhz, got, want)
		}
	}
	if _, ok := band.ForBandwidth(7); ok {
		t.Error("no plan has 7 MHz channels")
	}
}
