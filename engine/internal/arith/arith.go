// Package arith holds the arithmetic of the searches' inner loops. It gives the same bits on every processor.
package arith

import "math"

// Product is a product that cannot overflow, so that a sum of logarithms takes only one.
type Product struct {
	// The value is mantissa × 2^exponent, with the mantissa within 2^±500.
	mantissa float64
	exponent int
}

// One returns the empty product.
func One() Product { return Product{mantissa: 1} }

// Times multiplies by a factor within 2^±500.
func (p Product) Times(factor float64) Product {
	p.mantissa *= factor
	switch {
	case p.mantissa > 0x1p500:
		return Product{p.mantissa * 0x1p-500, p.exponent + 500}
	case p.mantissa < 0x1p-500:
		return Product{p.mantissa * 0x1p500, p.exponent - 500}
	}
	return p
}

// GrownBy is Times for a factor of at least 1.
func (p Product) GrownBy(factor Bits) Product {
	p.mantissa *= factor.value()
	if p.mantissa > 0x1p500 {
		return Product{p.mantissa * 0x1p-500, p.exponent + 500}
	}
	return p
}

// Over divides.
func (p Product) Over(q Product) Product {
	return Product{p.mantissa / q.mantissa, p.exponent - q.exponent}
}

// Below reports whether the product is less than a limit. It may miss one that is out of a float64's range.
func (p Product) Below(limit float64) bool { return p.mantissa < limit && p.exponent <= 0 }

// Log2 is the engine's one logarithm for decisions, since math.Log2 rounds differently on different processors.
// The conversions to float64 forbid fusing a product with a sum.
func (p Product) Log2() float64 {
	const fractionBits = 52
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
	return float64(2*math.Log2E*s*series) + float64(int(power)+p.exponent)
}

// Log2 returns the logarithm of the product of some factors.
func Log2(factors ...float64) float64 {
	total := One()
	for _, factor := range factors {
		total = total.Times(factor)
	}
	return total.Log2()
}

// OnGrid rounds a logarithm to a fixed step. Products that differ only by their order then give
// the same number, and such numbers add up exactly.
func OnGrid(x float64) float64 {
	const grid = 1 << 28
	return math.Floor(x*grid+0.5) / grid
}

// BelowExp2 returns a number that is less than 2^x, by at most 6% where x is within ±1000.
// It is quick because a float's bits are a straight line between powers of two.
func BelowExp2(x float64) float64 {
	if x < -1000 {
		return 0
	}
	return 0.942 * math.Float64frombits(uint64(int64((min(x, 1000)+1023)*(1<<52))))
}

// Bits is a positive float64 as an integer, since integers compare without a branch.
type Bits uint64

// BitsOf converts a positive number.
func BitsOf(x float64) Bits { return Bits(math.Float64bits(x)) }

func (b Bits) value() float64 { return math.Float64frombits(uint64(b)) }

// ProductOf multiplies in fours, which a processor can overlap. No factor may exceed 2^125.
func ProductOf(factors []Bits) Product {
	total := One()
	for ; len(factors) >= 4; factors = factors[4:] {
		total = total.Times((factors[0].value() * factors[1].value()) * (factors[2].value() * factors[3].value()))
	}
	for _, factor := range factors {
		total = total.Times(factor.value())
	}
	return total
}

// Ordered sorts two numbers that are neither negative nor NaN, without a branch.
func Ordered(a, b float64) (greater, lesser float64) {
	x, y := math.Float64bits(a), math.Float64bits(b)
	return math.Float64frombits(max(x, y)), math.Float64frombits(min(x, y))
}

// Sign returns 0 or 1 for a number that is neither negative nor NaN, without a branch.
func Sign(x float64) int { return int(-math.Float64bits(x) >> 63) }

// ExactSum is a sum from which any term can be taken away again without rounding, up to 2^63.
// Each of its two parts is a multiple of its own fixed step.
type ExactSum struct{ coarse, fine float64 }

// Plus adds a term, or with its sign changed takes it away.
func (s ExactSum) Plus(term float64) ExactSum {
	// Adding and subtracting these rounds to a multiple of 2^14 and of 2^-24.
	const toCoarse, toFine = 0x1.8p66, 0x1.8p28
	coarse := (term + toCoarse) - toCoarse
	return ExactSum{s.coarse + coarse, s.fine + (((term - coarse) + toFine) - toFine)}
}

// Value returns a sum that is not negative.
func (s ExactSum) Value() float64 { return math.Abs(s.coarse + s.fine) }
