package coexistence

import (
	"cmp"
	"math"
	"sort"

	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/propagation"
	"github.com/wransim/wransim/engine/scenario"
)

// The percentages of time at which the paper takes each field.
const (
	coveragePercent   = 99.9
	protectionPercent = 10
	signalPercent     = 50
)

// eirpOfOneKilowattDBm is the EIRP that the propagation curves are drawn for: 1 kW ERP.
const eirpOfOneKilowattDBm = 60 + propagation.DipoleGainDB

// path runs from one antenna to another.
type path struct {
	km float64
	// link is set only if traced: over terrain, or between heights that are not the model's.
	traced bool
	link   propagation.Link
}

// heights holds those of a path's two antennas, above the ground.
type heights struct{ txHeightM, rxHeightM float64 }

// trace makes p the path between two sites. A nil ground is level.
func (p *path) trace(ground propagation.Ground, usual heights, tx, rx *scenario.Site) {
	p.km = tx.DistanceTo(rx.Point)
	own := heights{cmp.Or(tx.HeightM, usual.txHeightM), cmp.Or(rx.HeightM, usual.rxHeightM)}
	p.traced = ground != nil || own != usual
	if p.traced {
		from := propagation.Antenna{Point: tx.Point, HeightM: own.txHeightM}
		to := propagation.Antenna{Point: rx.Point, HeightM: own.rxHeightM}
		p.link = propagation.Trace(ground, from, to)
	}
}

// prediction gives the field from 1 kW ERP along paths of one kind, at one frequency and percentage of the time.
type prediction struct {
	usual  *propagation.Curve
	traced *propagation.Predictor
	// ceilings bound the field along any path in the scenario.
	ceilings func() ceilings
}

func newPrediction(mhz, percent float64, usual heights, irregular bool) prediction {
	p := prediction{
		usual:    curve(mhz, percent, usual.txHeightM, usual.rxHeightM),
		traced:   propagation.NewPredictor(mhz, percent),
		ceilings: freeSpaceCeilings,
	}
	if !irregular {
		p.ceilings = pause.OnceValue(func() ceilings { return ceilingsOf(p.usual.Field) })
	}
	return p
}

func (p *prediction) field(along *path) float64 {
	if along.traced {
		return p.traced.Field(along.link)
	}
	return p.usual.Field(along.km)
}

func (p *prediction) loss(along *path) float64 {
	if along.traced {
		return p.traced.Loss(along.link)
	}
	return p.usual.Loss(along.km)
}

// reachKm returns a distance beyond which a transmitter's field is sure to be below a level.
func (p *prediction) reachKm(eirpDBm, fieldDBuVm float64) float64 {
	c := p.ceilings()
	level := fieldDBuVm + eirpOfOneKilowattDBm - eirpDBm
	i := sort.Search(len(c), func(i int) bool { return c[i].field < level })
	if i < len(c) {
		return c[i].km
	}
	return math.Inf(1)
}

func curve(mhz, percent, txHeightM, rxHeightM float64) *propagation.Curve {
	return propagation.Path{FrequencyMHz: mhz, TimePercent: percent, TxHeightM: txHeightM, RxHeightM: rxHeightM}.Curve()
}

// ceiling is a field that is never exceeded from some distance on.
type ceiling struct{ km, field float64 }

// ceilings are in order of distance.
type ceilings []ceiling

var freeSpaceCeilings = pause.OnceValue(func() ceilings { return ceilingsOf(propagation.FreeSpaceField) })

// ceilingsOf does not assume that the field falls with distance: from a low mast it can rise again.
func ceilingsOf(field func(km float64) float64) (all ceilings) {
	const nearestKm, farthestKm, stride = 0.02, 60000, 1.05
	const slackDB = 0.25 // For a peak between two samples.
	for km := nearestKm; km < farthestKm; km *= stride {
		all = append(all, ceiling{km, field(km) + slackDB})
	}
	for i := len(all) - 2; i >= 0; i-- {
		all[i].field = max(all[i].field, all[i+1].field)
	}
	return all
}

func fromDB(db float64) float64  { return math.Exp(db * (math.Ln10 / 10)) }
func toDB(ratio float64) float64 { return 10 * math.Log10(ratio) }

// portable rounds to single precision. That hides the last bits of Exp and Log, which
// differ between processors and WebAssembly, and makes a power times a gain exact, so
// that fusing it with an addition changes nothing. A seed then gives one run everywhere.
func portable(x float64) float64 { return float64(float32(x)) }
