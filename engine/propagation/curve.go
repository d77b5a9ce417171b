package propagation

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const (
	// freeSpaceKm is the distance within which nothing obstructs a path.
	freeSpaceKm = 0.04
	// closestKm keeps the field finite where two antennas coincide.
	closestKm = 0.001
	// farthestKm is the Earth's circumference, where Distance stops looking.
	farthestKm = 40000
)

// Curve gives the field at any distance along a Path. It is safe for concurrent use.
type Curve struct {
	// fields holds the curves for the transmitter's height, at the two nominal times
	// and then the two nominal frequencies that the path lies between.
	fields                      [2][2]column
	timeWeight, frequencyWeight float64
	receiverGainDB              float64
	// lossAtZeroFieldDB is the basic loss that would leave 0 dBµV/m.
	lossAtZeroFieldDB float64
	riseKmSquared     float64
	// logSlantFree and logSlant1Km bound the stretch between free space and the tables.
	logSlantFree, logSlant1Km float64
}

// Curve does the work that is the same at every distance. The path must be valid.
func (p Path) Curve() *Curve {
	frequency, frequencyWeight := bracket(nominalMHz[:], p.FrequencyMHz)
	height, heightWeight := bracket(nominalHeightM[:], p.TxHeightM)
	time := 0
	if p.TimePercent < nominalPercent[1] {
		time = 1
	}
	logMHz, riseKm := math.Log10(p.FrequencyMHz), (p.TxHeightM-p.RxHeightM)/1000
	c := &Curve{
		timeWeight:        fraction(deviate(nominalPercent[time]), deviate(nominalPercent[time+1]), deviate(p.TimePercent)),
		frequencyWeight:   frequencyWeight,
		receiverGainDB:    (3.2 + float64(6.2*logMHz)) * math.Log10(p.RxHeightM/10),
		lossAtZeroFieldDB: 139.3 + float64(20*logMHz),
		riseKmSquared:     riseKm * riseKm,
	}
	c.logSlantFree, c.logSlant1Km = c.logSlant(freeSpaceKm), c.logSlant(1)
	for t := range c.fields {
		for f := range c.fields[t] {
			lower, upper := tabulated(frequency+f, time+t, height), tabulated(frequency+f, time+t, height+1)
			for i := range lower {
				c.fields[t][f][i] = lerp(lower[i], upper[i], heightWeight)
			}
		}
	}
	return c
}

// Field returns the field strength in dBµV/m from 1 kW ERP.
func (c *Curve) Field(distanceKm float64) float64 {
	logSlant := c.logSlant(distanceKm)
	free := freeSpace(logSlant)
	if distanceKm <= freeSpaceKm {
		return free
	}
	i, along, slopeDB := 0, 0.0, -20*c.logSlant1Km
	if distanceKm > 1 {
		logKm := math.Log10(distanceKm)
		i = distanceInterval(distanceKm)
		along, slopeDB = fraction(logNominalKm[i], logNominalKm[i+1], logKm), 20*(logKm-logSlant)
	}
	atTime := func(fields *[2]column) float64 {
		lower := min(lerp(fields[0][i], fields[0][i+1], along), free)
		upper := min(lerp(fields[1][i], fields[1][i+1], along), free)
		return lerp(lower, upper, c.frequencyWeight)
	}
	corrected := func(field float64) float64 {
		field += c.receiverGainDB + float64(slopeDB)
		if distanceKm < 1 {
			field = lerp(freeSpace(c.logSlantFree), field, fraction(c.logSlantFree, c.logSlant1Km, logSlant))
		}
		return min(field, free)
	}
	usual := atTime(&c.fields[0])
	switch {
	case c.timeWeight == 0:
		return corrected(usual)
	case c.timeWeight < 0:
		// Above 50% the finished predictions are mirrored, caps and all.
		return lerp(corrected(usual), corrected(atTime(&c.fields[1])), c.timeWeight)
	default:
		return corrected(lerp(usual, atTime(&c.fields[1]), c.timeWeight))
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

// logSlant returns the logarithm of the straight-line distance between the two antennas.
func (c *Curve) logSlant(distanceKm float64) float64 {
	return math.Log10(max(float64(distanceKm*distanceKm)+c.riseKmSquared, closestKm*closestKm)) / 2
}

func freeSpace(logKm float64) float64 { return 106.9 - float64(20*logKm) }

// deviate is the Recommendation's Qi: the inverse of the normal distribution's tail.
func deviate(percent float64) float64 { return -mathext.NormalQuantile(percent / 100) }

// bracket returns the interval of ascending points to use for a value, and the value's
// place along it on a logarithmic scale. The first and last intervals extend outwards.
func bracket(points []float64, value float64) (start int, weight float64) {
	for start < len(points)-2 && value >= points[start+1] {
		start++
	}
	return start, math.Log(value/points[start]) / math.Log(points[start+1]/points[start])
}

func fraction(from, to, value float64) float64 { return (value - from) / (to - from) }

// lerp's conversion, like the others here, forbids a fused multiply-add, which only some processors have.
func lerp(from, to, weight float64) float64 { return from + float64((to-from)*weight) }
