package coexistence

import "math"

// rate is 1 + SINR as the bits of a float64, since integers compare without a branch.
type rate uint64

func asRate(ratio float64) rate { return rate(math.Float64bits(ratio)) }
func (r rate) ratio() float64   { return math.Float64frombits(uint64(r)) }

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

// productOf multiplies in fours, which a processor can overlap. No factor may exceed 2^125.
func productOf(factors []rate) product {
	total := one
	for ; len(factors) >= 4; factors = factors[4:] {
		total = total.times((factors[0].ratio() * factors[1].ratio()) * (factors[2].ratio() * factors[3].ratio()))
	}
	for _, factor := range factors {
		total = total.times(factor.ratio())
	}
	return total
}

// below may miss a product that is out of a float64's range.
func (p product) below(limit float64) bool { return p.mantissa < limit && p.exponent <= 0 }

// log2 uses only arithmetic that every processor rounds alike, which math.Log2 does not; the
// conversions forbid fusing. Its grid makes products that differ only by their order equal.
func (p product) log2() float64 {
	const grid, fractionBits = 1 << 28, 52
	// Split off a power of two, leaving x between √½ and √2.
	bits := int64(math.Float64bits(p.mantissa))
	power := (bits - int64(math.Float64bits(math.Sqrt2/2))) >> fractionBits
	x := math.Float64frombits(uint64(bits - power<<fractionBits))
	// ln x = 2 (s + s³/3 + s⁵/5 + …)
	s := (x - 1) / (x + 1)
	square, series := s*s, 1.0/17
	for _, coefficient := range [...]float64{1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1} {
		series = float64(series*square) + coefficient
	}
	return math.Floor((float64(2*math.Log2E*s*series)+float64(int(power)+p.exponent))*grid+0.5) / grid
}

// belowExp2 returns a number that is less than 2^x, by at most 6% where x is within ±1000.
func belowExp2(x float64) float64 {
	if x < -1000 {
		return 0
	}
	return 0.942 * math.Float64frombits(uint64(int64((min(x, 1000)+1023)*(1<<52))))
}

// larger, smaller and isPositive are for numbers that are not negative. They neither branch nor allow for NaN.
func larger(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}

func smaller(a, b float64) float64 {
	return math.Float64frombits(min(math.Float64bits(a), math.Float64bits(b)))
}

func isPositive(x float64) int { return int(-math.Float64bits(x) >> 63) }
