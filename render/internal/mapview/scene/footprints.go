package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/mapview/coverage"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

// tracesPerFrame is how many paths over terrain a frame may follow for coverage. It is enough for one rough footprint.
const tracesPerFrame = 1200

// The details of a footprint: while it is dragged, among others, and when it is picked out.
const roughDetail, usualDetail, closeDetail = 1, 2, 4

// footprints holds the shapes of stations' coverage over terrain.
type footprints struct {
	// Every field is for this scenario's terrain, channels and model.
	scenario *scenario.Scenario
	fields   map[fieldKey]*refinement
	// shapes holds what was last drawn for each station, and under the empty id for the one in hand.
	shapes map[string]*shape
	inHand struct {
		key fieldKey
		ink canvas.Color
		refinement
	}
	covered coveredLand
	// farthestKm is the distance to the farthest home that a station covers with an option, in scenario.
	farthestKm map[stationOption]float64
	// traces is what this frame has left.
	traces int
}

type stationOption struct {
	station int
	option  coexistence.Option
}

// fieldKey has no power in it for a single channel, since more power only raises the whole field.
type fieldKey struct {
	mast    scenario.Site
	channel int
	bonded  coexistence.Option
}

// refinement is a field at one power, and a finer one in the making.
type refinement struct {
	eirpDBm     float64
	whole, next *coverage.Field
	detail      int
}

// shape is a field cut at a level.
type shape struct {
	field   *coverage.Field
	levelDB float64
	loops   []scanline.Line
	ink     canvas.Color
	fill    scanline.Picture
}

func (f *footprints) begin(s *scenario.Scenario, still bool) {
	old, mostFields := f.scenario, 500+len(s.Stations)*len(s.ChannelsMHz)
	if old == nil || old.Terrain != s.Terrain || !slices.Equal(old.ChannelsMHz, s.ChannelsMHz) || len(f.fields) > mostFields ||
		old.Model.StationHeightM != s.Model.StationHeightM || old.Model.CPEHeightM != s.Model.CPEHeightM || old.Model.CoverageFieldDBuVm != s.Model.CoverageFieldDBuVm {
		*f = footprints{fields: map[fieldKey]*refinement{}, shapes: map[string]*shape{}}
	}
	if f.scenario != s {
		f.farthestKm = map[stationOption]float64{}
	}
	if f.scenario, f.traces = s, tracesPerFrame; still {
		f.traces = math.MaxInt
	}
}

// fanReachKm is how far a station's fans are drawn: to its radius, or over terrain past every home that it covers.
func (d *drawing) fanReachKm(station int) float64 {
	key, radiusKm := stationOption{station, d.moment.Plan.Options[station]}, d.stations[station].radiusKm
	if d.scenario.Terrain == nil || !key.option.On() {
		return radiusKm
	}
	km, known := d.footprints.farthestKm[key]
	if !known {
		for cpe := range d.problem.Covered(station, key.option) {
			km = d.scenario.Stations[station].DistanceTo(d.scenario.CPEs[cpe].Point)
		}
		d.footprints.farthestKm[key] = km
	}
	return max(radiusKm, 1.1*km*radiusKm/key.option.RadiusKm)
}

func keyOf(mast scenario.Site, option coexistence.Option) fieldKey {
	if option.Width() > 1 {
		return fieldKey{mast: mast, bonded: option}
	}
	return fieldKey{mast: mast, channel: option.Channel}
}

// refine works towards a detail, by way of a rough field that is soon ready.
func (d *drawing) refine(r *refinement, mast scenario.Site, option coexistence.Option, detail int) {
	for r.detail < detail || r.next != nil && (r.whole == nil || r.detail == detail) {
		if r.next == nil {
			if r.whole == nil {
				r.eirpDBm = option.EIRPdBm
			}
			if r.detail = detail; r.whole == nil && !d.Still {
				r.detail = roughDetail
			}
			problem, extraDB := d.problem, option.EIRPdBm-r.eirpDBm
			r.next = coverage.New(mast.Point, coexistence.MaxCoverageKm, r.detail, func(p scenario.Point) float64 {
				return problem.CoverageMarginFromDB(mast, option, scenario.Site{Point: p}) - extraDB
			})
		}
		for d.Still && r.next.Sample(tracesPerFrame) == tracesPerFrame {
			d.rest()
		}
		if d.footprints.traces -= r.next.Sample(d.footprints.traces); !r.next.Whole() {
			d.unsettled = true
			return
		}
		r.whole, r.next = r.next, nil
	}
}

