package propagation

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
)

// The method reads the ground no farther than this from each end of a path.
const (
	TxReachKm = 15
	RxReachKm = 16
)

const (
	maxEffectiveHeightM = 3000
	effectiveRadiusKm   = 6370 * 4.0 / 3
	// The numbers of steps are fixed, so that the terms vary smoothly as a site moves.
	meanSteps, horizonSteps = 24, 32
)

// Ground gives the height above sea level in metres at a place, as scenario.Terrain.At does.
type Ground func(scenario.Point) float64

// Antenna is one end of a path.
type Antenna struct {
	scenario.Point
	// HeightM is above the ground, and must be positive.
	HeightM float64
}

// Terms is all that the method needs to know of a path, whatever the frequency.
type Terms struct {
	DistanceKm float64
	// EffectiveHeightM is h1, the transmitter's height above the ground ahead of it. It may be negative.
	EffectiveHeightM float64
	// RxHeightM is the receiver's height above its own ground.
	RxHeightM float64
	// RiseM is how much higher above the sea the transmitter is than the receiver.
	RiseM float64
	// OverTerrain turns on the corrections that use the two angles.
	OverTerrain bool
	// TxAngleDeg and RxAngleDeg are the elevations of the horizon that each end sees towards the other.
	TxAngleDeg, RxAngleDeg float64
}

// Link is a path's terms, with the work that every Predictor would otherwise repeat.
type Link struct {
	terms  Terms
	span   span
	height txHeight
	// rxDecades is the logarithm of the receiver's height over 10 m.
	rxDecades float64
}

// Link prepares the terms for a Predictor.
func (t Terms) Link() Link {
	l := Link{terms: t, height: newTxHeight(t.EffectiveHeightM), rxDecades: math.Log10(t.RxHeightM / 10)}
	l.span.measure(t.DistanceKm, t.RiseM)
	return l
}

// Terms returns the link's terms.
func (l Link) Terms() Terms { return l.terms }

// Level returns a path over level ground, on which a Predictor agrees with a Curve.
func Level(distanceKm, txHeightM, rxHeightM float64) Link {
	return Terms{DistanceKm: distanceKm, EffectiveHeightM: txHeightM, RxHeightM: rxHeightM, RiseM: txHeightM - rxHeightM}.Link()
}

// Trace follows the ground from a transmitter to a receiver. A nil ground gives a Level path.
// Ground that happens to be flat does not: the corrections for terrain still apply to it.
func Trace(ground Ground, tx, rx Antenna) Link {
	km := tx.DistanceTo(rx.Point)
	if ground == nil {
		return Level(km, tx.HeightM, rx.HeightM)
	}
	txM, rxM := ground(tx.Point)+tx.HeightM, ground(rx.Point)+rx.HeightM
	t := Terms{DistanceKm: km, EffectiveHeightM: tx.HeightM, RxHeightM: rx.HeightM, RiseM: txM - rxM, OverTerrain: true}
	if km > 0 {
		out, back := newRay(tx.Point, rx.Point, km), newRay(rx.Point, tx.Point, km)
		reach := min(km, TxReachKm)
		t.EffectiveHeightM = min(txM-out.meanGround(ground, 0.2*reach, reach), maxEffectiveHeightM)
		t.TxAngleDeg = out.horizonDeg(ground, txM, reach)
		t.RxAngleDeg = back.horizonDeg(ground, rxM, min(km, RxReachKm))
	}
	return t.Link()
}

// ray is a starting point and a unit direction.
type ray struct{ x, y, east, north float64 }

func newRay(from, to scenario.Point, km float64) ray {
	return ray{from.X, from.Y, (to.X - from.X) / km, (to.Y - from.Y) / km}
}

func (r ray) at(km float64) scenario.Point {
	return scenario.Point{X: r.x + float64(r.east*km), Y: r.y + float64(r.north*km)}
}

// meanGround uses the trapezoid rule.
func (r ray) meanGround(ground Ground, fromKm, toKm float64) float64 {
	fromKm = float64(fromKm)
	step := (toKm - fromKm) / meanSteps
	sum := float64((ground(r.at(fromKm)) + ground(r.at(toKm))) / 2)
	for i := 1; i < meanSteps; i++ {
		sum += ground(r.at(fromKm + float64(step*float64(i))))
	}
	return sum / meanSteps
}

// horizonDeg returns the greatest elevation of the ground, seen from a height above the sea.
func (r ray) horizonDeg(ground Ground, eyeM, reachKm float64) float64 {
	step := reachKm / horizonSteps
	steepest := math.Inf(-1)
	for i := 1; i <= horizonSteps; i++ {
		km := step * float64(i)
		if metresPerKm := (ground(r.at(km)) - eyeM) / km; metresPerKm > steepest {
			steepest = metresPerKm
		}
	}
	return slopeDeg(steepest / 1000)
}
