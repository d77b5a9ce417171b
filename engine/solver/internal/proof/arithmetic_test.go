package proof

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestAProductsLogarithmIsAccurateAndItsEstimateNeverBelow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := product{scaled: rapid.Float64Range(1e-9, 1).Draw(t, "start")}
		want := math.Log2(p.scaled)
		for _, factor := range rapid.SliceOfN(rapid.Float64Range(1, 1e30), 0, 40).Draw(t, "factors") {
			p, want = p.times(factor), want+math.Log2(factor)
		}
		if got, above := p.log2(), p.aboveLog2(); math.Abs(got-want) > tolerance/10 || above < want || above > want+0.09 {
			t.Fatalf("got %v and an estimate of %v, want %v", got, above, want)
		}
	})
}
