package coexistence

import "math"

// product is mantissa × 2^exponent. Multiplying lets a sum of logarithms take only one.
type product struct {
	mantissa float64
	exponent int
}

var one = product{mantissa: 1}

func (p product) times(factor float64) product {
	switch p.mantissa *= factor; {
	case p.mantissa > 0x1p500:
		return product{p.mantissa * 0x1p-500, p.exponent + 500}
	case p.mantissa < 0x1p-500:
		return product{p.mantissa * 0x1p500, p.exponent - 500}
	}
	return p
}

// below may miss a product that is out of a float64's range.
func (p product) below(limit float64) bool { return p.mantissa < limit && p.exponent <= 0 }

// log2 is on a fixed grid, which keeps the last bits, which vary by processor, out of comparisons.
func (p product) log2() float64 {
	const grid = 1 << 28
	return math.Floor((math.Log2(p.mantissa)+float64(p.exponent))*grid+0.5) / grid
}

// belowExp2 returns a number that is less than 2^x, by at most 6% where x is within ±1000.
func belowExp2(x float64) float64 {
	if x < -1000 {
		return 0
	}
	return 0.942 * math.Float64frombits(uint64(int64((min(x, 1000)+1023)*(1<<52))))
}

// larger and smaller are for numbers that are not negative. Unlike max and min, they spend nothing on NaN.
func larger(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}

func smaller(a, b float64) float64 {
	return math.Float64frombits(min(math.Float64bits(a), math.Float64bits(b)))
}