func (d *drawing) fieldOf(mast scenario.Site, option coexistence.Option, detail int) *refinement {
	key := keyOf(mast, option)
	if d.footprints.fields[key] == nil {
		d.footprints.fields[key] = &refinement{}
	}
	d.refine(d.footprints.fields[key], mast, option, detail)
	return d.footprints.fields[key]
}

// shapeOf returns the last shape under an id until the field for a new one is ready, or nil.
func (d *drawing) shapeOf(id string, r *refinement, eirpDBm float64) *shape {
	s, levelDB := d.footprints.shapes[id], r.eirpDBm-eirpDBm
	if r.whole != nil && (s == nil || s.field != r.whole || s.levelDB != levelDB) {
		s = &shape{field: r.whole, levelDB: levelDB, loops: r.whole.Outlines(levelDB)}
		d.footprints.shapes[id] = s
	}
	return s
}

// footprint draws a station's coverage over terrain, in the style that its circle would have.
func (d *drawing) footprint(station int, style canvas.Style, chosen bool) {
	mast, option := d.scenario.Stations[station], d.moment.Plan.Options[station]
	if !option.On() || mast.ID == d.Ghost.ID || !d.near(d.mast(station), coexistence.MaxCoverageKm*d.Camera.Zoom) {
		return
	}
	detail := usualDetail
	if chosen {
		detail = closeDetail
	}
	r := d.fieldOf(mast, option, detail)
	// While the radius eases to a new one, the power does too: by about 40 dB for ten times the distance.
	easingDB := 40 * math.Log10(d.stations[station].radiusKm/option.RadiusKm)
	d.drawShape(d.shapeOf(mast.ID, r, option.EIRPdBm+easingDB), style)
}

// beginFootprints gives the frame's work first to a station in hand: for its present option, or at full power if it has none.
func (d *drawing) beginFootprints() {
	f := &d.footprints
	if d.scenario.Terrain == nil {
		*f = footprints{}
		return
	}
	if f.begin(d.scenario, d.Still); d.Ghost.Kind != scenario.KindStation {
		delete(f.shapes, "")
		return
	}
	mast, options, ink := scenario.Site{}, d.problem.Levels(0), d.Theme.Muted
	if _, station, moved := d.scenario.Find(d.Ghost.ID); moved {
		mast, options = d.scenario.Stations[station], d.problem.Candidates(station)
		if option := d.moment.Plan.Options[station]; option.On() {
			options, ink = []coexistence.Option{option}, d.Theme.Channel(option.Channel)
		}
	}
	if len(options) == 0 {
		return
	}
	option := options[len(options)-1]
	mast.Point = d.Ghost.At
	if key := keyOf(mast, option); key != f.inHand.key {
		f.inHand.key, f.inHand.refinement = key, refinement{}
	}
	d.refine(&f.inHand.refinement, mast, option, usualDetail)
	d.shapeOf("", &f.inHand.refinement, option.EIRPdBm)
	f.inHand.ink = ink
}

func (d *drawing) ghostFootprint() {
	ink := d.footprints.inHand.ink
	d.drawShape(d.footprints.shapes[""], canvas.Style{Fill: ink, Stroke: ink, Width: 2})
}

// drawShape leaves the specks out of a shape that is not filled, since many stations' would be a tangle.
func (d *drawing) drawShape(s *shape, style canvas.Style) {
	if s == nil || len(s.loops) == 0 {
		return
	}
	leastKm := 0.0
	if style.Fill.A == 0 {
		leastKm = 0.35 * d.spacingKm
	} else if !d.shows(Heat | Rate) {
		s.paint(canvas.Fade(style.Stroke, 0.24))
		d.picture(s.fill)
	}
	for i, loop := range s.loops {
		if i == 0 || loop.Low.DistanceTo(loop.High) >= leastKm {
			d.trace(canvas.Stroked(style.Stroke, min(style.Width, 1.5)), loop)
		}
	}
}

func (s *shape) paint(ink canvas.Color) {
	if s.ink == ink {
		return
	}
	var corners []scenario.Point
	for _, loop := range s.loops {
		corners = append(corners, loop.Low, loop.High)
	}
	bounds := scanline.NewLine(corners)
	area := scanline.New(bounds.Low, bounds.High, 384)
	for _, loop := range s.loops {
		area.Add(loop.Points)
	}
	s.ink, s.fill = ink, area.Paint(ink)
}
