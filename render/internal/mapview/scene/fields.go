package scene

import (
	"math"
	"slices"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/mapview/coverage"
)

// pathsPerFrame is how many paths over terrain a frame may follow for coverage. It is enough for one rough field.
const pathsPerFrame = 1200

// The details of a field: at first, among others, and when its station is picked out.
const roughDetail, usualDetail, closeDetail = 1, 2, 4

// fieldCache holds stations' fields over terrain. They are slow to sample, so each frame adds a little.
type fieldCache struct {
	// Every field is for this scenario's terrain, channels and model.
	scenario *scenario.Scenario
	fields   map[fieldKey]*refinement
	// generation rises whenever the fields are thrown away. What was made from them must then go too.
	generation int
	// paths is what this frame has left.
	paths int
}

// fieldKey has no power in it for a single channel, since more power only raises the whole field.
type fieldKey struct {
	mast    scenario.Site
	channel int
	bonded  coexistence.Option
}

func keyOf(mast scenario.Site, option coexistence.Option) fieldKey {
	if option.Width() > 1 {
		return fieldKey{mast: mast, bonded: option}
	}
	return fieldKey{mast: mast, channel: option.Channel}
}

// refinement is a field at one power, and a finer one in the making.
type refinement struct {
	eirpDBm     float64
	whole, next *coverage.Field
	// detail is next's, or with no next, whole's.
	detail int
}

// beginFrame renews the allowance of paths, and throws the fields away if they no longer hold or are too many.
func (c *fieldCache) beginFrame(p *pass) {
	s := p.scenario
	mostFields := 500 + len(s.Stations)*len(s.ChannelsMHz)
	if c.scenario == nil || !sameFields(c.scenario, s) || len(c.fields) > mostFields {
		c.fields = map[fieldKey]*refinement{}
		c.generation++
	}
	c.scenario = s
	c.paths = pathsPerFrame
	if p.Still {
		c.paths = math.MaxInt
	}
}

// sameFields reports whether a mast would have the same field in two scenarios.
func sameFields(a, b *scenario.Scenario) bool {
	return a.Terrain == b.Terrain &&
		slices.Equal(a.ChannelsMHz, b.ChannelsMHz) &&
		a.Model.StationHeightM == b.Model.StationHeightM &&
		a.Model.CPEHeightM == b.Model.CPEHeightM &&
		a.Model.CoverageFieldDBuVm == b.Model.CoverageFieldDBuVm
}

// field returns a mast's field, as near to a detail as this frame can bring it.
func (c *fieldCache) field(p *pass, mast scenario.Site, option coexistence.Option, detail int) *refinement {
	key := keyOf(mast, option)
	r := c.fields[key]
	if r == nil {
		r = &refinement{}
		c.fields[key] = r
	}
	c.refine(p, r, mast, option, detail)
	return r
}

// refine works towards a detail, by way of a rough field that is soon ready.
func (c *fieldCache) refine(p *pass, r *refinement, mast scenario.Site, option coexistence.Option, detail int) {
	for r.needsWork(detail) {
		if r.next == nil {
			r.begin(p, mast, option, detail)
		}
		for p.Still && r.next.Sample(pathsPerFrame) == pathsPerFrame {
			p.rest()
		}
		c.paths -= r.next.Sample(c.paths)
		if !r.next.Whole() {
			p.unsettled = true
			return
		}
		r.whole, r.next = r.next, nil
	}
}

// needsWork is false for a field in the making that is finer than is now wanted, so long as there is a whole one to show.
func (r *refinement) needsWork(detail int) bool {
	return r.detail < detail || r.next != nil && (r.whole == nil || r.detail == detail)
}

func (r *refinement) begin(p *pass, mast scenario.Site, option coexistence.Option, detail int) {
	r.detail = detail
	if r.whole == nil {
		r.eirpDBm = option.EIRPdBm
		if !p.Still {
			r.detail = roughDetail
		}
	}
	problem, extraDB := p.problem, option.EIRPdBm-r.eirpDBm
	r.next = coverage.New(mast.Point, coexistence.MaxCoverageKm, r.detail, func(at scenario.Point) float64 {
		return problem.CoverageMarginFromDB(mast, option, scenario.Site{Point: at}) - extraDB
	})
}
