package propagation

import "math"

// farthestKm is the Earth's circumference, where Distance stops looking.
const farthestKm = 40000

// Curve gives the field at any distance along a Path. It is safe for concurrent use.
type Curve struct {
	signal
	// fields holds the curves for the transmitter's height, at the two nominal times
	// and then the two nominal frequencies that the path lies between.
	fields         [2][2]column
	receiverGainDB float64
	riseM          float64
}

// Curve does the work that is the same at every distance. The path must be valid.
func (p Path) Curve() *Curve {
	c := &Curve{signal: newSignal(p.FrequencyMHz, p.TimePercent), riseM: p.TxHeightM - p.RxHeightM}
	c.receiverGainDB = c.gainPerDecadeDB * math.Log10(p.RxHeightM/10)
	height := newTxHeight(p.TxHeightM)
	for t := range c.fields {
		for f := range c.fields[t] {
			frequency := c.frequency + f
			lower := tabulated(frequency, c.time+t, height.interval)
			upper := tabulated(frequency, c.time+t, height.interval+1)
			for i := range lower {
				c.fields[t][f][i] = height.field(lower[i], upper[i], frequency)
			}
		}
	}
	return c
}

// Field returns the field strength in dBµV/m from 1 kW ERP.
func (c *Curve) Field(distanceKm float64) float64 {
	var s span
	s.measure(distanceKm, c.riseM)
	if distanceKm <= freeSpaceKm {
		return s.free
	}
	atTime := func(fields *[2]column) float64 {
		return lerp(min(s.read(&fields[0]), s.free), min(s.read(&fields[1]), s.free), c.frequencyWeight)
	}
	usual := atTime(&c.fields[0])
	switch {
	case c.timeWeight == 0:
		return s.finish(usual, c.receiverGainDB)
	case c.timeWeight < 0:
		// Above 50% the finished predictions are mirrored, caps and all.
		return lerp(s.finish(usual, c.receiverGainDB), s.finish(atTime(&c.fields[1]), c.receiverGainDB), c.timeWeight)
	default:
		return s.finish(lerp(usual, atTime(&c.fields[1]), c.timeWeight), c.receiverGainDB)
	}
}

// Loss returns the basic transmission loss in dB.
func (c *Curve) Loss(distanceKm float64) float64 {
	return c.lossAtZeroFieldDB - c.Field(distanceKm)
}

// Distance returns the distance in km at which the field from 1 kW ERP first falls below
// a level in dBµV/m: 0 when even the foot of the mast gets less, and at most the Earth's circumference.
func (c *Curve) Distance(level float64) float64 {
	if c.Field(0) < level {
		return 0
	}
	// A mirrored curve can rise again, so find the first interval that crosses before bisecting.
	near, far := 0.0, float64(farthestKm)
	for _, km := range &nominalKm {
		if c.Field(km) < level {
			far = km
			break
		}
		near = km
	}
	const toleranceKm = 1e-10
	for far-near > toleranceKm {
		if middle := (near + far) / 2; c.Field(middle) < level {
			far = middle
		} else {
			near = middle
		}
	}
	return near
}
