package proof

import (
	"math"
	"slices"
)

// tolerance is the least gain in fitness that counts. It is far above rounding error and far below what results show.
const tolerance = 1e-9

// product multiplies factors of at least about 1 without overflow, so that a sum of logarithms costs only one.
type product struct {
	scaled   float64
	exponent int
}

func one() product { return product{scaled: 1} }

func (p product) times(factor float64) product {
	if p.scaled *= factor; p.scaled > 0x1p500 {
		return product{p.scaled * 0x1p-500, p.exponent + 500}
	}
	return p
}

func (p product) over(q product) product {
	return product{p.scaled / q.scaled, p.exponent - q.exponent}
}

// log2 gives the same bits on every processor, which math.Log2 does not.
// The conversions keep a compiler from fusing a product with a sum.
func (p product) log2() float64 {
	const bias, fractionBits = 1023, 52
	bits := math.Float64bits(p.scaled * math.Sqrt2)
	power := int(bits>>fractionBits) - bias
	nearOne := float64(p.scaled * math.Float64frombits(uint64(bias-power)<<fractionBits))
	z := (nearOne - 1) / (nearOne + 1)
	square, series := z*z, 0.0
	for _, term := range [...]float64{1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1} {
		series = float64(series*square) + term
	}
	return float64(series*z*(2/math.Ln2)) + float64(power+p.exponent)
}

// aboveLog2 is quick, and at most 0.09 too high: a float's bits are a straight line between powers of two.
func (p product) aboveLog2() float64 {
	return float64(float64(int64(math.Float64bits(p.scaled)))*0x1p-52) + float64(p.exponent-1023) + 0.087
}

// decay is roughly e to the power of -x, for x of zero or more, with the same bits on every processor.
func decay(x float64) float64 {
	y := 1 / (1 + float64(x/1024))
	for range 10 {
		y *= y
	}
	return float64(y)
}

// ordered returns two positive numbers, the greater first. Their bits compare without a branch.
func ordered(a, b float64) (greater, lesser float64) {
	x, y := math.Float64bits(a), math.Float64bits(b)
	return math.Float64frombits(max(x, y)), math.Float64frombits(min(x, y))
}

func ones(count int) []float64 { return slices.Repeat([]float64{1}, count) }

func sumOfLog2(factors []float64) float64 {
	total := one()
	for _, factor := range factors {
		total = total.times(factor)
	}
	return total.log2()
}
