package propagation

import "math"

// Predictor gives the field on any Link, at one frequency and time percentage.
// It is safe for concurrent use, and its methods do not allocate.
type Predictor struct {
	signal
	// curves is indexed by the two nominal times and frequencies that the signal lies between, and by height.
	curves  [2][2][len(nominalHeightM)]*column
	rootMHz float64
	// clearedDB is the diffraction that the curves already include, and openDB the correction for an open horizon.
	clearedDB, openDB float64
	// scatterDB is the part of the scattered field that no path changes: at the time
	// percentage itself, or above 50% at the two that are mirrored.
	scatterDB [2]float64
}

// The receiver's horizon counts only between these elevations.
const lowestHorizonDeg, highestHorizonDeg = 0.55, 40

// NewPredictor takes a frequency and a time percentage in the ranges that Path.Validate accepts.
func NewPredictor(frequencyMHz, timePercent float64) *Predictor {
	p := &Predictor{signal: newSignal(frequencyMHz, timePercent), rootMHz: math.Sqrt(frequencyMHz)}
	for t := range p.curves {
		for f := range p.curves[t] {
			for h := range p.curves[t][f] {
				p.curves[t][f][h] = tabulated(p.frequency+f, p.time+t, h)
			}
		}
	}
	p.clearedDB = knifeEdgeDB(0.036 * p.rootMHz)
	p.openDB = p.clearanceDB(lowestHorizonDeg)
	logMHz := math.Log10(frequencyMHz)
	for i, percent := range []float64{min(timePercent, 50), 10} {
		timeDB := roundDB(10.1 * math.Pow(math.Log10(50/percent), 0.7))
		p.scatterDB[i] = 24.4 + 48.75 - float64(5*logMHz) + float64(2.5*(logMHz-3.3)*(logMHz-3.3)) + float64(timeDB)
	}
	return p
}

// Field returns the field strength in dBµV/m from 1 kW ERP.
func (p *Predictor) Field(l Link) float64 {
	if l.terms.DistanceKm <= freeSpaceKm {
		return l.span.free
	}
	receiverGainDB := float64(p.gainPerDecadeDB * l.rxDecades)
	clearanceDB, scatterLossDB := 0.0, math.Inf(1)
	if l.terms.OverTerrain {
		clearanceDB = p.openDB
		scatterLossDB = l.scatterLossDB()
		if l.terms.RxAngleDeg > lowestHorizonDeg {
			clearanceDB = p.clearanceDB(min(l.terms.RxAngleDeg, highestHorizonDeg))
		}
	}
	finish := func(field, scatterDB float64) float64 {
		return l.span.finish(max(field+clearanceDB, scatterDB-scatterLossDB), receiverGainDB)
	}
	usual := p.atTime(0, &l)
	switch {
	case p.timeWeight == 0:
		return finish(usual, p.scatterDB[0])
	case p.timeWeight < 0:
		return lerp(finish(usual, p.scatterDB[0]), finish(p.atTime(1, &l), p.scatterDB[1]), p.timeWeight)
	default:
		return finish(lerp(usual, p.atTime(1, &l), p.timeWeight), p.scatterDB[0])
	}
}

// Loss returns the basic transmission loss in dB.
func (p *Predictor) Loss(l Link) float64 { return p.lossAtZeroFieldDB - p.Field(l) }

// atTime reads the curves at the first or second nominal time.
func (p *Predictor) atTime(time int, l *Link) float64 {
	var fields [2]float64
	for f := range fields {
		curves := &p.curves[time][f]
		lower, upper := l.span.read(curves[l.height.interval]), l.span.read(curves[l.height.interval+1])
		fields[f] = min(l.height.field(lower, upper, p.frequency+f), l.span.free)
	}
	return lerp(fields[0], fields[1], p.frequencyWeight)
}

// clearanceDB is the correction for the elevation of the receiver's horizon.
func (p *Predictor) clearanceDB(degrees float64) float64 {
	return p.clearedDB - knifeEdgeDB(0.065*degrees*p.rootMHz)
}

// scatterLossDB is the part of the loss by tropospheric scatter that depends on the path.
func (l *Link) scatterLossDB() float64 {
	const degreesPerKm = 180 / (math.Pi * effectiveRadiusKm)
	angle := float64(max(l.terms.DistanceKm, 1)*degreesPerKm) + l.terms.TxAngleDeg + l.terms.RxAngleDeg
	return float64(20*l.span.logKm) + float64(10*max(angle, 0))
}
