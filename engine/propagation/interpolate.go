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
)

// signal places a frequency and a time percentage among the nominal ones.
type signal struct {
	frequency, time int
	// timeWeight is negative above 50% of the time.
	frequencyWeight, timeWeight float64
	// gainPerDecadeDB is what a receiver gains by being ten times as high.
	gainPerDecadeDB float64
	// lossAtZeroFieldDB is the basic loss that would leave 0 dBµV/m.
	lossAtZeroFieldDB float64
}

func newSignal(mhz, percent float64) signal {
	logMHz := math.Log10(mhz)
	s := signal{gainPerDecadeDB: 3.2 + float64(6.2*logMHz), lossAtZeroFieldDB: 139.3 + float64(20*logMHz)}
	s.frequency, s.frequencyWeight = bracket(nominalMHz[:], mhz)
	if percent < nominalPercent[1] {
		s.time = 1
	}
	s.timeWeight = fraction(deviate(nominalPercent[s.time]), deviate(nominalPercent[s.time+1]), deviate(percent))
	return s
}

// txHeight places a transmitter's height among the nominal ones.
type txHeight struct {
	interval int
	// weight is the share of the interval, or for a low transmitter the share of 10 m.
	weight float64
	// shadeDeg is how far the ground ahead rises over a transmitter of negative height.
	shadeDeg float64
	low      bool
}

func newTxHeight(metres float64) (h txHeight) {
	switch {
	case metres < 0:
		h.low = true
		h.shadeDeg = shadeDeg(metres)
	case metres < nominalHeightM[0]:
		h.low = true
		h.weight = metres / nominalHeightM[0]
	default:
		h.interval, h.weight = bracket(nominalHeightM[:], metres)
	}
	return h
}

// field interpolates between the fields at the ends of the interval, at an index into the nominal frequencies.
func (h *txHeight) field(lower, upper float64, frequency int) float64 {
	if !h.low {
		return lerp(lower, upper, h.weight)
	}
	atGround := lower + float64((lower-upper+shadeAtMinus10DB[frequency])/2)
	if h.shadeDeg > 0 {
		return atGround + shadeDB(h.shadeDeg, frequency)
	}
	return lerp(atGround, lower, h.weight)
}

var shadeAtMinus10DB = [...]float64{shadeDB(shadeDeg(-10), 0), shadeDB(shadeDeg(-10), 1), shadeDB(shadeDeg(-10), 2)}

func shadeDeg(metres float64) float64 { return slopeDeg(-metres / 9000) }

// shadeDB is the Recommendation's correction for a transmitter below the ground ahead of it.
func shadeDB(degrees float64, frequency int) float64 {
	perDegree := [...]float64{1.35, 3.31, 6}
	return 6.03 - knifeEdgeDB(perDegree[frequency]*degrees)
}

// knifeEdgeDB is the loss by diffraction over an edge, the Recommendation's J. No caller's v is negative.
func knifeEdgeDB(v float64) float64 {
	v = float64(v) - 0.1
	return 6.9 + float64(20*math.Log10(math.Sqrt(float64(v*v)+1)+v))
}

func slopeDeg(slope float64) float64 { return float64(math.Atan(slope) * (180 / math.Pi)) }

// span places a path's length among the nominal distances.
type span struct {
	interval int
	weight   float64
	// logKm is the logarithm of the length, taken as at least 1 km.
	logKm float64
	// free is the field in free space, which nothing exceeds.
	free    float64
	slopeDB float64
	// A path under 1 km is short, and lies shortWeight of the way from freeAtStart to the tables.
	short                    bool
	freeAtStart, shortWeight float64
}

// measure fills in a zero span. riseM is the difference in height between the antennas.
func (s *span) measure(km, riseM float64) {
	slant := logSlant(km, riseM)
	s.free = freeSpace(slant)
	if km > 1 {
		s.logKm = math.Log10(km)
		s.interval = distanceInterval(km)
		s.weight = fraction(logNominalKm[s.interval], logNominalKm[s.interval+1], s.logKm)
		s.slopeDB = float64(20 * (s.logKm - slant))
		return
	}
	start, end := logSlant(freeSpaceKm, riseM), logSlant(1, riseM)
	s.slopeDB = float64(-20 * end)
	s.short = km < 1
	s.freeAtStart = freeSpace(start)
	s.shortWeight = fraction(start, end, slant)
}

func (s *span) read(fields *column) float64 {
	return lerp(fields[s.interval], fields[s.interval+1], s.weight)
}

// finish corrects a field for the receiver's height, the path's slope and a short path.
func (s *span) finish(field, receiverGainDB float64) float64 {
	field += receiverGainDB + s.slopeDB
	if s.short {
		field = lerp(s.freeAtStart, field, s.shortWeight)
	}
	return min(field, s.free)
}

// logSlant returns the logarithm of the straight-line distance between two antennas.
func logSlant(km, riseM float64) float64 {
	riseKm := riseM / 1000
	return math.Log10(max(float64(km*km)+float64(riseKm*riseKm), closestKm*closestKm)) / 2
}

// FreeSpaceField returns the field in dBµV/m from 1 kW ERP in free space, which no prediction at that distance exceeds.
func FreeSpaceField(distanceKm float64) float64 { return freeSpace(math.Log10(distanceKm)) }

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
