package arith_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/engine/internal/arith"
)

func TestTheLogarithmIsExactToRounding(t *testing.T) {
	for _, factors := range [][]float64{{1}, {2}, {math.Sqrt2}, {0.7071}, {3, 1e-9}, {1e100, 1e100, 1e100, 1e100, 7}, {1e-100, 1e-100, 1e-100, 1e-100}} {
		want := 0.0
		for _, factor := range factors {
			want += math.Log2(factor)
		}
		if got := arith.Log2(factors...); math.Abs(got-want) > 1e-12 {
			t.Errorf("log2 of %v is %.15g, want %.15g", factors, got, want)
		}
	}
}
